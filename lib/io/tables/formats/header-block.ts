// Finds the headers of a sheet. Each is a block of rows, and a column's header is every cell that stands over it.
import { isUnit } from "../columns/units";
import { filledOf, quoted, type Block, type RawCell, type Row, type Sheet } from "../table";

/** How many different things these headers are understood to name. */
export type HeaderScore = (headers: readonly string[]) => number;

/** Titles and notes above the first header take fewer rows than this. */
export const ROWS_SEARCHED = 40;
const MOST_HEADER_ROWS = 5;
const MOST_NOTES = 1000;
const LONGEST_GROUP_NAME = 40;
/** A number, or a code such as K29, but not the name of a datum. */
const VALUE = /^(?!ED ?50|LV ?\d\d$)\P{L}{0,3}?\p{L}{0,2}[ .]?(\d+)/u;

const passed = ({ line, cells, doubt }: Row) =>
  `Line ${line}, ${quoted(filledOf(cells).join(" "))}, was passed over${doubt ? `. ${doubt.replace(/\. It was.*/, "")}` : ""}`;
const textsOf = ({ cells }: Row) => Array.from(cells, (cell) => String(cell ?? "").replace(/\s+/g, " "));
const startOf = ({ cells }: Row) => cells.findIndex((cell) => cell !== undefined);
const numberIn = (cell: RawCell) => Number(VALUE.exec(String(cell ?? ""))?.[1]);

/** The row that reads best as a header. With nothing understood, it is the first of the fullest rows. */
export function findHeader(rows: readonly Row[], score: HeaderScore): { index: number; score: number } {
  return rows
    .slice(0, ROWS_SEARCHED)
    .map((row, index) => ({ index, score: score(textsOf(row)) + 1 - 1 / (filledOf(row.cells).length + 1) }))
    .reduce((best, each) => (each.score > best.score ? each : best), { index: 0, score: 0 });
}

/** Whether a row holds fewer values than `count`. Numbers that rise in even steps, as azimuths do, are no values. */
function holdsFewer({ cells, fault }: Row, count: number): boolean {
  const stepAt = (at: number) => numberIn(cells[at + 1]) - numberIn(cells[at]);
  const risesFrom = (at: number) => stepAt(at) > 0 && stepAt(at) === stepAt(at + 1);
  const isValue = (at: number) => numberIn(cells[at]) >= 0 && ![at - 2, at - 1, at].some(risesFrom);
  return !fault && !cells.some((_, at) => isValue(at) && --count === 0);
}

/** The tables of a sheet: one for each header, but for repeats. A sheet without any gives one with no rows. */
export function blocksOf(sheet: Sheet, score: HeaderScore, mostRows = MOST_HEADER_ROWS): Block[] {
  const { rows, delimiter } = sheet;
  const places = headerPlaces(rows, score, mostRows);
  const inHeaders = new Set(places.flatMap(({ top, end }) => rows.slice(top, end)));
  const notes = rows.filter((row) => holdsFewer(row, 1) && !inHeaders.has(row)).slice(0, MOST_NOTES);
  const passedOver = rows.slice(0, places[0]?.top);
  const blocks: Block[] = [];
  for (const [at, { top, anchor, end }] of places.entries()) {
    const parts = partsOf(rows.slice(top, end), score);
    const headers = parts.map((each) => each.join(" "));
    const data = checkWidths(rows.slice(end, places[at + 1]?.top), headers, delimiter);
    const doubts = rows.slice(top, end).flatMap(({ doubt }) => doubt?.replace("The row", "The header") ?? []);
    const [last, headerLine] = [blocks.at(-1), rows[anchor].line];
    if (last && String(last.headers) === String(headers))
      blocks.push({ ...blocks.pop()!, rows: last.rows.concat(data), doubts: doubts.concat(last.doubts ?? []) });
    else if (data.length === 0) passedOver.push(...rows.slice(top, end));
    else blocks.push({ ...sheet, warnings: [], headerLine, headers, parts, notes, doubts, rows: data });
  }
  // What stands above the header is a title, or else a station that no header explains.
  const [first = { ...sheet, headerLine: 1, headers: [], rows: [] }, ...rest] = blocks;
  const isStation = (row: Row) => blocks.length > 0 && !row.fault && !holdsFewer(row, 3);
  const stray = (row: Row): Row => ({ ...row, fault: "No header that is understood stands above it" });
  const warnings = [...(sheet.warnings ?? []), ...passedOver.filter((row) => !isStation(row)).map(passed)];
  return [{ ...first, rows: passedOver.filter(isStation).map(stray).concat(first.rows), warnings }, ...rest];
}

