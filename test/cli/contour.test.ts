import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { booleanClockwise, booleanValid } from "@turf/turf";
import { expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { examplePath, loadExample } from "../../lib/io/examples";
import { fileWith, ge06, notice, noticeFile, scratch } from "../io/support";
import { startGe06 } from "../notebook/support";

const [NOTICES, LIST] = ["notices.txt", "list.txt"].map((file) => examplePath("frequency-overlap", file));
const station = (id: string, changes = {}) => notice({ t_adm_ref_id: id, t_eff_hgtmax: "300", ...changes });
const ONE = fileWith(noticeFile(station("A")));

function json(...args: string[]) {
  const { status, stdout } = ge06("contour", ...args, "--json");
  return { status, ...JSON.parse(stdout) };
}

test("--json is one RFC 7946 collection with the library's contours", async () => {
  const { status, type, features, records, problems } = json(NOTICES, "--list", LIST);
  const files = await loadExample("frequency-overlap");
  const expected = files.notices.flatMap((record) => coordinationContours(record, files).features);
  expect([status, type, problems]).toEqual([0, "FeatureCollection", []]);
  expect(features).toMatchObject(JSON.parse(JSON.stringify(expected)));
  expect(features.map(({ properties }) => properties.role)).toContain("other-service");
  expect(records.map(({ id }) => id)).toEqual(files.notices.map(({ id }) => id));
  const [first] = features;
  expect(first.properties).toMatchObject({ id: files.notices[0].id, role: "broadcasting" });
  expect(first.properties.distancesKm).toHaveLength(360);
  expect([booleanValid(first), booleanClockwise(first.geometry.coordinates[0])]).toEqual([true, false]);
});

test("a stand-in stays on the feature, in the file as on standard output", () => {
  const out = scratch("contours.geojson");
  expect(ge06("contour", ONE, "--out", out)).toMatchObject({ status: 0, stdout: "" });
  const { status, ...collection } = json(ONE);
  expect(collection.features[0].properties.warnings.join()).toContain("300 m, stands in");
  expect(JSON.parse(readFileSync(out, "utf8"))).toEqual(collection);
});

test("a record without a contour is an error at its line, and the others go on", () => {
  const file = fileWith(noticeFile(station("BAD", { t_eff_hgtmax: undefined }), station("GOOD")));
  expect(json(file)).toMatchObject({
    status: 1,
    features: [{ properties: { id: "GOOD" } }],
    problems: [
      { severity: "error", file, line: 4, message: expect.stringMatching(/^BAD lacks: the effective heights/) },
    ],
  });
  const { status, stdout, stderr } = ge06("contour", file);
  expect([status, stdout.split("\n")[0]]).toEqual([1, "Coordination of GOOD"]);
  expect(stderr).toContain(`${file}:4: error: BAD lacks`);
});

test("the records of all the files are each other's notices", () => {
  const [first, second] = ["A", "B"].map((id) => fileWith(noticeFile(station(id, { t_sfn_id: "NET" }))));
  expect(json(first, second).records.map(({ sources }) => sources.length)).toEqual([2, 2]);
});

test("your criteria, boundaries and zones are used, by the workers too", () => {
  const ring = "20 51, 23 51, 23 53, 20 53, 20 51".split(", ").map((point) => point.split(" ").map(Number));
  const geometry = { type: "Polygon", coordinates: [ring] };
  const map = fileWith(JSON.stringify({ type: "Feature", properties: { itu: "MLT", zone: "4" }, geometry }));
  const criteria = fileWith("id,value\ntrigger.broadcasting.dvb-t.582-718,30\n", "criteria.csv");
  const two = fileWith(noticeFile(station("A"), station("B")));
  const own = [two, "--criteria", criteria, "--boundaries", map];
  const [land, sea] = [json(...own), json(...own, "--zones", map, "--threads", "2")];
  const eastKm = ({ features }) => features[1].properties.distancesKm[90];
  expect(sea.features[1].properties).toMatchObject({ triggerDbuvm: 30, affected: expect.arrayContaining(["MLT"]) });
  expect(eastKm(sea)).toBeGreaterThan(eastKm(land));
});

test("nothing is drawn with the toolkit's figures when yours cannot be read", () => {
  const criteria = fileWith("id,value\nno.such.figure,1\n", "criteria.csv");
  expect(json(ONE, "--criteria", criteria)).toMatchObject({ status: 1, features: [], problems: [{ file: criteria }] });
  const { status, stdout, stderr } = ge06("contour", ONE, "--criteria", criteria);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain("no.such.figure");
});

test("--out writes KML, and neither replaces an input nor leaves an empty file", () => {
  const kml = scratch("contours.kml");
  expect(ge06("contour", ONE, "--out", kml).status).toBe(0);
  expect(readFileSync(kml, "utf8")).toContain("<name>A: broadcasting, 23 dB(µV/m)</name>");

  const zones = fileWith("{}", "zones.geojson");
  const refused = ge06("contour", ONE, "--zones", zones, "--out", zones);
  expect([refused.status, readFileSync(zones, "utf8")]).toEqual([2, "{}"]);

  const out = scratch("none.geojson");
  const { status, stderr } = ge06("contour", scratch("absent.txt"), "--out", out);
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain("no such file");
});

test("a wrong call gives status 2 and no output", () => {
  for (const args of [[], [ONE, "--json", "--out", "a.kml"], [ONE, "--out", "a.docx"], [ONE, "--threads", "0"]]) {
    expect(ge06("contour", ...args), args.join(" ")).toMatchObject({ status: 2, stdout: "" });
  }
});

const MANY = fileWith(noticeFile(...Array.from({ length: 3000 }, (_, at) => station(`S${at}`))));

async function drawing(threads: string) {
  const run = startGe06(["contour", MANY, "--json", "--threads", threads], ".");
  while (!run.output.stdout.includes('"Feature"')) await once(run.child.stdout, "data");
  return run;
}

// Windows has no signal to send.
test.skipIf(process.platform === "win32").each(["1", "2"])("Ctrl-C leaves whole JSON (%s threads)", async (threads) => {
  const { child, finished } = await drawing(threads);
  child.kill("SIGINT");
  const { status, stdout } = await finished;
  const { features, problems } = JSON.parse(stdout);
  expect([status, features[0].properties.id]).toEqual([130, "S0"]);
  expect(problems.at(-1).message).toContain(`Interrupted after ${features.length} of 3000`);
});

test("a reader that closes the pipe ends the work quietly", async () => {
  const { child, finished } = await drawing("2");
  child.stdout.destroy();
  const { status, stderr } = await finished;
  expect([status, stderr.includes("3000 of 3000"), /error/i.test(stderr)]).toEqual([0, false, false]);
});
