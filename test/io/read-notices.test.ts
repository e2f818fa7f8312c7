import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { load } from "../../lib/io/load";
import {
  by36,
  EVERY_TYPE,
  everyTypeText,
  fileWith,
  loadText,
  notice,
  noticeFile,
  scratch,
  table,
  withoutSource,
} from "./support";

const byId = async (id) => (await load(EVERY_TYPE)).records.find((record) => record.id === id);
const one = async (changes, more?) => {
  const { records, problems } = await loadText(noticeFile(notice(changes, more)));
  return { record: records[0], problems };
};

describe("every type of notice", () => {
  test("loads without a problem, in the order of the file", async () => {
    const { records, problems } = await load(EVERY_TYPE);
    expect(problems).toEqual([]);
    expect(records.map(({ noticeType }) => noticeType).join(" ")).toBe("GT1 GS1 GB1 G02 GT2 GS2 G11 G12 G13 G14");
  });

  test("GT1", async () => {
    expect(await byId("TV-1")).toEqual({
      ...{ kind: "assignment", noticeType: "GT1", system: "DVB-T", id: "TV-1", name: "Łódź Zygry" },
      ...{ administration: "POL", area: "POL", fragment: "GE06D", provision: "GE06-4.2", action: "ADD" },
      ...{ longitude: expect.closeTo(18.951944, 6), latitude: expect.closeTo(51.778889, 6), siteAltitudeM: 160 },
      ...{ frequencyMhz: 674, offsetKhz: -166.5, inUseDate: "2024-02-29", hours: { fromMinute: 390, toMinute: 1440 } },
      ...{ planEntryCode: 2, assignmentCode: "S", sfnId: "SFN-7", systemVariant: "C2", receptionMode: "FX" },
      ...{ spectrumMask: "N", polarisation: "H", erpDbw: 50, directional: true, attenuationDb: by36((i) => i / 2) },
      ...{ antennaHeightM: 330, maxEffectiveHeightM: 335, effectiveHeightsM: by36((i) => 300 + i) },
      ...{ coordinatedWith: ["D", "CZE"], remarks: ["Constructed for tests.", 'a=b; "c", d'] },
      uninterpreted: {
        keys: [
          ["t_op_agcy", "001"],
          ["t_op_agcy", "002"],
        ],
        sections: [
          { name: "COORD", keys: [["t_status", "agreed"]], sections: [] },
          {
            name: "LOCAL",
            keys: [["file_no", "17"]],
            sections: [{ name: "INNER", keys: [["shelf", "4"]], sections: [] }],
          },
        ],
      },
      source: { file: EVERY_TYPE, line: 7, sha256: createHash("sha256").update(everyTypeText).digest("hex") },
    });
  });

  test("mixed polarisation is power-summed on each azimuth", async () => {
    const station = await byId("DAB-1");
    // 1 kW + 1 kW to the north, 1 kW + 100 W to the east, 100 W + 100 W to the south.
    expect(station.erpDbw).toBeCloseTo(33.0103, 4);
    expect([0, 9, 18].map((index) => station.attenuationDb[index].toFixed(3))).toEqual(["0.000", "2.596", "10.000"]);
    expect(station.components.vertical).toEqual({ erpDbw: 30, attenuationDb: by36((i) => (i < 9 ? 0 : 10)) });
    expect(station).toMatchObject({ planEntryId: "PLAN-3", targetId: "DAB-0", allotmentId: "AREA-1" });
    expect(station).toMatchObject({ recordedFinding: "favourable", recordedDate: "2010-05-06" });
  });

  test("GB1 and G02", async () => {
    expect(await byId("OTHER-1")).toMatchObject({
      system: "other",
      bandwidthMhz: 7.61,
      powerDensityDbwHz: -31.5,
      erpDbw: 40,
    });
    expect(await byId("ATV-1")).toMatchObject({
      ...{ system: "analogue-tv", televisionSystem: "K1", colourSystem: "SECAM", visionOffsetTwelfths: -8 },
      ...{ visionSoundRatioDb: 10, hours: { fromMinute: 1320, toMinute: 240 } },
    });
  });

  test("allotments", async () => {
    const { subAreas, ...allotment } = await byId("AREA-1");
    expect(allotment).toMatchObject({ name: "Śląsk", referenceNetwork: "RN1", polarisation: "U" });
    expect(allotment).not.toHaveProperty("missingSubAreaIds");
    expect(subAreas.map(({ id, points }) => [id, points[2]])).toEqual([
      ["0001", { latitude: 51.5, longitude: 17.5 }],
      ["0002", { latitude: 51.5, longitude: 19.5 }],
    ]);
    expect(await byId("AREA-2")).toMatchObject({ system: "T-DAB", wholeArea: "POL", subAreas: [] });
  });

  test("other services", async () => {
    const link = await byId("LINK-1");
    expect(link).toMatchObject({
      bandwidthMhz: 1.2,
      systemTypes: ["FF", "FK"],
      receiver: { interferenceToNoiseDb: -6 },
    });
    expect(link.antennas).toMatchObject([
      {
        erpDbw: 20,
        gainDb: 17,
        gainReference: "dipole",
        azimuthDeg: 90,
        receivers: [{ shape: "point", longitude: 18.5 }],
      },
      { erpDbw: 30, notifiedAsEirp: true, receivers: [{ shape: "circle", latitude: 53.5, radiusKm: 20 }] },
    ]);
    expect(await byId("BASE-1")).toMatchObject({
      bandwidthMhz: 0.0125,
      antennas: [
        {
          receivers: [
            { shape: "polygon", points: { length: 3 } },
            { shape: "zone", area: "POL" },
          ],
        },
      ],
    });
    expect((await byId("RX-1")).antennas[0].transmitters).toEqual([
      { shape: "circle", latitude: 52, longitude: 22, radiusKm: 30 },
    ]);
    const typical = await byId("TYPICAL-1");
    expect(typical.serviceArea).toEqual({ shape: "circle", latitude: 52.5, longitude: 19, radiusKm: 50 });
    expect(typical).not.toHaveProperty("latitude");
  });
});

