import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadColumnMap } from "../../../lib/io/tables/column-map-file";
import { MEANINGS } from "../../../lib/io/tables/columns/meanings";
import { squeezed } from "../../../lib/io/tables/columns/words";
import { readDataCsv } from "../../../lib/runtime/package-files";
import { AZIMUTHS, byAzimuth, PATTERN, read, station } from "./read";

const power = (header, value) => station({ "erp dBW": undefined, [header]: value });
const frequency = (header, value, more) => station({ "freq MHz": undefined, [header]: value, ...more });

describe("power", () => {
  test.each([
    ["ERP (kW)", 2],
    ["erp_w", 2000],
    ["Max. E.R.P. [W]", "2 000"],
    ["erpDbw", 33.0103],
    ["ERP dBm", 63.0103],
    ["ERP", "2 kW"],
    ["ERP (W)", "2kW"],
    ["EIRP (dBW)", 35.1603],
    ["t_erp_h_dbw", 33.0103],
    ["ERP_V_DBW", 33.0103],
    ["Výkon ERP [kW]", "2,0"],
    ["ЭИМ, кВт", 2],
  ])("%s = %s is 2 kW", async (header, value) => {
    const { record, problems } = await read(power(header, value));
    expect(record.erpDbw).toBeCloseTo(33.0103, 4);
    expect(problems).toEqual([]);
  });

  test.each(["ERP", "ERP (dB)"])("%s has no unit, and the error names the option", async (header) => {
    const { records, errors } = await read(power(header, 2));
    expect(records).toEqual([]);
    expect(errors).toEqual([
      expect.stringMatching(
        /^1:1: .*no unit.*--columns.*"erp W" gives 3.01 dBW; "erp kW" gives 33.01 dBW; "erp dBW" gives 2 dBW/,
      ),
    ]);
  });

  test("the column map gives the unit, and the result shows it", async () => {
    const { record, columns } = await read(power("ERP", 2), { columns: { erp: "erp kW" } });
    expect(record.erpDbw).toBeCloseTo(33.0103, 4);
    expect(columns).toContainEqual({ file: "1", column: "ERP", meaning: "erp", unit: "kW" });
  });

  test("H and V are power-summed", async () => {
    const { record } = await read(station({ "erp dBW": undefined, erp_h_dbw: 30, erp_v_dbw: 30 }));
    expect(record).toMatchObject({ polarisation: "M", erpDbw: expect.closeTo(33.0103, 4) });
  });

  test("a bare 'Power' is doubted, and a transmitter's output is no e.r.p.", async () => {
    expect((await read(power("Power (kW)", 2))).record.warnings).toEqual([
      expect.stringMatching(/taken as the e.r.p./),
    ]);
    const { record } = await read(power("Tx power (kW)", 2));
    expect(record.erpDbw).toBeUndefined();
    expect(record.warnings).toEqual([expect.stringMatching(/no e.r.p./)]);
  });

  test.each([
    [{ "ERP kW": 2 }, /"ERP kW" holds "2": it disagrees with "50"/],
    [{ "erp dBW": 2000 }, /"erp dBW" holds "2000".*-60 to 70/],
    [{ "erp dBW": "5 MHz" }, /one of the units dBW/],
    [{ "erp dBW": "-3 W" }, /above 0/],
    [{ "erp dBW": "10-20" }, /expected a number/],
  ])("%o is refused", async (columns, cause) => {
    expect((await read(station(columns))).errors).toEqual([expect.stringMatching(cause)]);
  });
});

