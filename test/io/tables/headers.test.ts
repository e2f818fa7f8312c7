// Headers of several rows, in several languages, and what stands around them.
import { describe, expect, test } from "vitest";
import { AZIMUTHS, PATTERN, read, station, workbook } from "./read";

const SITE = "adm,system,lat,lon";
const HERE = "POL,DVB-T,51.7,18.9";
const lines = (...rows) => rows.join("\n");
const dbw = (value) => ({ erpDbw: expect.closeTo(value, 2) });
const feet = { antennaHeightM: expect.closeTo(30.48, 9) };
const HEIGHTS = AZIMUTHS.map((azimuth) => azimuth / 10);
const gap = (count) => ",".repeat(count);

describe("a block of rows", () => {
  test.each([
    [
      "three rows: group, name and unit",
      lines(
        ",,Position,,,Antenna,,ERP,",
        "adm,system,Lat,Long,Channel,Height,Polarisation,Hor.,Vert.",
        ",,°,°,,ft,,kW,W",
        `${HERE},30,100,M,1,1000`,
      ),
      { ...feet, ...dbw(33.01), polarisation: "M" },
    ],
    [
      "the quantity over what it is of",
      lines(`${SITE},channel,Height (ft),,ERP W`, ",,,,,Site,Antenna,", `${HERE},30,1000,100,1`),
      { ...feet, siteAltitudeM: expect.closeTo(304.8, 9) },
    ],
    [
      "degrees, minutes and seconds under one name",
      lines(
        "Land,Breite,,,Länge,,,,Kanal,Leistung (kW),",
        `,Grad,Min,Sek,Grad,Min,Sek,,,horizontal,vertikal`,
        "GBR,51,30,0,1,30,0,W,30,1,",
      ),
      { latitude: 51.5, longitude: -1.5, area: "G", ...dbw(30) },
    ],
    [
      "parts of an angle with no header",
      lines("adm,lat,,,lon,,,,channel", "G,51,30,0,1,30,0,W,30"),
      { latitude: 51.5, longitude: -1.5 },
    ],
    [
      "a hemisphere before its angle",
      lines("adm,,lat,,lon,channel", "AGL,S,12.5,E,18.5,30"),
      { latitude: -12.5, longitude: 18.5 },
    ],
    ["a hemisphere under an unknown header", lines("adm,lat,lon,côté,channel", "G,52.5,1.5,W,30"), { longitude: -1.5 }],
    [
      "two languages",
      lines(
        "Pays,Latitude,Longitude,Fréquence,PAR (kW),Hauteur de l'antenne",
        "Country,Latitude,Longitude,Frequency,ERP,Antenna height (ft)",
        "F,47.5,2.5,546,1,100",
      ),
      { ...feet, ...dbw(30) },
    ],
    [
      "a row that numbers the columns",
      lines(
        "Страна;Широта;Долгота;Номер ТВК;ЭИМ, кВт;Эффективная высота антенны, м",
        "1;2;3;4;5;6",
        "Россия;55,8;37,6;30;1;250",
      ),
      { ...dbw(30), maxEffectiveHeightM: 250, frequencyMhz: 546 },
    ],
    [
      "two runs of azimuths",
      lines(
        `${gap(6)}Dämpfung (dB)${gap(36)}Effektive Höhe (m)`,
        `${gap(6)}Azimut`,
        `${SITE},ch,ERP kW,${AZIMUTHS},${AZIMUTHS}`,
        `${HERE},30,1,${PATTERN},${HEIGHTS}`,
      ),
      { attenuationDb: PATTERN, effectiveHeightsM: HEIGHTS },
    ],
    [
      "azimuths under their name, with a unit under each",
      lines(
        `${SITE},ch,ERP by azimuth${gap(35)}`,
        `${gap(5)}${AZIMUTHS.map((each) => `${each}°`)}`,
        gap(4) + ",dBW".repeat(36),
        `${HERE},30,${PATTERN.map((db) => 40 - db)}`,
      ),
      { attenuationDb: PATTERN, erpDbw: 40 },
    ],
    [
      "a group that ends where another quantity starts",
      lines(`${gap(5)}Effective height (ft)`, `${SITE},ch,${AZIMUTHS},antenna height`, `${HERE},30,${HEIGHTS},100`),
      { antennaHeightM: 100 },
    ],
    ["e.i.r.p. over a power", lines(",,,,,EIRP", `${SITE},ch,Power (dBW)`, `${HERE},30,32.15`), dbw(30)],
    [
      "units in the first columns",
      lines("frequency,ERP,lat,lon,adm", "kHz,dBm,,,", "546000,60,51.7,18.9,POL"),
      { ...dbw(30), frequencyMhz: 546 },
    ],
    [
      "Spanish",
      lines("País;Latitud;Longitud;Canal;P.R.A. máxima (kW);Altura de la antena (m)", "España;40,4;-3,7;Canal 30;1;90"),
      { ...dbw(30), antennaHeightM: 90, frequencyMhz: 546 },
    ],
    [
      "Hungarian and an ISO code",
      lines("adm;Szélesség;Hosszúság;Csatorna;ERP [kW];Antennamagasság (m)", "HUN;47,5;19;30;1;90"),
      { administration: "HNG", antennaHeightM: 90 },
    ],
    [
      "lines of key and value above",
      lines("Country:,Poland", "Date:,2024-01-01", `${SITE},ch,ERP kW,${AZIMUTHS}`, `${HERE},30,1,${PATTERN}`),
      { attenuationDb: PATTERN },
    ],
  ])("%s", async (_, text, record) => {
    expect(await read(text)).toMatchObject({ errors: [], records: [record] });
  });

  test("a datum over the coordinates holds for them", async () => {
    const grouped = await read(lines(",Coordinates (ED50),,", "adm,Lat,Lon,ch", "E,40.4,-3.7,30"));
    const { latitude, longitude } = (await read("adm,Lat,Lon,ch\nE,40.4,-3.7,30", { crs: "ED50" })).record;
    expect(grouped.record).toMatchObject({ latitude, longitude });
    expect(latitude).toBeLessThan(40.3995);
  });

  test.each([
    ["two units", lines(`${SITE},ch,ERP (kW)`, ",,,,,W", `${HERE},30,1`), /"erp kW" gives 30 dBW; "erp W" gives 0 dBW/],
    [
      "a title that gives another unit",
      lines("All heights in feet", `${SITE},ch,antenna height`, `${HERE},30,100`),
      /"antenna-height m" gives 100 m.*"antenna-height ft" gives 30.48 m/,
    ],
    [
      "a sub-heading that changes the unit",
      lines(`${SITE},ch,ERP (kW)`, `${HERE},30,1`, "Relays (ERP in W)", `${HERE},31,5`),
      /"erp kW" gives .*"erp W" gives/,
    ],
    [
      "a second row of units",
      lines(`${SITE},ch,ERP (kW)`, `${HERE},30,1`, ",,,,,W", `${HERE},31,5`),
      /"erp kW" gives .*"erp W" gives/,
    ],
    [
      "a footnote on e.i.r.p.",
      lines(`${SITE},ch,Power (dBW)`, `${HERE},30,30`, "Powers are e.i.r.p."),
      /"erp dBW" gives .*"eirp dBW" gives/,
    ],
    [
      "an antenna above sea level",
      lines(`${SITE},ch,Antenna height`, ",,,,,above sea level", `${HERE},30,700`),
      /above sea level.*"ignore"/,
    ],
  ])("%s is refused with its choices", async (_, text, message) => {
    expect(await read(text)).toMatchObject({ records: [], errors: [expect.stringMatching(message)] });
  });

  test("an amount in a title is no unit", async () => {
    expect(
      (await read(lines("Stations with ERP over 100 W", `${SITE},ch,ERP (kW)`, `${HERE},30,1`))).record,
    ).toMatchObject(dbw(30));
  });

  test.each([0, 17])("azimuths under a name that is not understood are no attenuations (name at %d)", async (at) => {
    const { records, problems } = await read(
      lines(`${gap(5 + at)}Hæð yfir landi`, `${SITE},ch,${AZIMUTHS}`, `${HERE},30,${HEIGHTS}`),
    );
    expect(records[0]?.attenuationDb).toBeUndefined();
    expect(problems.map(({ message }) => message).join()).toMatch(/by azimuth but was not read|do not go right round/);
  });

  test("the map may name a group, and H and V still count", async () => {
    const text = lines(`${SITE},ch,Afl,`, ",,,,,H,V", `${HERE},30,1,1`);
    expect((await read(text, { columns: { Afl: "erp kW" } })).record).toMatchObject(dbw(33.01));
  });

  test("a second header may order its columns anew, and need not be the best", async () => {
    const { records } = await read(
      lines(
        "lat,lon,ch,ERP kW",
        "51.7,18.9,30,1",
        "Relays",
        "ch,ERP W,lon,lat,adm,antenna height",
        "31,1,18.8,51.6,POL,30",
      ),
    );
    expect(records).toMatchObject([dbw(30), { ...dbw(0), latitude: 51.6, frequencyMhz: 554 }]);
  });
});

