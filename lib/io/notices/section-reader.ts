import type { Uninterpreted } from "../../model/records";
import { HEIGHTS, PATTERN_H, PATTERN_V, type Key, type Keys } from "./keys";
import { MAX_FAULTS, quote, toKept, type Entry, type Fault, type KeptSection, type Section } from "./tree";

export type Draft<T> = { -readonly [Field in keyof T]?: T[Field] };

const HOMES = new Map([
  [HEIGHTS.name, `the antenna's <${HEIGHTS.section}>`],
  [PATTERN_H.name, `the antenna's <${PATTERN_H.section}> or <${PATTERN_V.section}>`],
]);

/** Takes values out of a section, reports the bad ones, and knows at the end what nobody took. */
export class SectionReader {
  private byKey?: Map<string, Entry[]>;
  private readonly absent: string[] = [];
  private readonly asked = new Set<string>();
  private readonly taken = new Map<Section, SectionReader>();
  /** Whether its leftovers are kept with those of the section round it. */
  private isPart = false;

  constructor(
    readonly section: Section,
    readonly faults: Fault[] = [],
  ) {}

  get failed(): boolean {
    return this.faults.some(({ severity }) => severity === "error");
  }

  error(message: string, line = this.section.line): undefined {
    if (this.faults.length < MAX_FAULTS || !this.failed) this.faults.push({ severity: "error", line, message });
    return undefined;
  }

  warn(message: string, line = this.section.line): void {
    if (this.faults.length < MAX_FAULTS) this.faults.push({ severity: "warning", line, message });
  }

  /** The lines with this key, without taking them. */
  peek({ name }: { name: string }): readonly Entry[] {
    return this.untaken().get(name) ?? [];
  }

  has(key: { name: string }): boolean {
    return this.untaken().has(key.name);
  }

  /** The one value of a key. A repeat must agree with it. */
  one<T>(key: Key<T>): T | undefined {
    const entries = this.take(key.name);
    if (!entries) {
      if (key.required)
        return this.error(`${key.name} is missing from <${this.section.name}>; expected ${key.codec.expected}`);
      return key.fallback && this.one(key.fallback);
    }
    let value = this.value(entries[0], key);
    for (let at = 1; at < entries.length && value !== undefined; at++) {
      if (!this.agrees(entries[at], entries[0], key)) value = undefined;
    }
    if (value === undefined || !key.exact) return value;
    // Someone who edits the Bureau's key will not think of ours, so ours counts only while the two agree.
    const exact = this.one(key.exact);
    return exact !== undefined && key.codec.read(key.codec.write(exact)) === value ? exact : value;
  }

  /** Every value of a key that repeats. */
  all<T>(key: Key<T>): T[] {
    return (this.take(key.name) ?? []).map((entry) => this.value(entry, key)).filter((value) => value !== undefined);
  }

  /** The fields that a table of keys stands for. Those that the section does not give are left out. */
  fields<T>(keys: Keys<T>, into: Draft<T> = {}): Draft<T> {
    for (const field in keys) {
      const key = keys[field] as Key<unknown>;
      const value = key.repeats && this.has(key) ? this.all(key) : this.one(key);
      if (value !== undefined) into[field] = value as T[typeof field];
    }
    return into;
  }

  /** Whether a repeated key says the same again. If not, that is reported. */
  agrees<T>(repeat: Entry, first: Entry, { codec }: Key<T>): boolean {
    if (codec.read(repeat.value) === codec.read(first.value)) return true;
    const before = `${quote(first.value)}${first.line ? ` on line ${first.line}` : ""}`;
    this.error(`${repeat.key} is ${quote(repeat.value)} here and ${before}; expected one value`, repeat.line);
    return false;
  }

  /** Readers for the sections of one name. What they leave is kept with this section's leftovers. */
  parts(name: string): SectionReader[] {
    return this.takeSections(name, true);
  }

  /** Readers for sections that become objects with an `uninterpreted` of their own. */
  objects(name: string): SectionReader[] {
    return this.takeSections(name, false);
  }

  /** Declares that all keys but these were taken, for a section that was read directly. */
  leaveOnly(entries: readonly Entry[]): void {
    this.byKey = groupedByKey(entries);
  }

