import { describe, expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { robustness } from "../../lib/advice/robustness";
import { Criteria } from "../../lib/criteria/criteria";
import { analogue, ARTICLE_5, dvbt, ops } from "../rules/builders";
import { named } from "./situations";

const SZCZECIN = { latitude: 53.33, longitude: 14.68 };
const BROADCASTING = "trigger.broadcasting.dvb-t.582-718";
const station = dvbt(SZCZECIN);

/** At Klaipėda, across the Baltic, where the broadcasting contour does not reach. */
const listed = (changes) => [
  ops({ administration: "LTU", latitude: 55.7, longitude: 21.15, frequencyMhz: 650, ...changes }),
];
const link = { noticeType: "G11", stationClass: "FX", systemTypes: ["FK"] };

describe.each([
  ["a tabulated trigger", station, {}, [BROADCASTING]],
  [
    "a tabulated trigger of another service",
    station,
    { list: listed({ systemTypes: ["NA"] }) },
    ["trigger.other-service.dvb-t.na.base.470-862"],
  ],
  [
    "a trigger from the formula",
    station,
    { list: listed(link) },
    ["trigger.formula.constant", "trigger.formula.fixed.uhf"],
  ],
  [
    "analogue television",
    analogue(SZCZECIN),
    { list: listed({ ...link, frequencyMhz: 647.25 }) },
    ["relative-protection.vision.ratio"],
  ],
  [
    "the two contours of another service",
    ops(SZCZECIN),
    { asOf: "2006-06-16" },
    ["trigger.broadcasting.other-service.174-230"],
  ],
])("%s", (_, record, options, ids) => {
  const result = robustness(record, options);
  const affectedAt = ({ id, value }, shiftDb: number) =>
    named(coordinationContours(record, { ...options, criteria: Criteria.standard().with({ [id]: value + shiftDb }) }));

  test("has a margin", () => {
    const moving = result.triggers.filter(({ down, up }) => down || up).map(({ criterion }) => criterion.id);
    expect(moving).toEqual(expect.arrayContaining(ids));
  });

  test("the list holds just inside each margin, and changes as stated just outside", () => {
    for (const { criterion, down, up } of result.triggers) {
      for (const [sign, margin] of [
        [-1, down],
        [1, up],
      ] as const) {
        expect(affectedAt(criterion, sign * (margin?.marginDb ?? result.searchedDb))).toEqual(named(result));
        if (!margin) continue;
        const changed = [...named(result).filter((symbol) => !margin.leaves.includes(symbol)), ...margin.joins].sort();
        expect(changed).not.toEqual(named(result));
        expect(affectedAt(criterion, sign * (margin.marginDb + 0.1))).toEqual(changed);
      }
    }
  });
});

test("a lower trigger is the same as more power", () => {
  const [{ down }] = robustness(station).triggers;
  const at = (moreDb: number) => named(coordinationContours({ ...station, erpDbw: 50 + moreDb }));
  const steps = Array.from({ length: 300 }, (_, n) => n / 10);
  expect(down?.marginDb).toBe(steps.find((db) => at(db + 0.1).join() !== at(0).join()));
});

test("a trigger that the analyst has confirmed is in no doubt", () => {
  const criteria = Criteria.standard().with({ [BROADCASTING]: { value: 23, source: "Final Acts" } });
  expect(robustness(station, { criteria }).triggers).toEqual([]);
});

test("a figure that was read and moves no trigger is left out", () => {
  const { triggers, criteria } = robustness(station, {
    list: listed({ systemTypes: ["NB"], stationClass: "ML", noticeType: "G12" }),
  });
  const points = (ids: string[]) =>
    ids
      .filter((id) => id.endsWith(".factor"))
      .map((id) => id.split(".")[3])
      .sort();
  expect(points(criteria.map(({ id }) => id))).toHaveLength(4);
  // 650 MHz lies between the points at 470 and 790 MHz.
  expect(points(triggers.map(({ criterion }) => criterion.id))).toEqual(["point-3", "point-4"]);
});

test("it says what it did not examine", () => {
  expect(robustness({ ...station, ...ARTICLE_5 }).warnings.join(" ")).toMatch(/Article 5 notice.*No List was given/);
});