describe("spellings", () => {
  test.each([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR alone", (text) => text.replaceAll("\n", "\r")],
    ["spaces and empty lines", (text) => text.replace(/^(\w[^=\n]*)=/gm, "\n\t $1  =\u00a0").replaceAll("\n", " \n")],
    [
      "letter case",
      (text) => text.replace(/^[\w@]+=/gm, (key) => key.toUpperCase()).replace(/<.*>/g, (tag) => tag.toLowerCase()),
    ],
    ["three-digit azimuths", (text) => text.replace(/azm(\d+)/g, (_, azimuth) => `azm${azimuth.padStart(3, "0")}`)],
    ["hours with a colon", (text) => text.replace(/(t_op_hh_..=\d\d)/g, "$1:")],
    ["decimal commas", (text) => text.replace(/(=-?\d+)\.(\d+)$/gm, "$1,$2")],
    ["empty values and comments", (text) => text.replaceAll("<NOTICE>\n", "<NOTICE>\nt_sfn_id=\n# checked\n")],
    ["a repeat that agrees", (text) => text.replace("t_erp_h_dbw=50", "t_erp_h_dbw=50\nt_erp_h_dbw=50.0")],
    ["free text like a tag", (text) => `<draft>\nTo: the Bureau <br>\n${text}\x1a`],
  ])("%s", async (_, change) => {
    const { records, problems } = await loadText(change(everyTypeText));
    expect(problems).toEqual([]);
    expect(withoutSource(records)).toEqual(withoutSource((await load(EVERY_TYPE)).records));
  });

  test("the sign of a coordinate below one degree", async () => {
    const { record } = await one({ t_ctry: undefined, t_long: "-0001230", t_lat: "-003000" });
    expect([record.longitude, record.latitude]).toEqual([expect.closeTo(-0.208333, 6), -0.5]);
  });

  test("a notice's own t_adm comes before its head's, and each head serves its own notices", async () => {
    const text = noticeFile(notice({ t_adm: "d" })) + noticeFile(notice()).replace("t_adm=POL", "t_adm=CZE");
    const { records, problems } = await loadText(text);
    expect([records.map(({ administration }) => administration), problems]).toEqual([["D", "CZE"], []]);
  });

  test("a file that is named twice is read once", async () => {
    expect((await load([EVERY_TYPE, EVERY_TYPE])).records).toHaveLength(10);
  });

  test("with no t_adm, the option serves", async () => {
    expect((await loadText(notice())).problems).toMatchObject([
      { severity: "error", message: expect.stringContaining("t_adm is missing") },
    ]);
    expect((await loadText(notice(), { administration: "pol" })).records[0].administration).toBe("POL");
  });
});

