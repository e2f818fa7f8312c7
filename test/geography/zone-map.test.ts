import * as turf from "@turf/turf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toVector } from "../../lib/geography/vectors";
import { ZoneMap } from "../../lib/geography/zone-map";
import { isSea, ZONES } from "../../lib/propagation/zones";
import { ANYWHERE, at, between, box, collection, EUROPE, lonLat, positionIn, sample, sectionsOf } from "./helpers";
import { turfDestination, turfKm, turfLookUp } from "./helpers";

const zones = ZoneMap.standard();
const { features } = zones.toGeoJson();
const lookUp = turfLookUp(features);
const GULF = positionIn(45, 20, 63, 33);

/** Checks a path's sections against Turf's zone at points along it, leaving out points within 100 m of a change. */
function expectSplitLikeTurf(from, azimuthDeg, lengthKm) {
  let endKm = 0;
  const sections = zones.split(from, turfDestination(from, azimuthDeg, lengthKm));
  const ends = sections.map(({ km }) => (endKm += km));
  expect(endKm).toBeCloseTo(lengthKm, 3);
  for (let km = lengthKm / 50; km < lengthKm; km += lengthKm / 25) {
    if (ends.some((end) => Math.abs(end - km) < 0.1)) continue;
    expect(sections[ends.findIndex((end) => end > km)].zone, `${lonLat(from)} ${azimuthDeg}° ${km} km`).toBe(
      lookUp(turfDestination(from, azimuthDeg, km)).zone,
    );
  }
}

describe("the zone at a position", () => {
  test.each([
    ["Paris", 48.86, 2.35, "1"],
    ["Johannesburg", -26.2, 28, "1"],
    ["Lake Vänern", 58.9, 13.3, "1"],
    ["Lake Victoria", -1, 33, "3"],
    ["Kinshasa", -4.3, 15.3, "3"],
    ["Tamanrasset", 22.8, 5.5, "2"],
    ["Riyadh", 24.7, 46.7, "2"],
    ["Doha", 25.28, 51.45, "D"],
    ["Hofuf, 70 km inland", 25.38, 49.59, "D"],
    ["Shiraz, 170 km inland", 29.6, 52.5, "1"],
    ["the Gulf", 27, 51.5, "C"],
    ["the Gulf of Oman", 24.7, 58.5, "C"],
    ["the Arabian Sea", 17, 60, "4"],
    ["the Red Sea", 20, 38.5, "4"],
    ["the Alboran Sea", 36.2, -4, "4"],
    ["the Gulf of Lion", 43, 4, "4"],
    ["the Gulf of Venice", 45.3, 13, "4"],
    ["the Sea of Azov", 46.2, 37, "4"],
    ["the Caspian", 46, 51, "4"],
    ["off the Canaries", 30, -14, "4"],
    ["off the Cape", -36, 20, "4"],
    ["the Bay of Biscay", 44, -2, "5"],
    ["off Lisbon", 38.5, -10, "5"],
    ["the North Sea", 56, 3, "5"],
    ["the Baltic", 57, 19.5, "5"],
    ["the North Pole", 90, 0, "5"],
  ])("%s", (_, latitude, longitude, zone) => expect(zones.zoneAt(at(latitude, longitude))).toBe(zone));

  test("is what Turf finds in the same polygons", () => {
    for (const position of [ANYWHERE, EUROPE, GULF].flatMap((window) => sample(window, 700))) {
      expect(zones.zoneAt(position), JSON.stringify(position)).toBe(lookUp(position).zone);
    }
  });
});

