import { isObject } from "../../model/shapes";
import { causeOf, readInput } from "../files/read-file";
import { decodeText } from "../files/text";
import { LINE, parseJson } from "./formats/json-text";
import { TableError } from "./table";
import type { ColumnMap } from "./types";

/**
 * Reads a column map for the `columns` option: a JSON object such as `{ "Leistung": "erp kW" }`, or a CSV file with the
 * columns `column,meaning,unit`. Throws an error that names the file.
 */
export async function loadColumnMap(path: string): Promise<ColumnMap> {
  try {
    const { text } = decodeText((await readInput(path)).bytes);
    if (text.trim() === "") throw new TableError("The column map is empty");
    const map = /^\s*[[{]/.test(text) ? fromJson(text) : await fromCsv(text);
    const { CheckedMap } = await import("./columns/column-map");
    new CheckedMap(map);
    return map;
  } catch (error) {
    const line = error instanceof TableError && error.line ? `, line ${error.line}` : "";
    throw new RangeError(`${path}${line}: ${causeOf(error)}`, { cause: error });
  }
}

function fromJson(text: string): ColumnMap {
  const [root, ...more] = parseJson(text);
  if (!isObject(root) || more.length > 0) throw new TableError(`Expected one object, of headers and their meanings`);
  const entries = Object.entries(root).filter(([key]) => key !== LINE);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}

async function fromCsv(text: string): Promise<ColumnMap> {
  const { parseRows } = await import("./formats/delimited");
  const delimiter = /[,;\t]/.exec(text.replace(/"[^"]*"/g, ""))?.[0] ?? ",";
  const rows = parseRows(text.replace(/\r\n?/g, "\n"), delimiter);
  const entries = rows.map(({ line, cells: [column, meaning, unit] }) => {
    if (column === undefined || meaning === undefined) throw new TableError("Expected a column and its meaning", line);
    return [String(column), unit === undefined ? String(meaning) : `${meaning} ${unit}`];
  });
  return Object.fromEntries(/^meaning/i.test(entries[0]?.[1]) ? entries.slice(1) : entries);
}