describe("nothing is dropped in silence", () => {
  test("titles, cells of the header and columns", async () => {
    const { record, warnings } = await read(
      lines(
        "Licensed stations",
        ",,,,,Technical data,,,,",
        `${SITE},ch,ERP kW,antenna height,Tx power W,Owner,`,
        ",,,,,,planned,,,",
        `${HERE},30,1,50,100,X,7`,
      ),
    );
    expect(warnings.join("\n")).toMatch(/"Licensed stations"/);
    expect(warnings.join("\n")).toMatch(/Not used: .*Tx power W", .*Owner" and .*column 10/);
    expect(warnings.join("\n")).toMatch(/"Technical data"/);
    expect(record.warnings).toEqual([expect.stringMatching(/"planned" is not understood/)]);
  });

  test("stations above the first header that is understood", async () => {
    const { errors } = await read(lines("a,b,c,d", "51.6,18.8,31,5", "lat,lon,ch,ERP kW", "51.7,18.9,30,1"));
    expect(errors).toEqual([expect.stringMatching(/^1:2: No header/)]);
  });

  test("a first row that lacks its numbers is an error, and no header", async () => {
    const { records, errors } = await read(lines(`name,${SITE},ch`, "Brest,F,DVB-T,,,", `Kalisz,${HERE},30`));
    expect([records.length, errors]).toEqual([1, [expect.stringMatching(/^1:2: /)]]);
  });

  test("a column that the user leaves out is not mentioned again", async () => {
    expect((await read(station({ Owner: "X" }), { columns: { Owner: "ignore" } })).problems).toEqual([]);
  });
});

