// What a cell shows, what a workbook hides, and rows that are no stations.
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { load } from "../../../lib/io/load";
import { save } from "../../../lib/io/save";
import { originsOf } from "../../../lib/records/origin";
import { fileWith, scratch } from "../support";
import { formatted, PATTERN, read, station, workbook } from "./read";

const BASE = { adm: "G", system: "DVB-T", lat: 52.5, lon: -1.5, channel: 30, "ERP (kW)": 1, "antenna height": 50 };
const sheetOf = (...rows) => [
  Object.keys({ ...BASE, ...rows[0] }),
  ...rows.map((row) => Object.values({ ...BASE, ...row })),
];
const near = (value) => expect.closeTo(value, 4);

describe("number formats", () => {
  test.each([
    ["lon", -1.23456, '0.00"E";0.00"W"', { longitude: near(-1.23456) }],
    ["lon", 1.5, '"W "0.0°', { longitude: -1.5 }],
    ["lon", 13000, '0"°"00"\'"00"W"', { longitude: -1.5 }],
    ["lon", 1.5 / 24, '[h]"°"mm"\'"ss" W"', { longitude: -1.5 }],
    ["lon", -1.5, "0.00_);(0.00)", { longitude: -1.5 }],
    ["lat", 52.123456789, '0.00"°"', { latitude: 52.123456789 }],
    ["ERP (kW)", 20000, '#,##0" W"', { erpDbw: 43.0103 }],
    ["ERP (kW)", 1234, "0.0,", { erpDbw: near(30.9132) }],
    ["ERP (kW)", 100, '[>=1000]0.0," kW";0" W"', { erpDbw: 20 }],
    ["ERP (kW)", 2000, '[>=1000]0.0," kW";0" W"', { erpDbw: 33.0103 }],
    ["ERP (kW)", 1.234, 'General" dBW"', { erpDbw: 1.234 }],
    ["ERP (kW)", -3, '0.0" dBW"', { erpDbw: -3 }],
    ["ERP (kW)", 1.234, "0.00E+00", { erpDbw: near(30.9132) }],
    ["ERP (kW)", 100, '0" Вт"', { erpDbw: 20 }],
    ["antenna height", 100, '0" feet"', { antennaHeightM: near(30.48) }],
    ["antenna height", 100, '0" m AGL"', { antennaHeightM: 100 }],
    ["channel", 31, '"Kanal "0', { frequencyMhz: 554 }],
    ["id", 7, "000", { id: "007" }],
  ])("%s: %d as %s", async (header, value, format, record) => {
    const book = workbook({ List: sheetOf({ [header]: formatted(value, format) }) });
    expect(await read(book)).toMatchObject({ errors: [], records: [record] });
  });

  test.each(['0" yd"', '0" m AMSL"', "0%"])("a height in %s is refused", async (format) => {
    const book = workbook({ List: sheetOf({ "antenna height": formatted(100, format) }) });
    expect((await read(book)).errors).toEqual([expect.stringMatching(/"antenna height" holds "100/)]);
  });
});

describe("what a workbook hides", () => {
  const rows = sheetOf({ id: "A" }, { id: "B" });
  const doubts = async (book) => (await read(book)).records.map(({ warnings }) => warnings?.join());

  test("a hidden column is read, and mentioned", async () => {
    const hide = (book) => (book.Sheets.List["!cols"] = Object.assign([], { 5: { hidden: true } }));
    const { record, warnings } = await read(workbook({ List: rows }, hide));
    expect([record.erpDbw, warnings]).toEqual([30, [expect.stringMatching(/Hidden columns .*: F/)]]);
  });

  test("a row that is struck through", async () => {
    const files = unzipSync(workbook({ Notes: [["none"]], List: rows }));
    const edit = (name, from, to) => (files[name] = strToU8(strFromU8(files[name]).replace(from, to)));
    edit("xl/styles.xml", "</fonts>", "<font><strike/></font></fonts>");
    edit("xl/styles.xml", "</cellXfs>", '<xf numFmtId="0" fontId="1"/></cellXfs>');
    edit("xl/worksheets/sheet2.xml", '<c r="E3"', '<c r="E3" s="1"');
    expect(await doubts(Buffer.from(zipSync(files)))).toEqual([undefined, expect.stringMatching(/struck through/)]);
  });

  describe.each(["inline", "shared"])("runs of %s text", (storage) => {
    const run = (text, font = "") => `<r><rPr>${font}</rPr><t xml:space="preserve">${text}</t></r>`;
    const RAISED = '<vertAlign val="superscript"/>';
    const withRuns = (header, runs) => {
      const book = utils.book_new(utils.aoa_to_sheet(sheetOf({ [header]: "RUNS" })));
      const files = unzipSync(write(book, { type: "buffer", bookSST: storage === "shared" }));
      for (const name of Object.keys(files)) {
        const xml = strFromU8(files[name]).replace("<t>RUNS</t>", runs);
        files[name] = strToU8(xml.replace('t="str"><v>RUNS</v>', `t="inlineStr"><is>${runs}</is>`));
      }
      return read(Buffer.from(zipSync(files)));
    };

    test.each([
      ["ERP (kW)", run(2, '<strike val="1"/>') + run(5), "[struck 2]5"],
      ["ERP (kW)", run(10) + run(1, RAISED), "10[raised 1]"],
      ["channel", run(2, "<strike/>") + run(7), "[struck 2]7"],
      ["lat", run(52.5) + run(1, RAISED), "52.5[raised 1]"],
    ])("are not joined into one %s", async (header, runs, shown) => {
      expect(await withRuns(header, runs)).toMatchObject({ records: [], errors: [expect.stringContaining(shown)] });
    });

    test.each([
      [run("Ślęża 2", '<strike val="true"/>'), [expect.stringContaining("struck through")]],
      [run("Ślęża ") + run(2, RAISED), [expect.stringContaining("raised")]],
      [run("Ślęża ", '<strike val="0"/>') + run(2, '<vertAlign val="baseline"/>'), []],
    ])("are mentioned where they change no number: %#", async (runs, warnings) => {
      expect(await withRuns("name", runs)).toMatchObject({ record: { name: "Ślęża 2" }, warnings });
    });
  });

  test("a comment on a header stays with every record", async () => {
    const book = workbook({ List: rows }, ({ Sheets }) => (Sheets.List.G1.c = [{ a: "x", t: "in feet" }]));
    expect(await doubts(book)).toEqual(Array(2).fill(expect.stringMatching(/header has the comment "in feet"/)));
  });

  test("a comment on a title", async () => {
    const book = workbook({ List: [["Sites"], ...rows] }, ({ Sheets }) => (Sheets.List.A1.c = [{ t: "in feet" }]));
    expect((await read(book)).warnings).toEqual([expect.stringMatching(/"Sites".* comment "in feet"/)]);
  });

  test.each([[rows[1]], [["All heights are in feet"]]])("a sheet of the one row %j", async (row) => {
    const { records, warnings } = await read(workbook({ List: rows, More: [row], Empty: [] }));
    expect([records.length, warnings]).toEqual([2, [expect.stringContaining(`"More": Line 1, "${row.join(" ")}"`)]]);
  });

  test("a comment", async () => {
    const book = workbook({ List: rows }, ({ Sheets }) => (Sheets.List.F2.c = [{ a: "x", t: "in watts" }]));
    expect(await doubts(book)).toEqual([expect.stringMatching(/comment "in watts"/), undefined]);
  });
});

test.each([
  [",", "ERP (W)", ["20.000", "500"]],
  ["\t", "ERP (kW)", ["1.250", "5"]],
  [";", "antenna height", ["1.200"]],
])("between %j, %s of %j could have thousands", async (delimiter, header, cells) => {
  const rows = [["lat", "lon", "ch", header], ...cells.map((cell) => [51.7, 18.9, 30, cell])];
  const { errors } = await read(rows.map((row) => row.join(delimiter)).join("\n"));
  expect(errors).toEqual([expect.stringMatching(/^1:2: .*--decimal/)]);
});

test("three decimals throughout are decimals", async () => {
  const { records } = await read("lat,lon,freq,ERP kW,antenna height\n51.7,18.9,546.000,10.000,150.000");
  expect(records).toMatchObject([{ frequencyMhz: 546, erpDbw: 40, antennaHeightM: 150 }]);
});

test.each([
  [{ "Relative field": "1 0.5 0.1 0.5" }, 20],
  [{ "Relative field (%)": "100% 50% 10% 50%" }, 20],
  [{ pattern: `VECTOR 10 ${PATTERN.join(" ")}` }, 9],
  [{ "attenuation (dB)": "0 0.5 1 0.5" }, 1],
])("%j has %d dB to the south", async (columns, db) => {
  expect((await read(station(columns))).record.attenuationDb[18]).toBeCloseTo(db, 2);
});

test.each([
  ["DVB-T2", "DVB-T", 674],
  ["dab+", "T-DAB", 225.648],
])("%s keeps its name, also when saved", async (name, system, mhz) => {
  const { record } = await read(station({ system: name, "freq MHz": mhz }));
  const path = scratch("named.csv");
  await save(record, path);
  for (const each of [record, (await load(path)).records[0]])
    expect(each).toMatchObject({ system, systemName: name.toUpperCase() });
});

test("an entry of RRC-06 is read as today's type", async () => {
  const { record } = await read(station({ notice_typ: "DT1", fragment: "RC06" }));
  expect(record).toMatchObject({ noticeType: "GT1", fragment: "GE06D" });
});

test("a SUPPRESS row names its target, and neither it nor an FM row counts as unread", async () => {
  const head = "adm,action,id,trg_adm_ref_id,lat,lon,freq,erp kW\n";
  const rows = [
    "POL,ADD,A,,51.7,18.9,546,1",
    "POL,Suppress,S,A,,,,",
    "POL,SUPPRESS,,,51.5,18.5,554,",
    "POL,ADD,F,,51.7,18.9,99.5,1",
  ];
  const { records } = await load(fileWith(head + rows.join("\n"), "changes.csv"));
  expect(records.map(({ id }) => id)).toEqual(["A"]);
  const site = { targetFrequencyMhz: 554, targetSite: { latitude: 51.5, longitude: 18.5 } };
  expect(originsOf(records)).toMatchObject([
    { unread: [], suppressions: [{ targetId: "A", administration: "POL" }, site] },
  ]);
});

test("the target of a MODIFY survives a table", async () => {
  const { record } = await read(
    station({ action: "MODIFY", t_trg_freq_assgn: 666, t_trg_lat: "+513000", t_trg_long: "+0183000" }),
  );
  const path = scratch("modified.csv");
  await save(record, path);
  expect((await load(path)).records).toMatchObject([
    { targetFrequencyMhz: 666, targetSite: { latitude: 51.5, longitude: 18.5 } },
  ]);
});
