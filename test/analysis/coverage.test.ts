import * as turf from "@turf/turf";
import { describe, expect, it } from "vitest";
import * as ge06 from "../../lib";
import { compare, coverage, destination, distanceKm, loadPlaces, station } from "../../lib";
import { plainOf } from "../baseline/plain-compatibility.mjs";
import { fileWith } from "../io/support";
import { all36, allotment, dvbt, LODZ, place } from "../rules/builders";

const plain = plainOf(ge06);
const at = (azimuthDeg: number, km: number) => destination(LODZ, azimuthDeg, km);
const ours = dvbt({ frequencyMhz: 522, erpDbw: 43.01, effectiveHeightsM: all36(200) });
const cornersOf = (area) => turf.coordAll(area).map(([longitude, latitude]) => place(latitude, longitude));
const covers = (area, { latitude, longitude }) => turf.booleanPointInPolygon([longitude, latitude], area);

/** Holds an area against a margin in dB, on a grid of places that are not too near the edge to call. */
function expectCovered(area, marginDb, extentKm: number) {
  const seen = new Set<boolean>();
  for (let km = 3; km <= extentKm; km += extentKm / 9) {
    for (let deg = 0; deg < 360; deg += 24) {
      const margin = marginDb(at(deg, km));
      if (Math.abs(margin) < 0.3) continue;
      expect(covers(area, at(deg, km)), `${km} km on ${deg}°`).toBe(margin > 0);
      seen.add(margin > 0);
    }
  }
  expect(seen.size).toBe(2);
}

describe("limited by noise", () => {
  it("reaches the check value of 50.6 km, and has that circle's area", () => {
    const { features, summary } = coverage(ours);
    expect(features.map(({ properties }) => properties.role)).toEqual(["noise-limited"]);
    for (const corner of cornersOf(features[0])) expect(Math.abs(distanceKm(LODZ, corner) - 50.6)).toBeLessThan(0.1);
    expect(features[0].properties.areaKm2 / (Math.PI * 50.6 ** 2)).toBeCloseTo(1, 2);
    expect(features[0].properties.towns.slice(0, 1)).toEqual(["Łódź"]);
    expect(summary).toMatch(/Interference was not examined.*no terrain.*no self-interference/);
  });

  it("sums an SFN, whose parts may lie apart", () => {
    const sfn = [LODZ, at(90, 45), at(270, 110)].map((site, index) =>
      dvbt({ ...ours, ...site, id: `S${index}`, erpDbw: 30, sfnId: "N" }),
    );
    const { features, summedWith } = coverage(sfn[0], { notices: sfn });
    expect([summedWith, features[0].geometry.coordinates.length]).toEqual([["S1", "S2"], 2]);
    expectCovered(features[0], (point) => plain.fieldDbuvm(sfn, point, 50) - plain.needsOf(ours).minimum, 150);
  });

  it("refuses what has no transmitter, or does not say how it is received", () => {
    expect(() => coverage(allotment())).toThrow("AREA is an allotment");
    expect(() => coverage({ ...ours, planningConfiguration: undefined })).toThrow(ge06.MissingDataError);
  });
});

describe("limited by interference", () => {
  const plan = [
    dvbt({ ...ours, id: "EAST", ...at(80, 130) }),
    dvbt({ ...ours, id: "NEXT", ...at(200, 35), frequencyMhz: 530, erpDbw: 50, polarisation: "V" }),
  ];

  it("is where the field reaches the plain usable field strength", () => {
    const usable = plain.usableOf(ours, plan).at;
    const [noise, interference] = coverage(ours, { plan }).features;
    expectCovered(interference, (point) => plain.fieldDbuvm([ours], point, 50) - usable(point), 60);
    expect(interference.properties.areaKm2).toBeLessThan(0.9 * noise.properties.areaKm2);
    expect(turf.area(interference) / 1e6 / interference.properties.areaKm2).toBeCloseTo(1, 2);
  });

  it("has a hole round a strong station on the next channel", () => {
    const [, interference] = coverage(ours, { plan }).features;
    expect([covers(interference, at(200, 34.5)), covers(interference, at(200, 25))]).toEqual([false, true]);
  });

  it("names an interferer that it could not sum", () => {
    const { notExamined, summary } = coverage(ours, { plan: [{ ...plan[0], erpDbw: undefined }] });
    expect(notExamined).toMatchObject([{ id: "EAST", as: "interferer" }]);
    expect(summary).toContain("Examined in part");
  });

  it("says whose warning it repeats", () => {
    const typed = station({ id: "TYPED", ...at(0, 90), channel: 27, erpKw: 1, effectiveHeightM: 100 });
    expect(coverage(ours, { plan: [typed] }).warnings).toContainEqual(expect.stringMatching(/^TYPED: No admin/));
  });

  it("counts the user's people, and compare gives those that a proposal takes", () => {
    const places = [
      { name: "Near", ...at(0, 5), inhabitants: 1000 },
      { name: "Edge", ...at(260, 48), inhabitants: 200 },
      { name: "Far", ...at(0, 60), inhabitants: 30 },
    ];
    const [before, after] = [[], [plan[0]]].map((entries) => coverage(ours, { plan: [ours, ...entries], places }));
    expect(before.features[1].properties).toMatchObject({ people: 1200, towns: ["Near", "Edge"] });
    expect(compare(before, after)).toMatchObject({ lostPeople: 200, lostTowns: ["Edge"], gainedTowns: [] });
    expect(compare(after, before).summary).toMatch(/a gain of .* Newly covered: Edge/);
  });
});

describe("loadPlaces", () => {
  it.each([
    ['Town,Lat,Lon,Population,Code\nTrier,49.76,6.64,"100,129",DE', 100129],
    ["Places\n\nname;latitude;longitude;inhabitants\nTrier;49,76;6,64;100.129", 100129],
    ["name\tlatitude\tlongitude\tpeople\nTrier\t49°45'36\"N\t6°38'24\"E\t100 129", 100129],
  ])("reads %j", async (text, inhabitants) => {
    expect(await loadPlaces(fileWith(text))).toEqual([
      { name: "Trier", latitude: expect.closeTo(49.76), longitude: expect.closeTo(6.64), inhabitants },
    ]);
  });

  it.each([
    ["name,lat,lon\nA,50,6", /line 1: No column is headed "inhabitants" or /],
    ["lat,lon,pop,people\n50,6,1,2", /"pop" and "people" both give the inhabitants/],
    ["lat,lon,pop\n50,6,1\n95,6,1", /line 3: The latitude is "95"/],
    ["lat,lon,pop\n50,6,", /line 2: The inhabitants are ""; expected a number/],
    ["lat;lon;pop\n50;6;12.500", /may mean 12.5 or 12500/],
    ["lat,lon,pop\n", /holds no rows/],
  ])("refuses %j", async (text, message) => {
    await expect(loadPlaces(fileWith(text))).rejects.toThrow(message);
  });
});
