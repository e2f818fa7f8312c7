import * as turf from "@turf/turf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { fieldProfile } from "../../lib/analysis/contours/field-profile";
import { Criteria } from "../../lib/criteria/criteria";
import { ZoneMap } from "../../lib/geography/zone-map";
import { combineComponents } from "../../lib/model/antenna";
import {
  allLand,
  anyStation,
  DOVER,
  link,
  moved,
  plainDistance,
  plainField,
  powerSum,
  SLEZA,
  station,
  ZYGRY,
} from "./situations";

const zones = ZoneMap.standard();
const first = (record, options) => coordinationContours(record, options).features[0].properties;
const SOME_RADIALS = [0, 17, 45, 93, 135, 180, 224, 271, 315, 359];

describe("one station", () => {
  test("pattern, height and sea are taken by azimuth", () => {
    const attenuationDb = Array.from({ length: 36 }, (_, i) => (i * 7) % 19);
    const effectiveHeightsM = Array.from({ length: 36 }, (_, i) => 30 * i - 60);
    const dover = station({
      ...DOVER,
      administration: "G",
      system: "T-DAB",
      frequencyMhz: 225.648,
      erpDbw: 33,
      attenuationDb,
      effectiveHeightsM,
    });
    const { distancesKm, triggerDbuvm, affected } = first(dover);
    expect(triggerDbuvm).toBe(12);
    expect(distancesKm).toEqual(
      distancesKm.map((_, deg) => plainDistance(dover, deg, (to) => plainField(dover, to, zones), 12)),
    );
    expect(affected).toEqual(expect.arrayContaining(["BEL", "F"]));
    expect(affected).not.toContain("G");
  });

  test.each([
    ["DVB-T", 177.5, 17],
    ["DVB-T", 578, 21],
    ["DVB-T", 582, 23],
    ["DVB-T", 722, 25],
    ["analogue-tv", 173.5, 10],
    ["analogue-tv", 714, 20],
  ])("%s on %d MHz has the trigger %d", (system, frequencyMhz, trigger) => {
    expect(first(station({ system, frequencyMhz })).triggerDbuvm).toBe(trigger);
  });

  test("mixed polarisation is the power sum of two patterns, and follows a change of the total", () => {
    const horizontal = { erpDbw: 40, attenuationDb: Array.from({ length: 36 }, (_, i) => (i % 2) * 20) };
    const vertical = { erpDbw: 38, attenuationDb: horizontal.attenuationDb.map((db) => 20 - db) };
    const mixed = station({
      polarisation: "M",
      components: { horizontal, vertical },
      ...combineComponents(horizontal, vertical),
    });
    const field = (to) => powerSum([horizontal, vertical].map((part) => plainField({ ...mixed, ...part }, to, zones)));
    const { distancesKm } = first({ ...mixed, erpDbw: mixed.erpDbw - 6 });
    for (const deg of SOME_RADIALS) expect(distancesKm[deg]).toBe(plainDistance(ZYGRY, deg, field, 23 + 6));
  });

  test("a station too weak for the first step has an empty contour and affects nobody", () => {
    const [contour] = coordinationContours(station({ erpDbw: -40 })).features;
    expect(new Set(contour.properties.distancesKm)).toEqual(new Set([0]));
    expect([contour.geometry.coordinates, contour.properties.affected]).toEqual([[], []]);
  });

  test.each(["XGZ", "PSE", undefined])(
    "a station in Gaza, with the area %s, does not affect the place where it stands",
    (area) => {
      const { affected } = first(station({ administration: "PSE", area, latitude: 31.5, longitude: 34.47 }));
      expect(affected).toEqual(expect.arrayContaining(["EGY", "ISR"]));
      expect(affected).not.toContain("XGZ");
    },
  );

  test("territory outside the planning area is listed apart", () => {
    const termez = station({ administration: "UZB", latitude: 37.3, longitude: 67.3 });
    expect(first(termez).notCovered).toEqual(["AFG"]);
    expect(first(termez).affected).toEqual(["TJK", "TKM"]);
  });

  test("the analyst's trigger is used and reported as theirs", () => {
    const criteria = Criteria.standard().with({ "trigger.broadcasting.dvb-t.582-718": 33 });
    const contours = coordinationContours(station({ erpDbw: 50 }), { criteria });
    expect(contours.features[0].properties.distancesKm).toEqual(first(station()).distancesKm);
    expect(contours.criteria).toContainEqual(expect.objectContaining({ value: 33, standing: "user" }));
  });

  test("the profile of a radial agrees with the plain field and with the contour", () => {
    const dover = station({ ...DOVER, administration: "G" });
    const profile = fieldProfile(dover, 40);
    expect(profile.samples[299].fieldDbuvm).toBeCloseTo(plainField(dover, moved(dover, 40, 300), zones), 3);
    expect(profile.coordinationDistanceKm).toBe(first(dover).distancesKm[40]);
  });
});

