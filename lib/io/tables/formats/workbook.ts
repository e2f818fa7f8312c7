import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { lazyModule } from "../../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { dateOfSerial, DAYS_1900_TO_1904 } from "../cells/dates";
import { checkRoom } from "../memory";
import { quoted, TableError, textCell, type Cell, type Row, type Table } from "../table";
import { isFilled, splitAtHeader, type HeaderScore } from "./header-row";

const xlsx = lazyModule<typeof import("@e965/xlsx")>("@e965/xlsx");
const fflate = lazyModule<typeof import("fflate")>("fflate");

const ZIP = Buffer.from("PK\x03\x04", "latin1");
/** The container of .xls files, and of any workbook with a password. */
const COMPOUND_FILE = Buffer.from([0xd0, 0xcf, 0x11, 0xe0]);
/** Deflate expands at most about a thousandfold, so this much input unpacks to some 16 MB. */
const CHUNK_BYTES = 16_384;
/** Roughly what the XML and the cells made from it take. */
const HEAP_PER_UNPACKED_BYTE = 6;
const SECONDS_A_DAY = 86_400;

export function isWorkbook(bytes: Buffer): boolean {
  return [ZIP, COMPOUND_FILE].some((mark) => mark.equals(bytes.subarray(0, mark.length)));
}

/** Every sheet that holds anything, or the one that is asked for. */
export function readWorkbook(
  bytes: Buffer,
  score: HeaderScore,
  sheet?: string | number,
): Omit<Table, "file" | "sha256">[] {
  const book = openBook(bytes);
  const daysAfter1900 = book.Workbook?.WBProps?.date1904 ? DAYS_1900_TO_1904 : 0;
  return (sheet === undefined ? book.SheetNames : [sheetNamed(book.SheetNames, sheet)])
    .map((name) => ({ sheet: name, ...splitAtHeader(rowsOf(book.Sheets[name] ?? {}, daysAfter1900), score) }))
    .filter(({ headers }) => headers.length > 0);
}

function openBook(bytes: Buffer): WorkBook {
  try {
    if (bytes[0] === ZIP[0]) checkUnpackedSize(bytes);
    return xlsx().read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
  } catch (error) {
    if (error instanceof TableError) throw error;
    throw new TableError(`The file is damaged, or is no workbook (${causeOf(error)}). Save it again as .xlsx or .csv`);
  }
}

/** The sizes that the archive declares refuse a large file at once. They can be wrong, so the parts are counted too. */
function checkUnpackedSize(bytes: Buffer): void {
  const { unzipSync, Unzip, UnzipInflate } = fflate();
  let size = 0;
  const count = (more: number): boolean => {
    if ((size += more) > MAX_FILE_BYTES) throw new TableError(`${BEYOND_LIMIT.fileSize} (it is measured unpacked)`);
    return false;
  };
  unzipSync(bytes, { filter: ({ originalSize }) => count(originalSize) });
  size = 0;
  const unzip = new Unzip((part) => {
    part.ondata = (error, data) => {
      if (error) throw error;
      count(data.length);
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  checkRoom(size * HEAP_PER_UNPACKED_BYTE);
}

function sheetNamed(names: readonly string[], sheet: string | number): string {
  const name = names.find((each) => each.toLowerCase() === String(sheet).toLowerCase()) ?? names[Number(sheet) - 1];
  if (name !== undefined) return name;
  throw new TableError(`There is no sheet ${quoted(sheet)}. The sheets are ${names.map(quoted).join(", ")}`);
}

function rowsOf(sheet: WorkSheet, daysAfter1900: number): Row[] {
  const data: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  // A site's cells are often merged down over the rows of its channels.
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    const top = data[start.r]?.[start.c];
    if (top) data.slice(start.r + 1, end.r + 1).forEach((cells) => cells && (cells[start.c] = top));
  }
  const rows: Row[] = [];
  data.forEach((cells, index) => {
    const row = { line: index + 1, cells: Array.from(cells ?? [], (cell) => valueOf(cell, daysAfter1900)) };
    if (isFilled(row)) rows.push(row);
  });

  return rows;
}

function valueOf(cell: CellObject | undefined, daysAfter1900: number): Cell {
  if (!cell) return undefined;
  if (cell.t === "e") return "#ERROR";
  // A formula that was never calculated has no value, which is not the same as an empty cell.
  if (cell.t === "z" || cell.v === undefined) return cell.f ? `=${cell.f}` : undefined;
  if (typeof cell.v !== "number") return textCell(String(cell.v));
  return typeof cell.z === "string" && cell.z !== "General" ? asShown(cell.v, cell.z, daysAfter1900) : cell.v;
}

/** A number whose format carries meaning: a date, a time, leading zeros, or a unit. */
function asShown(value: number, format: string, daysAfter1900: number): Cell {
  if (xlsx().SSF.is_date(format)) {
    const isDate = /[dy]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
    return isDate ? (dateOfSerial(value + daysAfter1900) ?? value) : clockOf(value);
  }
  if (/^0{2,}$/.test(format) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(format.length, "0");
  const [, unit] = /"\s*(dB[Wm]|[kmM]?W|[kMG]?Hz|ft)\s*"/.exec(format) ?? [];
  // The exponent keeps 1.234 from being taken for text in which the point might group thousands.
  return unit ? `${value.toExponential()} ${unit}` : value;
}

function clockOf(days: number): string {
  const seconds = Math.round(Math.abs(days) * SECONDS_A_DAY * 1000) / 1000;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(3))];
  return (days < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