describe("a path's sections", () => {
  test("from Canterbury to St-Omer are land, the Channel and land", () => {
    const sections = zones.split(at(51.28, 1.08), at(50.75, 2.25));
    expect(sections.map(({ zone }) => zone)).toEqual(["1", "5", "1"]);
    expect(Math.abs(sections[1].km - 40)).toBeLessThan(5);
  });

  test("agree with Turf in Europe, the Gulf, the Arctic and across 180°", () => {
    for (const window of [EUROPE, GULF, positionIn(-180, 78, 180, 90), positionIn(174, 62, 180, 72), ANYWHERE]) {
      for (const path of sample(fc.tuple(window, between(0, 360), between(5, 3000)), 25)) expectSplitLikeTurf(...path);
    }
  });

  test("agree with Turf from points exactly on the coast, and along meridians", () => {
    const coast = features.filter((f) => f.properties.zone === "1").flatMap((f) => f.geometry.coordinates[0]);
    for (const index of sample(between(0, coast.length - 1), 30)) {
      const [longitude, latitude] = coast[Math.floor(index)];
      for (const azimuthDeg of [0, 90, 180]) expectSplitLikeTurf(at(latitude, longitude), azimuthDeg, 400);
    }
    for (const longitude of [0, 45, 90, 135, -90]) expectSplitLikeTurf(at(30, longitude), 0, 8000);
  });

  test("along 180°, where the map is cut, do not show the cut", () => {
    const zonesAlong = (longitude) => zones.split(at(65.5, longitude), at(73, longitude)).map(({ zone }) => zone);
    for (const longitude of [180, -180, 179.99]) expect(zonesAlong(longitude)).toEqual(["1", "5", "1", "5"]);
  });

  test("a path of no length is one section, and one to the antipodes is refused", () => {
    expect(zones.split(at(56, 3), at(56, 3))).toEqual([{ zone: "5", km: expect.closeTo(0, 4) }]);
    expect(() => zones.split(at(10, 20), at(-10, -160))).toThrow("the path's length");
  });
});

describe("the fast forms", () => {
  test("radials and measure give the sections of split", () => {
    const kmByZone = new Float64Array(ZONES.length);
    for (const centre of [at(37.5, 25), at(26, 52), at(80, 179)]) {
      const radials = zones.radials(centre, 3000);
      for (let radial = 0; radial < 360; radial += 9) {
        const to = turfDestination(centre, radial, 3000);
        const sections = zones.split(centre, to);
        let endKm = 0;
        expect(sectionsOf(radials, radials.zones, radial)).toEqual(
          sections.map(({ zone, km }) => [expect.closeTo((endKm += km), 3), ZONES.indexOf(zone)]),
        );
        zones.measure(toVector(centre), toVector(to), kmByZone);
        const total = (zone) => sections.reduce((sum, each) => sum + (each.zone === zone ? each.km : 0), 0);
        expect([...kmByZone]).toEqual(ZONES.map((zone) => expect.closeTo(total(zone), 6)));
      }
    }
  });

  const overlaid = ZoneMap.fromGeoJson(collection(box(0, 40, 20, 55, { zone: "A" }), box(8, 45, 30, 50, { zone: 2 })));

  test.each([
    ["the toolkit's", zones],
    ["a user's", overlaid],
  ])("the land round a point and the zones near it are bounds on %s map", (_, map) => {
    for (const centre of [EUROPE, GULF, positionIn(-15, 10, 40, 35)].flatMap((window) => sample(window, 15))) {
      const radials = map.radials(centre, 600);
      const onSea = isSea(map.zoneAt(centre));
      const changes = Array.from({ length: 360 }, (_, radial) => {
        const sections = sectionsOf(radials, radials.zones, radial);
        return sections[sections.findIndex(([, zone]) => isSea(ZONES[zone]) !== onSea) - 1]?.[0] ?? 600;
      });
      expect(map.landNear(centre, 600, 256).landKmAround(toVector(centre))).toBeLessThanOrEqual(
        onSea ? 0 : Math.min(...changes),
      );
      expect(map.zonesNear(centre, 600)).toEqual(expect.arrayContaining([...new Set(radials.zones)]));
    }
  });

  test.each([
    ["the toolkit's", zones],
    ["a user's", overlaid],
  ])("no path within a cone has less land than is proven for it on %s map", (_, map) => {
    const land = map.landNear(at(42, 20), 1300, 1024);
    const points = sample(positionIn(12, 36, 28, 48), 1000);
    for (const [index, from] of points.slice(1).entries()) {
      const [to, spreadDeg] = [points[index], index % 5];
      const proven = land.landKmTowards(toVector(from), toVector(to), (spreadDeg * Math.PI) / 180, turfKm(from, to));
      const azimuthDeg = turf.bearing(lonLat(from), lonLat(to)) + (index % 2 ? spreadDeg : -spreadDeg);
      const path = map.split(from, turfDestination(from, azimuthDeg, turfKm(from, to)));
      expect(proven).toBeLessThanOrEqual(
        path.reduce((km, section) => km + (isSea(section.zone) ? 0 : section.km), 1e-3),
      );
    }
  });

  test("the bounds are close enough to be of use", () => {
    const prague = at(50.08, 14.42);
    expect(
      zones.landNear(prague, 1000, 1024).landKmTowards(toVector(prague), toVector(at(50, 25)), 0.05, 700),
    ).toBeGreaterThan(650);
    expect(zones.zonesNear(at(55.75, 37.6), 300).map((index) => ZONES[index])).toEqual(["1"]);
  });
});

