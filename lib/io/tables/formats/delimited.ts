import { lazyModule } from "../../../runtime/lazy";
import { unprotectText } from "../../files/spreadsheet";
import { checkRoom, textCell, type RawCell, type Row, type Sheet } from "../table";
import { findHeader, ROWS_SEARCHED, type HeaderScore } from "./header-block";

const papa = lazyModule<typeof import("papaparse")>("papaparse");

const DELIMITERS = [",", ";", "\t", "|"];
const SNIFFED_CHARACTERS = 200_000;
/** Each stray quotation mark costs a search to the end of the file. */
const MAX_STRAY_QUOTES = 50;
const SHORT_CELL = 5;
const SHARED_CELLS = 100_000;

/** CSV, TSV and their kin. The delimiter is the one that yields the best header. */
export function readDelimited(raw: string, score: HeaderScore): Sheet {
  // Excel's "sep=;" line names the delimiter.
  const [hint, stated] = /^"?sep=(.)"?[^\w\r\n]*$/im.exec(raw.slice(0, 200)) ?? [""];
  const text = raw.replace(hint, "").replace(/\r\n?/g, "\n");
  const start = text.slice(0, SNIFFED_CHARACTERS);
  const scores = DELIMITERS.map((each) => findHeader(parseRows(start, each, ROWS_SEARCHED), score).score);
  const delimiter = DELIMITERS.includes(stated) ? stated : DELIMITERS[scores.indexOf(Math.max(...scores))];
  return { rows: parseRows(text, delimiter), delimiter };
}

/** The rows that hold anything. A stray quotation mark spoils its own line, and reading resumes on the next. */
export function parseRows(text: string, delimiter: string, limit = Infinity): Row[] {
  const rows: Row[] = [];
  const cellOf = cellMaker();
  let [rest, line] = [withoutPadding(text, delimiter), 1];
  for (let strays = 0; rest !== "" && strays <= MAX_STRAY_QUOTES; strays++) {
    const part = rest;
    let start = 0;
    rest = "";
    papa().parse<string[]>(part, {
      delimiter,
      newline: "\n",
      // The fast mode splits the whole text before the first row.
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (errors.length > 0) {
          rows.push({ line: line++, cells: [], fault: "A quotation mark is not closed, or stands inside a cell" });
          const end = part.indexOf("\n", start);
          rest = end < 0 ? "" : part.slice(end + 1);
          return parser.abort();
        }
        const row = { line, cells: data.map(cellOf) };
        for (let at = start; at < meta.cursor; at++) if (part.charCodeAt(at) === 10) line++;
        start = meta.cursor;
        checkRoom(rows.length + 1);
        if (row.cells.some(Boolean) && rows.push(row) === limit) parser.abort();
      },
    });
  }
  if (rest !== "")
    rows.push({ line, cells: [], fault: "Too many stray quotation marks: nothing is read from here on" });
  return rows;
}

/** Short cells recur, as the values of patterns do. Sharing them saves most of a large table's memory. */
function cellMaker(): (text: string) => RawCell {
  const shared = new Map<string, RawCell>();
  return (text) => {
    const known = text.length <= SHORT_CELL ? shared.get(text) : undefined;
    if (known !== undefined) return known;
    const cell = textCell(unprotectText(text));
    if (text.length <= SHORT_CELL && shared.size < SHARED_CELLS) shared.set(text, cell);
    return cell;
  };
}

/** People type `a, "b, c"`, but a quotation mark opens a cell only straight after the delimiter. */
function withoutPadding(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) {1,40}(?="[^"\\n]+" *(?:[${delimiter}]|$))`, "gm"), "$1");
}
