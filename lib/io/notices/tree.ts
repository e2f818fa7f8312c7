// Notice text as a plain tree, between the text (parse-text, format-text) and the record (read-record, write-record).
import type { Problem, Uninterpreted } from "../../model/records";

/** One `key=value` line. The key is in lower case, and the value is trimmed and not empty. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly line?: number;
}

/** `<NAME>` to `</NAME>`. The name is in upper case. */
export interface Section {
  readonly name: string;
  readonly line?: number;
  readonly entries: Entry[];
  readonly sections: Section[];
}

/** A problem, before it is known which file it is in. */
export type Fault = Omit<Problem, "file">;

/** More than this about one notice would bury what is said about the others. */
export const MAX_FAULTS = 20;

export type KeptSection = Uninterpreted["sections"][number];

export function section(name: string, entries: Entry[] = [], sections: Section[] = []): Section {
  return { name, entries, sections };
}

export function firstValue({ entries }: Section, key: string): string | undefined {
  return entries.find((entry) => entry.key === key)?.value;
}

/** A section in the form in which records keep it. */
export function toKept({ name, entries, sections }: Section): KeptSection {
  return { name, keys: entries.map(({ key, value }) => [key, value]), sections: sections.map(toKept) };
}

export function fromKept(kept: KeptSection): Section {
  return withKept(section(kept.name), kept);
}

/** Puts back what was not interpreted. The nth kept section of a name belongs in the nth written one of that name. */
export function withKept(written: Section, kept: Uninterpreted | undefined): Section {
  if (!kept) return written;
  const sections = [...written.sections];
  const searchFrom = new Map<string, number>();
  for (const part of kept.sections) {
    let at = searchFrom.get(part.name) ?? 0;
    while (at < written.sections.length && written.sections[at].name !== part.name) at++;
    searchFrom.set(part.name, at + 1);
    if (at < written.sections.length) sections[at] = withKept(sections[at], part);
    else sections.push(fromKept(part));
  }
  const given = new Set(written.entries.map(({ key }) => key));
  const entries = kept.keys.filter(([key]) => !given.has(key)).map(([key, value]) => ({ key, value }));
  return section(written.name, [...written.entries, ...entries], sections);
}

/** A user's text for a message: in quotes, and short. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** What a file can hold as a key, and as the name of a section. */
export const KEY = /^[^\s=<>#;\p{Cc}][^\s=<>\p{Cc}]{0,99}$/u;
export const SECTION_NAME = /^\w[\w.-]{0,99}$/;
