import { expect, test } from "vitest";
import { administrationOf, allAreas, areaName, isAdministration, isArea } from "../../lib/geography/areas";
import { Boundaries } from "../../lib/geography/boundaries";

test("symbols are the ITU's, not ISO's", () => {
  expect(["NIG", "NGR", "MAU", "MTN", "HOL"].map(areaName)).toEqual([
    "Nigeria",
    "Niger",
    "Mauritius",
    "Mauritania",
    "Netherlands",
  ]);
  expect(["FRA", "DEU", "GBR", "constructor"].filter(isArea)).toEqual([]);
});

test.each(Object.entries({ REU: "F", MYT: "F", GUF: "F", CNR: "E", AZR: "POR", MDR: "POR", GIB: "G", FRO: "DNK" }))(
  "%s is an area of %s",
  (area, administration) => {
    expect(administrationOf(area)).toBe(administration);
    expect([isAdministration(area), isAdministration(administration)]).toEqual([false, true]);
  },
);

test.each(["XGZ", "XWB", "AOE"])("%s stands for itself and is no administration", (symbol) => {
  expect([isArea(symbol), isAdministration(symbol), administrationOf(symbol)]).toEqual([true, false, symbol]);
});

test("every area has an outline, and every administration named is in the table", () => {
  const undrawn = allAreas().filter(({ symbol }) => Boundaries.standard().polygonsOf(symbol).coordinates.length === 0);
  expect(undrawn.map(({ symbol }) => symbol)).toEqual([]);
  expect(allAreas().filter(({ administration }) => administration && !isAdministration(administration))).toEqual([]);
});