describe("a user's zones", () => {
  test("cover the toolkit's, and one another in order, whichever way they wind", () => {
    const clockwise = turf.rewind(box(4, 55, 6, 57, { Zone: "b" }), { reverse: true });
    const own = ZoneMap.fromGeoJson(collection(box(2, 54.5, 5, 57, { zone: "A" }), clockwise));
    expect([1, 3, 4.5, 5.5, 7].map((longitude) => own.zoneAt(at(56, longitude)))).toEqual(["5", "A", "B", "B", "5"]);
    const degreeKm = turfKm(at(54, 0), at(55, 0));
    expect(own.split(at(54, 4.5), at(58, 4.5))).toEqual(
      [
        ["5", 0.5],
        ["A", 0.5],
        ["B", 2],
        ["5", 1],
      ].map(([zone, deg]) => ({ zone, km: expect.closeTo(deg * degreeKm, 1) })),
    );
  });

  test("long edges follow parallels, and holes show what is beneath", () => {
    const rings = [box(-60, 20, 120, 60), box(0, 45, 10, 50)].map((each) => each.geometry.coordinates[0]);
    const own = ZoneMap.fromGeoJson(turf.polygon(rings, { zone: 3 }));
    expect([at(59.99, 30), at(60.01, 31), at(20.01, 30), at(47, 5)].map((p) => own.zoneAt(p))).toEqual([
      "3",
      "1",
      "3",
      "1",
    ]);
  });

  test("one polygon can make the whole world land", () => {
    const own = ZoneMap.fromGeoJson(box(-180, -90, 180, 90, { zone: "1" }));
    for (const centre of [at(51, 1), at(89, 0), at(90, 0), at(60, 180), at(-88, 10), ...sample(ANYWHERE, 20)]) {
      expect([...own.radials(centre, 1000).zones]).toEqual(Array(360).fill(0));
    }
  });

  test("a path that starts on a corner or runs along an edge keeps its bearings", () => {
    const own = ZoneMap.fromGeoJson(collection(box(0, 0, 2, 2, { zone: "A" }), box(-2, 0, 0, 2, { zone: "A" })));
    expect(own.split(at(-1, 0), at(3, 0)).map(({ zone }) => zone)).toEqual(["4", "A", "4"]);
    expect(own.split(at(0, 0), at(3, 3)).map(({ zone }) => zone)).toEqual(["A", "4"]);
    expect(own.split(at(0, 0), at(-3, 3)).map(({ zone }) => zone)).toEqual(["4"]);
  });

  const withRing = (ring) => ({
    type: "Feature",
    properties: { zone: "A" },
    geometry: { type: "Polygon", coordinates: [ring] },
  });

  test.each([
    [null, "expected a GeoJSON FeatureCollection"],
    [collection(), "has no features"],
    [
      box(0, 0, 1, 1, { zone: "E" }),
      'feature 1: its property "zone" is "E"; expected one of 1, 2, 3, 4, 5, A, B, C, D',
    ],
    [collection(box(0, 0, 1, 1, { zone: 1 }), null), 'feature 2: its property "zone" is missing'],
    [turf.point([0, 0], { zone: 1 }), 'its geometry is "Point"'],
    [box(4e5, 5e6, 5e5, 6e6, { zone: 1 }), "If the file is projected"],
    [
      withRing([
        [0, 0],
        [1, 1],
        [0, 0],
      ]),
      "fewer than three corners",
    ],
    [
      withRing([
        [0, 0],
        ["1", 1],
        [1, 0],
      ]),
      'a point is ["1",1]',
    ],
    [
      withRing([
        [175, 60],
        [-175, 60],
        [-175, 65],
        [175, 65],
      ]),
      "steps across 180°",
    ],
  ])("bad file %# is refused", (json, message) => expect(() => ZoneMap.fromGeoJson(json)).toThrow(message));
});
