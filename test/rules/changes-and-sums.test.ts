// What a favourable finding must not overlook: a change, another entry, or a second station.
import { writeFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Boundaries, change, conformingPattern, Criteria, examine, examineAll, findingOf, load } from "../../lib";
import { otherService, station } from "../../lib";
import { panelOf } from "../../lib/live/panel";
import { box } from "../geography/helpers";
import { scratch } from "../io/support";

const SITE = { administration: "POL", latitude: 51.1, longitude: 16, frequencyMhz: 650, effectiveHeightM: 300 };
const ARTICLE_5 = { fragment: "NTFD_RR", provision: "RR11.2" };
const ENVELOPE = { fragment: "NTFD_RR", provision: "GE06-5.1.3", planEntryId: "ENTRY", polarisation: "H" };
const halfDown = (first) => Array.from({ length: 36 }, (_, at) => (at < 18 === first ? 20 : 0));
const [east, west] = [true, false].map((first) => ({ erpDbw: 40, attenuationDb: halfDown(first) }));

describe("an earlier finding", () => {
  const entry = station({ ...SITE, id: "A", erpDbw: 40, system: "analogue-tv", televisionSystem: "K" });
  const notice = change(entry, { ...ARTICLE_5, planEntryId: "A", components: { horizontal: east, vertical: west } });
  const register = [change(notice, { recordedFinding: "favourable", recordedDate: "1999-01-01" })];
  const plan = [entry, change(entry, { id: "B", latitude: 54 })];

  it.each([
    [{}, "favourable"],
    [{ planEntryId: "B" }, "unfavourable"],
    [{ offsetKhz: 3000 }, "unfavourable"],
    [{ components: { horizontal: west, vertical: east } }, "unfavourable"],
  ])("after %j is %s", (changes, outcome) => {
    expect(findingOf(examine(change(notice, changes), { plan, register }), "analogue-continuity").outcome).toBe(
      outcome,
    );
  });
});

describe("within an envelope", () => {
  const plan = [station({ ...SITE, id: "ENTRY", erpDbw: 30, spectrumMask: "N" })];

  it("densities that add up are owned up to", () => {
    const narrow = { bandwidthMhz: 0.0125, erpDbw: 1, inputPowerDbw: 1, powerDensityDbwHz: -39.9 };
    const first = otherService({ ...SITE, ...ENVELOPE, ...narrow, id: "FIRST" });
    const summaryWith = (frequencyMhz) =>
      findingOf(examine(first, { plan, notices: [change(first, { id: "SECOND", frequencyMhz })] }), "envelope").summary;
    expect(summaryWith(650)).toContain("not examined: the sum of its power density with that of SECOND");
    expect(summaryWith(651)).not.toContain("not examined");
  });

  it("a density far under the radiated mean is doubted", () => {
    // 30 dBW in 200 kHz is -23.01 dB(W/Hz).
    const notice = station({
      ...SITE,
      ...ENVELOPE,
      system: "other",
      erpDbw: 30,
      bandwidthMhz: 0.2,
      powerDensityDbwHz: -60,
    });
    expect(examine(notice, { plan }).warnings.join()).toContain(
      "gain of 37.0 dB over a dipole that its e.r.p. implies",
    );
  });

  it("no pattern helps a notice on another channel", () => {
    const notice = change(plan[0], { ...ENVELOPE, frequencyMhz: 746, erpDbw: 20 });
    expect(conformingPattern(notice, { plan }).summary).toMatch(/^No pattern can conform/);
  });
});

it("rows without a name in several tables are several stations", async () => {
  const files = ["51.6,16.6", "51.65,16.7", "51.6,16.7"].map((site) => {
    const file = scratch("site.csv");
    writeFileSync(file, `latitude,longitude,frequency_mhz,erp_dbw,effective_height_m,sfn_id\n${site},650,26,150,N\n`);
    return file;
  });
  const { records } = await load(files);
  expect([examine(records[0]).affected, examine(records[0], { notices: records }).affected]).toEqual([
    [],
    ["CZE", "D"],
  ]);
});

it("a batch says that it takes the members of a network alone", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const notices = ["A", "B"].map((id) => station({ ...SITE, id, sfnId: "N", erpDbw: 0 }));
  for (const options of [{}, { notices }]) await examineAll(notices, { ...options, progress: false });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("A and B share an SFN")]]);
});

describe("a what-if keeps what it was not asked to change", () => {
  const record = station({ ...SITE, erpDbw: 30 });

  it("a stated area, until the site crosses a border", () => {
    const stated = change(record, { area: "CZE" });
    expect([51.101, 52].map((latitude) => change(stated, { latitude }).area)).toEqual(["CZE", "CZE"]);
    expect(change(stated, { longitude: 13 }).area).toBe("D");
  });

  it("each polarisation's pattern on the other azimuths", () => {
    const mixed = change(record, { components: { horizontal: east, vertical: west } });
    const { components } = change(mixed, { attenuationDb: mixed.attenuationDb.map((db, at) => db + (at ? 0 : 7)) });
    expect(components.horizontal.attenuationDb).toEqual([27, ...east.attenuationDb.slice(1)]);
    expect(components.vertical.attenuationDb).toEqual([7, ...west.attenuationDb.slice(1)]);
  });

  it("the user's raster and boundaries, in the explorer", () => {
    const criteria = Criteria.standard().with({ "raster.t-dab.5a": 175.1 });
    const dab = station({ ...SITE, frequencyMhz: undefined, channel: "12B", erpDbw: 10 });
    expect(panelOf(dab, { criteria }, ["channel"]).situation({ frequencyMhz: 175.1 }).record.frequencyMhz).toBe(175.1);
    const boundaries = Boundaries.fromGeoJson(box(13, 49, 24, 55, { itu: "POL" }));
    expect(panelOf(record, { boundaries }, ["site"]).situation({ latitude: 52, longitude: 14 }).record.area).toBe(
      "POL",
    );
  });
});
