import type { CellObject, WorkBook } from "@e965/xlsx";
import { lazyModule } from "../../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { RUN_MARKS, withRunsMarked } from "../../files/rich-text";
import { isZip, zipListing } from "../../files/zip";
import { checkRoom, filledOf, quoted, TableError, type Row, type Sheet } from "../table";
import { shownValue, xlsx } from "./shown-value";

const fflate = lazyModule<typeof import("fflate")>("fflate");

/** The container of .xls files, and of any workbook with a password. */
const COMPOUND_FILE = "d0cf11e0";
const WANTED = { dense: true, cellNF: true, cellStyles: true, bookFiles: true, sheetStubs: true };
/** Roughly what the XML and the cells made from it take. */
const HEAP_PER_UNPACKED_BYTE = 6;

/** What the library returns beyond its declared types. */
interface Book extends WorkBook {
  readonly Styles?: { Fonts?: { strike?: unknown }[]; CellXf?: { fontId?: number }[] };
  readonly files?: Record<string, { content: Uint8Array } | undefined>;
}

export function isWorkbook(bytes: Buffer): boolean {
  return isZip(bytes) || bytes.toString("hex", 0, 4) === COMPOUND_FILE;
}

/** Every sheet, or the one that is asked for. */
export function readWorkbook(bytes: Buffer, only?: string | number): Sheet[] {
  const book = openBook(bytes);
  return (only === undefined ? book.SheetNames : [sheetNamed(book.SheetNames, only)]).map((sheet) => {
    const hidden = (book.Sheets[sheet]?.["!cols"] ?? []).flatMap((column, at) =>
      column?.hidden ? xlsx().utils.encode_col(at) : [],
    );
    const warnings = hidden.length > 0 ? [`Hidden columns were read like the others: ${hidden.join(", ")}`] : [];
    return { sheet, rows: rowsOf(book, sheet), warnings };
  });
}

function openBook(bytes: Buffer): Book {
  try {
    return xlsx().read(isZip(bytes) ? repacked(bytes) : bytes, { ...WANTED, cellText: false, cellHTML: false });
  } catch (error) {
    if (error instanceof TableError) throw error;
    throw new TableError(`The file is damaged, or is no workbook (${causeOf(error)}). Save it again as .xlsx or .csv`);
  }
}

/** The library would unpack any amount. It is given the parts unpacked, each no larger than the archive declares. */
function repacked(bytes: Buffer): Uint8Array {
  const listing = zipListing(bytes);
  const size = [...listing.values()].reduce((sum, each) => sum + each, 0);
  if (size > MAX_FILE_BYTES) throw new TableError(`${BEYOND_LIMIT.fileSize} (it is measured unpacked)`);
  checkRoom(0, size * HEAP_PER_UNPACKED_BYTE);
  const parts = fflate().unzipSync(bytes, { filter: ({ name }) => listing.has(name) });
  for (const name in parts) if (/sharedStrings|worksheets/i.test(name)) parts[name] = withRunsMarked(parts[name]);
  return Buffer.from(fflate().zipSync(parts, { level: 0 }));
}

function sheetNamed(names: readonly string[], sheet: string | number): string {
  const name = names.find((each) => each.toLowerCase() === String(sheet).toLowerCase()) ?? names[Number(sheet) - 1];
  if (name !== undefined) return name;
  throw new TableError(`There is no sheet ${quoted(sheet)}. The sheets are ${names.map(quoted).join(", ")}`);
}

function rowsOf(book: Book, name: string): Row[] {
  const sheet = book.Sheets[name] ?? {};
  const data: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  const entry = book.Workbook?.Sheets?.[book.SheetNames.indexOf(name)];
  const struck = struckCells(book, (entry as { id?: string } | undefined)?.id);
  const sideways = new Map<number, Map<number, number>>();
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    if (end.c > start.c) sideways.set(start.r, (sideways.get(start.r) ?? new Map()).set(start.c, end.c));
    // A site's cells are often merged down over the rows of its channels.
    const top = data[start.r]?.[start.c];
    if (top) data.slice(start.r + 1, end.r + 1).forEach((cells) => cells && (cells[start.c] = top));
  }
  return data.flatMap((objects = [], r) => {
    const cells = Array.from(objects, (cell) => shownValue(cell, book.Workbook?.WBProps?.date1904));
    const has = (mark: string) => objects.some(({ v }) => typeof v === "string" && v.includes(mark));
    const isStruck = (cell: unknown, c: number) => cell !== undefined && struck.has(xlsx().utils.encode_cell({ r, c }));
    const unseen = [
      entry?.Hidden && "is on a hidden sheet",
      sheet["!rows"]?.[r]?.hidden && "is hidden",
      (cells.some(isStruck) || has(RUN_MARKS.struck)) && "has cells that are struck through",
      has(RUN_MARKS.raised) && "has raised or lowered text",
      ...objects.map((cell) => cell.c?.[0] && `has the comment ${quoted(cell.c[0].t)}`),
    ].filter(Boolean);
    const doubt = unseen.length > 0 ? `The row ${unseen.join(" and ")}. It was read like any other` : undefined;
    return filledOf(cells).length > 0 ? { line: r + 1, cells, doubt, merges: sideways.get(r) } : [];
  });
}

/** The addresses of the cells whose font is struck through. The library drops a cell's font, so the XML is searched. */
function struckCells({ Styles, files }: Book, relation?: string): Set<string> {
  const styles = (Styles?.CellXf ?? []).flatMap(({ fontId = 0 }, at) => (Styles?.Fonts?.[fontId]?.strike ? at : []));
  if (styles.length === 0) return new Set();
  const xmlOf = (path: string) => Buffer.from(files?.[`xl/${path}`]?.content ?? []).toString("latin1");
  const link = xmlOf("_rels/workbook.xml.rels").match(`<[^<]*Id="${relation?.replace(/[^\w-]/g, ".")}"[^<]*`)?.[0];
  const xml = xmlOf(/Target="(?:\/xl\/)?([^"]*)"/.exec(link ?? "")?.[1] ?? "");
  const cells = xml.matchAll(new RegExp(`<(?:\\w+:)?c(?=[^>]* s="(?:${styles.join("|")})")[^>]* r="(\\w+)"`, "g"));
  return new Set(Array.from(cells, ([, address]) => address));
}
