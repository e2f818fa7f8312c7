import { expect, it } from "vitest";
import { protectionCurve, ratioAt } from "../../lib/analysis/interference/protection-ratios";
import { Criteria } from "../../lib/criteria/criteria";
import { analogue } from "../rules/builders";

it.each([
  ["G", "PAL", -10, -15, -10],
  ["G", "PAL", -4.25, -7, 0.5],
  ["G", "PAL", -1.25, 23, 32],
  ["I", "PAL", -1.25, 32, 40],
  ["K1", "SECAM", -1.25, 32, 40],
  ["B", "PAL", 0, 47, 54],
  ["B", "PAL", 1.5, 47, 56],
  ["B", "PAL", 4.8, 45, 53],
  ["B", "PAL", 5.3, 25, 35],
  ["I", "PAL", 5.25, 35, 44],
  ["L", "SECAM", 4, 40, 45],
  ["K", "SECAM", 4, 45, 53],
  ["K", "SECAM", 6.3, 25, 30],
  ["G", "SECAM", 6.2, -12, -2],
  ["H", "PAL", 6.2, -12, -2],
  ["I", "PAL", 7.25, 6.5, 16.5],
  ["D", "PAL", 15, -12, -2],
] as const)(
  "system %s, %s, at %d MHz: %d and %d dB",
  (televisionSystem, colourSystem, offsetMhz, tropospheric, continuous) => {
    const ratio = ratioAt(
      protectionCurve(analogue({ televisionSystem, colourSystem }), Criteria.standard()),
      offsetMhz,
    );
    expect(ratio.troposphericDb).toBeCloseTo(tropospheric, 6);
    expect(ratio.continuousDb).toBeCloseTo(continuous, 6);
  },
);

it("refuses an entry whose system or colour it does not know", () => {
  const entry = analogue({ televisionSystem: "M", colourSystem: undefined });
  expect(() => protectionCurve(entry, Criteria.standard())).toThrow(/t_tran_sys.*t_color/);
});
