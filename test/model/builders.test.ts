import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { coordinationContours, examine, findAssignment, load, loadExample, save } from "../../lib";
import { allotment, change, otherService, station } from "../../lib/records/builders/builders";

const LODZ = { latitude: 51.75, longitude: 19.45 };
const BERLIN = { latitude: 52.52, longitude: 13.4 };
const TYPED = { ...LODZ, channel: 27, erpKw: 10, effectiveHeightM: 150 };
const STATED = { ...TYPED, administration: "POL" };
const POINTS = [LODZ, { latitude: 51.9, longitude: 19.45 }, { latitude: 51.8, longitude: 19.7 }];
const BASE = {
  ...LODZ,
  administration: "POL",
  frequencyMhz: 650,
  bandwidthMhz: 0.025,
  erpW: 100,
  effectiveHeightM: 50,
};

const dover = findAssignment((await loadExample("stations")).notices, "DOVER-12B");
const all = (value: number): number[] => Array(36).fill(value);
/** The azimuths on which a pattern is down, with how far. */
const cuts = (attenuationDb: readonly number[] = []) =>
  Object.fromEntries(attenuationDb.flatMap((db, at) => (db > 0 ? [[at * 10, db]] : [])));

describe("station", () => {
  it("takes a channel, kW and one height, and finds the administration", () => {
    expect(station(TYPED)).toEqual({
      kind: "assignment",
      noticeType: "GT1",
      system: "DVB-T",
      id: expect.stringMatching(/^POL-/),
      administration: "POL",
      area: "POL",
      ...LODZ,
      frequencyMhz: 306 + 8 * 27,
      erpDbw: 40,
      directional: false,
      effectiveHeightsM: all(150),
      maxEffectiveHeightM: 150,
      warnings: ["No administration is stated, so POL (Poland) was taken from the site"],
    });
    expect(station(STATED).warnings).toBeUndefined();
    expect(station({ ...TYPED, latitude: -21.1, longitude: 55.5 })).toMatchObject({ administration: "F", area: "REU" });
  });

  it("takes the system from a block or a frequency", () => {
    const block = { system: "T-DAB", noticeType: "GS1", frequencyMhz: 225.648 };
    expect(station({ ...STATED, channel: "12b" })).toMatchObject(block);
    expect(station({ ...STATED, channel: undefined, frequencyMhz: 225.648 })).toMatchObject(block);
    expect(station({ ...STATED, channel: 7 })).toMatchObject({
      frequencyMhz: 191.5,
      warnings: [expect.stringContaining("7 MHz raster")],
    });
  });

  it("gives the same input the same id, and another input another", () => {
    expect(station(TYPED).id).toBe(station(TYPED).id);
    expect(station({ ...TYPED, latitude: 51.76 }).id).not.toBe(station(TYPED).id);
  });

  it("cuts notches clockwise, across north too, and the deeper of two counts", () => {
    const notches = [
      { fromDeg: 345, toDeg: 10, db: 6 },
      { fromDeg: 10, toDeg: 20, db: 12 },
    ];
    const { attenuationDb, directional } = station({ ...STATED, notches });
    expect(cuts(attenuationDb)).toEqual({ 350: 6, 0: 6, 10: 12, 20: 12 });
    expect(directional).toBe(true);
  });

  it("says when the map cannot tell the side of a border, and believes a stated administration there", () => {
    const kehl = { ...TYPED, latitude: 48.57, longitude: 7.83 };
    expect(station(kehl).warnings?.[0]).toMatch(/D \(Germany\).*within 5 km of F/);
    expect(station({ ...kehl, administration: "F" }).area).toBe("F");
  });

  it.each([
    [{ latitude: LODZ.longitude, longitude: LODZ.latitude }, /latitude and longitude were swapped/],
    [{ longitude: -LODZ.longitude }, /longitude had the other sign/],
    [{ administration: "LU" }, /LU, which is no ITU symbol/],
    [{ erpKw: 1000 }, /60 dBW, is above the 53 dBW/],
  ])("warns of %j", (slip, warning) => {
    expect(station({ ...STATED, ...slip }).warnings?.join()).toMatch(warning);
  });

  it.each([
    [{ erpDbW: 10 }, /^station: erpDbW is no key here\. Did you mean erpDbw\?/],
    [{ note: "mine" }, /note is no key here\. The keys are latitude, longitude, channel/],
    [{ erpDbw: 30 }, /erpDbw is 30 and erpKw is 10, which differ/],
    [{ erpKw: 0 }, /erpKw is 0; expected a number above 0/],
    [{ erpKw: "10" }, /erpKw is "10"/],
    [{ erpKw: undefined }, /e\.r\.p\. is missing/],
    [{ effectiveHeightM: undefined }, /height is missing/],
    [{ channel: undefined }, /channel is missing/],
    [{ channel: 70 }, /"70"; expected a block 5A to 12D, or a channel 5 to 12 or 21 to 69/],
    [{ frequencyMhz: 530 }, /channel 27 is centred on 522 MHz/],
    [{ channel: undefined, frequencyMhz: 200 }, /Give the system/],
    [{ channel: 7, systemVariant: "C2" }, /give frequencyMhz/],
    [{ system: "T-DAB" }, /expected a block/],
    [{ system: "DAB" }, /system is "DAB"; expected one of .*"T-DAB", "DAB\+"/],
    [{ latitude: undefined }, /latitude is missing/],
    [{ latitude: 95 }, /latitude is 95/],
    [{ latitude: 45, longitude: -30, administration: undefined }, /on no territory/],
    [{ attenuationDb: all(-3) }, /attenuationDb at 0° is -3/],
    [{ effectiveHeightM: undefined, effectiveHeightsM: [100] }, /expected 36 values/],
    [{ notches: [{ fromDeg: 92, toDeg: 98, db: 10 }] }, /holds none of a pattern's azimuths/],
    [{ notches: [{ from: 90, toDeg: 120, db: 10 }] }, /notches\[0\]\.from is no key here\. Did you mean fromDeg/],
  ])("refuses %j", (slip, error) => {
    expect(() => station({ ...STATED, ...slip } as never)).toThrow(error);
  });
});

describe("DVB-T2 and DAB+", () => {
  const records = [
    station({ ...STATED, system: "DVB-T2" }),
    station({ ...STATED, channel: "12B", system: "DAB+" }),
    allotment({ points: POINTS, administration: "POL", channel: 30, system: "DVB-T2" }),
  ];

  it("count as DVB-T and T-DAB, and results say so", () => {
    const [asTyped, plain] = [records[0], station(STATED)].map((record) => coordinationContours(record));
    expect(asTyped.features[0].geometry).toEqual(plain.features[0].geometry);
    expect(asTyped.warnings.join()).toMatch(/DVB-T2 is treated as DVB-T/);
    expect(examine(records[1]).warnings.join()).toMatch(/DAB\+ is treated as T-DAB/);
    expect(change(records[0], { system: "DVB-T" })).toEqual({ ...station(STATED), id: records[0].id });
  });

  it.each(["txt", "csv", "xlsx", "geojson"])("keep their names in a .%s file", async (extension) => {
    const path = join(mkdtempSync(join(tmpdir(), "ge06-")), `typed.${extension}`);
    await save(records, path);
    const loaded = await load(path);
    expect(loaded.records).toMatchObject(records);
  });
});

describe("allotment and otherService", () => {
  it("make an allotment of points, with its ring left open, or of a whole area", () => {
    const typed = allotment({ points: [...POINTS, LODZ], channel: "11C", planningConfiguration: "rpc5" });
    expect(typed).toMatchObject({ noticeType: "GS2", administration: "POL", planningConfiguration: "RPC5" });
    expect(typed.subAreas).toEqual([{ id: `${typed.id}-1`, area: "POL", points: POINTS }]);
    expect(allotment({ wholeArea: "LUX", channel: 27 })).toMatchObject({ administration: "LUX", subAreas: [] });
    expect(change(typed, { wholeArea: "LUX" })).toMatchObject({ administration: "LUX", area: "LUX", subAreas: [] });
    expect(() => allotment({ channel: 27 })).toThrow(/area is missing/);
    expect(() => allotment({ channel: 27, points: [LODZ, BERLIN] })).toThrow(/at least 3/);
    expect(() => allotment({ channel: 27, points: POINTS, erpKw: 1 } as never)).toThrow(/erpKw is no key here/);
  });

  it("tell the type of notice and the shape of each place", () => {
    const circle = { ...LODZ, radiusKm: 20 };
    const typical = { ...BASE, latitude: undefined, longitude: undefined };
    expect(otherService({ ...BASE, stationClass: "FX", receivers: [BERLIN] })).toMatchObject({
      noticeType: "G11",
      antennas: [{ erpDbw: 20, effectiveHeightsM: all(50), receivers: [{ shape: "point" }] }],
    });
    expect(otherService({ ...BASE, receivers: [circle] }).noticeType).toBe("G12");
    expect(otherService({ ...BASE, transmitters: [{ points: POINTS }] }).noticeType).toBe("G13");
    expect(otherService({ ...typical, serviceArea: { area: "POL" } })).toMatchObject({
      noticeType: "G14",
      serviceArea: { shape: "zone" },
    });
    expect(() => otherService(typical)).toThrow(/site is missing/);
    expect(() => otherService({ ...BASE, serviceArea: circle })).toThrow(/both given/);
  });
});

describe("change", () => {
  it("leaves the original alone, and a key of the user's own on the copy", () => {
    const mine = { ...dover, note: "mine" };
    const quieter = change(mine, { erpW: 10 });
    expect(quieter).toEqual({ ...mine, erpDbw: 10 });
    expect(mine).toEqual({ ...dover, note: "mine" });
    expect(Object.isFrozen(quieter)).toBe(false);
    expect(coordinationContours(quieter).affected).toEqual(["BEL", "F"]);
  });

  it("changes nothing in any example when given nothing", async () => {
    for (const name of ["stations", "envelope", "contour-union", "digital-conformity", "analogue-conformity"]) {
      const { notices, plan = [] } = await loadExample(name);
      for (const record of [...notices, ...plan]) expect(change(record, {})).toEqual(record);
    }
  });

  it("finds the area of a new site, and an administration that was never stated", () => {
    expect(change(station(TYPED), BERLIN)).toEqual({ ...station({ ...TYPED, ...BERLIN }), id: station(TYPED).id });
    expect(change(station(STATED), BERLIN)).toMatchObject({
      administration: "POL",
      area: "D",
      warnings: [expect.stringContaining("not territory of the notifying administration, POL")],
    });
    expect(change(station(TYPED), { administration: "POL" }).warnings).toBeUndefined();
  });

  it("drops the warning that a change has mended, and keeps the others", () => {
    const swapped = station({ ...STATED, area: "POL", latitude: 19.45, longitude: 51.75, warnings: ["From a fax"] });
    expect(swapped.warnings).toHaveLength(2);
    expect(change(swapped, LODZ).warnings).toEqual(["From a fax"]);
    expect(change(station({ ...STATED, channel: 7 }), { channel: 27 }).warnings).toBeUndefined();
  });

  it("warns that uneven heights belong to the old site, until there are new ones", () => {
    const moved = change(
      station({ ...STATED, effectiveHeightM: undefined, effectiveHeightsM: [200, ...all(100).slice(1)] }),
      {
        latitude: 52,
      },
    );
    expect(moved.warnings).toEqual([expect.stringContaining("old site")]);
    expect(change(moved, { effectiveHeightM: 80 }).warnings).toBeUndefined();
  });

  it("brings the system and the width into line with a new channel", () => {
    const television = station({ ...STATED, systemVariant: "C2", bandwidthMhz: 8, spectrumMask: "N" });
    expect(change(television, { channel: 7 })).toMatchObject({
      systemVariant: "F2",
      bandwidthMhz: 7,
      spectrumMask: "N",
    });
    expect(change(television, { channel: "12B" })).toEqual({
      ...station({ ...STATED, channel: "12B" }),
      id: television.id,
    });
    const analogue = station({ ...STATED, televisionSystem: "G" });
    expect(change(analogue, { channel: 7 })).toMatchObject({ noticeType: "G02", televisionSystem: "B" });
  });

  it("moves all the heights together", () => {
    const mast = station({ ...STATED, antennaHeightM: 100 });
    const at = (heightM: number) => ({ effectiveHeightsM: all(heightM), maxEffectiveHeightM: heightM });
    expect(change(mast, { effectiveHeightM: 75 })).toMatchObject(at(75));
    expect(change(mast, { antennaHeightM: 130 })).toMatchObject(at(180));
    expect(change(mast, { maxEffectiveHeightM: 300 })).toMatchObject(at(300));
    expect(change(station(STATED), { antennaHeightM: 130 }).warnings?.[0]).toMatch(/could not follow/);
  });

  it("cuts a notch into the pattern that there is, and takes the pattern away", () => {
    const notched = station({ ...STATED, notches: [{ fromDeg: 90, toDeg: 100, db: 10 }] });
    const twice = change(notched, { notches: [{ fromDeg: 100, toDeg: 110, db: 6 }] });
    expect(cuts(twice.attenuationDb)).toEqual({ 90: 10, 100: 10, 110: 6 });
    expect(change(notched, { notches: [{ fromDeg: 90, toDeg: 100, db: 5 }] }).warnings?.[0]).toMatch(/changed nothing/);
    for (const allRound of [{ notches: [] }, { directional: false }, { attenuationDb: undefined }]) {
      expect(change(notched, allRound)).toEqual({ ...station(STATED), id: notched.id });
    }
  });

  it("keeps the components of mixed polarisation in line", () => {
    const components = { horizontal: { erpDbw: 30 }, vertical: { erpDbw: 30 } };
    const mixed = station({ ...STATED, erpKw: undefined, components });
    expect(mixed).toMatchObject({ polarisation: "M", erpDbw: expect.closeTo(33.01, 2) });
    const changed = change(mixed, { erpKw: 20, notches: [{ fromDeg: 0, toDeg: 0, db: 9 }] });
    expect(changed.components?.vertical.erpDbw).toBeCloseTo(40, 6);
    expect(cuts(changed.components?.horizontal.attenuationDb)).toEqual({ 0: 9 });
    expect(change(changed, { notches: [] }).components?.vertical.attenuationDb).toBeUndefined();
    expect(change(mixed, { polarisation: "V" })).not.toHaveProperty("components");
  });

  it("puts the power of another service on its antennas, with what follows from it", () => {
    const antennas = [
      { erpDbw: 20, inputPowerDbw: 10, powerDensityDbwHz: -30 },
      { inputPowerDbw: 8, gainDb: 6, gainReference: "dipole" },
    ];
    const two = otherService({ ...BASE, erpW: undefined, antennas });
    const louder = change(two, { erpKw: 1 });
    expect(louder).not.toHaveProperty("erpDbw");
    expect(louder.antennas).toMatchObject([
      { erpDbw: 30, inputPowerDbw: 20, powerDensityDbwHz: -20 },
      { erpDbw: 24, inputPowerDbw: 18 },
    ]);
    const one = otherService({ ...BASE, inputPowerDbw: 14, gainDb: 6, gainReference: "dipole" });
    expect(change(one, { gainDb: 9 }).antennas).toMatchObject([{ erpDbw: 23, inputPowerDbw: 14 }]);
  });

  it("moves the circle of mobiles with their base station, and leaves a fixed receiver", () => {
    const base = otherService({ ...BASE, receivers: [{ ...LODZ, radiusKm: 20 }, BERLIN] });
    expect(change(base, { latitude: 52 }).antennas[0].receivers).toMatchObject([{ latitude: 52 }, BERLIN]);
  });

  it("refuses a misspelt key at compile time and at run time", () => {
    // @ts-expect-error The key is erpDbw.
    expect(() => change(dover, { erpDbW: 10 })).toThrow(/^change: erpDbW is no key here\. Did you mean erpDbw\?/);
    // @ts-expect-error An allotment has no site.
    expect(() => change(allotment({ wholeArea: "LUX", channel: 27 }), LODZ)).toThrow(/latitude is no key/);
    expect(() => change(undefined as never, {} as never)).toThrow(/one record/);
  });
});
