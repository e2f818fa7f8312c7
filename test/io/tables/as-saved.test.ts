import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { formatted, PATTERN, read, station, workbook } from "./read";

const HEADER = "id,site,adm,system,lat,lon,frequency (MHz),ERP (kW),date in use,op_hh_fr,op_hh_to";
const ROWS = [
  "A,Łódź,POL,DVB-T,51.779,18.9518,674,1.25,2024-03-15,06:00,24:00",
  "B,Ślęża,POL,T-DAB,50.8649,16.7097,225.648,2,2023-01-02,00:30,18:00",
];
const CLEAN = [HEADER, ...ROWS].join("\n");
const facts = ({ records }) => records.map(({ source, ...record }) => record);

const typedRows = (daysLess = 0) => [
  HEADER.split(","),
  [
    "A",
    "Łódź",
    "POL",
    "DVB-T",
    51.779,
    18.9518,
    674,
    1.25,
    formatted(45366 - daysLess, "dd/mm/yyyy"),
    formatted(0.25, "hh:mm"),
    formatted(1, "[h]:mm"),
  ],
  [
    "B",
    "Ślęża",
    "POL",
    "T-DAB",
    50.8649,
    16.7097,
    225.648,
    2,
    formatted(44928 - daysLess, "m/d/yy"),
    formatted(30, "0000"),
    1800,
  ],
];

test("the clean file", async () => {
  const { records, problems } = await read(CLEAN);
  expect(problems).toEqual([]);
  expect(records[0]).toMatchObject({
    name: "Łódź",
    erpDbw: expect.closeTo(30.969, 3),
    inUseDate: "2024-03-15",
    hours: { fromMinute: 360, toMinute: 1440 },
  });
});

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16")],
  ["Windows-1250", iconv.encode(CLEAN, "windows-1250")],
  ["carriage returns", CLEAN.replaceAll("\n", "\r")],
  ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
  ["a sep= line", `sep=;\r\n${CLEAN.replaceAll(",", ";")}`],
  [
    "a title, empty rows and a footer",
    `Stations; as of March, by site\n\n${HEADER}\n,,,\n${ROWS.join("\n\n")}\nSource: us\n`,
  ],
  ["a repeated header", [HEADER, ROWS[0], HEADER, ROWS[1]].join("\n")],
  ["a row of units", CLEAN.replace(/ \((MHz|kW)\)/g, "").replace("\n", "\n,,,,°,°,MHz,kW,,,\n")],
  ["units in the header and under it", CLEAN.replace("\n", "\n,,,,-,-,MHz,kW,,,\n")],
  ["exponents and a row of totals", `${CLEAN.replace("51.779", "5.1779E+01")}\nTotal,,,,102.6,35.6,899.648,3.25,,,`],
  ["padding and quotes", CLEAN.replaceAll(",", " , ").replace("Łódź", '"Łódź"')],
  [
    "day numbers and fractions of a day",
    CLEAN.replace("2024-03-15,06:00,24:00", "45366,0.25,1").replace("00:30,18:00", "0.0208333,0.75"),
  ],
  ["hours without their zeros", CLEAN.replace("06:00,24:00", "600,2400").replace("00:30,18:00", "30,1800")],
  ["dates with the day first", CLEAN.replace("2024-03-15", "15/03/2024").replace("2023-01-02", "02/01/2023")],
  ["a workbook", workbook({ List: typedRows() })],
  [
    "a workbook of text",
    workbook({
      Notes: [["About"], ["us"]],
      List: [["Title"], [], ...CLEAN.split("\n").map((line) => line.split(","))],
    }),
  ],
  [
    "a workbook that counts from 1904",
    workbook({ List: typedRows(1462) }, (book) => (book.Workbook = { WBProps: { date1904: true } })),
  ],
  [
    "JSON Lines",
    ROWS.map((row) =>
      JSON.stringify(Object.fromEntries(row.split(",").map((cell, at) => [HEADER.split(",")[at], cell]))),
    ).join("\n"),
  ],
])("%s gives the same records", async (_, content) => {
  const result = await read(content);
  expect(result.errors).toEqual([]);
  expect(facts(result)).toEqual(facts(await read(CLEAN)));
});

describe("1.234 and 1,234", () => {
  const watts = async (cells, position = "+514644;+0185707", options = {}) => {
    const rows = cells.map((cell) => `POL;DVB-T;${position};674;${cell}`);
    const result = await read(["adm;system;lat;lon;freq;ERP W", ...rows].join("\n"), options);
    return { ...result, watts: result.records.map(({ erpDbw }) => Number((10 ** (erpDbw / 10)).toPrecision(4))) };
  };

  test("the column's other values settle it", async () => {
    expect(await watts(["1.234", "0,5"])).toMatchObject({ watts: [1234, 0.5], problems: [] });
    expect(await watts(["1.234", "0.5"])).toMatchObject({ watts: [1.234, 0.5], problems: [] });
  });

  test("other columns settle it with a warning", async () => {
    expect(await watts(["1.234"], "51,7;18,9")).toMatchObject({
      watts: [1234],
      warnings: [expect.stringMatching(/thousands separator/)],
    });
  });

  test("with nothing to go by it is refused, until the option is given", async () => {
    expect((await watts(["1,234"])).errors).toEqual([
      expect.stringMatching(/^1:2: Column "ERP W" holds "1,234": it could be 1234 or 1.234.*--decimal/),
    ]);
    expect((await watts(["1,234"], undefined, { decimal: "," })).watts).toEqual([1.234]);
  });
});

