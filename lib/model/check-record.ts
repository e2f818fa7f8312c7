import type { Ge06Record } from "./records";

const KINDS: readonly unknown[] = ["assignment", "allotment", "other-service"];

/** Refuses what a notebook may hand over by mistake: a failed search, a list, or the whole result of `load`. */
export function checkIsRecord(record: Ge06Record): void {
  if (KINDS.includes(record?.kind)) return;
  const given = Array.isArray(record)
    ? "a list"
    : record && typeof record === "object"
      ? "another object"
      : String(record);
  throw new TypeError(`Expected one record, such as one of the \`records\` that load() returns, but got ${given}`);
}
