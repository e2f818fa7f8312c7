import fc from "fast-check";
import { expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { criteriaRows, loadCriteria } from "../../lib/io/criteria-file";
import { load } from "../../lib/io/load";
import { parseNumber } from "../../lib/io/notices/values";
import { save } from "../../lib/io/save";
import { toCsv } from "../../lib/io/files/spreadsheet";
import { decodeText } from "../../lib/io/files/text";
import { everyTypeText, fileWith, loadText, scratch } from "./support";

const SEED = { seed: 2006, numRuns: 300 };
const VALUES = [
  "",
  "NaN",
  "1e999",
  "-0",
  "0",
  "M",
  "V",
  "U",
  "ZONE",
  "GA1",
  "G14",
  "GT2",
  "TB1",
  "__proto__",
  "constructor",
  '"',
  "\0",
];

/** Text with a few lines dropped, repeated, moved, cut or given another key or value. */
function mutated(text, separator) {
  const original = text.split("\n");
  // The tables of 36 would otherwise take most of the hits.
  const targets = original.flatMap((line, at) => (/@azm\d*[1-9]0/.test(line) ? [] : [at]));
  const place = fc.constantFrom(...targets);
  const edit = fc.tuple(fc.nat(5), place, place, fc.oneof(fc.constantFrom(...VALUES), fc.string({ unit: "binary" })));
  return fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) => {
    const lines = [...original];
    for (const [kind, at, other, junk] of edits) {
      const [key, ...value] = lines[at].split(separator);
      const changed = ["", `${lines[at]}\n${lines[other]}`, lines[other], lines[at].slice(0, other % 12)];
      lines[at] = [...changed, key + separator + junk, [junk, ...value].join(separator)][kind];
    }
    return lines.join("\n");
  });
}

function numbersIn(value) {
  if (typeof value === "number") return [value];
  return typeof value === "object" ? Object.values(value).flatMap(numbersIn) : [];
}

/** `load` turns an exception into a problem with no line, so a crash would show as one of these. */
const unexplained = ({ severity, line }) => severity === "error" && line === undefined;
const essence = ({ source, warnings, name, remarks, uninterpreted, ...record }) =>
  JSON.stringify(record, (_, value) => (typeof value === "string" ? value.replace(/[\p{Cc}\s]/gu, "") : value));

test("mutated notices give records and problems, and the records can be written and read again", async () => {
  await fc.assert(
    fc.asyncProperty(mutated(everyTypeText, "="), async (text) => {
      const loaded = await loadText(text);
      expect(loaded.problems.filter(unexplained)).toEqual([]);
      expect(numbersIn(loaded.records).every(Number.isFinite)).toBe(true);
      if (loaded.records.length < 10) expect(loaded.problems).not.toEqual([]);
      const path = scratch();
      await save(loaded, path);
      expect((await load(path)).records.map(essence).map(JSON.parse)).toEqual(
        loaded.records.map(essence).map(JSON.parse),
      );
    }),
    SEED,
  );
});

test("damaged bytes give records and problems", async () => {
  const damage = fc.array(fc.tuple(fc.nat(everyTypeText.length), fc.nat(255)), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(damage, fc.integer({ min: 2000, max: 12_000 }), async (changes, length) => {
      const bytes = Buffer.from(everyTypeText);
      for (const [at, byte] of changes) bytes[at] = byte;
      const { records, problems } = await loadText(bytes.subarray(0, length));
      expect(problems.filter(unexplained)).toEqual([]);
      if (records.length < 10) expect(problems).not.toEqual([]);
    }),
    SEED,
  );
});

test("digits and points are read exactly as JavaScript reads them", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0123456789."), minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(digits, (text) => Object.is(parseNumber(text), Number(text))),
    { ...SEED, numRuns: 20_000 },
  );
});

test("any bytes decode, and ASCII among them stays as it is", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ min: 1, maxLength: 60 }),
      fc.option(fc.string(), { nil: undefined }),
      (bytes, declared) => {
        expect(decodeText(Buffer.concat([Buffer.from("key="), bytes]), { declared }).text.slice(0, 4)).toBe("key=");
      },
    ),
    SEED,
  );
});

test("a mutated criteria file loads with finite figures, or is refused with its name", async () => {
  const text = toCsv(criteriaRows(Criteria.standard()).slice(0, 15)).replaceAll("\r", "");
  await fc.assert(
    fc.asyncProperty(mutated(text, ","), async (csv) => {
      const path = fileWith(csv, "criteria.csv");
      const result = await loadCriteria(path).catch((error) => error);
      if (result instanceof Criteria) expect(result.all().every(({ value }) => Number.isFinite(value))).toBe(true);
      else expect(result.message).toMatch(/criteria\.csv(:\d+: error|: error: No header)/);
    }),
    SEED,
  );
});