  /** What nobody took, as the field that keeps it. */
  leftovers(): { uninterpreted?: Uninterpreted } {
    const keys = [...this.untaken().values()].flat().map(({ key, value }) => [key, value] as const);
    for (const [name, [entry]] of this.untaken()) this.checkSpelling(name, entry.line);
    const parts = this.section.sections.flatMap((section): KeptSection[] => {
      const reader = this.taken.get(section);
      if (reader === undefined) this.checkSpelling(`<${section.name}>`, section.line);
      if (!reader?.isPart) return reader ? [] : [toKept(section)];
      return [{ name: section.name, keys: [], sections: [], ...reader.leftovers().uninterpreted }];
    });
    // An empty part stays only to hold the place of a later one of its name.
    const needed = new Set(parts.filter((part) => part.keys.length + part.sections.length > 0).map(({ name }) => name));
    const sections = parts.filter(({ name }) => needed.has(name) || !this.asked.has(name));
    return keys.length + sections.length > 0 ? { uninterpreted: { keys, sections } } : {};
  }

  /** Warns of keys that would have counted in another section, once all is read. */
  checkPlaces(outer: readonly SectionReader[] = []): void {
    const told = new Set<string>();
    for (const [key, [{ line }]] of this.untaken()) {
      // One warning serves all the azimuths of a table.
      const name = key.replace(/@azm.*/, "@azm");
      const lacking = name !== "t_remarks" && outer.find(({ absent }) => absent.includes(name));
      const home = lacking ? `<${lacking.section.name}>` : HOMES.get(name);
      if (!home || told.has(name)) continue;
      told.add(name);
      const what = name === key ? key : `${name}N`;
      this.warn(`${what} is in <${this.section.name}>, so it is kept but not used; expected it in ${home}`, line);
    }
    for (const section of this.section.sections) {
      // A misspelt section has its own warning.
      if (!this.taken.has(section) && this.meantBy(`<${section.name}>`)) continue;
      const reader = this.taken.get(section) ?? new SectionReader(section, this.faults);
      // The station at the other end has a name and a place of its own.
      reader.checkPlaces(section.name.endsWith("_STATION") ? [] : [this, ...outer]);
    }
  }

  private value<T>({ key, value: text, line }: Entry, { codec }: Key<T>): T | undefined {
    const value = codec.read(text);
    if (value === undefined) return this.error(`${key} is ${quote(text)}; expected ${codec.expected}`, line);
    const doubt = codec.doubt?.(value, text);
    if (doubt) this.warn(`${key} is ${quote(text)}, ${doubt}`, line);
    return value;
  }

  private untaken(): Map<string, Entry[]> {
    return (this.byKey ??= groupedByKey(this.section.entries));
  }

  private take(name: string): Entry[] | undefined {
    const entries = this.untaken().get(name);
    if (entries) this.untaken().delete(name);
    else this.absent.push(name);
    return entries;
  }

  private takeSections(name: string, keepLeftovers: boolean): SectionReader[] {
    this.asked.add(name);
    const sections = this.section.sections.filter((section) => section.name === name);
    if (sections.length === 0) this.absent.push(`<${name}>`);
    return sections.map((section) => {
      const reader = new SectionReader(section, this.faults);
      reader.isPart = keepLeftovers;
      this.taken.set(section, reader);
      return reader;
    });
  }

  /** Unknown keys are normal. One that is a slip away from a key that the notice lacks is probably that key. */
  private checkSpelling(name: string, line?: number): void {
    const meant = this.meantBy(name);
    if (meant) this.warn(`${name} is not known, so it is kept but not used. Was ${meant} meant?`, line);
  }

  private meantBy(name: string): string | undefined {
    return this.absent.find((known) => known === `t_${name}` || oneSlipApart(known, name));
  }
}

function groupedByKey(entries: readonly Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const group = groups.get(entry.key);
    if (group) group.push(entry);
    else groups.set(entry.key, [entry]);
  }
  return groups;
}

/** One letter added, dropped or changed, or two swapped. The sound carrier's keys are the Bureau's own, not slips. */
function oneSlipApart(known: string, typed: string): boolean {
  if (Math.abs(known.length - typed.length) > 1 || known === typed || typed.startsWith("t_oset_s")) return false;
  let at = 0;
  while (known[at] === typed[at]) at++;
  const [a, b] = [known.slice(at), typed.slice(at)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || a === b[1] + b[0] + b.slice(2);
}
