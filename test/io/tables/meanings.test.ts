import { describe, expect, test } from "vitest";
import { distanceKm } from "../../../lib/geography/geodesy";
import { load } from "../../../lib/io/load";
import { save } from "../../../lib/io/save";
import { loadText, notice, noticeFile, scratch } from "../support";
import { read, station } from "./read";

const one = (columns, options?) => read(station(columns), options);
const recordOf = async (columns, options?) => {
  const { record, errors } = await one(columns, options);
  expect(errors).toEqual([]);
  return record;
};
const refused = async (columns, message, options?) =>
  expect(await one(columns, options)).toMatchObject({ records: [], errors: [expect.stringMatching(message)] });
const noErp = { "erp dBW": undefined };
const noSite = { lat: undefined, lon: undefined };

describe("columns that qualify another", () => {
  test("units are taken row by row", async () => {
    const head = "adm,system,lat,lon,channel,ERP,Unit,Antenna height,Height unit\n";
    const rows = ["10,kW,1000,ft", "10,dBW,100,m", "10,,100,m", "10,W,100,yards"];
    const { records, errors } = await read(head + rows.map((row) => `POL,DVB-T,51.7,18.9,30,${row}\n`).join(""));
    expect(records).toMatchObject([
      { erpDbw: 40, antennaHeightM: expect.closeTo(304.8, 9) },
      { erpDbw: 10, antennaHeightM: 100 },
    ]);
    expect(errors).toEqual([
      expect.stringMatching(/:4: Column "Unit"/),
      expect.stringMatching(/:5: Column "Height unit"/),
    ]);
  });

  test.each([
    [{ "Antenna height (m)": 720, "Height unit": "ft" }, /"Height unit" holds "ft": it disagrees/],
    [{ "Antenna height": 720, Owner: "X", Unit: "ft" }, /"Unit" holds units, but it is not clear/],
    [{ "Antenna height": 720, "Height ref": "AMSL" }, /"Height ref" says that heights are above sea level/],
    [{ "Power type": "EIRP" }, /"Power type" says that powers are e.i.r.p./],
    [{ Datum: "Atlantis 1900" }, /"Datum" holds "Atlantis 1900"/],
    [{ Datum: "OSGB36" }, /"Datum" holds "OSGB36": it is a grid/],
  ])("%j is refused", (columns, message) => refused(columns, message));

  test.each([{ Unit: "Northern region" }, { Datum: "01.03.2026" }, { Datum: "Mai 2024" }, { Datum: "WGS84" }])(
    "%j changes nothing",
    async (columns) => expect(await recordOf(columns)).toEqual(await recordOf({})),
  );

  test("ED50 moves Madrid some 170 m south-west, in degrees and on UTM", async () => {
    const madrid = { latitude: 40.4, longitude: -3.7 };
    const shifted = await recordOf({ adm: "E", lat: 40.4, lon: -3.7, Datum: "ED50" });
    expect(distanceKm(madrid, shifted)).toBeCloseTo(0.17, 1);
    expect(shifted.latitude < 40.4 && shifted.longitude < -3.7).toBe(true);
    const grid = { ...noSite, adm: "E", easting: 440000, northing: 4472000 };
    expect(await recordOf({ ...grid, "UTM zone": "30N", Datum: "ED50" })).toEqual(
      await recordOf(grid, { crs: "EPSG:23030" }),
    );
  });
});

describe("analogue television", () => {
  const analogue = { system: "analogue", "freq MHz": 546 };
  const byCarrier = (system, mhz) => ({ system, "freq MHz": undefined, "Vision carrier (MHz)": mhz });

  test.each([
    [{ "Offset (1/12 line)": -8 }, { visionOffsetTwelfths: -8 }],
    [{ "Offset (kHz)": 10.4 }, { visionOffsetKhz: 10.4 }],
    [{ Offset: "8M" }, { visionOffsetTwelfths: -8 }],
    [byCarrier("PAL-G", 543.25), { frequencyMhz: 546, televisionSystem: "G", colourSystem: "PAL" }],
    [byCarrier(undefined, 543.26), { frequencyMhz: 546, visionOffsetKhz: 10, system: "analogue-tv" }],
    [byCarrier("PAL B/G", 175.25), { frequencyMhz: 177.5, televisionSystem: "B" }],
    [byCarrier("SECAM D/K", 175.25), { frequencyMhz: 178, televisionSystem: "D", colourSystem: "SECAM" }],
    [{ system: "SECAM D/K" }, { televisionSystem: "K" }],
  ])("%j", async (columns, expected) => expect(await recordOf({ ...analogue, ...columns })).toMatchObject(expected));

  test.each([
    [{ Offset: 8 }, /"Offset" could be in kHz or in twelfths/],
    [byCarrier("analogue", 175.25), /7 or 8 MHz wide/],
    [{ "Vision carrier": 551.25 }, /centred on 554 MHz, but the frequency is 546/],
  ])("%j is refused", (columns, message) => refused({ ...analogue, ...columns }, message));
});

