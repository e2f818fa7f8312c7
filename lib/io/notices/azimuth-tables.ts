import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG } from "../../model/antenna";
import { suspectedFieldScale } from "../../model/patterns";
import { HEIGHTS, PATTERN_H, type AzimuthTable } from "./keys";
import type { SectionReader } from "./section-reader";
import { quote, section, type Entry, type Section } from "./tree";
import { mayGroupThousands } from "./values";

/** The place in its table of every spelling of every key: `@azm0`, `@azm000`, and `@azm360` for north again. */
const PLACES = new Map(
  [HEIGHTS, PATTERN_H].map(({ name }) => {
    const spellings = [...AZIMUTHS_DEG, 360].flatMap((azimuthDeg, index) =>
      [1, 2, 3].map((width) => [name + String(azimuthDeg).padStart(width, "0"), index % AZIMUTHS_DEG.length] as const),
    );
    return [name, new Map(spellings)];
  }),
);

/** The 36 values of a section, or nothing if it is absent, empty or faulty. */
export function readAzimuthTable(parent: SectionReader, table: AzimuthTable): number[] | undefined {
  const readers = parent.parts(table.section);
  if (readers.length === 0) return undefined;
  const found = new Array<Entry | undefined>(AZIMUTHS_DEG.length).fill(undefined);
  for (const reader of readers) collect(reader, table, found);

  const entries = found.filter((entry) => entry !== undefined);
  if (entries.length === 0) return undefined;
  if (entries.length < found.length) {
    const missing = AZIMUTHS_DEG.filter((_, index) => !found[index]).join(", ");
    return readers[0].error(`<${table.section}> lacks ${table.name}N for N = ${missing}; expected all 36 azimuths`);
  }
  const values = valuesOf(entries, table, parent);
  const scale = values && table !== HEIGHTS && suspectedFieldScale(values);
  if (scale) {
    const looks = scale === "percent" ? "a percentage of the greatest field" : "a relative field, from 0 to 1";
    readers[0].warn(
      `<${table.section}> is read as dB of attenuation, but looks like ${looks}. If so, give −20 log of each share`,
    );
  }
  return values;
}

export function writeAzimuthTable(table: AzimuthTable, values: readonly number[] | undefined): Section[] {
  if (!values) return [];
  const entries = values.map((value, i) => ({
    key: table.name + i * AZIMUTH_STEP_DEG,
    value: table.codec.write(value),
  }));
  return [section(table.section, entries)];
}

function collect(reader: SectionReader, table: AzimuthTable, found: (Entry | undefined)[]): void {
  const places = PLACES.get(table.name);
  const others: Entry[] = [];
  for (const entry of reader.section.entries) {
    const place = places?.get(entry.key);
    if (place !== undefined) {
      const first = found[place];
      if (first) reader.agrees(entry, first, table);
      else found[place] = entry;
    } else if (entry.key.includes("@azm")) {
      reader.error(`${entry.key} is in <${table.section}>; expected ${table.name}N for N = 0, 10, ... 350`, entry.line);
    } else others.push(entry);
  }
  reader.leaveOnly(others);
}

/** One error or warning serves the whole table. */
function valuesOf(
  entries: readonly Entry[],
  { codec, section }: AzimuthTable,
  parent: SectionReader,
): number[] | undefined {
  const values: number[] = [];
  let highest = 0;
  for (const { key, value: text, line } of entries) {
    const value = codec.read(text);
    if (value === undefined)
      return parent.error(`${key} in <${section}> is ${quote(text)}; expected ${codec.expected}`, line);
    if (value > values[highest]) highest = values.length;
    values.push(value);
  }
  // Among whole numbers, 1.200 stands out. Among other decimals it does not.
  const decimals = section === HEIGHTS.section ? entries.filter(({ value }) => value.includes(".")) : [];
  const grouped = decimals.length > 0 && decimals.every(({ value }) => mayGroupThousands(value));
  const doubted = grouped ? values.findIndex((metres, at) => codec.doubt?.(metres, entries[at].value)) : -1;
  const { key, value, line } = entries[doubted < 0 ? highest : doubted];
  const doubt = doubted < 0 ? codec.doubt?.(values[highest]) : codec.doubt?.(values[doubted], value);
  if (doubt) parent.warn(`${key} in <${section}> is ${quote(value)}, ${doubt}`, line);
  // A copy has no spare capacity, which counts in a large Plan.
  return values.slice();
}
