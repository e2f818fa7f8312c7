// Made-up rows in the layouts that regulators publish.
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { AZIMUTHS, PATTERN, read, station } from "./read";

const near = (latitude, longitude, digits = 4) => ({
  latitude: expect.closeTo(latitude, digits),
  longitude: expect.closeTo(longitude, digits),
});

describe("Ofcom's two files", () => {
  const none = ",".repeat(35);
  const antennas = [
    `id,NGR,Longitude/Latitude,Site Height,In-Use Ae Ht,In-Use ERP Total,Dir Max ERP,${AZIMUTHS},Lat,Long`,
    `1,TQ33947122,000W04 30 51N25 27,110,172,"2.000,000",0,${PATTERN},51.4242,-0.0749`,
    `2,CI90002000,002W06 04 49N14 46,134,55,"0.340,000",,${none},49.246,-2.1012`,
    `3,TQ33947122,000W04 30 51N25 27,110,30,,,${none},51.4242,-0.0749`,
    `9,TQ33947122,000W04 30 51N25 27,110,30,,,${none},51.4242,-0.0749`,
  ].join("\r\n");
  const parameters = iconv.encode(
    "id,Date,Ensemble Area,Transmitter Area,Site ,Freq.,Block,Serv Label1 ,Serv Label2 ,Serv Label3 ,Serv Label4 \r\n" +
      "2,,Islands,Jersey,Île,218.64,11B,a,,,\r\n1,01/02/2003,UK,London,Hill,225.648,12B,a,b,,\r\n" +
      "3,,UK,London,Roof,225.648,12B,,,,\r\n4,,UK,London,Lost,225.648,12B,,,,\r\n",
    "windows-1252",
  );

  test.each([[[antennas, parameters]], [[parameters, antennas]]])("are joined in either order (%#)", async (files) => {
    const { records, errors } = await read(files);
    expect(records).toMatchObject([
      { id: "2", name: "Île", administration: "G", frequencyMhz: 218.64, erpDbw: expect.closeTo(25.315, 3) },
      {
        id: "1",
        system: "T-DAB",
        erpDbw: expect.closeTo(33.01, 2),
        attenuationDb: PATTERN,
        antennaHeightM: 172,
        siteAltitudeM: 110,
      },
      { id: "3", warnings: expect.arrayContaining([expect.stringMatching(/no e.r.p./)]) },
    ]);
    expect(errors).toEqual([
      expect.stringMatching(/:5: No row of .* "4"/),
      expect.stringMatching(/:5: No row of .* id/),
    ]);
  });

  test("each alone says what it lacks", async () => {
    expect((await read(antennas)).errors).toEqual([expect.stringMatching(/No column gives a frequency/)]);
    expect((await read(parameters)).errors).toEqual([expect.stringMatching(/No column gives a position/)]);
  });

  test("position forms that disagree are reported", async () => {
    const { records } = await read([antennas.replace("1,TQ3394", "1,TQ3594"), parameters]);
    expect(records[1].warnings).toContainEqual(expect.stringMatching(/"NGR" holds "TQ35947122", which is 2.0 km from/));
  });
});

test("two lists with the same ids stay two lists", async () => {
  const { records } = await read([station({}), station({ "freq MHz": 474 })]);
  expect(records.map(({ frequencyMhz }) => frequencyMhz)).toEqual([674, 474]);
});

test("a table of sites serves each of their emissions", async () => {
  const { records } = await read([
    "id,site_id,channel,erp kW\n1,2,30,1\n2,2,31,1\n3,1,32,1",
    "id,lat,lon\n1,52.5,19.5\n2,53.5,20.5",
  ]);
  expect(records.map(({ id, latitude }) => [id, latitude])).toEqual([
    ["1", 53.5],
    ["2", 53.5],
    ["3", 52.5],
  ]);
});

test("emissions nested under sites", async () => {
  const mux = (channel, frequency_mhz, more) => ({
    name: "MUX",
    channel,
    frequency_mhz,
    erp_kw: 0.1,
    pattern: "dookólna",
    antenna_height_m: 40,
    ...more,
  });
  const site = (id, lat, lon, ...muxes) => ({
    id,
    name: `Site ${id}`,
    lat,
    lon,
    site_elevation_m: 750,
    mast_height_m: 99,
    muxes,
  });
  const { records, errors } = await read({
    name: "A list",
    transmitters: [
      site("a", 52.1, 19.2, mux("K29", 538), mux("K6", 184.5, { antenna_height_m: null, pattern: "kierunkowa" })),
      site("b", 52.5, 19.9, mux("K30", 546, { erp_kw: "much" })),
    ],
  });
  expect(records).toMatchObject([
    {
      id: "a-K29",
      name: "Site a",
      administration: "POL",
      erpDbw: 20,
      directional: false,
      antennaHeightM: 40,
      source: { line: 12 },
    },
    { id: "a-K6", system: "DVB-T", frequencyMhz: 184.5 },
  ]);
  expect(records[1]).not.toHaveProperty("antennaHeightM");
  expect(errors).toEqual([expect.stringMatching(/^1:38: Column "erp_kw" holds "much"/)]);
});

