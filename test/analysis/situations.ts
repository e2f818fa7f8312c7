// Records and plain reference calculations for the tests of lib/analysis. They use Turf and the public model only.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as turf from "@turf/turf";
import fc from "fast-check";
import { Boundaries } from "../../lib/geography/boundaries";
import { load } from "../../lib/io/load";
import { save } from "../../lib/io/save";
import { ZoneMap } from "../../lib/geography/zone-map";
import { ge06FieldStrength } from "../../lib/propagation/ge06";

const SPHERE = { units: "radians" };
const lonLat = ({ longitude, latitude }) => [longitude, latitude];

export const kmBetween = (a, b) => turf.distance(lonLat(a), lonLat(b), SPHERE) * 6371;
export const bearing = (a, b) => (turf.bearing(lonLat(a), lonLat(b)) + 360) % 360;
export function moved(from, azimuthDeg, km) {
  const [longitude, latitude] = turf.destination(lonLat(from), km / 6371, azimuthDeg, SPHERE).geometry.coordinates;
  return { latitude, longitude };
}

export const ZYGRY = { latitude: 51.779, longitude: 18.9518 };
export const SLEZA = { latitude: 50.8649, longitude: 16.7097 };
export const DOVER = { latitude: 51.1116, longitude: 1.2473 };

/** Europe with no sea. */
export const allLand = ZoneMap.fromGeoJson(
  turf.featureCollection([turf.bboxPolygon([-30, 25, 60, 75], { properties: { zone: "1" } })]),
);

export const station = (change = {}) => ({
  kind: "assignment",
  noticeType: "GT1",
  system: "DVB-T",
  id: "S",
  administration: "POL",
  ...ZYGRY,
  frequencyMhz: 674,
  polarisation: "H",
  erpDbw: 40,
  directional: change.attenuationDb !== undefined,
  effectiveHeightsM: Array(36).fill(150),
  ...change,
});

export const ring = (centre, radiusKm, count) =>
  Array.from({ length: count }, (_, i) => moved(centre, (360 * i) / count, radiusKm));

export const allotment = (change = {}) => ({
  kind: "allotment",
  noticeType: "GT2",
  system: "DVB-T",
  id: "A",
  administration: "POL",
  frequencyMhz: 650,
  referenceNetwork: "RN1",
  planningConfiguration: "RPC1",
  subAreas: [{ id: "1", points: ring(ZYGRY, 40, 6) }],
  ...change,
});

export const link = (change = {}, antenna = {}) => ({
  kind: "other-service",
  noticeType: "G12",
  id: "L",
  administration: "POL",
  ...SLEZA,
  frequencyMhz: 200,
  bandwidthMhz: 0.0125,
  stationClass: "FB",
  systemTypes: ["NV"],
  antennas: [
    { erpDbw: 20, directional: false, maxEffectiveHeightM: 75, receivers: [{ shape: "point", ...SLEZA }], ...antenna },
  ],
  ...change,
});

export const powerSum = (levels) => 10 * Math.log10(levels.reduce((sum, db) => sum + 10 ** (db / 10), 0));

export function between(values, azimuthDeg) {
  const below = Math.floor(azimuthDeg / 10);
  return values[below % 36] + (values[(below + 1) % 36] - values[below % 36]) * (azimuthDeg / 10 - below);
}

/** One station's field at a place. */
export function plainField(from, to, zones, conditions = {}) {
  const azimuthDeg = bearing(from, to);
  return ge06FieldStrength({
    frequencyMhz: from.frequencyMhz,
    timePercent: 1,
    effectiveHeightM: between(from.effectiveHeightsM, azimuthDeg),
    erpDbw: from.erpDbw - (from.attenuationDb ? between(from.attenuationDb, azimuthDeg) : 0),
    path: zones.split(from, kmBetween(from, to) > 1 ? to : moved(from, azimuthDeg, 1.0001)),
    ...conditions,
  });
}

/** The first step inwards from `outerKm` at which `fieldAt` reaches the trigger. */
export function plainDistance(centre, azimuthDeg, fieldAt, triggerDbuvm, outerKm = 1000) {
  let km = outerKm;
  while (km > 1 && fieldAt(moved(centre, azimuthDeg, km)) < triggerDbuvm) km -= 10;
  return km;
}

const table = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 36, maxLength: 36 });

/** Stations on the Baltic coast and inland, with rough patterns and heights. */
export const anyStation = fc
  .record({
    latitude: fc.integer({ min: 5050, max: 5440 }).map((n) => n / 100),
    longitude: fc.integer({ min: 1600, max: 2250 }).map((n) => n / 100),
    frequencyMhz: fc.constantFrom(184.5, 474, 674, 858),
    erpDbw: fc.integer({ min: 15, max: 50 }),
    attenuationDb: table(0, 20),
    effectiveHeightsM: table(-50, 900),
  })
  .map(station);

export const heights = (heightM) => ({ effectiveHeightsM: Array(36).fill(heightM) });

/** The administrations in either list of a result. */
export const named = ({ affected, alsoReached }) =>
  [...affected, ...alsoReached.map((one) => one.administration)].sort();

/** Places in an area within `km` of a centre: along its outline, `km / 300` apart or closer, and on a grid inside. */
function placesIn(area, centre, km) {
  const { coordinates } = Boundaries.standard().polygonsOf(area);
  const place = ([longitude, latitude]) => ({ latitude, longitude });
  const outline = coordinates.flat().flatMap((points) =>
    points.slice(1).flatMap(([x, y], before) => {
      const [fromX, fromY] = points[before];
      const sideKm = 111 * Math.hypot(x - fromX, y - fromY);
      if (111 * Math.abs(y - centre.latitude) > km + sideKm || kmBetween(centre, place([x, y])) > km + sideKm)
        return [];
      const length = Math.ceil((300 * sideKm) / km);
      return Array.from({ length }, (_, i) => place([x + ((fromX - x) * i) / length, y + ((fromY - y) * i) / length]));
    }),
  );
  const grid = Array.from({ length: 400 }, (_, i) => moved(centre, i * 137.5, km * Math.sqrt(i / 400)));
  const inside = grid.filter((point) => Boundaries.standard().areaAt(point) === area);
  return [...outline, ...inside].filter((point) => kmBetween(centre, point) <= km);
}

/** The highest power sum of stations that a plain sampling finds in an area, within `km` of the first. */
export function highestOn(area, stations, km) {
  const fieldAt = (point) => powerSum(stations.map((each) => plainField(each, point, ZoneMap.standard())));
  return placesIn(area, stations[0], km).reduce((highest, point) => Math.max(highest, fieldAt(point)), -Infinity);
}

/** A record as the Bureau would read it: saved as a notice, without the toolkit's own keys. */
export async function asFiled(record) {
  const folder = mkdtempSync(join(tmpdir(), "ge06-filed-"));
  const path = join(folder, "notice.txt");
  await save([record], path);
  writeFileSync(path, readFileSync(path, "latin1").replace(/^\s*x_.*\r?\n/gm, ""), "latin1");
  const { records, problems } = await load(path);
  rmSync(folder, { recursive: true });
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors[0].message);
  return records[0];
}
