// Whom the method's steps pass by is named wherever a result goes.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { coordinationContours, examine, findingOf, save, saveReport, station, tablesOf, toDataFrame } from "../../lib";
import { ge06 } from "../io/support";
import { FORMATS, scratchFolder, textOf } from "./reports/support";

const path = scratchFolder();
const site = { administration: "F", latitude: 48.583, longitude: 7.79 };
const strasbourg = station({ ...site, channel: 55, erpDbw: 0, effectiveHeightM: 10, polarisation: "H" });
const examined = examine(strasbourg, { list: [] });

test("in tables", () => {
  const frame = toDataFrame([examined]);
  expect([frame.column("affected").values, frame.column("alsoReached").values]).toEqual([[""], ["D"]]);
  expect(JSON.stringify(tablesOf(findingOf(examined, "coordination")))).toContain("also reached");
  expect(() => tablesOf(examined)).toThrow("takes one finding");
});

test.each(FORMATS)("in a report as %s", async (format) => {
  await saveReport(examined, path(`paper.${format}`));
  const text = textOf(path(`paper.${format}`));
  expect(text).toContain("also reached, for D (Germany)");
  expect(text).not.toContain("No other administration is affected");
});

test("in saved contours", async () => {
  await save(coordinationContours(strasbourg), path("contours.geojson"));
  const [{ properties }] = JSON.parse(readFileSync(path("contours.geojson"), "utf8")).features;
  expect(properties).toMatchObject({ affected: [], alsoReached: [{ administration: "D", triggerDbuvm: 25 }] });
});

test("on the command line", async () => {
  await save(strasbourg, path("notice.txt"));
  const { cases } = JSON.parse(ge06("examine", path("notice.txt"), "--json").stdout);
  expect(cases).toMatchObject([{ affected: [], alsoReached: [{ administration: "D" }] }]);
  expect(ge06("contour", path("notice.txt")).stdout).toMatch(/also reached,\s+for\s+D/);
});
