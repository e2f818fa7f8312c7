import { KEY, quote, SECTION_NAME, type Section } from "./tree";

export const LINE_END = "\r\n";

/** Whatever some program might take for the end of a line. A tab is harmless. */
const LINE_BREAKS = /(?:(?!\t)[\p{Cc}\u2028\u2029])+/gu;

/** A section as notice text. Nothing in a key or a value can start another line. */
export function formatSection({ name, entries, sections }: Section): string {
  if (!SECTION_NAME.test(name)) throw new RangeError(`${quote(name)} cannot be the name of a section`);
  const lines = entries.map(({ key, value }) => {
    if (!KEY.test(key)) throw new RangeError(`${quote(key)} cannot be a key`);
    return `${key}=${oneLine(value)}${LINE_END}`;
  });
  return [`<${name}>`, LINE_END, ...lines, ...sections.map(formatSection), `</${name}>`, LINE_END].join("");
}

export function oneLine(text: string): string {
  return text.replace(LINE_BREAKS, " ").trim();
}