describe("frequency and system", () => {
  test.each([
    ["Frequency (Hz)", 674e6],
    ["f/kHz", 674000],
    ["Freq.", "0.674 GHz"],
    ["FREQUENCY", 674e6],
    ["t_freq_assgn", 674],
    ["Channel", "K46"],
  ])("%s = %s", async (header, value) => expect((await read(frequency(header, value))).record.frequencyMhz).toBe(674));

  test.each([
    ["Block", "12B", "T-DAB", 225.648],
    ["Frequency", 194.064, "T-DAB", 194.064],
    ["Frequency", 194, "DVB-T", 194],
    ["Frequency", 184.5, "DVB-T", 184.5],
    ["Channel", 21, "DVB-T", 474],
  ])("%s %s is taken as %s, with a warning", async (header, value, system, frequencyMhz) => {
    const { record } = await read(frequency(header, value, { system: undefined }));
    expect(record).toMatchObject({ system, frequencyMhz, warnings: [expect.stringMatching(/--system/)] });
  });

  test("a Band III channel number is read at 7 MHz with a warning, and refused where that cannot be meant", async () => {
    const { record } = await read(frequency("channel", 6));
    expect(record).toMatchObject({ frequencyMhz: 184.5, warnings: [expect.stringMatching(/7 MHz raster/)] });
    expect((await read(frequency("channel", 6, { "bandwidth MHz": 8 }))).errors[0]).toMatch(/give the frequency/);
    expect((await read(frequency("channel", 6, { system: "DAB+" }))).errors[0]).toMatch(/block such as 12B/);
  });

  test("a frequency on no raster needs the option", async () => {
    const table = frequency("freq", 200, { system: undefined });
    expect((await read(table)).errors[0]).toMatch(/200 MHz is the centre of no.*--system/);
    expect((await read(table, { system: "t-dab" })).record).toMatchObject({ noticeType: "GS1" });
  });

  test("a channel that contradicts the frequency is refused", async () => {
    expect((await read(station({ channel: 45 }))).errors[0]).toMatch(/centred on 666 MHz, but the frequency is 674/);
  });

  test("a stated system stands outside the bands, for the rule on receivability to judge", async () => {
    expect((await read(station({ "freq MHz": 100 }))).record.frequencyMhz).toBe(100);
  });
});

describe("patterns", () => {
  const watts = PATTERN.map((db) => 10 ** ((50 - db) / 10));
  test.each([
    ["bare azimuths", byAzimuth(String, PATTERN)],
    ["notice keys", byAzimuth((azimuth) => `t_attn@azm${azimuth}`, PATTERN)],
    ["padded headers", byAzimuth((azimuth) => `Att ${String(azimuth).padStart(3, "0")}° (dB)`, PATTERN)],
    [
      "relative gains",
      byAzimuth(
        (azimuth) => `az${azimuth}`,
        PATTERN.map((db) => -db),
      ),
    ],
    [
      "e.r.p. in dBW",
      {
        "erp dBW": undefined,
        ...byAzimuth(
          (azimuth) => `ERP_${azimuth}_dBW`,
          PATTERN.map((db) => 50 - db),
        ),
      },
    ],
    ["e.r.p. in W", byAzimuth((azimuth) => `ERP ${azimuth} (W)`, watts)],
    ["one cell", { pattern: PATTERN.join(" ") }],
    ["one cell with commas", { attenuation: PATTERN.join(",") }],
    ["one cell with decimal commas", { attenuation: PATTERN.join(";").replaceAll(".", ",") }],
    ["one cell that closes the circle", { attenuation: [...PATTERN, 0].join(", ") }],
    ["pairs", { Antennendiagramm: AZIMUTHS.map((azimuth, at) => `${azimuth}:${PATTERN[at]}`).join("; ") }],
  ])("%s", async (_, columns) => {
    const { record, problems } = await read(station(columns));
    expect(record).toMatchObject({ directional: true, erpDbw: expect.closeTo(50, 9) });
    expect(record.attenuationDb).toEqual(PATTERN.map((db) => expect.closeTo(db, 9)));
    expect(problems).toEqual([]);
  });

  test("another step is read off every 10°, with a warning", async () => {
    const coarse = await read(station({ attenuation: "0 9 18 9" }));
    expect(coarse.record.attenuationDb).toEqual(AZIMUTHS.map((az) => expect.closeTo(Math.min(az, 360 - az) / 10, 9)));
    expect(coarse.warnings[0]).toMatch(/4 values/);
    const fine = await read(station({ attenuation: Array.from({ length: 360 }, (_, az) => az / 20).join(" ") }));
    expect(fine.record.attenuationDb).toEqual(PATTERN);
  });

  test.each([
    [{ attenuation: PATTERN.slice(1).join(" ") }, /35 values do not divide/],
    [{ ...byAzimuth(String, PATTERN), 120: "" }, /"120" holds "": expected a value/],
    [{ ...byAzimuth(String, PATTERN), 120: undefined }, /35 columns .* do not go right round/],
    [
      byAzimuth(
        String,
        PATTERN.map((db) => 50 - db),
      ),
      /does not look like attenuations/,
    ],
    [{ pattern: "1 0.7 0.1 0.7" }, /does not look like attenuations/],
    [{ attenuation: "0 -3 5 2" }, /expected a number from 0/],
    [byAzimuth((azimuth) => `ERP ${azimuth} kW`, watts), /Check the units/],
  ])("what is unclear is refused (%#)", async (columns, cause) => {
    expect((await read(station(columns))).errors).toEqual([expect.stringMatching(cause)]);
  });

  test("the map settles a run of columns", async () => {
    const table = station(
      byAzimuth(
        String,
        PATTERN.map((db) => 50 - db),
      ),
    );
    expect((await read(table, { columns: { "0..350": "erp dBW" } })).record.attenuationDb).toEqual(PATTERN);
  });

  test("a pattern or a height that was passed over leaves a warning on the record", async () => {
    const { record } = await read(station(byAzimuth((azimuth) => `xyz${azimuth}`, PATTERN)));
    expect(record.warnings).toEqual([expect.stringMatching(/"xyz0 … xyz350" looks like values by azimuth/)]);
    const other = await read(station({ "Mast height (m)": 120 }));
    expect(other.record.warnings).toEqual([expect.stringMatching(/"Mast height \(m\)" was not read.*antenna-height/)]);
  });

  test("only a notice's D makes a record directional without a pattern", async () => {
    expect((await read(station({ ant_dir: "D" }))).record.directional).toBe(true);
    const { record } = await read(station({ pattern: "directional" }));
    expect(record.directional).toBeUndefined();
    expect(record.warnings).toEqual([expect.stringMatching(/calls the antenna directional/)]);
  });

  test("effective heights, in feet too", async () => {
    const { record } = await read(
      station({ ...byAzimuth((az) => `eff_hgt@azm${az}`, AZIMUTHS), "Antenna height (ft)": 100 }),
    );
    expect(record).toMatchObject({ effectiveHeightsM: AZIMUTHS, antennaHeightM: 30.48 });
    expect((await read(station({ "Heff (m)": 250 }))).record.maxEffectiveHeightM).toBe(250);
  });
});

