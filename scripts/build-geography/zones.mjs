import * as turf from "@turf/turf";
import { boundsMeet, intersect, polygonsIn, region, subtract } from "./shapes.mjs";

// These regions are drawn from a description in words, not from the Agreement's map.

/** From 45° S to the latitude of Gibraltar, and northwards over land to take in the Mediterranean, Black and Caspian. */
const WARM_SEA = region(`-180 -45, 180 -45, 180 36, 60 36, 56 48.5, 10 48.5, 1 44, -2 41, -5.6 37, -5.6 36, -180 36`);

/** The Gulf, and the Gulf of Oman as far as a line from Ras al Hadd to the border of Iran and Pakistan. */
const GULF = region(`46.5 31.5, 47.5 26, 51 23, 58 22.3, 59.75 22.45, 61.65 25.25, 61.5 27, 56 28.5, 51 31.5`);
const COASTAL_LAND_KM = 100;

const SAHARA = region(`-18 17, 10 15.5, 33 15.5, 37.5 17.5, 38.5 20, 32.6 28.8, 32 30, 29 30.2, 24 31, 20.5 29.8,
  18 29.8, 14 31.3, 10 32.5, 7 34.3, 2 33.3, -4 31.5, -10.5 29, -13.2 28.1, -15.2 26.5, -18 22`);
const ARABIAN_INTERIOR = region(`36.2 29, 39.8 23.5, 41 21, 44.5 17, 45.5 15, 49 15.5, 54 18, 57.5 21, 57.5 23, 53 23.5,
  49 26, 47 30, 44 32, 40.5 34.5, 37.5 34, 36.5 32`);
const EQUATORIAL_AFRICA = region(`-16 10, 43.5 10, 52 10, 52 5, 42 -5, 41 -10, 5 -10, -16 3`);

/** The zones in painting order, over a background of cold sea. */
export function buildZones(land) {
  const near = (polygons) => land.filter((each) => polygons.some((polygon) => boundsMeet(each, polygon)));
  const landIn = (polygons) => intersect(near(polygons), polygons);
  const gulf = subtract([GULF], near([GULF]));
  const nearGulf = polygonsIn(turf.buffer(turf.multiPolygon(gulf), COASTAL_LAND_KM, { steps: 16 }).geometry);
  const layers = [
    ["4", [WARM_SEA]],
    ["C", [GULF]],
    ["1", land],
    ["2", landIn([SAHARA, ARABIAN_INTERIOR])],
    ["3", landIn([EQUATORIAL_AFRICA])],
    ["D", landIn(nearGulf)],
  ];
  return layers.flatMap(([label, polygons]) => polygons.map((polygon) => ({ label, polygon })));
}
