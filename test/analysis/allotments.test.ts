import * as turf from "@turf/turf";
import { describe, expect, test } from "vitest";
import { contextOf } from "../../lib/records/context";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { fieldSourceOf } from "../../lib/analysis/fields/sources";
import { Boundaries } from "../../lib/geography/boundaries";
import { ZoneMap } from "../../lib/geography/zone-map";
import { ge06FieldStrength } from "../../lib/propagation/ge06";
import { ZONES } from "../../lib/propagation/zones";
import {
  allotment,
  bearing,
  kmBetween,
  moved,
  plainDistance,
  plainField,
  powerSum,
  ring,
  station,
  ZYGRY,
} from "./situations";

const zones = ZoneMap.standard();
const NAXOS = { latitude: 37.1, longitude: 25.4 };
const first = (record, options) => coordinationContours(record, options).features[0].properties;

/** Every transmitter at every test point, with no bound and no shortcut. */
function plainAllotmentField(record, { spacing, diameter, erpDbw, centreDbw, outwardDb = 0 }, to) {
  const networkAt = (testPoint) => {
    const centre = moved(testPoint, bearing(testPoint, to) + 180, (diameter * Math.sqrt(3)) / 4);
    const hexagon = centreDbw !== undefined;
    const outer = (hexagon ? [30, 90, 150, 210, 270, 330] : [30, 150, 270]).map((deg) => {
      const site = moved(centre, bearing(centre, to) + deg, hexagon ? spacing : spacing / Math.sqrt(3));
      const offInwardDeg = Math.abs(((bearing(site, to) - bearing(site, centre) + 540) % 360) - 180);
      return { ...site, erpDbw: erpDbw - (offInwardDeg < 60 ? 0 : outwardDb) };
    });
    const sites = hexagon ? [...outer, { ...centre, erpDbw: centreDbw }] : outer;
    return powerSum(
      sites.map((site) => plainField(station({ ...site, frequencyMhz: record.frequencyMhz }), to, zones)),
    );
  };
  return Math.max(...record.subAreas.flatMap(({ points }) => points).map(networkAt));
}

const scaled = (dbw, slope, ratio) => dbw + slope * Math.log10(ratio);
const dab = { system: "T-DAB", noticeType: "GS2", frequencyMhz: 200, referenceNetwork: undefined };

describe.each([
  ["RN1", { planningConfiguration: "RPC2" }, { spacing: 50, diameter: 115, erpDbw: 49.7, centreDbw: 49.7 }],
  [
    "RN2",
    { referenceNetwork: "RN2", frequencyMhz: 474 },
    { spacing: 40, diameter: 53, erpDbw: scaled(31.8, 20, 474 / 650) },
  ],
  [
    "RN3",
    { referenceNetwork: "RN3", planningConfiguration: "RPC3", frequencyMhz: 177.5 },
    { spacing: 25, diameter: 33, erpDbw: scaled(40.1, 30, 177.5 / 200) },
  ],
  [
    "RN4",
    { referenceNetwork: "RN4", planningConfiguration: "RPC2" },
    { spacing: 25, diameter: 29, erpDbw: 37.2, outwardDb: 6 },
  ],
  [
    "RN5",
    { ...dab, planningConfiguration: "RPC4" },
    { spacing: 60, diameter: 120, erpDbw: 30, centreDbw: 20, outwardDb: 12 },
  ],
  [
    "RN6",
    { ...dab, planningConfiguration: "RPC5" },
    { spacing: 60, diameter: 120, erpDbw: 39, centreDbw: 29, outwardDb: 12 },
  ],
])("%s among islands", (_, change, network) => {
  const record = allotment({ administration: "GRC", subAreas: [{ id: "1", points: ring(NAXOS, 50, 4) }], ...change });
  const field = (to) => plainAllotmentField(record, network, to);

  test("has the plain field to 0.01 dB", () => {
    const conditions = { frequencyMhz: record.frequencyMhz, timePercent: 1, rxHeightM: 10 };
    const source = fieldSourceOf({ allotments: [record], stations: [] }, conditions, contextOf());
    for (const to of [70, 200, 600].flatMap((km) => ring(NAXOS, km, 7))) {
      expect(Math.abs(source.fieldAt(to) - field(to))).toBeLessThan(0.01);
    }
  });

  test("has the plain contour: the bounds skip nothing that matters", () => {
    const { distancesKm, triggerDbuvm, referencePoint } = first(record);
    expect(kmBetween(referencePoint, NAXOS)).toBeLessThan(0.01);
    for (let deg = 0; deg < 360; deg += 15) {
      // The side of a square whose corners lie on the axes.
      const boundaryKm = 50 / (Math.abs(Math.cos((deg * Math.PI) / 180)) + Math.abs(Math.sin((deg * Math.PI) / 180)));
      const outerKm = boundaryKm + 1000;
      expect(distancesKm[deg]).toBeCloseTo(plainDistance(NAXOS, deg, field, triggerDbuvm, outerKm), 1);
    }
  });
});