test.each([
  ["G02", "analogue", 543.25, /vision carrier of channel 30, whose centre is 546 MHz/],
  ["GS1", "T-DAB", 650, /outside Band III/],
  ["G02", "analogue", 546, undefined],
  ["GS1", "T-DAB", 225.648, undefined],
])("the frequency of a %s (%s) at %d MHz is checked in notices and tables", async (type, system, mhz, message) => {
  const { records } = await loadText(noticeFile(notice({ t_notice_type: type, t_freq_assgn: mhz })));
  for (const record of [records[0], await recordOf({ system, "freq MHz": mhz })]) {
    expect([record.frequencyMhz, record.warnings]).toEqual([mhz, message && [expect.stringMatching(message)]]);
  }
});

describe("positions", () => {
  const site = { latitude: expect.closeTo(51 + 46 / 60 + 44 / 3600, 9), longitude: expect.closeTo(18 + 50 / 60, 9) };
  const pointed = { ...noSite, "Lat (DD.MMSS)": 51.4644, "Long (DDD.MMSS)": 18.5 };

  test.each([
    [pointed, undefined],
    [{ ...pointed, "Lat (DD.MMSS)": "5.14644E+01" }, undefined],
    [pointed, { "Lat (DD.MMSS)": "latitude dms", "Long (DDD.MMSS)": "longitude dms" }],
    [
      { lat: 51.4644, lon: 18.5 },
      { lat: "latitude DD.MMSS", lon: "longitude DD.MMSS" },
    ],
    [{ ...noSite, "Lat/Long (DD.MMSS)": "51.4644, 18.5000" }, undefined],
  ])("DD.MMSS: %j, map %j", async (cells, columns) => expect(await recordOf(cells, { columns })).toMatchObject(site));

  test.each([
    [{ "Lat (°S)": 4.5, "Longitude (W)": 6.5 }, -4.5, -6.5],
    [{ "Latitude (S)": 4.5, "Longitude (E)": 6.5 }, -4.5, 6.5],
    [{ "Lat N": 4.5, "Long W": "6°30'" }, 4.5, -6.5],
    [{ Lat: 4.5, "Longitude （W）": 6.5 }, 4.5, -6.5],
    [{ "Lat N": 4.5, "Long W": "6.5 E" }, 4.5, 6.5],
    [{ "Lat D": 4, "Lat M": 29, "Lat S": 60, "Long D": 6, "Long M": 30, "Long S": 0 }, 4.5, 6.5],
    [{ Nom: "Brest", Latitude: "4°30' N", Longitude: "6°30' O" }, 4.5, -6.5],
    [{ Breite: "4°30' N", Länge: "6°30' O" }, 4.5, 6.5],
  ])("%j", async (columns, latitude, longitude) => {
    expect(await recordOf({ ...noSite, ...columns })).toMatchObject({
      latitude: expect.closeTo(latitude, 9),
      longitude,
    });
  });

  test.each([
    [{ lon: undefined, "Long W": -6.5 }, /minus sign under a header that says W/],
    [{ lon: "6°30' O" }, /O could be west/],
    [{ lat: undefined, "Lat (DMS)": 51.4644 }, /"latitude deg".*"latitude DD.MMSS"/],
    [{ lat: undefined, "Lat (DD.MMSS)": 51.779 }, /below 60/],
  ])("%j is refused", (columns, message) => refused(columns, message));
});

