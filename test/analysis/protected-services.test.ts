import { describe, expect, test } from "vitest";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { allLand, link, moved, plainDistance, plainField, ring, station, ZYGRY } from "./situations";

const formula = (a, bandwidthMhz, centreMhz) =>
  -37 + a + 10 * Math.log10(bandwidthMhz) + 20 * Math.log10(centreMhz) - 6;
const protecting = (proposal, list) =>
  coordinationContours(proposal, { list, zones: allLand })
    .features.slice(1)
    .map(({ properties }) => properties);
const czech = (change, antenna) => link({ administration: "CZE", ...change }, antenna);

describe("the trigger that protects a receiver", () => {
  test.each([
    ["DVB-T", 198.5, { stationClass: "ML" }, 30, 20],
    ["DVB-T", 198.5, { stationClass: "FB" }, 38, 1.5],
    ["DVB-T", 198.5, { systemTypes: ["NS"] }, 37, 10],
    ["DVB-T", 802, { systemTypes: ["NR"] }, 58, 1.5],
    ["DVB-T", 674, { systemTypes: ["NR"] }, formula(7, 8, 674), 1.5],
    ["DVB-T", 482, { systemTypes: ["YN"] }, 41, 1.5],
    ["DVB-T", 802, { systemTypes: ["FH"], stationClass: "FX" }, 13, 37.5],
    [
      "DVB-T",
      674,
      { systemTypes: undefined, stationClass: "FX" },
      formula(-4 - 10 * Math.log10(674 / 500), 8, 674),
      37.5,
    ],
    ["DVB-T", 634, { systemTypes: ["NB"], stationClass: "ML" }, formula(-6 - (4 * 164) / 320, 8, 634), 20],
    ["DVB-T", 198.5, { systemTypes: ["FK"] }, formula(1, 7, 198.5), 37.5],
    ["T-DAB", 225.648, { systemTypes: ["M1"] }, 27, 1.5],
    ["T-DAB", 225.648, { systemTypes: ["NV"] }, formula(12, 1.536, 225.648), 1.5],
  ])("from %s on %d MHz, for %o", (system, frequencyMhz, change, triggerDbuvm, rxHeightM) => {
    const [contour] = protecting(station({ system, frequencyMhz }), [czech({ frequencyMhz, ...change })]);
    expect(contour).toMatchObject({ triggerDbuvm: expect.closeTo(triggerDbuvm, 1.9), rxHeightM, timePercent: 10 });
  });
});

describe("steps 4 and 5", () => {
  const proposal = station({ frequencyMhz: 198.5 });
  const reachKm = plainDistance(
    ZYGRY,
    0,
    (to) => plainField(proposal, to, allLand, { timePercent: 10, rxHeightM: 1.5 }),
    38,
  );
  const out = (km) => moved(ZYGRY, 200, reachKm + km);

  test("there is one contour for each distinct trigger and height", () => {
    const list = [czech({ id: "1" }), czech({ id: "2", stationClass: "ML" }), czech({ id: "3" })];
    const contours = protecting(proposal, list);
    expect(contours.map(({ protects }) => protects.map(({ id }) => id))).toEqual([["1", "3"], ["2"]]);
    expect(contours[0].distancesKm).toEqual(Array(360).fill(reachKm));
  });

  test.each([
    ["a point just inside", { shape: "point", ...out(-0.5) }, true],
    ["a point just outside", { shape: "point", ...out(0.5) }, false],
    ["a circle that reaches in", { shape: "circle", ...out(30), radiusKm: 31 }, true],
    ["a circle that falls short", { shape: "circle", ...out(30), radiusKm: 29 }, false],
    ["a polygon that reaches in", { shape: "polygon", points: ring(out(30), 45, 8) }, true],
    ["a polygon that falls short", { shape: "polygon", points: ring(out(30), 28, 8) }, false],
    ["a polygon round the whole contour", { shape: "polygon", points: ring(ZYGRY, 600, 8) }, true],
    ["an area that holds the contour", { shape: "zone", area: "POL" }, true],
    ["an area far away", { shape: "zone", area: "AUT" }, false],
  ])("%s", (_, place, inside) => {
    expect(protecting(proposal, [czech({}, { receivers: [place] })])[0].affected).toEqual(inside ? ["CZE"] : []);
  });

  test("an entry that cannot be placed in frequency is named, and the others are still protected", () => {
    const list = [czech({ id: "VAGUE", frequencyMhz: 203, bandwidthMhz: undefined }), czech()];
    const contours = coordinationContours(proposal, { list });
    expect(contours.features).toHaveLength(2);
    expect(contours.warnings.join()).toContain("VAGUE lacks: the necessary bandwidth");
  });
});
