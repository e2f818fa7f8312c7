import { describe, expect, it } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { examine } from "../../lib/rules/examine";
import { allotment, analogue, dvbt, finding, place, rulesOf, square, tdab } from "./builders";

const GAZA = { administration: "PSE", area: "XGZ", ...place(31.5, 34.47), erpDbw: 20 };
const RAMALLAH = { administration: "PSE", area: "XWB", ...place(31.9, 35.2), erpDbw: 20 };
const LAAYOUNE = { administration: "AOE", area: "AOE", ...place(27.15, -13.2), televisionSystem: "B", erpDbw: 20 };

describe("rule 6, raster-xgz-xwb", () => {
  it.each([
    [GAZA, 177.5, "favourable", { channel: 5 }],
    [RAMALLAH, 226.5, "favourable", { channel: 12 }],
    [RAMALLAH, 191.501, "unfavourable", { nearestChannel: 7, offsetMhz: 0.001 }],
    [GAZA, 194, "unfavourable", { nearestChannel: 7, offsetMhz: 2.5 }],
    [GAZA, 210, "unfavourable", { nearestChannel: 10, offsetMhz: -2.5 }],
  ])("case %#", (site, frequencyMhz, outcome, values) => {
    const result = finding("raster-xgz-xwb", dvbt({ ...site, frequencyMhz }));
    expect([result.outcome, result.values]).toEqual([outcome, values]);
  });

  it("applies to an allotment, and to a station that only the map puts there", () => {
    const area = allotment({ administration: "PSE", area: "XWB", frequencyMhz: 184.5 }, square(RAMALLAH, 0.05));
    expect(finding("raster-xgz-xwb", area).values.channel).toBe(6);
    const unstated = finding("raster-xgz-xwb", dvbt({ ...RAMALLAH, area: undefined, frequencyMhz: 184.5 }));
    expect(unstated.warnings.join()).toContain("t_ctry");
  });

  it("warns of an 8 MHz variant on a 7 MHz channel", () => {
    const { warnings } = finding("raster-xgz-xwb", dvbt({ ...GAZA, frequencyMhz: 184.5, systemVariant: "C2" }));
    expect(warnings.join()).toContain("8 MHz wide");
  });

  it("shows an emission of the 8 MHz raster at its own width", () => {
    const { evidence } = finding("raster-xgz-xwb", dvbt({ ...GAZA, frequencyMhz: 194, systemVariant: "C2" }));
    expect(evidence).toMatchObject([{ emission: { lowerMhz: 190, upperMhz: 198 } }]);
  });

  it.each([
    ["UHF", dvbt(GAZA)],
    ["Band II", dvbt({ ...GAZA, frequencyMhz: 100 })],
    ["T-DAB", tdab(GAZA)],
    ["analogue television", analogue({ ...GAZA, frequencyMhz: 194 })],
    ["another area", dvbt({ frequencyMhz: 194 })],
  ])("does not apply to %s", (_, notice) => expect(rulesOf(notice)).not.toContain("raster-xgz-xwb"));
});

describe("rule 7, raster-aoe", () => {
  // A 7 MHz channel's centre lies 2.25 MHz above its vision carrier.
  const onVision = (visionMhz: number) => analogue({ ...LAAYOUNE, frequencyMhz: visionMhz + 2.25 });

  it("needs no television system to find the channel", () => {
    const { outcome, values } = finding("raster-aoe", { ...onVision(179.25), televisionSystem: undefined });
    expect([outcome, values.channel]).toEqual(["favourable", 6]);
  });

  it.each([
    [163.25, "unfavourable", { channel: 4, excluded: true }],
    [171.25, "unfavourable", { channel: 5, excluded: true }],
    [179.25, "favourable", { channel: 6 }],
    [182.25, "unfavourable", { nearestChannel: 6, offsetMhz: 3 }],
    [195.25, "favourable", { channel: 8 }],
    [211, "unfavourable", { nearestChannel: 10, offsetMhz: -0.25 }],
    [211.25, "favourable", { channel: 10 }],
    [219.25, "incomplete", { missing: [expect.stringContaining("above channel 10")] }],
  ])("a vision carrier at %d MHz is %s", (visionMhz, outcome, values) => {
    expect(finding("raster-aoe", onVision(visionMhz))).toMatchObject({ outcome, values });
  });

  it("is reported for a notice that is not receivable", () => {
    expect(examine(onVision(163.25)).conclusion).toBe("not-receivable");
    expect(rulesOf(onVision(163.25))).toEqual(["receivability", "raster-aoe"]);
  });

  it("takes further channels from the user's criteria", () => {
    const criteria = Criteria.standard().with({ "raster.a3-1-8.last-channel": 12 });
    expect(finding("raster-aoe", onVision(219.25), { criteria })).toMatchObject({
      outcome: "favourable",
      values: { channel: 11 },
    });
  });

  it.each([
    ["UHF", analogue(LAAYOUNE)],
    ["DVB-T", dvbt({ ...LAAYOUNE, frequencyMhz: 184.5 })],
    ["Morocco", analogue({ ...LAAYOUNE, administration: "MRC", area: "MRC", ...place(34, -5), frequencyMhz: 173.5 })],
  ])("does not apply to %s", (_, notice) => expect(rulesOf(notice)).not.toContain("raster-aoe"));
});