describe("the column map", () => {
  const fileWith = (text) => {
    const path = join(mkdtempSync(join(tmpdir(), "ge06-")), "map");
    writeFileSync(path, text);
    return path;
  };

  test.each(['{ "P": "erp kW", "x": "ignore" }', "column;meaning;unit\r\nP;erp;kW\r\nx;ignore;\r\n"])(
    "from a file: %s",
    async (text) => {
      expect(await loadColumnMap(fileWith(text))).toEqual({ P: "erp kW", x: "ignore" });
    },
  );

  test("a wrong meaning, unit or header is named", async () => {
    await expect(loadColumnMap(fileWith(""))).rejects.toThrow("The column map is empty");
    await expect(loadColumnMap(fileWith("P,powr"))).rejects.toThrow(/map: .*"P" the meaning "powr"/);
    await expect(read(station({}), { columns: { P: "erp MHz" } })).rejects.toThrow(/one of the units dBW/);
    expect((await read(station({}), { columns: { P: "erp W" } })).warnings[0]).toMatch(/names "P", but no table/);
  });

  test("it overrules a recognised column", async () => {
    const { record } = await read(station({ "Planned [kW]": 1 }), { columns: { "Planned [kW]": "erp" } });
    expect(record.erpDbw).toBe(30);
  });
});

test("the vocabulary names only meanings that exist, and no header twice", () => {
  const rows = readDataCsv("tables", "headers.csv");
  expect(rows.filter(({ meaning }) => !MEANINGS.has(meaning))).toEqual([]);
  const headers = rows.flatMap(({ headers }) => headers.split("|").map(squeezed));
  expect(headers.filter((header, at) => headers.indexOf(header) !== at)).toEqual([]);
});
