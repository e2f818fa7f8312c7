import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { protectionRatio } from "../../lib/analysis/protection/protection-ratio";
import { Criteria } from "../../lib/criteria/criteria";
import { MissingDataError } from "../../lib/model/missing-data";
import { analogue, dvbt, ops, tdab } from "../rules/builders";

const rowsOf = (name: string) =>
  Papa.parse<Record<string, string>>(readFileSync(`test/fixtures/ge06-tables/${name}.csv`, "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
const ratioDb = (...pair: Parameters<typeof protectionRatio>) => protectionRatio(...pair)?.ratioDb;
const variant = (systemVariant: string, receptionMode = "FX", frequencyMhz = 650) =>
  dvbt({ systemVariant, receptionMode, frequencyMhz, planningConfiguration: undefined });
const service = (frequencyMhz: number, code: string, bandwidthMhz = 0.0125) =>
  ops({ frequencyMhz, systemTypes: [code], bandwidthMhz });
const vhf = (frequencyMhz: number, televisionSystem = "B", changes = {}) =>
  analogue({ frequencyMhz, televisionSystem, ...changes });

describe("the tables", () => {
  it("by variant are all among the criteria", () => {
    const criteria = Criteria.standard();
    for (const row of rowsOf("dvbt-by-variant")) {
      const name = (row.variant_8mhz || "ABC"["DEF".indexOf(row.variant_7mhz[0])] + row.variant_7mhz[1]).toLowerCase();
      const table =
        row.table === "A.3.2-2"
          ? `dvb-t.minimum-field.${row.what.includes("200") ? "vhf" : "uhf"}`
          : `protection.a${row.table.slice(2).replace(".", "-")}`;
      const ours = ["fx", "po", "pi", "mo"].map((mode) => criteria.value(`${table}.${name}.${mode}`));
      expect(ours).toEqual([row.FX, row.PO, row.PI, row.MO].map(Number));
    }
  });

  // For each curve: a pair that is `x` apart as the table counts it, and what the variant adds.
  const block = tdab({ frequencyMhz: 200 });
  const visionAt = (x: number, system: string, colourSystem = "PAL") =>
    [block, vhf(200 + x + (system === "B" ? 2.25 : 2.75), system, { colourSystem }), 0] as const;
  const PAIRS = {
    "A.3.3-13": (x) => [block, variant("C2", "FX", 200 + x), 0],
    "A.3.3-14": (x) => [block, variant("F2", "FX", 200 + x), 0],
    "A.3.3-15": (x) => visionAt(x, "I"),
    "A.3.3-17": (x) => visionAt(x, "D1", "SECAM"),
    "A.3.3-18": (x) => visionAt(x, "L"),
    "A.3.3-19": (x) => visionAt(x, "B"),
    "A.3.3-20": (x) => visionAt(x, "D"),
    "A.3.3-21": (x) => visionAt(x, "B1"),
    "A.3.3-22": (x) => visionAt(x, "K1"),
    "A.3.3-24": (x) => [vhf(202, "D"), variant("F2", "FX", 199.25 + x), 0],
    "A.3.3-25": (x) => [vhf(198.5), variant("C2", "FX", 196.25 + x), 0],
    "A.4.3-3": (x) => [block, service(200 + x, "RA1"), 0],
    "A.4.3-5": (x) => [block, service(200 + x, "R1"), 0],
    "A.4.4-3": (x) => [variant("C2"), service(650 + x, "NA", 1.25), 1.1],
    "A.4.4-7": (x) => [variant("A1", "MO"), service(650 + x, "FI"), -7.3],
    "A.4.4-8": (x) => [variant("F2", "FX", 198.5), service(198.5 + x, "FK", 0.5), 1.1],
    "A.4.4-9": (x) => [dvbt(), service(650 + x, "FF", 1), 2.8],
    "A.4.4-10": (x) => [dvbt({ planningConfiguration: "RPC2" }), service(650 + x, "NA", 5), -0.3],
    "A.4.4-11": (x) => [variant("E2", "PI", 198.5), service(198.5 + x, "NV"), -2],
    "A.4.4-12": (x) => [dvbt({ planningConfiguration: "RPC3" }), service(650 + x, "OY"), -2],
  };
  it.each(Object.keys(PAIRS))("%s is followed at every other point", (table) => {
    const points = rowsOf("protection-curves").filter((row, at) => row.table === table && at % 2 === 0);
    expect(points.length).toBeGreaterThan(0);
    for (const point of points) {
      const [wanted, interferer, addedDb] = PAIRS[table](Number(point.offset_mhz));
      const ratio = protectionRatio(wanted, interferer)!;
      expect(ratio.table).toContain(table);
      expect(ratio.ratioDb).toBeCloseTo(Number(point.pr_db) + addedDb, 3);
      expect(ratio.continuousDb).toBe(point.pr_continuous_db ? Number(point.pr_continuous_db) : undefined);
    }
  });

  it("of BT.655 are followed", () => {
    for (const row of rowsOf("analogue-wanted").filter((each) => !each.case.includes(", precision"))) {
      const system = row.case.split(" ").at(-1)!;
      const wanted = vhf(200 + (system === "B" ? 2.25 : 2.75), system);
      const ratio = row.case.includes("T-DAB")
        ? protectionRatio(wanted, tdab({ frequencyMhz: 200 + Number(row.x) }))
        : protectionRatio(
            analogue({ visionOffsetTwelfths: -4 }),
            analogue({ visionOffsetTwelfths: Number(row.x) - 4 }),
          );
      expect([ratio?.ratioDb, ratio?.continuousDb]).toEqual([row.tropospheric_db, row.continuous_db].map(Number));
    }
  });
});

it.each([
  ["RPC1, co-channel", dvbt(), dvbt(), 21],
  ["RPC3, with an offset of 166 kHz", dvbt({ planningConfiguration: "RPC3" }), dvbt({ frequencyMhz: 650.166 }), 17],
  ["a variant", variant("B3", "MO"), dvbt(), 21],
  ["an overlap of 1 MHz", variant("C2", "FX", 178), variant("F2", "FX", 184.5), 20 + 10 * Math.log10(1 / 8)],
  ["the same from the narrow side", variant("F2", "FX", 184.5), variant("C2", "FX", 178), 20 + 10 * Math.log10(1 / 7)],
  ["an overlap of 2 MHz", variant("C2", "FX", 186), variant("F2", "FX", 191.5), 20],
  ["the next channel", dvbt(), dvbt({ frequencyMhz: 642 }), -30],
  ["the next, offset towards it", dvbt({ offsetKhz: 166 }), dvbt({ frequencyMhz: 657.834 }), -30],
  ["two channels away", dvbt(), dvbt({ frequencyMhz: 666 }), undefined],
  ["T-DAB in the channel", dvbt({ frequencyMhz: 226.5, planningConfiguration: "RPC2" }), tdab(), 23.6],
  ["T-DAB, for a variant", variant("F7", "PO", 226.5), tdab(), 35],
  ["T-DAB outside it", dvbt({ frequencyMhz: 219.5 }), tdab(), undefined],
  ["co-channel analogue", dvbt(), analogue(), 12],
  ["analogue below", variant("B2"), analogue({ frequencyMhz: 642 }), -42],
  ["analogue above", variant("B2"), analogue({ frequencyMhz: 658 }), -43],
  ["A.3.3-6, vision at 3.25 MHz", variant("C2", "FX", 186), vhf(191.5), 4.1 - 4],
  ["A.3.3-9, vision at -9.25 MHz", variant("F2", "FX", 184.5), vhf(178, "D"), 3.1 - 13],
  ["co-block T-DAB", tdab(), tdab(), 15],
  ["the next block", tdab(), tdab({ frequencyMhz: 227.36 }), undefined],
  ["the higher of two at one offset", tdab({ frequencyMhz: 200 }), service(199.2, "MU"), -4.9],
  ["beyond a curve", tdab({ frequencyMhz: 200 }), service(201, "FK"), undefined],
  ["another band", tdab(), dvbt({ planningConfiguration: undefined }), undefined],
])("%s", (_, wanted, interferer, expected) => {
  expect(ratioDb(wanted, interferer)).toEqual(expected === undefined ? undefined : expect.closeTo(expected, 3));
});

it.each([
  ["co-channel DVB-T of 8 MHz", analogue(), dvbt(), 34, 40],
  ["co-channel DVB-T of 7 MHz", vhf(198.5), dvbt({ frequencyMhz: 198.5 }), 35, 41],
  ["analogue with no offset", analogue(), analogue({ visionOffsetTwelfths: 8 }), 45, 55],
  ["offsets 16 twelfths apart", analogue({ visionOffsetTwelfths: -8 }), analogue({ visionOffsetTwelfths: 8 }), 30, 40],
  ["the channel above", analogue(), analogue({ frequencyMhz: 658 }), -12, -2],
  ["the channel above K", analogue({ televisionSystem: "K" }), analogue({ frequencyMhz: 658 }), -6, 4],
  ["the channel below at VHF", vhf(198.5), vhf(191.5), -9, 1],
])("analogue vision against %s", (_, wanted, interferer, ratioDb, continuousDb) => {
  expect(protectionRatio(wanted, interferer)).toMatchObject({ ratioDb, continuousDb });
});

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
  "system %s, %s, with a narrow signal at %d MHz: %d and %d dB",
  (system, colourSystem, x, ratioDb, continuousDb) => {
    const wanted = vhf(200 + (system === "B" ? 2.25 : 2.75), system, { colourSystem });
    expect(protectionRatio(wanted, service(200 + x, "NV"))).toMatchObject({ ratioDb, continuousDb });
  },
);

it.each([
  ["analogue in the channel below at UHF", analogue(), analogue({ frequencyMhz: 642 }), /no table/],
  ["analogue on unequal rasters", vhf(198.5), vhf(202, "D"), /no table/],
  ["T-DAB against system H", tdab({ frequencyMhz: 200 }), vhf(202, "H"), /no table/],
  ["T-DAB against type ND", tdab({ frequencyMhz: 200 }), service(200, "ND"), /no table/],
  ["a signal much wider than its curve", tdab({ frequencyMhz: 200 }), service(203, "FK", 10), /no table/],
  ["no system type", dvbt(), ops({ frequencyMhz: 650, systemTypes: undefined }), /t_system_type/],
  ["no configuration", dvbt({ planningConfiguration: undefined }), dvbt(), /t_ref_plan_cfg/],
  ["no colour system", analogue({ colourSystem: undefined }), service(650, "NV"), /t_color/],
  ["another service as the wanted one", ops(), dvbt(), /trigger/],
])("refuses %s", (_, wanted, interferer, message) => {
  expect(() => protectionRatio(wanted, interferer)).toThrow(MissingDataError);
  expect(() => protectionRatio(wanted, interferer)).toThrow(message);
});

it("gives type ND the curves of NA by bandwidth, and says so", () => {
  const ratio = protectionRatio(dvbt(), service(650, "ND", 10))!;
  expect(ratio.ratioDb).toBeCloseTo(17 + 2.8);
  expect(ratio.warnings.join()).toContain("ND");
});

it("takes the user's figure and configuration, and owns up to both", () => {
  const criteria = Criteria.standard().with({ "protection.a3-3-11.rpc2": 17.5 }, "Our measurements");
  const bare = dvbt({ planningConfiguration: undefined });
  const ratio = protectionRatio(bare, dvbt(), { criteria, planningConfiguration: "RPC2" })!;
  expect(ratio.ratioDb).toBe(17.5);
  expect(ratio.criteria).toContainEqual(expect.objectContaining({ standing: "user", source: "Our measurements" }));
  expect(ratio.warnings.join()).toContain("RPC2");
});