describe("missing and bad data", () => {
  test.each([
    [{ maxEffectiveHeightM: 150, antennaHeightM: 20 }, "maximum effective height, 150 m"],
    [{ antennaHeightM: 150 }, "antenna height, 150 m"],
  ])("%o stands in for the effective heights, with a warning", (heights, words) => {
    const contours = coordinationContours(station({ effectiveHeightsM: undefined, ...heights }));
    expect(contours.features[0].properties.distancesKm).toEqual(first(station()).distancesKm);
    expect(contours.warnings.join()).toContain(words);
  });

  test.each([
    [{ erpDbw: undefined }, "S lacks: the e.r.p."],
    [{ effectiveHeightsM: undefined }, "the effective heights"],
    [{ directional: true }, "the pattern of the directional antenna"],
    [{ attenuationDb: [0, 1] }, "attenuationDb is a list of 2; expected"],
    [{ erpDbw: 50_000 }, "S: erpDbw is 50000"],
    [{ latitude: 95 }, "S: latitude is 95"],
    [{ frequencyMhz: 6000 }, "30 to 4000 MHz"],
  ])("%o is refused", (change, words) => expect(() => coordinationContours(station(change))).toThrow(words));

  test.each([
    [{ frequencyMhz: 98.5 }, "no trigger for S on 98.5 MHz; that for 174-230 MHz stands in"],
    [{ system: "T-DAB" }, "no trigger for S on 674 MHz"],
    [{ administration: "RUS", latitude: 64.73, longitude: 177.5 }, "S lies outside the planning area"],
  ])("%o is outside the Agreement, and its contour says so", (change, words) => {
    expect(coordinationContours(station(change)).warnings.join()).toContain(words);
  });

  test("a list in place of a record is refused", () => {
    expect(() => coordinationContours([station()])).toThrow("Expected one record");
  });
});

describe("a single-frequency network", () => {
  const sites = [0, 180].map((deg, i) =>
    station({ id: `S${i}`, sfnId: "N", erpDbw: 40 + 5 * i, ...moved({ latitude: 54, longitude: 18 }, deg, 50) }),
  );

  test("is the power sum, seen from the centre of gravity", () => {
    const { referencePoint, distancesKm } = first(sites[0], { notices: sites });
    expect([referencePoint.latitude, referencePoint.longitude]).toEqual([expect.closeTo(54, 6), expect.closeTo(18, 6)]);
    const field = (to) => powerSum(sites.map((site) => plainField(site, to, zones)));
    for (const deg of SOME_RADIALS) expect(distancesKm[deg]).toBe(plainDistance(referencePoint, deg, field, 23));
  });

  test("takes in the register, where a notice replaces its own record", () => {
    const register = [{ ...sites[0], erpDbw: 53 }, sites[1]];
    expect(first(sites[0], { register }).distancesKm).toEqual(first(sites[0], { notices: sites }).distancesKm);
  });

  test.each([{ administration: "D" }, { sfnId: "M" }, { frequencyMhz: 682 }])(
    "leaves out a station with %o",
    (change) => {
      expect(first(sites[0], { notices: [{ ...sites[1], ...change }] }).distancesKm).toEqual(
        first(sites[0]).distancesKm,
      );
    },
  );
});