test("degrees, minutes and seconds in six columns, with FM and AM rows among them", async () => {
  const { records, errors, warnings } = await read(
    "Typ;Vysílač;ERP W;Kmitočet MHz;Zem. délka stupně;Zem. délka minuty;Zem. délka sekundy;Zem. šířka stupně;Zem. šířka minuty;Zem. šířka sekundy\n" +
      "DVB-T2;Praha;31623;514;14;27;4,5;50;4;52\nFM;Praha;5000;94,6;14;27;4;50;4;52\nAM;Praha;5000;0,639;14;27;4;50;4;52",
  );
  expect(records).toMatchObject([
    { administration: "CZE", erpDbw: expect.closeTo(45, 3), ...near(50.08111, 14.45125) },
  ]);
  expect(errors).toEqual([]);
  expect(warnings).toContainEqual(expect.stringMatching(/^1:3: FM, AM .*2 rows: lines 3, 4/));
});

test("blocks and channels in one column, longitude first", async () => {
  const { records } = await read(
    "Locatie,Kanaal,Lengtegraad,Breedtegraad,ERP (kW)\nA,5A,005E25 47.36,52N10 30.00,1\nB,27,005E25 47.36,52N10 30.00,1",
  );
  expect(records).toMatchObject([
    { id: "A-5A", administration: "HOL", system: "T-DAB", frequencyMhz: 174.928, ...near(52.175, 5.42982) },
    { id: "B-27", system: "DVB-T", frequencyMhz: 522 },
  ]);
});

describe("positions", () => {
  const at = (columns, options) => read(station({ lat: undefined, lon: undefined, ...columns }), options);
  const bern = near(46.95108, 7.43863);

  test.each([
    [{ "E (LV95)": "2'600'000", "N (LV95)": "1'200'000" }, {}],
    [{ X: 2600000, Y: 1200000 }, {}],
    [{ Y: 600000, X: 200000 }, {}],
    [{ easting: 600000, northing: 200000 }, { crs: "EPSG:21781" }],
  ])("Swiss metres: %o", async (columns, options) => {
    expect((await at({ adm: "SUI", ...columns }, options)).record).toMatchObject(bern);
  });

  test("UTM with its zone in a column, and hemispheres in the headers", async () => {
    const utm = await at({ adm: "HRV", "UTM zone": "33T", UTM_E: 500000, UTM_N: 4982950.4 });
    expect(utm.record).toMatchObject(near(45, 15));
    expect((await at({ "Latitude (°N)": 52.5, "Longitude (°E)": 19.5 })).record).toMatchObject(near(52.5, 19.5));
  });

  test("minutes that are found for one axis only stop the table", async () => {
    const { errors } = await at({ lat: 51, "lat min": 30, lon: 19, lmn: 30 });
    expect(errors).toEqual([expect.stringMatching(/no column gives longitude-minutes/)]);
  });

  test("metres on an unknown grid ask for the option", async () => {
    const { errors } = await at({ adm: "G", easting: 600000, northing: 200000 });
    expect(errors).toEqual([expect.stringMatching(/"easting" holds "600000": nothing says which grid.*--crs/)]);
  });

  test("the sign of 0° is kept, whichever column carries it", async () => {
    const row = (degrees, minutes, side) => ({
      adm: "G",
      "Lat°": 51,
      "Lat'": 30,
      "Long deg": degrees,
      "Long min": minutes,
      "E/W": side,
    });
    for (const columns of [row("-0", 6, ""), row(0, -6, ""), row(0, 6, "W")]) {
      expect((await at(columns)).record).toMatchObject(near(51.5, -0.1));
    }
  });

  test("ITU coordinates that a spreadsheet turned into numbers", async () => {
    expect((await at({ adm: "G", t_lat: 513000, t_long: -45 })).record).toMatchObject(near(51.5, -0.0125));
    const { record } = await at({ lat: 514644, long: 185707 });
    expect(record).toMatchObject({ ...near(51.77889, 18.95194), warnings: [expect.stringMatching(/read as DDMMSS/)] });
  });

  test("swapped coordinates are doubted, with a stated area or by the rest of the list", async () => {
    expect((await at({ lat: 18.95, lon: 51.78 })).warnings[0]).toMatch(/outside its stated area POL.*swapped/);
    const { warnings } = await read("lat,lon,ch\n52.1,19.1,30\n52.2,19.2,30\n19.3,52.3,30");
    expect(warnings).toContainEqual(expect.stringMatching(/^1:4: .*would lie in POL.*swapped/));
  });

  test("a site just over the map's border goes with its list, and alone is doubted", async () => {
    const ridge = "50.765,15.56,30";
    const { records } = await read(
      `lat,lon,ch\n52.1,19.1,30\n52.2,19.2,30\n${ridge}\n50.08,14.45,30\n52.3,19.2,30\n52.4,19.2,30`,
    );
    expect(records.map(({ administration }) => administration).join()).toBe("POL,POL,POL,CZE,POL,POL");
    expect((await read(`lat,lon,ch\n${ridge}`)).record.warnings).toContainEqual(
      expect.stringMatching(/within 5 km of POL/),
    );
  });

  test("a site on no territory needs the option", async () => {
    expect((await read("lat,lon,ch\n45.5,-20.5,30")).errors[0]).toMatch(/no territory.*--adm/);
  });
});