test("a date or an hour that reads two ways is refused", async () => {
  const table = station({ d_inuse: "01/02/2024" });
  expect((await read(table)).errors[0]).toMatch(/2024-02-01 or 2024-01-02.*--date-order/);
  expect((await read(table, { dateOrder: "month-first" })).record.inUseDate).toBe("2024-01-02");
  expect((await read(station({ op_hh_fr: 0, op_hh_to: 1 }))).errors[0]).toMatch(/01:00, or a spreadsheet's 24:00/);
});

test("a damaged row is reported with its line, and the others load", async () => {
  const lines = [
    HEADER,
    ROWS[0].replace("Łódź", '"two\nlines"'),
    ROWS[0].replace("1.25", "1,25"),
    ROWS[0].replace("Ł", '"Ł'),
    ROWS[1],
  ];
  const { records, errors } = await read(lines.join("\n"));
  expect(records.map(({ source }) => source.line)).toEqual([2, 6]);
  expect(errors).toEqual([
    expect.stringMatching(/^1:4: .*12 cells and the header 11/),
    expect.stringMatching(/^1:5: A quotation mark/),
  ]);
});

describe("workbooks", () => {
  test("cells merged downwards hold for each row, and a number's format can give its unit", async () => {
    const rows = [
      ["site", "lat", "lon", "channel", "ERP"],
      ["A", 52.1, 19.1, 30, formatted(1.234, '0.0" kW"')],
      [null, null, null, 31, "1 W"],
    ];
    const merges = [0, 1, 2].map((c) => ({ s: { r: 1, c }, e: { r: 2, c } }));
    const { records } = await read(workbook({ List: rows }, (book) => (book.Sheets.List["!merges"] = merges)));
    expect(records).toMatchObject([
      { id: "A-30", erpDbw: expect.closeTo(30.913, 3) },
      { id: "A-31", latitude: 52.1, erpDbw: 0 },
    ]);
  });

  test("an error cell, or a number that became a date, is refused", async () => {
    const row = (erp) => [52.1, 19.1, 30, erp];
    const { errors } = await read(
      workbook({ List: [["lat", "lon", "ch", "ERP kW"], row({ t: "e", v: 7 }), row(formatted(45413, "d-mmm"))] }),
    );
    expect(errors).toEqual([
      expect.stringMatching(/^1:2: Sheet "List": .*#ERROR/),
      expect.stringMatching(/^1:3: .*2024-05-01/),
    ]);
  });

  test("one sheet can be chosen", async () => {
    const book = workbook({ Old: typedRows(), New: typedRows().slice(0, 2) });
    expect((await read(book)).records).toHaveLength(3);
    expect((await read(book, { sheet: "new" })).records).toHaveLength(1);
    expect((await read(book, { sheet: 3 })).errors[0]).toMatch(/The sheets are "Old", "New"/);
  });
});

describe("limits", () => {
  test("a workbook that would unpack beyond the limit", async () => {
    const zip = Buffer.from(zipSync({ "xl/workbook.xml": randomBytes(700_000) }));
    zip.writeUInt32LE(600e6, zip.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
    expect((await read(zip)).errors).toEqual([expect.stringMatching(/more than 500 MB/)]);
  });

  test("nesting, rows and repeated keys", async () => {
    expect((await read("[".repeat(100_000))).errors[0]).toMatch(/deeper than 16/);
    expect((await read(`lat,lon,ch\n${"1,1,1\n".repeat(1_000_001)}`)).errors).toEqual([
      expect.stringMatching(/more than 1,000,000/),
    ]);
    expect((await read('[{"lat": 1,\n"lat": 2}]')).errors[0]).toMatch(/^1:2: The key "lat" stands twice/);
  }, 60_000);
});

describe("a mutated file gives sound records or problems, and never throws", () => {
  const properties = { id: "A", channel: "12B", erp_kw: 1.5, pattern: PATTERN, hours: "06:00-18:00" };
  const geometry = {
    type: "Polygon",
    coordinates: [
      [
        [18, 52],
        [19, 52],
        [19, 53],
        [18, 52],
      ],
    ],
  };
  const antennas = [{ erpDbw: 10, receivers: [{ shape: "circle", latitude: 52, longitude: 19, radiusKm: 5 }] }];
  const samples = {
    CSV: `${CLEAN}\n`,
    patterns: station(
      { pattern: PATTERN.join(" "), NGR: "TQ33947122", coordinates: `51°46'44"N 18°57'07"E`, x: 2600000, y: 1200000 },
      ";",
    ),
    JSON: JSON.stringify({
      sites: [{ lat: 52.1, lon: 19.1, muxes: [properties, { notice_type: "G12", freq: 200, antennas }] }],
    }),
    GeoJSON: JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", geometry, properties }] }),
    XLSX: workbook({ List: typedRows() }),
  };
  const pieces = [
    '"',
    ",",
    ";",
    "\n",
    "-",
    ".",
    "e999",
    "0",
    "9999",
    "[",
    "{",
    "}",
    "null",
    " ",
    "\0",
    "°",
    "__proto__",
    "",
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });

  test.each(Object.entries(samples))(
    "%s",
    async (_, sample) => {
      const property = fc.asyncProperty(edits, async (changes) => {
        const bytes = changes.reduce((before, [place, length, piece]) => {
          const at = place % before.length;
          return Buffer.concat([before.subarray(0, at), Buffer.from(piece), before.subarray(at + length)]);
        }, Buffer.from(sample));
        const { records, problems } = await read(bytes);
        expect(records.length + problems.length).toBeGreaterThan(0);
        JSON.stringify(
          records,
          (key, value) => (typeof value === "number" && expect(value, key).toSatisfy(Number.isFinite), value),
        );
      });
      await fc.assert(property, { seed: 6, numRuns: 400 });
    },
    60_000,
  );
});
