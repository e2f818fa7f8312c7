import { BEYOND_LIMIT, MAX_NESTING } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { quoted, TableError } from "../table";

export type JsonObject = Record<string, unknown>;

/** The member in which each parsed object carries the line of its opening brace. */
export const LINE = "\u0000line";

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value as JSON again, without the lines. */
export function jsonOf(value: unknown): string {
  return JSON.stringify(value, (key, member: unknown) => (key === LINE ? undefined : member));
}

/**
 * The values of a JSON file: one, or one to a line. `JSON.parse` tells neither where an object stands nor that a key
 * came twice, so the text is scanned first.
 */
export function parseJson(text: string): unknown[] {
  const values: unknown[] = [];
  const open: Set<string>[] = [];
  let [pieces, copied, start, line] = [[] as string[], 0, 0, 1];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\n" || (character === "\r" && text[at + 1] !== "\n")) line++;
    else if (character === '"') {
      const end = endOfString(text, at);
      if (nextCharacter(text, end + 1) === ":") noteKey(open.at(-1), text.slice(at + 1, end), line);
      at = end;
    } else if (character === "{" || character === "[") {
      if (open.push(new Set()) > MAX_NESTING) throw new TableError(BEYOND_LIMIT.nesting, line);
      if (character === "[" || nextCharacter(text, at + 1) === "}") continue;
      pieces.push(text.slice(copied, at + 1), `"\\u0000line":${line},`);
      copied = at + 1;
    } else if ((character === "}" || character === "]") && open.pop() && open.length === 0) {
      values.push(parseValue(pieces.join("") + text.slice(copied, at + 1), text, start, at + 1));
      [pieces, copied, start] = [[], at + 1, at + 1];
    }
  }
  if (text.slice(start).trim() !== "") values.push(parseValue(text.slice(start), text, start, text.length));
  return values;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

function nextCharacter(text: string, from: number): string | undefined {
  let at = from;
  while (text.charCodeAt(at) <= 32) at++;
  return text[at];
}

function noteKey(keys: Set<string> | undefined, key: string, line: number): void {
  if (keys?.has(key)) throw new TableError(`The key ${quoted(key)} stands twice in one object. Remove one`, line);
  keys?.add(key);
}

function parseValue(marked: string, text: string, start: number, end: number): unknown {
  try {
    return JSON.parse(marked);
  } catch {
    // The unmarked text fails too, and its message has the true position.
    return parseUnmarked(text, start, end);
  }
}

function parseUnmarked(text: string, start: number, end: number): unknown {
  try {
    return JSON.parse(text.slice(start, end));
  } catch (error) {
    const [, position] = /at position (\d+)/.exec(causeOf(error)) ?? [];
    const line = position ? text.slice(0, start + Number(position)).split("\n").length : undefined;
    const cause = causeOf(error)
      .replace(/ (in JSON )?at position.*/, "")
      .replace(/\s+/g, " ");
    throw new TableError(`The file is not valid JSON: ${cause}`, line);
  }
}