describe("a column per multiplex", () => {
  const emissions = ({ records }) => records.map(({ frequencyMhz, erpDbw }) => [frequencyMhz, erpDbw]);
  const two = [
    [546, 30],
    [554, 40],
  ];

  test.each([
    [["Channel 1,ERP 1 (kW),Channel 2,ERP 2 (kW)"], "30,1,31,10"],
    [["ch1,ch2,ch3,ch4,erp1_kw,erp2_kw,erp3_kw,erp4_kw"], "30,-,31,0,1,,10,0"],
    [["ARD Kanal,ARD ERP kW,ZDF Kanal,ZDF ERP kW"], "30,1,31,10"],
    [["MUX A,,MUX B,", "Canal,PAR (kW),Canal,PAR (kW)"], "30,1,31,10"],
    [["Channel,,ERP (kW),", "BBC A,SDN,BBC A,SDN"], "30,31,1,10"],
    [["MUX1 MHz frequency,MUX1 ERP,MUX1 unit,MUX2 MHz frequency,MUX2 ERP,MUX2 unit"], "546,1,kW,554,40,dBW"],
    [["K1,P1,K2,P2"], "30,1,31,10", { K1: "channel", K2: "channel", P1: "erp kW", P2: "erp kW" }],
  ])("%j", async (header, cells, columns?) => {
    const rows = header.map((row, at) => `${at === 0 ? `id,${SITE}` : gap(4)},${row}`);
    const result = await read(lines(...rows, `S,${HERE},${cells}`), { columns });
    expect([emissions(result), result.errors]).toEqual([two, []]);
    expect(new Set(result.records.map(({ id }) => id)).size).toBe(2);
  });

  test("in a workbook, under merged cells", async () => {
    const rows = [
      ["Site", "Lat", "Lon", "Multiplex 1", null, "Multiplex 2", null, null],
      [null, null, null, "Channel", "ERP (kW)", "Channel", "ERP (kW)", "Antenna height"],
      ["A", 51.7, 18.9, 30, 1, 31, 10, 80],
    ];
    const merges = [3, 5].map((c) => ({ s: { r: 0, c }, e: { r: 0, c: c + 1 } }));
    const result = await read(workbook({ List: rows }, (book) => (book.Sheets.List["!merges"] = merges)));
    expect([emissions(result), result.records.map(({ antennaHeightM }) => antennaHeightM)]).toEqual([two, [80, 80]]);
  });

  test("a label may name the system", async () => {
    const { records, errors } = await read(
      "adm,lat,lon,FM MHz freq,DAB MHz freq,DVB-T MHz freq\nPOL,51.7,18.9,99.1,225.648,546",
    );
    expect([records.map(({ system }) => system), errors]).toEqual([["T-DAB", "DVB-T"], []]);
  });

  test("an old and a new channel are one emission, and the user says which", async () => {
    const text = lines(`${SITE},Old channel,New channel,ERP kW`, `${HERE},30,31,10`);
    expect((await read(text)).errors).toEqual([expect.stringMatching(/No column gives a frequency.*"Old channel"/)]);
    expect(emissions(await read(text, { columns: { "New channel": "channel" } }))).toEqual([two[1]]);
  });

  test("further channels beside a plain one are not lost in silence", async () => {
    const { records, warnings } = await read(lines(`${SITE},Channel,ERP kW,Channel 2,ERP 2 kW`, `${HERE},30,1,31,10`));
    expect([records.length, warnings]).toEqual([1, [expect.stringMatching(/Not used: "Channel 2" and "ERP 2 kW"/)]]);
  });
});
