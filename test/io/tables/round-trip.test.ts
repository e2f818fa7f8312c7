import { describe, expect, test } from "vitest";
import { combineComponents } from "../../../lib/model/antenna";
import { toCsv, toXlsx } from "../../../lib/io/files/spreadsheet";
import { recordsToGeoJson, recordsToRows } from "../../../lib/io/tables/write-tables";
import { AZIMUTHS, PATTERN, read } from "./read";

const site = { latitude: 51.77888888888889, longitude: 18.952 };
const base = { administration: "POL", frequencyMhz: 674 };
const station = { ...base, ...site, kind: "assignment", noticeType: "GT1", system: "DVB-T" };
const uninterpreted = { keys: [["t_odd", "a, b"]], sections: [{ name: "MORE", keys: [["k", "=1"]], sections: [] }] };
const components = { horizontal: { erpDbw: 30, attenuationDb: PATTERN }, vertical: { erpDbw: 27 } };
const ring = (count, east) =>
  Array.from({ length: count }, (_, at) => {
    const angle = (2 * Math.PI * at) / count;
    return { latitude: 52 + Math.cos(angle) / 9, longitude: east + Math.sin(angle) / 9 };
  });
const allotment = { ...base, kind: "allotment", noticeType: "GT2", system: "DVB-T" };
const other = { ...base, kind: "other-service" };
const receivers = [
  { shape: "point", ...site, area: "POL" },
  { shape: "circle", ...site, radiusKm: 12.5, uninterpreted },
  { shape: "zone", area: "POL" },
];

const RECORDS = [
  {
    ...{
      ...station,
      id: "007",
      name: '=SUM(A1), "Łódź"\nموقع',
      area: "POL",
      erpDbw: -1.234,
      attenuationDb: PATTERN,
      directional: true,
    },
    ...{
      effectiveHeightsM: AZIMUTHS.map((az) => az - 20.125),
      maxEffectiveHeightM: 330,
      antennaHeightM: 1.234,
      siteAltitudeM: -3,
    },
    ...{
      fragment: "NTFD_RR",
      provision: "RR11.2",
      action: "MODIFY",
      targetId: "-1",
      planEntryId: "P",
      planEntryCode: 2,
      sfnId: "S 1",
    },
    ...{
      hours: { fromMinute: 1320, toMinute: 90 },
      inUseDate: "2024-02-01",
      coordinatedWith: ["D", "CZE"],
      remarks: ["[one", "two; three"],
    },
    ...{
      offsetKhz: -166.667,
      spectrumMask: "N",
      recordedFinding: "favourable",
      uninterpreted,
      warnings: ["Assumed, once."],
    },
  },
  {
    ...station,
    id: "mixed",
    polarisation: "M",
    components,
    ...combineComponents(components.horizontal, components.vertical),
  },
  {
    ...station,
    id: "tv",
    noticeType: "G02",
    system: "analogue-tv",
    erpDbw: 40,
    televisionSystem: "K1",
    colourSystem: "SECAM",
    visionOffsetTwelfths: -8,
  },
  {
    ...station,
    id: "gb1",
    noticeType: "GB1",
    system: "other",
    erpDbw: 40,
    directional: true,
    bandwidthMhz: 1.536,
    powerDensityDbwHz: -20,
    remarks: ["-"],
  },
  {
    ...{
      ...allotment,
      id: "large",
      name: "Large",
      polarisation: "U",
      referenceNetwork: "RN1",
      missingSubAreaIds: ["0099"],
    },
    subAreas: Array.from({ length: 9 }, (_, at) => ({
      id: `000${at}`,
      area: "POL",
      points: ring(99, 17 + at / 2),
      uninterpreted,
    })),
  },
  {
    ...allotment,
    id: "whole",
    noticeType: "GS2",
    system: "T-DAB",
    frequencyMhz: 225.648,
    subAreas: [],
    wholeArea: "POL",
  },
  {
    ...{
      ...other,
      ...site,
      id: "link",
      noticeType: "G11",
      stationClass: "FX",
      systemTypes: ["FK", "NA"],
      bandwidthMhz: 0.0125,
    },
    receiver: { noiseFigureDb: 7, gainDbi: 12 },
    antennas: [
      { erpDbw: 20, notifiedAsEirp: true, receivers, attenuationDb: PATTERN },
      { inputPowerDbw: 3, gainDb: 9, gainReference: "dipole", uninterpreted },
    ],
  },
  {
    ...other,
    ...site,
    id: "receiver",
    noticeType: "G13",
    powerDensityDbwHz: -40,
    antennas: [{ erpDbw: 75, azimuthDeg: 10, gainDb: 3, gainReference: "isotropic", transmitters: receivers }],
  },
  { ...other, id: "typical", noticeType: "G14", serviceArea: { shape: "circle", ...site, radiusKm: 30 }, antennas: [] },
  {
    ...other,
    id: "roaming",
    noticeType: "G14",
    serviceArea: { shape: "polygon", points: ring(5, 19) },
    antennas: [{ erpDbw: 10 }],
  },
];

const grid = (records) => {
  const rows = recordsToRows(records);
  return [Object.keys(rows[0]), ...rows.map(Object.values)];
};

describe.each([
  ["CSV", (records) => toCsv(grid(records))],
  ["XLSX", (records) => toXlsx(grid(records), "Records")],
  ["GeoJSON", recordsToGeoJson],
  ["the records' own JSON", (records) => ({ records })],
])("%s", (_, write) => {
  test.each([["all kinds together", RECORDS], ...RECORDS.map((record) => [record.id, [record]])])(
    "%s",
    async (_, records) => {
      const result = await read(write(records));
      expect(result.problems).toEqual([]);
      expect(result.records.map(({ source, ...record }) => record)).toStrictEqual(records);
    },
  );
});

test("the ordinary columns come first, and can be read by a person", () => {
  expect(toCsv(grid([{ ...station, id: "A", erpDbw: 30, hours: { fromMinute: 360, toMinute: 1440 } }]))).toBe(
    "id,administration,notice_type,system,latitude,longitude,frequency_mhz,erp_dbw,hours\r\n" +
      "A,POL,GT1,DVB-T,51.77888888888889,18.952,674,30,06:00-24:00\r\n",
  );
});

test("rings are closed and anticlockwise, and one that is edited on a map decides", async () => {
  const json = recordsToGeoJson([{ ...allotment, id: "Z", subAreas: [{ id: "1", points: ring(4, 19) }] }]);
  const [outline] = json.features[0].geometry.coordinates;
  expect(outline.map(([x, y]) => [Math.round((x - 19) * 9) + 0, Math.round((y - 52) * 9) + 0]).join(" ")).toBe(
    "0,1 -1,0 0,-1 1,0 0,1",
  );
  outline[1][0] = 18.5;
  expect((await read(json)).record.subAreas[0]).toMatchObject({
    id: "1",
    points: expect.arrayContaining([{ latitude: expect.any(Number), longitude: 18.5 }]),
  });
});

test("a damaged structure is refused by its path", async () => {
  const text = toCsv(grid([RECORDS[6]])).replace("12.5", "-1");
  expect((await read(text)).errors).toEqual([
    expect.stringMatching(/antennas\[0\].receivers\[1\].radiusKm is -1; expected a number/),
  ]);
});