describe("an assignment of another service", () => {
  const asStation = (site, erpDbw, heightM) =>
    station({ ...site, frequencyMhz: 200, erpDbw, effectiveHeightsM: Array(36).fill(heightM) });
  const reachKm = (erpDbw, heightM, trigger, conditions) =>
    plainDistance(SLEZA, 0, (to) => plainField(asStation(SLEZA, erpDbw, heightM), to, allLand, conditions), trigger);
  const byRole = (record, options) =>
    Object.fromEntries(
      coordinationContours(record, { zones: allLand, asOf: "2006-06-16", ...options }).features.map(
        ({ properties }) => [properties.role, properties],
      ),
    );

  test("transmits against the lowest trigger, and receives against the notional station", () => {
    const { transmitting, receiving } = byRole(link());
    expect(transmitting.distancesKm[0]).toBe(reachKm(20, 75, 10));
    expect(receiving.distancesKm[0]).toBe(reachKm(53, 600, 38, { timePercent: 10, rxHeightM: 1.5 }));
    expect(byRole(link(), { analogueEnded: true }).transmitting.distancesKm[0]).toBe(reachKm(20, 75, 17));
  });

  test("a G13 receives as a base station, from mobiles at the edge of their area", () => {
    const area = { shape: "circle", ...SLEZA, radiusKm: 25 };
    const { transmitting, receiving } = byRole(
      link({ noticeType: "G13", stationClass: "ML" }, { transmitters: [area] }),
    );
    expect(transmitting.distancesKm[123]).toBeCloseTo(25 + reachKm(20, 75, 10), 1);
    expect(receiving.distancesKm[0]).toBe(reachKm(53, 600, 30, { timePercent: 10, rxHeightM: 20 }));
  });

  test("a G14 over a whole area affects its neighbours", () => {
    const typical = link(
      {
        noticeType: "G14",
        administration: "LUX",
        latitude: undefined,
        longitude: undefined,
        serviceArea: { shape: "zone", area: "LUX" },
      },
      { erpDbw: -10, receivers: undefined },
    );
    expect(byRole(typical).transmitting.affected).toEqual(["BEL", "D", "F"]);
  });

  test("several antennas are power-summed, and each receiver has its contour", () => {
    const [antenna] = link().antennas;
    const two = link({ antennas: [antenna, { ...antenna, receivers: [{ shape: "point", ...ZYGRY }] }] });
    expect(coordinationContours(two).features.map(({ properties }) => properties.role)).toEqual([
      "transmitting",
      "receiving",
      "receiving",
      "combined",
    ]);
    expect(byRole(two).transmitting.distancesKm[0]).toBe(reachKm(23.0103, 75, 10));
  });

  test("a beam is 3 dB down at half its width, and 12 dB behind in Band III", () => {
    const { distancesKm } = byRole(link({}, { directional: true, azimuthDeg: 350, beamwidthDeg: 40 })).transmitting;
    expect([350, 10, 170].map((deg) => distancesKm[deg])).toEqual([20, 17, 8].map((erpDbw) => reachKm(erpDbw, 75, 10)));
  });

  test("an aircraft is reached in free space, up to 420 km", () => {
    const beacon = link({ frequencyMhz: 800, stationClass: "AL", systemTypes: ["AA8"] });
    expect(byRole(beacon).receiving).toMatchObject({
      triggerDbuvm: 42,
      rxHeightM: 10000,
      distancesKm: Array(360).fill(420),
    });
    // 106.9 - 20 log d - 40 = 22 at 175.8 km.
    expect(byRole(link({ frequencyMhz: 800, stationClass: "MA" }, { erpDbw: -10 })).transmitting.distancesKm[0]).toBe(
      170,
    );
  });

  test("without a receiver there is only the transmitting contour, and a warning", () => {
    const contours = coordinationContours(link({}, { receivers: undefined }));
    expect(contours.features).toHaveLength(1);
    expect(contours.warnings.join()).toContain("<RX_STATION>");
  });
});

describe("properties", () => {
  const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2006, numRuns });

  test("less power never reaches further or affects more", () => {
    holds(40, anyStation, fc.integer({ min: 1, max: 200 }), (strong, tenths) => {
      const [before, after] = [first(strong), first({ ...strong, erpDbw: strong.erpDbw - tenths / 10 })];
      expect(after.distancesKm.filter((km, deg) => km > before.distancesKm[deg])).toEqual([]);
      expect(before.affected).toEqual(expect.arrayContaining(after.affected));
    });
  });

  test("rotating an antenna over uniform land rotates its contour", () => {
    const turned = (values, by) => values.map((_, i) => values.at(i - by));
    holds(20, anyStation, fc.integer({ min: 1, max: 35 }), (given, by) => {
      const rotated = {
        ...given,
        attenuationDb: turned(given.attenuationDb, by),
        effectiveHeightsM: turned(given.effectiveHeightsM, by),
      };
      expect(first(rotated, { zones: allLand }).distancesKm).toEqual(
        turned(first(given, { zones: allLand }).distancesKm, 10 * by),
      );
    });
  });

  test("the union contains both contours", () => {
    holds(10, anyStation, fc.integer({ min: 0, max: 600 }), ({ erpDbw, attenuationDb }, km) => {
      const record = link({}, { erpDbw, attenuationDb, receivers: [{ shape: "point", ...moved(SLEZA, 60, km) }] });
      const [transmitting, receiving, combined] = coordinationContours(record).features;
      for (const { properties } of [transmitting, receiving]) {
        const rim = properties.distancesKm.map((reach, deg) => moved(properties.referencePoint, deg, reach * 0.999));
        expect(rim.filter((p) => !turf.booleanPointInPolygon([p.longitude, p.latitude], combined))).toEqual([]);
        expect(combined.properties.affected).toEqual(expect.arrayContaining(properties.affected));
      }
    });
  });
});
