import { describe, expect, it } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { examine } from "../../lib/rules/examine";
import { allotment, analogue, ARTICLE_5, dvbt, finding, ops, place, square, tdab } from "./builders";

const at = (administration: string, area: string, latitude: number, longitude: number) =>
  dvbt({ administration, area, latitude, longitude });

describe("rule 1, receivability", () => {
  it.each([
    ["France for Réunion", at("F", "REU", -20.9, 55.45), true, true],
    ["France for French Guiana", at("F", "GUF", 4.92, -52.31), true, false],
    ["Russia just west of 170° E", at("RUS", "RUS", 66, 169.9), true, true],
    ["Russia just east of 170° E", at("RUS", "RUS", 66, 170.1), true, false],
    ["South Africa for Marion Island", at("AFS", "AFS", -46.9, 37.75), true, false],
    ["Iran, which is outside Region 1", at("IRN", "IRN", 29.5, 60.86), true, true],
    ["Mongolia, which is inside it", at("MNG", "MNG", 47.92, 106.92), false, false],
    ["an outside administration for a site inside", at("USA", "POL", 51.8, 19.4), false, true],
    ["PSE for XGZ", at("PSE", "XGZ", 31.5, 34.47), true, true],
    ["an administration of the planning area for XWB", at("JOR", "XWB", 31.9, 35.2), true, true],
    ["an outside administration for AOE", at("USA", "AOE", 27.15, -13.2), false, true],
  ])("%s", (_, notice, administration, inside) => {
    const { values, outcome } = finding("receivability", notice);
    expect(values).toMatchObject({ administration, place: inside, band: true });
    expect(outcome).toBe(administration && inside ? "favourable" : "unfavourable");
  });

  const fes = { administration: "MRC", area: "MRC", ...place(34.04, -5), televisionSystem: "B" };
  const link = (frequencyMhz: number) => ops({ frequencyMhz, bandwidthMhz: 0.2 });
  it.each([
    ["ends at 174 MHz", link(173.9), false],
    ["passes 174 MHz by 1 kHz", link(173.901), true],
    ["starts 1 kHz below 230 MHz", link(230.099), true],
    ["starts at 230 MHz", link(230.1), false],
    ["ends at 470 MHz", link(469.9), false],
    ["passes 470 MHz", link(469.901), true],
    ["starts below 862 MHz", link(862.099), true],
    ["starts at 862 MHz", link(862.1), false],
    ["is channel 69", dvbt({ frequencyMhz: 858 }), true],
    ["is channel 70", dvbt({ frequencyMhz: 866 }), false],
    ["is block 13A", tdab({ frequencyMhz: 230.784 }), false],
    ["is analogue at 167-174 MHz in Morocco", analogue({ ...fes, frequencyMhz: 170.5 }), true],
    ["is analogue at 163-170 MHz in Morocco", analogue({ ...fes, frequencyMhz: 166.5 }), false],
    ["is analogue at 167-174 MHz in Poland", analogue({ televisionSystem: "B", frequencyMhz: 170.5 }), false],
    ["is DVB-T at 167-174 MHz in Morocco", dvbt({ ...fes, systemVariant: "F2", frequencyMhz: 170.5 }), false],
    ["has no bandwidth, inside a band", ops({ bandwidthMhz: undefined }), true],
    ["has no bandwidth, far from both", ops({ bandwidthMhz: undefined, frequencyMhz: 100 }), false],
    ["has no bandwidth, just outside", ops({ bandwidthMhz: undefined, frequencyMhz: 173.99 }), null],
  ])("an emission that %s", (_, notice, band) => {
    const { values, outcome } = finding("receivability", notice);
    expect(values.band).toBe(band);
    expect(outcome).toBe(band === null ? "incomplete" : band ? "favourable" : "unfavourable");
  });

  const russian = { ...ARTICLE_5, administration: "RUS", area: "RUS" };
  it.each([
    ["west of 170° E", allotment(russian, square(place(66, 169), 0.5)), true],
    ["astride 170° E", allotment(russian, square(place(66, 169.8), 0.5)), false],
    ["with a side through Mongolia", allotment(russian, [place(50.5, 87), place(50.5, 117), place(55, 100)]), false],
    [
      "of all Luxembourg",
      allotment({ ...ARTICLE_5, administration: "LUX", area: "LUX", subAreas: [], wholeArea: "LUX" }),
      true,
    ],
    ["of all Russia", allotment({ ...russian, subAreas: [], wholeArea: "RUS" }), false],
    ["whose sub-area was not read", allotment({ missingSubAreaIds: ["7"] }), null],
  ])("an allotment %s", (_, notice, inside) => {
    expect(finding("receivability", notice).values.place).toBe(inside);
  });

  it("reports every failed check, and applies nothing more", () => {
    const result = examine({ ...at("MNG", "MNG", 47.92, 106.92), frequencyMhz: 300 });
    expect(result).toMatchObject({ conclusion: "not-receivable", affected: [] });
    expect(result.findings).toHaveLength(1);
    expect(result.findings[0].values).toEqual({ administration: false, place: false, band: false });
  });

  it("asks for the symbol of an administration that it does not know", () => {
    expect(finding("receivability", dvbt({ administration: "PL" })).values.missing).toEqual([
      expect.stringContaining("t_adm"),
    ]);
  });

  it("names the rasters that a frequency fits, without a verdict", () => {
    expect(finding("receivability", tdab()).values.rasters).toEqual([{ raster: "t-dab", channel: "12B" }]);
    expect(finding("receivability", dvbt({ frequencyMhz: 651 }))).toMatchObject({
      outcome: "favourable",
      values: { rasters: [] },
    });
  });

  it("follows the user's band edge, and lists it as theirs", () => {
    const criteria = Criteria.standard().with({ "band.uhf.upper": 790 });
    const { outcome, criteria: used } = finding("receivability", dvbt({ frequencyMhz: 802 }), { criteria });
    expect(outcome).toBe("unfavourable");
    expect(used).toContainEqual(expect.objectContaining({ id: "band.uhf.upper", value: 790, standing: "user" }));
  });
});
