import { describe, expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { readDataFolder } from "../../lib/runtime/package-files";

const TRIGGER = "trigger.broadcasting.dvb-t.582-718";

describe("the shipped figures", () => {
  test("each has an id of its own, a number, a unit, a source, a standing and a description", () => {
    const rows = readDataFolder("criteria");
    expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
    const whole = (row) =>
      /^-?\d+(\.\d+)?$/.test(row.value) &&
      row.unit &&
      row.source &&
      row.description &&
      /^(primary|secondary|unconfirmed)$/.test(row.standing);
    expect(rows.filter((row) => !whole(row))).toEqual([]);
  });

  test("each is accepted when an analyst confirms it", () => {
    const all = Criteria.standard().all();
    const confirmed = Criteria.standard().with(
      Object.fromEntries(all.map(({ id, value }) => [id, { value, source: "Final Acts" }])),
    );
    expect(confirmed.all().map(({ standing }) => standing)).toEqual(all.map(() => "user"));
  });

  test("only the circular and the ITU itself make a figure primary", () => {
    const primary = Criteria.standard()
      .all()
      .filter(({ standing }) => standing === "primary");
    expect(primary.map(({ id }) => id)).toContain("protection.t-dab.co-block");
    expect(primary.filter(({ source }) => !/^CCRR\/30|the ITU's published answers$/.test(source))).toEqual([]);
  });
});

test("reads are recorded in the reader and its parent, and not in a sibling", () => {
  const parent = Criteria.standard();
  const [reader, sibling] = [parent.recording(), parent.recording()];
  expect(reader.value(TRIGGER)).toBe(23);
  sibling.all();
  expect([reader, parent, sibling].map((each) => each.used().map(({ id }) => id))).toEqual([[TRIGGER], [TRIGGER], []]);
});

describe("changes", () => {
  test.each([
    [23, { value: 23, standing: "secondary" }],
    [24, { value: 24, standing: "user", source: "mine.csv" }],
    [
      { value: 23, source: "Final Acts" },
      { value: 23, standing: "user", source: "Final Acts" },
    ],
  ])("%o gives %o", (change, expected) => {
    const standard = Criteria.standard();
    expect(standard.with({ [TRIGGER]: change }, "mine.csv").get(TRIGGER)).toMatchObject(expected);
    expect(standard.get(TRIGGER)).toMatchObject({ value: 23, standing: "secondary" });
  });

  test("a table can be lengthened", () => {
    const longer = Criteria.standard().with({ "mask.t-dab.1.point-4.offset": 4, "mask.t-dab.1.point-4.level": -120 });
    expect(longer.points("mask.t-dab.1", ["offset", "level"]).slice(2)).toEqual([
      [3, -106],
      [4, -120],
    ]);
  });

  test.each([
    [{ "trigger.broadcasting.dvb-t.582": 1 }, `The nearest ids are ${TRIGGER}`],
    [{ [TRIGGER]: { value: 1, unit: "dBW" } }, 'is given in "dBW"; expected "dB(µV/m)"'],
    [{ [TRIGGER]: 215 }, "is 215; expected a number from -60 to 130"],
    [{ "contour.step": 0 }, "contour.step is 0"],
    [{ "conformity.time": 5 }, "expected one of 1, 10, 50"],
    [{ [TRIGGER]: "23" }, "expected a number"],
    [{ "mask.t-dab.1.point-4.offset": 4 }, "also needs mask.t-dab.1.point-4.level"],
    [{ "mask.t-dab.1.point-5.offset": 4, "mask.t-dab.1.point-5.level": 0 }, "point-4"],
  ])("%o is refused", (changes, words) => expect(() => Criteria.standard().with(changes)).toThrow(words));
});
