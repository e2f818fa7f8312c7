// The files in fixtures/format-1 were written by the first release from fixtures/notices/every-type.txt. Users have
// files like them, so they are never regenerated: a new format gets a new folder.
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCriteria } from "../../lib/io/criteria-file";
import { load } from "../../lib/io/load";
import { EVERY_TYPE, withoutSource } from "./support";

const stored = (name) => join(__dirname, "../fixtures/format-1", name);

test.each(["txt", "csv", "tsv", "xlsx", "geojson"])("records saved as .%s open whole", async (extension) => {
  const { records, problems } = await load(stored(`records.${extension}`));
  expect(problems).toEqual([]);
  expect(withoutSource(records)).toEqual(withoutSource((await load(EVERY_TYPE)).records));
});

test("the toolkit's own notice keys open", async () => {
  const { records, problems } = await load(stored("own-keys.txt"));
  expect(problems).toEqual([]);
  expect(records).toMatchObject([
    { name: "Sète", administration: "F", latitude: 43.40123, longitude: 3.68456, polarisation: "M", erpDbw: 37.5 },
    { administration: "POL", bandwidthMhz: 1.536 },
  ]);
});

test.each(["csv", "xlsx"])("criteria saved as .%s open whole", async (extension) => {
  const criteria = await loadCriteria(stored(`criteria.${extension}`));
  expect(criteria.get("trigger.broadcasting.dvb-t.582-718")).toMatchObject({ value: 23.5, source: "A test" });
  expect(criteria.get("mask.t-dab.1.point-1.level")).toMatchObject({ value: -27, standing: "user" });
  // The other rows are as that release shipped them, so today's figures, sources and standings hold.
  expect(criteria.all().filter(({ standing }) => standing === "user")).toHaveLength(2);
  expect(criteria.get("contour.step")).toMatchObject({ value: 10, standing: "secondary" });
});
