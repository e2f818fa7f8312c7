// What the coastline's resolution costs: fields over the toolkit's zone map against the same zones on the whole 1:10m atlas.
// After `npm run build`: node bench/coastline.mjs
import fc from "fast-check";
import { destination } from "../dist/geography/geodesy.js";
import { ZoneMap } from "../dist/geography/zone-map.js";
import { ge06FieldStrength } from "../dist/propagation/ge06.js";
import { isSea } from "../dist/propagation/zones.js";
import { ATLAS, landOf } from "../scripts/build-geography/atlas.mjs";
import { box, boundsMeet } from "../scripts/build-geography/shapes.mjs";
import { buildZones } from "../scripts/build-geography/zones.mjs";

const PATHS = 10_000;
const COASTAL_KM = 20;
const SITES = { south: 30, north: 70, west: -10, east: 40 };
const LINK = { frequencyMhz: 600, timePercent: 1, effectiveHeightM: 150 };

function fineZoneMap() {
  const land = landOf(ATLAS).filter((polygon) => boundsMeet(polygon, box(-40, 15, 75, 85)));
  const features = [{ label: "5", polygon: box(-180, -90, 180, 90) }, ...buildZones(land)].map(
    ({ label, polygon }) => ({
      type: "Feature",
      properties: { zone: label },
      geometry: { type: "Polygon", coordinates: polygon },
    }),
  );
  return ZoneMap.fromGeoJson({ type: "FeatureCollection", features });
}

const between = (low, high) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
const fine = fineZoneMap();
const isOnLand = (site) => !isSea(fine.zoneAt(site));
const isCoastal = (site) =>
  [0, 45, 90, 135, 180, 225, 270, 315].some((to) => !isOnLand(destination(site, to, COASTAL_KM)));
const onLand = fc
  .record({ latitude: between(SITES.south, SITES.north), longitude: between(SITES.west, SITES.east) })
  .filter(isOnLand);

function differencesDb(site, fromKm, toKm) {
  const paths = fc.sample(fc.tuple(site, between(0, 360), between(fromKm, toKm)), { seed: 2006, numRuns: PATHS });
  const differences = paths.map(([from, azimuthDeg, km]) => {
    const to = destination(from, azimuthDeg, km);
    const [ours, finer] = [ZoneMap.standard(), fine].map((map) =>
      ge06FieldStrength({ ...LINK, path: map.split(from, to) }),
    );
    return Math.abs(ours - finer);
  });
  return differences.sort((a, b) => a - b);
}

console.log(`Difference in dB over ${PATHS} paths a row, at ${JSON.stringify(LINK)}`);
console.table(
  [
    ["any land", onLand, 100, 1000],
    ["any land", onLand, 10, 100],
    ["coastal", onLand.filter(isCoastal), 100, 1000],
    ["coastal", onLand.filter(isCoastal), 10, 100],
  ].map(([sites, site, fromKm, toKm]) => {
    const sorted = differencesDb(site, fromKm, toKm);
    const at = (share) => Number(sorted[Math.round(share * (PATHS - 1))].toFixed(2));
    return { sites, km: `${fromKm}-${toKm}`, median: at(0.5), "95 %": at(0.95), "99 %": at(0.99), worst: at(1) };
  }),
);
