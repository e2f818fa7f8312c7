import * as XLSX from "@e965/xlsx";
import { readTables } from "../../../lib/io/tables/read-tables";

/** Reads texts, buffers or JSON values as the files "1", "2", ... of one call. */
export async function read(contents, options = {}) {
  const bytesOf = (content) =>
    Buffer.isBuffer(content)
      ? content
      : Buffer.from(typeof content === "string" ? content : JSON.stringify(content, null, 1));
  const files = [contents].flat().map((content, at) => ({ file: String(at + 1), sha256: "", bytes: bytesOf(content) }));
  const result = await readTables(files, options);
  const of = (severity) =>
    result.problems
      .filter((problem) => problem.severity === severity)
      .map(({ file, line, message }) => `${file}:${line ?? ""}: ${message}`);
  return { ...result, record: result.records[0], errors: of("error"), warnings: of("warning") };
}

/** One Polish DVB-T station with some columns changed, added or (as undefined) dropped. */
export function station(columns, delimiter = ",") {
  const base = { id: "A", adm: "POL", system: "DVB-T", lat: 51.779, lon: 18.9518, "freq MHz": 674, "erp dBW": 50 };
  const entries = Object.entries({ ...base, ...columns }).filter(([, value]) => value !== undefined);
  const line = (cells) => cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(delimiter);
  return `${line(entries.map(([header]) => header))}\n${line(entries.map(([, value]) => value))}\n`;
}

export const AZIMUTHS = Array.from({ length: 36 }, (_, index) => index * 10);
/** 0 dB at north, rising by half a decibel every 10°. */
export const PATTERN = AZIMUTHS.map((azimuth) => azimuth / 20);
export const byAzimuth = (header, values) =>
  Object.fromEntries(AZIMUTHS.map((azimuth, at) => [header(azimuth), values[at]]));

export function workbook(sheets, change = () => {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  change(book);
  return XLSX.write(book, { type: "buffer" });
}

export const formatted = (v, z) => ({ t: "n", v, z });