describe("powers", () => {
  test.each(["50.000", "1.500"])("%s kW among decimal commas is refused until the option is given", async (cell) => {
    const text = `adm;system;lat;lon;channel;ERP (kW)\nPOL;DVB-T;51,4;18,5;30;${cell}\nPOL;DVB-T;51,4;18,5;31;0,5\n`;
    expect((await read(text)).errors).toEqual([expect.stringMatching(/^1:2: .*other values make it.*--decimal/)]);
    expect((await read(text, { decimal: "." })).record.erpDbw).toBeCloseTo(30 + 10 * Math.log10(Number(cell)), 3);
  });

  test("0 kW in one polarisation leaves the other, in dBW to four decimals that read back the same", async () => {
    const record = await recordOf({ ...noErp, "ERP H (kW)": 20, "ERP V (kW)": 0, pol: "H" });
    expect([record.erpDbw, record.polarisation, record.components]).toEqual([43.0103, "H", undefined]);
    const path = scratch("saved.csv");
    await save(record, path);
    expect((await load(path)).records[0].erpDbw).toBe(43.0103);
  });

  test("MW is megawatts where the case of the headers can be trusted", async () => {
    expect((await recordOf({ ...noErp, "ERP (MW)": 0.1 })).erpDbw).toBe(50);
    const capitals = station({ ...noErp, "ERP (MW)": 0.1 }).toUpperCase();
    expect((await read(capitals)).errors).toEqual([expect.stringMatching(/megawatts or milliwatts/)]);
    expect((await read(capitals, { columns: { "ERP (MW)": "erp mW" } })).record.erpDbw).toBe(-40);
    await refused({ ...noErp, erp_mw: 1 }, /megawatts or milliwatts/);
  });
});

describe("countries", () => {
  const names = { Russia: "RUS", RU: "RUS", Turkey: "TUR", Czechia: "CZE", CZ: "CZE", BA: "BIH", CD: "COD" };
  const more = { "The Netherlands": "HOL", "Ivory Coast": "CTI", Deutschland: "D", Pologne: "POL" };
  test.each(Object.entries({ ...names, ...more }))("%s is %s", async (adm, symbol) => {
    expect((await recordOf({ adm })).administration).toBe(symbol);
  });

  test("an unknown name gets the nearest", async () => {
    await refused({ adm: "Polland" }, /POL \(Poland\).* meant/);
    await refused({ adm: "Congo" }, /COD .* or COG .* meant/);
  });

  test.each([
    [31.5, 34.47, "XGZ"],
    [32.22, 35.26, "XWB"],
  ])("Palestine at %d, %d is the administration of a station in %s", async (lat, lon, area) => {
    expect(await recordOf({ adm: undefined, Country: "Palestine", lat, lon })).toMatchObject({
      administration: "PSE",
      area,
    });
  });
});

describe("a fixed link", () => {
  const link = { id: undefined, "Link ID": "FL-1", "Tx site": "Kalisz", system: "Fixed" };
  const far = { "Rx lat": 51.5, "Rx lon": 18.5 };

  test.each([
    [far, { shape: "point", latitude: 51.5, longitude: 18.5 }],
    [
      { ...far, "Rx radius (km)": 5 },
      { shape: "circle", latitude: 51.5, longitude: 18.5, radiusKm: 5 },
    ],
    [{ "Rx radius": 5 }, { shape: "circle", latitude: 51.779, longitude: 18.9518, radiusKm: 5 }],
    [
      { "Rx lat deg": 51, "Rx lat min": 30, "Rx lon deg": 18, "Rx lon min": 30 },
      { latitude: 51.5, longitude: 18.5 },
    ],
  ])("%j gives its receiver", async (columns, receiver) => {
    const expected = { id: "FL-1", name: "Kalisz", latitude: 51.779, antennas: [{ receivers: [receiver] }] };
    expect(await recordOf({ ...link, ...columns })).toMatchObject(expected);
  });

  test("half a position is refused", () => refused({ ...link, "Rx lat": 51.5 }, /both rx-latitude and rx-longitude/));
});

test("a generated id has no space", async () => {
  expect((await recordOf({ id: undefined, name: "Kiel", channel: "K 46" })).id).toBe("KIEL-K46");
  expect((await recordOf({ id: undefined, name: "Ko\u0308ln", channel: "46.0" })).id).toBe("KÖLN-46");
});

test("only duplicates on one frequency are said to count as one", async () => {
  const { problems } = await loadText(noticeFile(notice(), notice({ t_freq_assgn: "682" }), notice()));
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/each on its own frequency/),
    expect.stringMatching(/count as one station/),
  ]);
});