test("no curve rises with distance at a reference network's height, which its bounds rely on", () => {
  for (const zone of ZONES) {
    for (const [frequencyMhz, timePercent] of [174, 230, 470, 862].flatMap((mhz) => [
      [mhz, 1],
      [mhz, 10],
      [mhz, 50],
    ])) {
      const at = (km) => ge06FieldStrength({ frequencyMhz, timePercent, effectiveHeightM: 150, path: [{ zone, km }] });
      const rises = Array.from({ length: 1200 }, (_, i) => i + 1).filter((km) => at(km + 1) > at(km));
      expect(rises, `zone ${zone}, ${frequencyMhz} MHz, ${timePercent} %`).toEqual([]);
    }
  }
});

describe("the area", () => {
  test("with two sub-areas the centroid is outside, so the nearest boundary point serves", () => {
    const [large, small] = [ring(moved(ZYGRY, 270, 100), 60, 36), ring(moved(ZYGRY, 90, 100), 40, 36)];
    const { referencePoint, distancesKm } = first(
      allotment({
        referenceNetwork: "RN2",
        subAreas: [
          { id: "1", points: large },
          { id: "2", points: small.reverse() },
        ],
      }),
    );
    // The centroid is 100 (3600 - 1600) / 5200 = 38.5 km west of the middle, and the larger area ends 40 km west.
    expect(kmBetween(referencePoint, moved(ZYGRY, 270, 40))).toBeLessThan(0.3);
    expect(distancesKm[90] - distancesKm[270]).toBeCloseTo(180 - 120, -1.4);
  });

  test("a whole geographical area lies inside its contour", () => {
    const [contour] = coordinationContours(
      allotment({ administration: "LTU", referenceNetwork: "RN2", subAreas: [], wholeArea: "LTU" }),
    ).features;
    expect(
      turf.coordAll(Boundaries.standard().polygonsOf("LTU")).filter((p) => !turf.booleanPointInPolygon(p, contour)),
    ).toEqual([]);
    expect(contour.properties.affected).toEqual(expect.arrayContaining(["BLR", "LVA", "POL", "RUS"]));
  });

  test("a linked assignment counts where it is the larger, and is not added", () => {
    const area = allotment({ referenceNetwork: "RN2" });
    const beam = Array.from({ length: 36 }, (_, i) => (i >= 17 && i <= 19 ? 0 : 40));
    const linked = station({ allotmentId: "A", frequencyMhz: 650, erpDbw: 53, attenuationDb: beam });
    const [alone, together] = [first(area), first(area, { notices: [area, linked] })];
    expect(together.distancesKm[90]).toBe(alone.distancesKm[90]);
    expect(Math.abs(together.distancesKm[180] - first(linked).distancesKm[180])).toBeLessThan(10);
    expect(together.distancesKm[180]).toBeGreaterThan(alone.distancesKm[180] + 50);
    expect(first(linked, { notices: [area, linked] }).distancesKm).toEqual(together.distancesKm);
  });

  test.each([
    [{ subAreas: [], missingSubAreaIds: ["7"] }, "the GA1 notice of sub-area 7"],
    [{ subAreas: [] }, "the allotment's area"],
    [{ referenceNetwork: undefined }, "t_typ_ref_netwk"],
    [{ referenceNetwork: "RN5" }, "goes with RPC1"],
  ])("%o is refused", (change, words) => expect(() => coordinationContours(allotment(change))).toThrow(words));
});
