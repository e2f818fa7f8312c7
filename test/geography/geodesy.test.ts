import * as turf from "@turf/turf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { azimuthDeg, centreOfGravity, destination, distanceKm } from "../../lib/geography/geodesy";
import { ANYWHERE, at, between, lonLat, sample, turfDestination, turfKm } from "./helpers";

test("a quarter of a meridian is πR/2, and a degree across 180° is πR/180", () => {
  expect(distanceKm(at(0, 17), at(90, 0))).toBeCloseTo(10007.543, 3);
  expect(distanceKm(at(0, 179.5), at(0, -179.5))).toBeCloseTo(111.195, 3);
});

test("distances, azimuths and destinations agree with Turf", () => {
  for (const [a, b, azimuth, km] of sample(fc.tuple(ANYWHERE, ANYWHERE, between(0, 360), between(0, 3000)), 500)) {
    expect(distanceKm(a, b)).toBeCloseTo(turfKm(a, b), 6);
    expect(azimuthDeg(a, b)).toBeCloseTo((turf.bearing(lonLat(a), lonLat(b)) + 360) % 360, 6);
    expect(turfKm(destination(a, azimuth, km), turfDestination(a, azimuth, km))).toBeLessThan(1e-6);
  }
});

test("a path north over the pole comes down the opposite meridian", () => {
  const { latitude, longitude } = destination(at(89, 20), 0, 3 * 111.19493);
  expect(latitude).toBeCloseTo(88, 5);
  expect(longitude).toBeCloseTo(-160, 5);
});

test("the centre of gravity of sites on both sides of 180° lies between them", () => {
  expect(turfKm(centreOfGravity([at(0, 178), at(0, -176)]), at(0, -179))).toBeLessThan(1e-6);
  expect(() => centreOfGravity([])).toThrow("at least one position");
});
