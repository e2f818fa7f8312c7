import { BEYOND_LIMIT, MAX_NESTING } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { quoted, TableError } from "../table";

/** The member in which each parsed object carries the line of its opening brace. */
export const LINE = "\u0000line";

/** A string with the colon that makes it a key, a bracket, or the end of a line. */
const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"(?=(\s*:)?)|\{(?=(\s*\})?)|[[\]}]|\r\n?|\n/g;

/**
 * The values of a JSON file: one, or one to a line. `JSON.parse` tells neither where an object stands nor that a key
 * came twice, so the text is scanned first.
 */
export function parseJson(text: string): unknown[] {
  const values: unknown[] = [];
  const open: Set<string>[] = [];
  let [marked, copied, start, line] = ["", 0, 0, 1];
  for (const { 0: token, 1: key, 2: isKey, 3: isEmpty, index } of text.matchAll(TOKEN)) {
    const end = index + 1;
    if (token < " ") line++;
    else if (isKey) {
      if (open.at(-1)?.has(key))
        throw new TableError(`The key ${quoted(key)} stands twice in one object. Remove one`, line);
      open.at(-1)?.add(key);
    } else if (token === "{" || token === "[") {
      if (open.push(new Set()) > MAX_NESTING) throw new TableError(BEYOND_LIMIT.nesting, line);
      if (token === "{" && !isEmpty)
        [marked, copied] = [`${marked}${text.slice(copied, end)}"\\u0000line":${line},`, end];
    } else if (key === undefined && open.pop() && open.length === 0) {
      values.push(parseValue(text, start, end, marked + text.slice(copied, end)));
      [marked, copied, start] = ["", end, end];
    }
  }
  if (text.slice(start).trim() !== "") values.push(parseValue(text, start, text.length));
  return values;
}

function parseValue(text: string, start: number, end: number, marked?: string): unknown {
  try {
    return JSON.parse(marked ?? text.slice(start, end));
  } catch (error) {
    // The unmarked text fails too, and its message has the true position.
    if (marked) return parseValue(text, start, end);
    const [cause, position] = causeOf(error).split(/ (?:in JSON )?at position (\d+).*/);
    const line = position ? text.slice(0, start + Number(position)).split("\n").length : undefined;
    throw new TableError(`The file is not valid JSON: ${cause.replace(/\s+/g, " ")}`, line);
  }
}
