import type { Ge06Record } from "./records";
import { described, isObject, type Shape } from "./shapes";

const KINDS: readonly unknown[] = ["assignment", "allotment", "other-service"];

export function isRecord(value: unknown): value is Ge06Record {
  return KINDS.includes((value as Ge06Record | undefined)?.kind);
}

/** Refuses what a notebook may hand over by mistake: a failed search, a list, or the whole result of `load`. */
export function checkIsRecord(record: Ge06Record): void {
  if (isRecord(record)) return;
  const given = record === undefined ? "undefined" : isObject(record) ? "another object" : described(record);
  throw new TypeError(
    `Expected one record, such as station() makes or one of the \`records\` that load() returns, but got ${given}`,
  );
}

/** The Plan, the List, the register or notices. It may be long, so each record is checked when it is used. */
export const recordList: Shape = {
  expected: "a list of records, such as (await load(file)).records",
  isType: Array.isArray,
  resembles: (value) => Array.isArray(value) && isRecord(value[0]),
  inspectParts(records: unknown[], name, faults) {
    if (records.length === 0 || isRecord(records[0])) return;
    faults.push({ kind: "type", message: `${name}[0] is ${described(records[0])}; expected a record` });
  },
};
