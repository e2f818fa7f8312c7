import { expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { cardText } from "../../lib/output/terminal";
import { isKind } from "../../lib/present/result-kinds";
import { viewOf } from "../../lib/present/viewers";
import { compare } from "../../lib/rules/comparison";
import { examine } from "../../lib/rules/examine";
import { all36, ARTICLE_5, dvbt, ops } from "./builders";

/** 20 km from Germany, and over 250 km from the Czech Republic. */
const station = dvbt({ latitude: 53.33, longitude: 14.68 });
const [strong, weak] = [50, 10].map((erpDbw) => examine({ ...station, erpDbw }));
const shown = (comparison) =>
  viewOf(comparison, {})
    .map((part) => (isKind("figure")(part) ? part.caption : cardText(part)))
    .join("\n");

test("a case does not differ from itself, wherever it was read", () => {
  const same = compare(strong, examine({ ...station, source: { file: "other.txt", sha256: "0" } }));
  expect(same).toMatchObject({ characteristics: [], criteria: [], newlyAffected: [], noLongerAffected: [] });
  expect(same.findings.flatMap(({ values }) => values)).toEqual([]);
  expect(same.summary).toBe("The conclusion stays “agreement required”. The same administrations are affected.");
});

test("more power: the characteristic, and who joins", () => {
  const comparison = compare(weak, strong);
  expect(comparison.characteristics).toEqual([{ name: "erpDbw", before: 10, after: 50 }]);
  expect(weak.affected).toEqual(["D"]);
  expect(comparison).toMatchObject({ newlyAffected: ["CZE", "DNK", "S"], noLongerAffected: [] });
  expect(compare(strong, weak)).toMatchObject({ newlyAffected: [], noLongerAffected: ["CZE", "DNK", "S"] });
  expect(JSON.parse(JSON.stringify(comparison)).findings).toEqual(comparison.findings);
  expect(shown(comparison)).toMatch(/Maximum e\.r\.p\. +10 dBW \(10 W\) +50 dBW \(100 kW\)/);
  const [map] = viewOf(comparison, {}).filter(isKind("figure"));
  expect(map.data.map(({ name }) => String(name).split(",")[0])).toEqual(
    expect.arrayContaining(["Before", "After", "Newly affected"]),
  );
});

test("the analyst's criteria against ours", () => {
  const id = "trigger.broadcasting.dvb-t.582-718";
  const ours = Criteria.standard().get(id);
  const comparison = compare(
    strong,
    examine(station, { criteria: Criteria.standard().with({ [id]: ours.value + 40 }) }),
  );
  expect(comparison.characteristics).toEqual([]);
  expect(comparison.criteria).toEqual([
    { name: id, before: ours, after: expect.objectContaining({ value: ours.value + 40, standing: "user" }) },
  ]);
  // A trigger 40 dB higher is the same as 40 dB less power.
  expect(comparison.noLongerAffected).toEqual(compare(strong, weak).noLongerAffected);
});

test("a failed conformity and its repair", () => {
  const plan = [{ ...station, fragment: "GE06D" }];
  const [before, after] = [53, 50].map((erpDbw) => examine({ ...station, ...ARTICLE_5, erpDbw }, { plan }));
  const { summary, findings } = compare(before, after);
  expect(summary).toBe("The conclusion changes from “unfavourable” to “favourable”.");
  expect(findings[1]).toMatchObject({ rule: "digital-conformity", before: "unfavourable", after: "favourable" });
  expect(findings[1].values).toContainEqual({ name: "worstExcessDb", before: 3, after: 0 });
});

test("nobody is cleared by an examination that drew no contour", () => {
  const comparison = compare(strong, examine({ ...station, frequencyMhz: 100 }));
  expect(comparison.noLongerAffected).toEqual([]);
  expect(comparison.summary).toContain("cannot be compared");
  expect(comparison.findings.find(({ rule }) => rule === "coordination")).not.toHaveProperty("after");
  expect(shown(comparison)).toMatch(/Germany +affected +not examined/);
});

test("a List on one side only is owned up to", () => {
  expect(compare(strong, examine(station, { list: [] })).summary).toContain("did not examine the same parts");
});

test("a change on one azimuth, or in a member that a record's card leaves out, is shown", () => {
  const attenuationDb = all36(0).map((_, at) => (at === 12 ? 4.5 : 0));
  expect(shown(compare(strong, examine({ ...station, attenuationDb })))).toMatch(
    /Attenuation \(dB\) at 120° +not given +4\.5/,
  );
  const [before, after] = [5, 7].map((noiseFigureDb) =>
    examine(ops({ name: `Site ${noiseFigureDb}`, receiver: { noiseFigureDb } })),
  );
  expect(shown(compare(before, after))).toMatch(/receiver\.noiseFigureDb +5 +7/);
});

test("a record in place of a case is refused", () => {
  expect(() => compare(strong, station as never)).toThrow(/two cases from examine, and `after` is not one/);
});
