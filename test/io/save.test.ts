import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { read } from "@e965/xlsx";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { examplePath, loadExample } from "../../lib/io/examples";
import { load } from "../../lib/io/load";
import { save } from "../../lib/io/save";
import { protectText, toCsv, toXlsx, unprotectText } from "../../lib/io/files/spreadsheet";
import { checkNotInput, writeFileSafely } from "../../lib/io/files/write-file";
import {
  by36,
  EVERY_TYPE,
  everyTypeText,
  fileWith,
  loadText,
  notice,
  noticeFile,
  scratch,
  withoutSource,
} from "./support";

async function savedAndRead(content, name = "out.txt") {
  const path = scratch(name);
  await save(content, path);
  return { ...(await load(path)), bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}
const { records: everyType } = await load(EVERY_TYPE);
const [station, mixed, , , allotment, , link] = everyType;

describe.each(["txt", "csv", "tsv", "xlsx", "geojson"])(".%s", (extension) => {
  test("every type of record reads back the same", async () => {
    const { records, problems } = await savedAndRead(everyType, `out.${extension}`);
    expect(problems).toEqual([]);
    expect(withoutSource(records)).toEqual(withoutSource(everyType));
  });

  test("the stations of three administrations read back the same", async () => {
    const { notices } = await loadExample("stations");
    expect(withoutSource((await savedAndRead(notices, `out.${extension}`)).records)).toEqual(withoutSource(notices));
  });

  test("names stay text", async () => {
    const names = ["=1+1", "+A1", "-2", "@SUM(A1)", "'=kept", "007", '<b>"a", b; c</b>', "القاهرة", "Москва"];
    const { records } = await savedAndRead(
      names.map((name, i) => ({ ...station, id: `N${i}`, name })),
      `out.${extension}`,
    );
    expect(records.map(({ name }) => name)).toEqual(names);
  });

  test("a name cannot add a key or a notice", async () => {
    const name = "X\nt_offset=1\r</NOTICE>\u2028\n<NOTICE>\nt_notice_type=GT1\u0085";
    const { records, problems } = await savedAndRead({ ...station, name }, `out.${extension}`);
    expect([records.map(({ offsetKhz }) => offsetKhz), problems]).toEqual([[-166.5], []]);
  });
});

describe("notice text", () => {
  test("keeps every line of the file that was read", async () => {
    const others = [
      "<NOTICE>\nt_notice_type=TB2\nt_trg_adm_ref_id=OLD-1\n</NOTICE>\n",
      "<NOTICE>\nt_notice_type=GT1\nt_action=SUPPRESS\nt_trg_adm_ref_id=OLD-2\n</NOTICE>\n",
      /<NOTICE>\nt_notice_type=GA1[^]*?<\/NOTICE>\n/.exec(everyTypeText)[0].replace("0001", "0009"),
    ];
    const text = everyTypeText
      .replace(
        "<TAIL>\nt_num_notices=12",
        `${others.join("")}<EXTRA>\nnote=1\n</EXTRA>\n<TAIL>\nsum=x\nt_num_notices=15`,
      )
      .replace("t_lat=+513000", "t_lat=+513000\npoint_name=third")
      .replace("</ANT_HGT>", "method=SRTM\n</ANT_HGT>")
      .replace("2359", "2400");
    const first = await loadText(text);
    const again = await savedAndRead(first);
    expect(again.text.split("\r\n").sort()).toEqual(text.split("\n").sort());
    expect(again.text).toContain("t_lat=+513000\r\npoint_name=third");
    expect(withoutSource(again.records)).toEqual(withoutSource(first.records));
  });

  test("a notice that is no record keeps its administration among others", async () => {
    const request = noticeFile("<NOTICE>\nt_notice_type=TB1\n</NOTICE>\n").replace("POL", "D");
    const { text } = await savedAndRead(await load([EVERY_TYPE, fileWith(request)]));
    expect(text).toContain("t_adm=D\r\nt_notice_type=TB1");
  });

  test("a changed record is written as changed", async () => {
    const changed = [
      { ...station, erpDbw: 40 },
      { ...mixed, erpDbw: mixed.erpDbw - 6 },
      { ...mixed, id: "V", polarisation: "V" },
    ];
    const { records } = await savedAndRead(changed);
    expect(records[0].erpDbw).toBe(40);
    expect(records[1].components.horizontal.erpDbw).toBeCloseTo(24, 9);
    expect(records[2]).toMatchObject({ erpDbw: mixed.erpDbw, attenuationDb: mixed.attenuationDb });
  });

  test.each([[by36(() => 12)], [by36(() => 0)], [by36((i) => 35 - i)]])(
    "a mixed antenna's new pattern %#",
    async (attenuationDb) => {
      const [record] = (await savedAndRead({ ...mixed, attenuationDb })).records;
      expect(record.erpDbw).toBeCloseTo(mixed.erpDbw, 9);
      expect(record.attenuationDb).toEqual(attenuationDb.map((db) => expect.closeTo(db, 9)));
    },
  );

  test("values finer than the format's spelling survive, until someone edits the Bureau's key", async () => {
    const { records, text } = await savedAndRead({ ...link, latitude: 53.9999999, bandwidthMhz: 1.536 });
    expect(records[0]).toMatchObject({ latitude: 53.9999999, bandwidthMhz: 1.536 });
    expect(text).toContain("t_bdwdth_cde=1M54");
    expect((await loadText(text.replace("t_lat=+540000", "t_lat=+533000"))).records[0].latitude).toBe(53.5);
  });

  test("different sub-areas with one id stay apart, and a shared one is written once", async () => {
    const [first, second] = allotment.subAreas;
    const { records, text } = await savedAndRead([
      allotment,
      { ...allotment, id: "B", subAreas: [{ ...second, id: first.id }, second] },
    ]);
    expect(records[1].subAreas.map(({ points }) => points)).toEqual([second.points, second.points]);
    expect(records[0].subAreas).toEqual(allotment.subAreas);
    expect(text.match(/=GA1/g)).toHaveLength(3);
  });

  test.each([
    ["Sète", "ISO-8859-1", "latin1"],
    ["Łódź", "UTF-8", "utf8"],
    ["Ã©", "UTF-8", "utf8"],
  ])("%s is written as %s", async (name, declared, encoding) => {
    const { bytes, records, problems } = await savedAndRead({ ...station, name });
    expect(bytes.toString(encoding)).toMatch(new RegExp(`t_char_set=${declared}[^]*t_site_name=${name}\r`));
    expect([records[0].name, problems]).toEqual([name, []]);
  });

  test.each([
    [{ erpDbw: NaN }, /TV-1 cannot be written.*t_erp_h_dbw/],
    [{ attenuationDb: [0, 3] }, /lacks t_attn/],
    [{ system: "T-DAB" }, /GT1 does not fit T-DAB/],
    [{ uninterpreted: { keys: [["a=1\nt_offset", "5"]], sections: [] } }, /cannot be a key/],
  ])("a record that would not read back is refused: %j", async (change, message) => {
    const path = scratch();
    await expect(save({ ...station, ...change }, path)).rejects.toThrow(message);
    expect(existsSync(path)).toBe(false);
  });
});

describe("spreadsheets", () => {
  test("CSV protects text and not numbers", () => {
    expect(toCsv([["=A1", "-x", -3, "a,b", undefined, "\t@x"]])).toBe(`'=A1,'-x,-3,"a,b",,'\t@x\r\n`);
    for (const text of ["=", "'=", "''+1", "'s-Hertogenbosch", " -1"])
      expect(unprotectText(protectText(text))).toBe(text);
  });

  test("XLSX stores text, not a formula", () => {
    const { A1, B1 } = read(toXlsx([["=1+1", -3]], "S")).Sheets.S;
    expect([A1.t, A1.v, A1.f, B1.t]).toEqual(["s", "=1+1", undefined, "n"]);
  });
});

describe("contours", () => {
  const ring = (west) => [
    [west, 50],
    [west + 1, 50],
    [west, 51],
    [west, 50],
  ];
  const feature = (role, geometry) => ({
    type: "Feature",
    geometry,
    properties: { id: "A", role, triggerDbuvm: 12, affected: ["D", "F"], notCovered: [] },
  });
  const contours = {
    ...{
      type: "FeatureCollection",
      id: "A",
      name: "<b>&]]>\x07",
      administration: "G",
      affected: ["D", "F"],
      warnings: [],
      criteria: [],
    },
    sources: [{ label: "A", role: "transmitter", points: [{ latitude: 50.2, longitude: 1.2 }] }],
    features: [
      feature("broadcasting", { type: "Polygon", coordinates: [ring(1), ring(1.1)] }),
      feature("other-service", { type: "MultiPolygon", coordinates: [[ring(179)], [ring(-180)]] }),
      feature("receiving", { type: "Polygon", coordinates: [] }),
    ],
  };

  test("GeoJSON holds one record's contours whole, and several as one collection", async () => {
    const [one, two] = [scratch("a.geojson"), scratch("b.geojson")];
    await save(contours, one);
    await save([contours, contours], two);
    expect(JSON.parse(readFileSync(one, "utf8"))).toEqual(contours);
    expect(JSON.parse(readFileSync(two, "utf8"))).toMatchObject({
      type: "FeatureCollection",
      features: { length: 6 },
      records: { length: 2 },
    });
  });

  test("KML is well formed, with longitude first and names as text", async () => {
    const path = scratch("a.KML");
    await save(contours, path);
    const { document } = new JSDOM(readFileSync(path, "utf8"), { contentType: "text/xml" }).window;
    const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
    expect(texts("Folder > name")).toEqual(["A <b>&]]>"]);
    expect(texts("outerBoundaryIs coordinates")).toEqual([
      "1,50 2,50 1,51 1,50",
      "179,50 180,50 179,51 179,50",
      "-180,50 -179,50 -180,51 -180,50",
    ]);
    expect([texts("innerBoundaryIs").length, texts("Point")]).toEqual([1, ["1.2,50.2"]]);
    expect(texts('Data[name="affected"]')[0]).toBe("D F");
  });

  test("a wrong extension or argument is named", async () => {
    await expect(save(contours, scratch("a.csv"))).rejects.toThrow(/expected .geojson, .json, .kml/);
    await expect(save(station, scratch("a.kml"))).rejects.toThrow(/expected .txt, .csv/);
    await expect(save("a.txt", station)).rejects.toThrow(/save takes records/);
  });
});

describe("a write", () => {
  test("never replaces an input, by any of its names", async () => {
    const text = noticeFile(notice());
    const input = fileWith(text);
    const { records } = await load(input);
    const names = [input, relative(".", input), `${dirname(input)}/./${basename(input)}`, scratch()];
    linkSync(input, names[3]);
    if (process.platform !== "win32") symlinkSync(input, names[names.push(scratch()) - 1]);
    for (const name of names)
      await expect(save({ ...records[0], erpDbw: 1 }, name)).rejects.toThrow(/never overwritten/);
    await expect(save(station, input, { inputs: [input] })).rejects.toThrow(/never overwritten/);
    expect(readFileSync(input, "utf8")).toBe(text);
  });

  test("knows an input whose source names it otherwise than by its path", async () => {
    const [{ source }] = (await loadExample("stations")).notices;
    expect(source.file).toBe("examples/stations/notices.txt");
    await expect(checkNotInput(examplePath("stations", "notices.txt"), [source])).rejects.toThrow(/never overwritten/);
  });

  test("that fails half way leaves the old file and nothing else", async () => {
    const folder = scratch("folder");
    mkdirSync(folder);
    const path = join(folder, "out.txt");
    await writeFileSafely(path, "old");
    function* failing() {
      yield "new";
      throw Object.assign(new Error(), { code: "ENOSPC" });
    }
    await expect(writeFileSafely(path, failing())).rejects.toThrow(/out.txt was not written: the disk is full/);
    expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out.txt"], "old"]);
  });
});