describe("a bad notice is named, and the others load", () => {
  const heights = by36(() => 100);
  test.each([
    [{ t_freq_assgn: "abc" }, "", 7, /A: t_freq_assgn is "abc"; expected a number .*MHz/],
    [{ t_freq_assgn: "0x10" }, "", 7, /t_freq_assgn/],
    [{ t_freq_assgn: undefined }, "", 4, /t_freq_assgn is missing/],
    [{ t_notice_type: "T01" }, "", 5, /t_notice_type is "T01"; expected one of GT1/],
    [{ t_lat: undefined }, "", 4, /t_lat is missing/],
    [{ t_lat: "+516044" }, "", 10, /t_lat .* expected ±DDMMSS/],
    [{ t_lat: "+900001" }, "", 10, /t_lat/],
    [{ t_long: "+185707" }, "", 9, /t_long .* expected ±DDDMMSS/],
    [{ t_long: "18.95" }, "", 9, /t_long/],
    [{ t_erp_h_dbw: "100000" }, "", 12, /t_erp_h_dbw/],
    [{ t_erp_h_dbw: "50 kW" }, "", 12, /t_erp_h_dbw/],
    [{ t_hgt_agl: "801" }, "", 13, /t_hgt_agl .* 0 to 800/],
    [{ t_eff_hgtmax: "1,200" }, "", 13, /t_eff_hgtmax .* decimal point/],
    [{ t_d_inuse: "2023-02-29" }, "", 13, /t_d_inuse .* YYYY-MM-DD/],
    [{ t_op_hh_fr: "2401", t_op_hh_to: "0100" }, "", 13, /t_op_hh_fr/],
    [{ t_fragment: "GE84" }, "", 13, /t_fragment .* GE06D/],
    [{ t_action: "DELETE" }, "", 13, /t_action .* SUPPRESS/],
    [{ t_erp_v_dbw: "40" }, "", 4, /both given; expected t_polar=M/],
    [{}, "t_erp_h_dbw=40\n", 13, /"40" here and "50" on line 12/],
    [{}, "t_hgt_agl 40\n", 13, /expected key=value/],
    [{}, table("ANT_HGT", "t_eff_hgt", heights.slice(2)), 13, /lacks t_eff_hgt@azmN for N = 340, 350/],
    [{}, table("ANT_HGT", "t_attn", [1]), 14, /t_attn@azm0 is in <ANT_HGT>/],
    [
      {},
      table(
        "ANT_DIAGR_H",
        "t_attn",
        by36((i) => -i),
      ),
      15,
      /t_attn@azm10 in <ANT_DIAGR_H> is "-1"/,
    ],
    [{}, table("ANT_HGT", "t_eff_hgt", [...heights, 99]), 50, /azm360 is "99" here and "100"/],
    [{}, "<ANT_HGT>\n", 13, /expected <\/ANT_HGT>/],
    [{}, "</COORD>\n", 13, /closes nothing/],
  ])("%j %#", async (changes, more, line, message) => {
    const file = fileWith(noticeFile(notice(changes, more), notice({ t_adm_ref_id: "B" })));
    const { records, problems } = await load(file);
    expect(problems).toEqual([{ severity: "error", file, line, message: expect.stringMatching(message) }]);
    expect(records.map(({ id }) => id)).toEqual(["B"]);
  });

  test.each([
    ["no </NOTICE>", notice().replace("</NOTICE>\n", ""), /expected <\/NOTICE>/],
    ["no <NOTICE>", notice({}, table("ANT_HGT", "t_eff_hgt", heights)).replace("<NOTICE>\n", ""), /expected <NOTICE>/],
    ["a misspelt tag", notice().replaceAll("NOTICE", "NOTCE"), /expected <NOTICE>/],
  ])("%s", async (_, bad, message) => {
    const { records, problems } = await loadText(noticeFile(bad, notice({ t_adm_ref_id: "B" })));
    expect(problems[0]).toMatchObject({ severity: "error", line: 4, message: expect.stringMatching(message) });
    expect(records.map(({ id }) => id)).toEqual(["B"]);
  });

  test("a file that is cut short does not give a notice that is cut short", async () => {
    const text = noticeFile(notice(), notice({ t_adm_ref_id: "B" }));
    const { records, problems } = await loadText(text.slice(0, text.lastIndexOf("0\n</NOTICE>")));
    expect(records.map(({ id }) => id)).toEqual(["A"]);
    expect(problems.map(({ message }) => message).join()).toMatch(
      /no <TAIL>.*B: <NOTICE> is still open when the file ends/,
    );
  });

  test("a latitude under a second t_long", async () => {
    const { problems } = await loadText(everyTypeText.replace("t_lat=+513000", "t_long=+513000"));
    expect(problems.find(({ severity }) => severity === "error").message).toMatch(/latitude under a second t_long/);
  });

  test("a file that cannot be read", async () => {
    const { records, problems } = await load([scratch(), __dirname, EVERY_TYPE]);
    expect(problems.map(({ message }) => message).join()).toMatch(/no such file.*it is a folder/);
    expect(records).toHaveLength(10);
  });
});

