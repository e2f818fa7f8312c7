import { createHash } from "node:crypto";
import { basename } from "node:path";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { criteriaRows, loadCriteria, saveCriteria } from "../../lib/io/criteria-file";
import { fileWith, scratch } from "./support";

const TRIGGER = "trigger.broadcasting.dvb-t.582-718";
const OFFSET = "mask.t-dab.1.point-1.offset";
const standard = Criteria.standard();
const csv = (...rows) => fileWith(["id,value,unit,standing,source", ...rows].join("\n"), "mine.csv");
const users = (criteria) => criteria.all().filter(({ standing }) => standing === "user");

test.each(["csv", "tsv", "xlsx"])(
  "an export as .%s loads unchanged, and keeps the user's figures",
  async (extension) => {
    const path = scratch(`criteria.${extension}`);
    const mine = standard.with({ [TRIGGER]: { value: 24, source: "=Final Acts, p. 1" } });
    await saveCriteria(mine, path);
    const loaded = await loadCriteria(path);
    expect(loaded.all()).toEqual(mine.all());
    await expect(saveCriteria(loaded, path)).rejects.toThrow(/never overwritten/);
  },
);

test.each([
  ["windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["windows-1251", (text) => iconv.encode(text, "windows-1251")],
  ["a code page without µ, ° or §", (text) => iconv.encode(text, "ascii")],
  ["UTF-8 that was opened as windows-1252", (text) => Buffer.from(text).toString("latin1")],
  ["UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
])("Excel's semicolons and decimal commas in %s change only the edited row", async (_, encode) => {
  const rows = criteriaRows(standard).map(([id, value, ...rest]) => [
    id,
    String(id === TRIGGER ? 23.5 : value).replace(".", ","),
    ...rest,
  ]);
  const criteria = await loadCriteria(fileWith(encode(Papa.unparse(rows, { delimiter: ";" })), "mine.csv"));
  expect(users(criteria)).toMatchObject([{ id: TRIGGER, value: 23.5, unit: "dB(µV/m)" }]);
});

test("a correction takes the file's name as its source, and the file is remembered", async () => {
  const text = `id,value\n${TRIGGER},20\n`;
  const path = fileWith(text, "mine.csv");
  const criteria = await loadCriteria(path);
  expect(criteria.get(TRIGGER)).toMatchObject({ value: 20, standing: "user", source: basename(path) });
  expect(criteria.file).toEqual({ file: path, sha256: createHash("sha256").update(text).digest("hex") });
});

test("a figure is confirmed by a source or by the standing user, and no file can raise a standing", async () => {
  const criteria = await loadCriteria(
    csv(`${TRIGGER},23,dBuV/m,,Final Acts`, `${OFFSET},0.77,MHz,user,`, "contour.step,10,km,primary,"),
  );
  expect(criteria.get(TRIGGER)).toMatchObject({ standing: "user", source: "Final Acts" });
  expect(criteria.get(OFFSET).standing).toBe("user");
  expect(criteria.get("contour.step")).toEqual(standard.get("contour.step"));
});

test("thousands may be grouped where that is unmistakable", async () => {
  expect((await loadCriteria(csv("contour.reach,1\u202f200,km,,"))).value("contour.reach")).toBe(1200);
  expect(users(await loadCriteria(csv('contour.reach,"1,000",km,,')))).toEqual([]);
});

test("a table can be lengthened by whole points", async () => {
  const rows = ["mask.t-dab.1.point-4.offset,5,MHz,,", "mask.t-dab.1.point-4.level,-120,dB,,"];
  expect((await loadCriteria(csv(...rows))).points("mask.t-dab.1", ["offset", "level"])[3]).toEqual([5, -120]);
  await expect(loadCriteria(csv(rows[0]))).rejects.toThrow(/mine.csv:2: .*also needs mask.t-dab.1.point-4.level/);
});

test.each([
  [
    "trigger.broadcasting.dvb-t.582-719,23,dB(µV/m),,",
    /no criterion .* nearest ids are trigger.broadcasting.dvb-t.582-718/,
  ],
  [`${TRIGGER},23,dB(mV/m),,`, /unit "dB\(mV\/m\)"; expected "dB\(µV\/m\)"/],
  [`${TRIGGER},,dB(µV/m),,`, /expected a number/],
  [`${TRIGGER},03. Sep,dB(µV/m),,`, /expected a number/],
  [`${TRIGGER},23,5,dB(µV/m),,`, /6 cells/],
  ['contour.reach,"1,200",km,,', /expected 1.2 or 1200/],
  [`${OFFSET},770,MHz,,`, /dropped the decimal point/],
  ["contour.step,5,km,,", /also on line 2/],
])("%s is an error with its line", async (row, message) => {
  const error = await loadCriteria(csv("contour.step,10,km,,", row)).catch((thrown) => thrown);
  expect(error.message).toContain("mine.csv:3: error:");
  expect(error.message).toMatch(message);
});

test("every bad row is named at once, and so is a file that is no criteria file", async () => {
  await expect(loadCriteria(csv("a,1,m,,", "b,1,m,,"))).rejects.toThrow(/:2: error[^]*:3: error/);
  await expect(loadCriteria(fileWith("name,power\nA,1\n", "x.csv"))).rejects.toThrow(
    /x.csv: error: No header has the columns id and value/,
  );
  await expect(loadCriteria(scratch("y.csv"))).rejects.toThrow(/y.csv: error: .*no such file/);
});