/** Each header: its row that is best understood, and the rows of words that join it above and below. */
function headerPlaces(rows: readonly Row[], score: HeaderScore, mostRows: number) {
  // A single letter is likelier a code, as F for France is.
  const names = (row: Row) => score(textsOf(row).filter((text) => text.length > 1));
  const hasUnits = (row: Row) => textsOf(row).some(isUnit);
  const best = findHeader(rows, score).index;
  const places = [];
  for (let anchor = 0, free = 0, tried = 0; anchor < rows.length; anchor++) {
    const main = rows[anchor];
    const isAnother = () => holdsFewer(main, 2) && tried++ < MOST_NOTES && names(main) > (anchor < best ? 2 : 1);
    if (anchor < free || (anchor !== best && !isAnother())) continue;
    const start = startOf(main);
    const isTitle = (row: Row) => {
      const [filled, from] = [filledOf(row.cells), startOf(row)];
      if (hasUnits(row) || (names(row) > 0 && !String(filled[0]).endsWith(":"))) return false;
      const isLong = String(filled[0]).length > LONGEST_GROUP_NAME && Number.isNaN(numberIn(main.cells[from]));
      const atLeft = from <= start && row.cells.slice(from + filled.length).every((cell) => cell === undefined);
      return isLong || (atLeft && filled.length * 2 <= filledOf(main.cells).length);
    };
    const continues = (row: Row) =>
      [undefined, main.cells[start], 1, "1"].includes(row.cells[start]) || hasUnits(row) || names(row) > 0;
    let [top, end] = [anchor, anchor + 1];
    const fits = (row?: Row): row is Row => row !== undefined && end - top < mostRows && holdsFewer(row, 1);
    while (fits(rows[end]) && continues(rows[end])) end++;
    while (top > free && fits(rows[top - 1]) && !isTitle(rows[top - 1])) top--;
    places.push({ top, anchor, end });
    free = end;
  }
  return places;
}

/** The cells over each column. A merged cell stands over all that it covers. */
function partsOf(block: readonly Row[], score: HeaderScore): string[][] {
  const width = Math.max(...block.map(({ cells }) => cells.length));
  const parts = Array.from({ length: width }, (): string[] => []);
  // A group that has no merge, as in CSV, reaches up to the next one, or to a column that names something else.
  const joins = (group: string, below: string) =>
    isUnit(group) ? !score([below]) : score([group, below]) < 2 || score([`${group} ${below}`]) > 0;
  // Official tables number their columns in a row under the header.
  const isCount = ({ cells }: Row) => cells[0] && filledOf(cells).every((cell, at) => numberIn(cell) === at + 1);
  for (const row of block.filter((each) => !isCount(each)).reverse()) {
    let [group, last] = ["", -1];
    const texts = textsOf(row);
    for (const [at, below] of parts.entries()) {
      if (texts[at]) [group, last] = [texts[at], row.merges ? (row.merges.get(at) ?? at) : below.length ? width : at];
      else if (below.length === 0 || (!row.merges && !joins(group, below.join(" ")))) last = -1;
      if (at <= last && !/^[-–—]$/.test(group)) below.unshift(group);
    }
  }
  return parts.map((each) => [...new Set(each)]);
}

/** In a text file, a cell too many or too few moves every later value under the wrong header. */
function checkWidths(rows: readonly Row[], headers: readonly string[], delimiter?: string): readonly Row[] {
  if (!delimiter) return rows;
  const width = headers.length;
  const allEndInDelimiter = rows.every(({ cells }) => cells.length !== width);
  return rows.map((row) => {
    const { length } = row.cells;
    if (row.fault || length === width) return row;
    if (length < width) {
      const doubt = "The row has fewer cells than the header; its last columns were taken as empty";
      return headers.slice(length).some(Boolean) ? { ...row, doubt } : row;
    }
    if (allEndInDelimiter && filledOf(row.cells.slice(width)).length === 0) return row;
    const fault = `The row has ${length} cells and the header ${width}. Put quotation marks round any value that holds ${JSON.stringify(delimiter)}`;
    return { ...row, fault };
  });
}
