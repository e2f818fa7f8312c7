// Values that are none of our results: a number, a word, a list, or an object of the user's own.
import { counted } from "../../model/wording";
import { has } from "../result-kinds";
import { paragraph, tableBlock, type Block } from "./blocks";
import { cellOf, cellTexts, tableOfRows } from "./table";

const MOST_ITEMS = 100;
const MOST_MEMBERS = 60;
const LONGEST_CELL = 300;

/** A number, a word, yes or no, or a date. */
export function isSimple(value: unknown): boolean {
  return !has(value) || value instanceof Date;
}

export function plainBlocks(value: unknown): Block[] {
  if (typeof value === "string") return value.split(/\r?\n/).map((line) => paragraph(line));
  if (isSimple(value)) return [paragraph(simpleText(value))];
  if (!Array.isArray(value)) return [membersTable(value as object)];
  if (value.every(isSimple)) return [paragraph(listText(value))];
  // A list of lists has its columns numbered, as the items of a list are.
  return [rowsTable(value.map((row) => ({ ...row })))];
}

/** Objects with a row each. What would flood a cell is told in brief. */
export function rowsTable(objects: readonly object[]): Block {
  const fitted = (value: unknown): unknown => (isSimple(value) ? value : briefly(value));
  const rows = objects.map((row) => Object.fromEntries(Object.entries(row).map(([key, one]) => [key, fitted(one)])));
  return tableBlock(tableOfRows(rows));
}

function membersTable(object: object): Block {
  const members: [unknown, unknown][] = object instanceof Map ? [...object] : Object.entries(object);
  if (object instanceof Error) members.unshift([object.name, object.message]);
  if (members.length === 0) return paragraph("An object with no members.");
  const rows = members.map(([name, value]) => [briefly(name), briefly(value)]);
  return {
    kind: "table",
    table: { caption: "", columns: ["Name", "Value"], rows },
    facts: rows.length <= MOST_MEMBERS,
  };
}

/** Numbers are rounded as in a table. `true` stays as a program writes it. */
function simpleText(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (!Number.isFinite(value) && !(value instanceof Date)) return String(value);
  return cellTexts({ caption: "", columns: [""], rows: [[cellOf(value)]] })[0][0];
}

function listText(items: readonly unknown[], text = simpleText): string {
  const rest = items.length > MOST_ITEMS ? `, … (${items.length} in all)` : "";
  return (
    items
      .slice(0, MOST_ITEMS)
      .map((item) => text(item))
      .join(", ") + rest
  );
}

function briefly(value: unknown, depth = 2): string {
  if (isSimple(value)) return simpleText(value);
  const inner = (one: unknown): string => briefly(one, depth - 1);
  const parts = Array.isArray(value) ? value : Object.entries(value as object);
  const size = Array.isArray(value) ? `a list of ${parts.length}` : `an object with ${counted(parts.length, "member")}`;
  if (depth === 0) return size;
  const text = Array.isArray(value)
    ? listText(value, (one) => (Array.isArray(one) ? `[${inner(one)}]` : inner(one)))
    : `{ ${listText(parts, (part) => (part as unknown[]).map(inner).join(": "))} }`;
  return text.length <= LONGEST_CELL ? text : size;
}
