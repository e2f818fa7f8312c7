import { describe, expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { entriesOf } from "../../lib/batch/entries";
import { JOBS } from "../../lib/batch/jobs";
import { contoursOfAll, examineAll } from "../../lib";
import { Criteria } from "../../lib/criteria/criteria";
import { Boundaries } from "../../lib/geography/boundaries";
import { ZoneMap } from "../../lib/geography/zone-map";
import { loadExample } from "../../lib/io/examples";
import { examine } from "../../lib/rules/examine";
import { dvbt, LODZ, north } from "../rules/builders";

const { notices: stations } = await loadExample("stations");
const many = (count: number) =>
  Array.from({ length: count }, (_, at) => dvbt({ id: `S${at}`, ...north(LODZ, at / 10) }));
const workers = () => process.report.getReport().workers.length;

/** A clockwise box just east of Łódź, as a user's file might hold one. */
const boxWith = (properties: object) => ({
  type: "Feature",
  properties,
  geometry: {
    type: "Polygon",
    coordinates: ["20 51, 20 53, 23 53, 23 51, 20 51".split(", ").map((point) => point.split(" ").map(Number))],
  },
});

describe.each([1, 2])("on %i threads", (threads) => {
  const options = { threads, progress: false };

  test("contours come in the order of the records, and equal those drawn one by one", async () => {
    const batch = await contoursOfAll(stations, options);
    expect(batch.results).toStrictEqual(stations.map((station) => coordinationContours(station)));
    expect(batch.entries.every(({ record }, at) => record === stations[at])).toBe(true);
    expect([batch.problems, batch.remaining, workers()]).toEqual([[], [], 0]);
  });

  test("a bad record gets an error at its file and line, and the others go on", async () => {
    const [first, second, third] = stations;
    const records = [first, { ...second, erpDbw: undefined }, undefined, { ...third, latitude: 95 }, third];
    const { entries, results, problems } = await contoursOfAll(records, options);
    expect(results.map(({ id }) => id)).toEqual([first.id, third.id]);
    expect(entries.map(({ error }) => error !== undefined)).toEqual([false, true, true, true, false]);
    const { file, line } = second.source;
    expect(problems).toEqual([
      { severity: "error", file, line, message: expect.stringMatching(`^${second.id} lacks: the e.r.p.`) },
      { severity: "error", file: "", message: expect.stringContaining("Expected one record") },
      expect.objectContaining({ line: third.source.line, message: expect.stringMatching(`^${third.id}: latitude`) }),
    ]);
  });

  test("an abort keeps what is done, names what remains and ends the workers", async () => {
    const records = many(2000);
    const stop = new AbortController();
    const progress = (done: number) => done === 5 && stop.abort();
    const { results, remaining, problems } = await contoursOfAll(records, { threads, signal: stop.signal, progress });
    expect(results[4]).toStrictEqual(coordinationContours(records[4]));
    expect(remaining.length).toBeGreaterThan(1000);
    expect([...results, ...remaining].map(({ id }) => id).sort()).toEqual(records.map(({ id }) => id).sort());
    expect([problems, workers()]).toEqual([[], 0]);
  });

  test("a signal that is already aborted starts nothing", async () => {
    const batch = await contoursOfAll(stations, { ...options, signal: AbortSignal.abort() });
    expect(batch).toEqual({ entries: [], results: [], problems: [], remaining: stations });
  });
});

describe("what reaches the workers", () => {
  const pooled = { threads: 2, progress: false };

  test("the user's criteria, boundaries and zones", async () => {
    const source = (file: string) => ({ file, sha256: "0".repeat(64) });
    const own = {
      criteria: Criteria.standard().with({ "trigger.broadcasting.dvb-t.582-718": 26 }, "Final Acts", source("c.csv")),
      boundaries: Boundaries.fromGeoJson(boxWith({ itu: "MLT" }), source("b.json")),
      zones: ZoneMap.fromGeoJson(boxWith({ zone: "4" }), source("z.json")),
    };
    const records = many(3);
    const { results } = await examineAll(records, { ...own, ...pooled });
    expect(own.criteria.used()).toContainEqual(expect.objectContaining({ value: 26, source: "Final Acts" }));
    expect(results).toStrictEqual(records.map((record) => examine(record, own)));
    expect(results[0].record).toBe(records[0]);
    expect(results[0].affected).toContain("MLT");
    expect(results[0].inputs.map(({ file }) => file)).toEqual(["c.csv", "b.json", "z.json"]);
    expect(results[0].affected).not.toEqual(examine(records[0], { ...own, zones: undefined }).affected);
  });

  test("a record that is itself in the Plan keeps the Plan's network", async () => {
    const plan = many(2).map((station) => ({ ...station, sfnId: "NET", erpDbw: 30 }));
    const { results } = await contoursOfAll(plan, { plan, ...pooled });
    expect(results[0].sources).toHaveLength(2);
    expect(results).toStrictEqual(plan.map((entry) => coordinationContours(entry, { plan })));
  });

  test.each(["analogue-continuity", "analogue-trigger"])("the example %s", async (name) => {
    const files = { ...(await loadExample(name)), vouchForRegister: true, analogueEnded: true };
    const notices = [files.notices[0], files.notices.at(-1)];
    const { results } = await examineAll(notices, { ...files, ...pooled });
    expect(results).toStrictEqual(notices.map((notice) => examine(notice, files)));
  });
});

test("a record that cannot be copied to a worker is calculated all the same", async () => {
  const records = many(2).map((station) => ({ ...station, label: () => station.id }));
  const { results } = await contoursOfAll(records, { threads: 2, progress: false });
  expect(results.map(({ id }) => id)).toEqual(["S0", "S1"]);
});

test("when the workers die, every record gets an error and the batch ends", async () => {
  const unknownToWorkers = { ...JOBS.contours, name: "unknown" };
  const errors = [];
  for await (const { error } of entriesOf(unknownToWorkers, many(400), { threads: 2 })) errors.push(error);
  expect(errors).toEqual(Array(400).fill(expect.stringContaining("a worker thread failed")));
  expect(workers()).toBe(0);
});

test("progress counts every record once, refused or not", async () => {
  const told = [];
  await contoursOfAll([stations[0], null, stations[1]], { progress: (...counts) => told.push(counts.join("/")) });
  expect(told).toEqual(["1/3", "2/3", "3/3"]);
});

test("a wrong call is refused before any work", async () => {
  await expect(contoursOfAll({ records: stations })).rejects.toThrow("takes a list of records");
  await expect(examineAll(stations, { threads: 0 })).rejects.toThrow("threads is 0");
  expect((await examineAll([])).entries).toEqual([]);
});
