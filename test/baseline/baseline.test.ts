import { describe, expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { fieldProfile } from "../../lib/analysis/contours/field-profile";
import { Criteria } from "../../lib/criteria/criteria";
import * as geography from "../../lib";
import { ge06FieldStrength } from "../../lib/propagation/ge06";
import { once } from "../../lib/runtime/lazy";
import { baselineOf, firstKm } from "./baseline.mjs";
import { AFRICA_AND_ARABIA, ARCHIPELAGOS, EUROPE, randomStations } from "./random-stations.mjs";

const baseline = baselineOf({ ...geography, Criteria, ge06FieldStrength });
const random = randomStations(geography, 20060616);

const SITES = [
  ...[EUROPE, EUROPE, AFRICA_AND_ARABIA].map((box) => ["anywhere", random.site(box)]),
  ...[EUROPE, EUROPE, EUROPE, EUROPE, AFRICA_AND_ARABIA].map((box) => ["coast", random.coastalSite(box)]),
  ["coast", random.coastalSite([48, 24, 56, 30])],
  ...Object.entries(ARCHIPELAGOS).map(([name, box]) => [name, random.site(box)]),
];
const STATIONS = SITES.map(([where, site]) => ({ where, station: random.station(site) }));

const agreeing = (a: readonly number[], b: readonly number[]) => a.filter((km, at) => km === b[at]).length / a.length;

describe.each(STATIONS)("$where: $station.area, $station.frequencyMhz MHz, $station.erpDbw dBW", ({ station }) => {
  const plain = once(() => baseline.contour(station));
  const fast = once(() => coordinationContours(station).features[0].properties);

  test("fields are within 0.01 dB for the same path", () => {
    let worstDb = 0;
    for (let azimuthDeg = 3; azimuthDeg < 360; azimuthDeg += 29) {
      const { path, samples } = fieldProfile(station, azimuthDeg);
      for (const { distanceKm, fieldDbuvm } of samples.filter((_, at) => at % 7 === 1)) {
        const expected = baseline.fieldDbuvm(station, azimuthDeg, firstKm(path, distanceKm));
        worstDb = Math.max(worstDb, Math.abs(fieldDbuvm - expected));
      }
    }
    expect(worstDb).toBeLessThan(0.01);
  });

  test("at least 99 % of the radials have the same distance", () => {
    expect(fast().triggerDbuvm).toBe(plain().triggerDbuvm);
    expect(Math.max(...plain().distancesKm)).toBeGreaterThan(0);
    expect(agreeing(plain().distancesKm, fast().distancesKm)).toBeGreaterThanOrEqual(0.99);
  });

  test("the same administrations are reached, unless a border is within one step", () => {
    const reached = [...fast().affected, ...fast().notCovered];
    const movedBy = (km: number) => plain().distancesKm.map((distanceKm) => Math.max(0, distanceKm + km));
    const inner = baseline.reached(station, movedBy(-baseline.stepKm));
    const outer = baseline.reached(station, movedBy(baseline.stepKm));
    expect(reached).toEqual(expect.arrayContaining(inner));
    expect(outer).toEqual(expect.arrayContaining(reached));
  });

  // A network takes the other way to a contour, on which bounds skip most of the points.
  test("an SFN of two halves on one mast has the whole station's contour", () => {
    const half = { ...station, sfnId: "MAST", erpDbw: station.erpDbw - 10 * Math.log10(2) };
    const { features } = coordinationContours(half, { notices: [{ ...half, id: "OTHER-HALF" }] });
    expect(agreeing(plain().distancesKm, features[0].properties.distancesKm)).toBeGreaterThanOrEqual(0.99);
  });
});

test("the baseline knows Dover's neighbours, and tells one dB from none", () => {
  const level = Array(36).fill(0);
  const site = { latitude: 51.1117, longitude: 1.2472, administration: "G", area: "G" };
  const changes = { ...random.dvbT(650), erpDbw: 10, attenuationDb: level, effectiveHeightsM: level.map(() => 300) };
  const dover = random.station(site, changes);
  const { reached, distancesKm, paths } = baseline.contour(dover);
  expect(reached).toEqual(expect.arrayContaining(["BEL", "F"]));
  expect(reached).not.toContain("IRL");
  // Towards Calais: a little of Kent, the Strait, then France.
  const seaKm = paths[115].filter(({ zone }) => zone === "5").reduce((sum, { km }) => sum + km, 0);
  expect(seaKm).toBeGreaterThan(30);
  expect(seaKm).toBeLessThan(50);
  const louder = coordinationContours({ ...dover, erpDbw: 11 }).features[0].properties;
  expect(agreeing(distancesKm, louder.distancesKm)).toBeLessThan(0.9);
});