test("a warning stays on every record, and is reported once", async () => {
  const { records, warnings } = await read("lat,lon,system,ch,erp W\n52.1,19.1,DVB-T,30,1\n52.2,19.2,DVB-T,31,1");
  expect(warnings).toEqual([expect.stringMatching(/POL was taken from the site.*\(all 2 rows\)/)]);
  expect(records.map((record) => record.warnings.length)).toEqual([1, 1]);
  expect(records[0]).not.toHaveProperty("fragment");
});

test("an export of the BR IFIC database", async () => {
  const { records, problems } = await read(
    "adm,ctry,notice_typ,fragment,adm_ref_id,site_name,freq_assgn,long_dec,lat_dec,polar,erp_h_dbw,erp_v_dbw,hgt_agl,eff_hgtmax,assoc_allot_id,plan_entry,op_hh_fr,op_hh_to,stn_cls,t_mine\n" +
      "F,REU,GT1,GE06D,007,Nord,474,55.45,-20.9,V,,30,40,300,AL1,4,0,2359,BT,x",
  );
  expect(problems).toEqual([]);
  expect(records).toEqual([
    {
      ...{
        kind: "assignment",
        noticeType: "GT1",
        system: "DVB-T",
        id: "007",
        name: "Nord",
        administration: "F",
        area: "REU",
      },
      ...{ fragment: "GE06D", frequencyMhz: 474, latitude: -20.9, longitude: 55.45, polarisation: "V", erpDbw: 30 },
      ...{ antennaHeightM: 40, maxEffectiveHeightM: 300, allotmentId: "AL1", planEntryCode: 4 },
      ...{ hours: { fromMinute: 0, toMinute: 1440 }, uninterpreted: { keys: [["t_mine", "x"]], sections: [] } },
      source: { file: "1", line: 2, sha256: "" },
    },
  ]);
});

test("stations of other services", async () => {
  const { records } = await read(
    "id,adm,class of station,system type,lat,lon,frequency,bandwidth,EIRP dBW,gain dBi,azimuth,beamwidth,radius km\n" +
      "L,POL,FX,FK,52.1,19.1,800 MHz,1M20,32.15,15,90,20,\nM,POL,ML,NV,52.1,19.1,200 MHz,12.5 kHz,12.15,,,,30",
  );
  expect(records).toMatchObject([
    {
      noticeType: "G11",
      bandwidthMhz: 1.2,
      systemTypes: ["FK"],
      antennas: [{ erpDbw: 30, notifiedAsEirp: true, gainReference: "isotropic", azimuthDeg: 90 }],
    },
    { noticeType: "G14", bandwidthMhz: 0.0125, serviceArea: { shape: "circle", latitude: 52.1, radiusKm: 30 } },
  ]);
});

describe("GeoJSON", () => {
  const feature = (type, coordinates, properties = { channel: 30 }) => ({
    type: "Feature",
    geometry: { type, coordinates },
    properties,
  });
  const square = (x) => [
    [
      [x, 52],
      [x + 1, 52],
      [x + 1, 53],
      [x, 53],
      [x, 52],
    ],
  ];

  test("points are stations and polygons are allotments", async () => {
    const { records, errors } = await read({
      type: "FeatureCollection",
      features: [
        { id: "P", ...feature("Point", [19.1, 52.1, 100]) },
        feature("MultiPolygon", [square(18), square(20)], { id: "Z", block: "11A", rpc: "RPC5" }),
        feature("LineString", square(18)[0]),
      ],
    });
    expect(records).toMatchObject([
      { id: "P", kind: "assignment", latitude: 52.1, longitude: 19.1 },
      {
        noticeType: "GS2",
        administration: "POL",
        planningConfiguration: "RPC5",
        subAreas: [{ id: "Z-1" }, { id: "Z-2" }],
      },
    ]);
    expect(records[1].subAreas[1].points.map(({ longitude }) => longitude)).toEqual([20, 21, 21, 20]);
    expect(errors).toEqual([expect.stringMatching(/expected a Point, a Polygon/)]);
  });

  test("a declared grid is used, and an undeclared one asked for", async () => {
    const collection = { type: "FeatureCollection", features: [feature("Point", [2600000, 1200000])] };
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::2056" } };
    expect((await read({ ...collection, crs })).record).toMatchObject(near(46.95108, 7.43863));
    expect((await read(collection)).errors[0]).toMatch(/--crs/);
  });
});