describe("doubts are warnings, and stay on the record", () => {
  test.each([
    [{ t_erp_h_dbw: "54" }, "", /above the 53 dBW/],
    [
      {},
      table(
        "ANT_DIAGR_H",
        "t_attn",
        by36((i) => i + 6),
      ),
      /azm350 .* above the 40 dB/,
    ],
    [
      { t_ant_dir: "ND" },
      table(
        "ANT_DIAGR_H",
        "t_attn",
        by36((i) => i),
      ),
      /ND but the notice gives a pattern/,
    ],
    [{ t_polar: "V" }, "", /t_polar is V but the notice gives t_erp_h_dbw/],
    [{ t_polar: "M" }, "", /total e.r.p. is not known/],
    [{ t_op_hh_fr: "0600" }, "", /without t_op_hh_to/],
    [{ t_ofset: "166" }, "", /Was t_offset meant/],
    [{}, table("ANT_DIAG_H", "t_attn", [1]), /Was <ANT_DIAGR_H> meant/],
    [{ t_bdwdth: "8" }, "", /looks like MHz/],
    [{ t_prov: "5.1.3" }, "", /no provision/],
    [{ t_ctry: "PL" }, "", /t_ctry is PL, which is no ITU symbol/],
    [{ t_long: "+0514644", t_lat: "+185707" }, "", /swapped/],
    [{ t_adm_ref_id: undefined }, "", /t_adm_ref_id is missing/],
  ])("%j %#", async (changes, more, message) => {
    const { record, problems } = await one(changes, more);
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringMatching(message) }]);
    expect(record.warnings).toEqual([expect.stringMatching(message)]);
  });

  test("what a notice does not give is left out", async () => {
    const { record, problems } = await one({ t_polar: undefined, t_erp_h_dbw: undefined, t_ctry: undefined });
    expect(problems).toEqual([]);
    expect(Object.keys(record).sort().join(" ")).toBe(
      "administration frequencyMhz id kind latitude longitude noticeType source system",
    );
  });

  test("a missing id depends on the notice alone", async () => {
    const [a, b] = ["674", "682"].map((t_freq_assgn) => notice({ t_adm_ref_id: undefined, t_freq_assgn }));
    const ids = async (...notices) => (await loadText(noticeFile(...notices))).records.map(({ id }) => id);
    expect(await ids(a, b)).toEqual((await ids(b, a)).reverse());
    expect(new Set(await ids(a, b)).size).toBe(2);
  });

  test("a duplicate id, a wrong count, and notices that are no stations", async () => {
    const requests = ["t_notice_type=TB2", "t_notice_type=GT1\nt_action=suppress"].map(
      (keys) => `<NOTICE>\n${keys}\n</NOTICE>\n`,
    );
    const text = noticeFile(notice(), notice(), notice({ t_adm: "D" }), ...requests).replace("notices=5", "notices=6");
    const { records, problems } = await loadText(text);
    expect(records).toHaveLength(3);
    expect(problems.map(({ severity, message }) => `${severity} ${message}`)).toEqual(
      [
        /^warning A: .*duplicate.*line 4/,
        /^warning A TB2/,
        /^warning A SUPPRESS/,
        /^warning t_num_notices is "6", but the file holds 5/,
      ].map((p) => expect.stringMatching(p)),
    );
  });
});

describe("sub-areas", () => {
  const allotment = (ids) =>
    `<NOTICE>\nt_notice_type=GS2\nt_adm_ref_id=Z\nt_freq_assgn=199.36\n${ids.map((id) => `t_contour_id=${id}\n`).join("")}</NOTICE>\n`;
  const subArea = (id, latitudes = [50, 51, 52], more = "") =>
    `<NOTICE>\nt_notice_type=GA1\nt_contour_id=${id}\n${more}${latitudes.map((deg) => `<POINT>\nt_long=+020${deg}00\nt_lat=+${deg}0000\n</POINT>\n`).join("")}</NOTICE>\n`;

  test("are found in another file, whatever the leading zeros, and a closed ring is opened", async () => {
    const files = [noticeFile(allotment(["7"])), noticeFile(subArea("0007", [50, 51, 52, 50]))].map((text) =>
      fileWith(text),
    );
    const { records, problems } = await load(files);
    expect(problems).toEqual([]);
    expect(records[0].subAreas[0].points.map(({ latitude }) => latitude)).toEqual([50, 51, 52]);
  });

  test("of another administration are not taken", async () => {
    const { records, problems } = await loadText(
      noticeFile(allotment(["1", "2"]), subArea("1"), subArea("2", undefined, "t_adm=D\n")),
    );
    expect(records[0]).toMatchObject({ subAreas: [{ id: "1" }], missingSubAreaIds: ["2"] });
    expect(problems.map(({ message }) => message).join()).toMatch(/No GA1 .* t_contour_id 2.*No allotment/);
  });

  test.each([
    [[subArea("1"), subArea("1", [50, 51, 53])], /fits different GA1/],
    [[subArea("1", [50, 51])], /expected at least 3/],
    [[subArea("1", undefined, "t_nb_test_pts=4\n")], /t_nb_test_pts is 4; expected 3/],
    [[allotment([])], /t_contour_id and t_geo_area are both missing/],
  ])("fault %#", async (notices, message) => {
    const { problems } = await loadText(noticeFile(allotment(["1"]), ...notices));
    expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });
});
