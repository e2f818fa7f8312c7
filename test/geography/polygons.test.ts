import * as turf from "@turf/turf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaKm2, intersects, radialPolygon, relationOf, unionOf } from "../../lib/geography/polygons";
import { at, between, circle, lonLat, positionIn, sample, turfDestination } from "./helpers";

const capKm2 = (km) => 2 * Math.PI * 6371 ** 2 * (1 - Math.cos(km / 6371));
const CENTRES = [at(50, 10), at(-33, 18), at(65, 179), at(65, -180), at(85, 40), at(90, 0), at(-86, -100)];

function expectValid(geometry) {
  for (const polygon of turf.flatten(geometry).features) {
    const [ring, ...holes] = polygon.geometry.coordinates;
    expect(holes).toEqual([]);
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(turf.booleanClockwise(ring)).toBe(false);
    expect(ring.filter(([x, y]) => !(Math.abs(x) <= 180 && Math.abs(y) <= 90))).toEqual([]);
    expect(turf.kinks(polygon).features).toEqual([]);
  }
}

describe("radialPolygon", () => {
  test.each(CENTRES)("a circle round %j is valid and has the area of a spherical cap", (centre) => {
    const polygon = radialPolygon(centre, circle(1000));
    expectValid(polygon);
    expect(areaKm2(polygon) / capKm2(1000)).toBeCloseTo(1, 3);
  });

  test("is cut at 180°", () => {
    expect(radialPolygon(at(65, 179), circle(300)).coordinates).toHaveLength(2);
  });

  test("a contour that passes right over the pole is valid", () => {
    const polygon = radialPolygon(at(81, 20), circle((9 * Math.PI * 6371) / 180));
    expectValid(polygon);
    expect(areaKm2(polygon) / capKm2(1000.75)).toBeCloseTo(1, 3);
  });

  test("ragged contours with zeros are valid, and end between the distances of neighbouring radials", () => {
    const level = fc.constantFrom(0, 0, 10, 20, 150, 400, 1000);
    const runs = fc.array(fc.tuple(level, fc.constantFrom(1, 1, 2, 20, 40)), { minLength: 30, maxLength: 30 });
    const centres = fc.oneof(positionIn(-20, -40, 60, 72), positionIn(170, 50, 180, 72), positionIn(0, 78, 100, 86));
    for (const [centre, pattern] of sample(fc.tuple(centres, runs), 40)) {
      const steps = pattern.flatMap(([km, count]) => Array(count).fill(km));
      const distances = circle(0).map((_, deg) => steps[deg % steps.length]);
      const polygon = radialPolygon(centre, distances);
      expectValid(polygon);
      const holds = (deg, km) => turf.booleanPointInPolygon(lonLat(turfDestination(centre, deg, km)), polygon);
      const wrong = distances.filter((km, deg) => {
        const [least, most] = [km, distances[(deg + 1) % 360]].sort((a, b) => a - b);
        return holds(deg + 0.5, most > 0 ? most + 1 : 30) || (least > 0 && !holds(deg + 0.5, least - 1));
      });
      expect(wrong).toEqual([]);
    }
  });

  test("zeros part it into lobes, and one lone radial still has an area", () => {
    const lobes = radialPolygon(at(50, 10), circle(100).fill(0, 90, 180).fill(0, 270));
    expect(lobes.coordinates).toHaveLength(2);
    expect(areaKm2(lobes) / capKm2(100)).toBeCloseTo(0.5, 2);
    const lone = radialPolygon(at(50, 10), circle(0).fill(10, 0, 1));
    expectValid(lone);
    expect(turf.booleanPointInPolygon(lonLat(turfDestination(at(50, 10), 0, 5)), lone)).toBe(true);
    expect(radialPolygon(at(50, 10), circle(0))).toEqual({ type: "Polygon", coordinates: [] });
  });

  test("bad distances are refused", () => {
    expect(() => radialPolygon(at(0, 0), [1, 2])).toThrow("distancesKm has 2 values; expected 360");
    expect(() => radialPolygon(at(0, 0), circle(5).fill(NaN, 7, 8))).toThrow("distancesKm[7] is NaN");
  });
});

describe("two areas", () => {
  const disc = (eastKm, km) => radialPolygon(turfDestination(at(50, 10), 90, eastKm), circle(km));

  test.each([
    [0, 100, "nested", true],
    [49, 50, "nested", true],
    [51, 50, "overlapping", true],
    [149, 50, "overlapping", true],
    [151, 50, "disjoint", false],
    [0, 0, "nested", false],
  ])("a circle of 100 km and, %d km away, one of %d km are %s", (eastKm, km, relation, meet) => {
    expect(relationOf(disc(0, 100), disc(eastKm, km))).toBe(relation);
    expect(relationOf(disc(eastKm, km), disc(0, 100))).toBe(relation);
    expect(intersects(disc(0, 100), disc(eastKm, km))).toBe(meet);
  });

  test("a contour cut back on some radials is nested in the original", () => {
    for (const [from, km] of sample(fc.tuple(between(0, 300), between(0, 400)), 8)) {
      const cut = circle(500).fill(Math.round(km / 10) * 10, from, from + 50);
      expect(relationOf(radialPolygon(at(50, 10), cut), radialPolygon(at(50, 10), circle(500)))).toBe("nested");
    }
  });

  test("their union has the area of both less the lens that they share", () => {
    const lensKm2 = 100 ** 2 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2);
    const union = unionOf([disc(0, 100), disc(0, 0), disc(100, 100)]);
    expect(areaKm2(union) / (2 * capKm2(100) - lensKm2)).toBeCloseTo(1, 3);
    expect(unionOf([]).coordinates).toEqual([]);
  });
});
