// The checks of `load`, for every record of a Plan, a List, a register or a filing, whether or not a search reaches it.
import { areaName } from "../../geography/areas";
import { objectOf } from "../../model/object-shape";
import type { Ge06Record } from "../../model/records";
import { checkedLater, type Fault, inspect, type Shape } from "../../model/shapes";
import { someOf } from "../../model/wording";
import { once } from "../../runtime/lazy";
import { faultsOf } from "./check";
import { doubtsOfReading } from "./doubts";
import * as fields from "./fields";
import { frequencySlip } from "./frequencies";
import { CHANNEL } from "./misplaced-keys";

export interface CheckedEntry {
  readonly record: Ge06Record;
  /** The values of its fields when it was checked. */
  readonly values: readonly unknown[];
  /** Absent when the checks have nothing to say, as for nearly all. */
  readonly doubts?: EntryDoubts;
}

interface EntryDoubts {
  /** Whether it has a bad value or a mistaken key, and so is refused where it is met. */
  readonly isFaulty?: boolean;
  /** What is wrong with a field that it is found by, so that any search may miss it. */
  readonly ofKeys?: string;
  /** Why a search by frequency may miss it. */
  readonly ofFrequency?: string;
  /** What else `load` would have said, and the record does not hold among its `warnings`. */
  readonly untold: readonly string[];
}

/** The fields by which an entry is found or passed over. The others matter only once it has been found. */
const SEARCHED = `id administration frequencyMhz bandwidthMhz latitude longitude serviceArea subAreas wholeArea system
  fragment provision pending action targetId targetFrequencyMhz targetSite sfnId allotmentId planEntryId`.split(/\s+/);

function searchedOf(all: Readonly<Record<string, Shape>>): Shape {
  const others = Object.keys(all).filter((key) => !SEARCHED.includes(key));
  const unchecked = Object.fromEntries(others.map((key) => [key, checkedLater(all[key])]));
  return objectOf({ ...all, ...unchecked }, { inert: ["id", ...others], misplaced: CHANNEL });
}

const searched = once((): Record<Ge06Record["kind"], Shape> => ({
  assignment: searchedOf(fields.ASSIGNMENT_FIELDS),
  allotment: searchedOf(fields.ALLOTMENT_FIELDS),
  "other-service": searchedOf(fields.OTHER_SERVICE_FIELDS),
}));

const checked = new WeakMap<Ge06Record, CheckedEntry>();

/**
 * Checks a record once, and again after a field of it has been edited. A result checks afresh those that it rests on.
 * @throws TypeError if it is no record, or if a mistaken key would hide it.
 */
export function checkedEntry(record: Ge06Record): CheckedEntry {
  let entry = checked.get(record);
  if (entry && isAsChecked(entry)) return entry;
  const doubts = doubtsOfEntry(record);
  const values: unknown[] = [];
  for (const key in record) values.push(record[key as keyof Ge06Record]);
  checked.set(record, (entry = { record, values, doubts }));
  return entry;
}

export function isSound(record: Ge06Record): boolean {
  return !checkedEntry(record).doubts?.isFaulty;
}

export function isAsChecked({ record, values }: CheckedEntry): boolean {
  let at = 0;
  for (const key in record) if (!Object.is(record[key as keyof Ge06Record], values[at++])) return false;
  return at === values.length;
}

function doubtsOfEntry(record: Ge06Record): EntryDoubts | undefined {
  const faults = faultsOf(record);
  if (faults.length > 0) return doubtsOfFaulty(record, faults);
  const doubts = doubtsOfReading(record);
  const [ofKeys, ofFrequency] = [unknownNotifier(record), frequencySlip(record)];
  if (doubts.length === 0 && !ofFrequency) return undefined;
  const untold = doubts.filter((doubt) => doubt !== ofFrequency && !record.warnings?.includes(doubt));
  return { ofKeys, ofFrequency, untold: ofKeys ? [] : untold };
}

function doubtsOfFaulty(record: Ge06Record, [first]: readonly Fault[]): EntryDoubts {
  const faults: Fault[] = [];
  inspect(record, "", searched()[record.kind], faults);
  const slip = faults.find(({ kind }) => kind === "key");
  if (slip) throw new TypeError(`${record.id}: ${slip.message}`);
  if (faults.length > 0) return { isFaulty: true, ofKeys: faults[0].message, untold: [] };
  return {
    isFaulty: true,
    ofKeys: unknownNotifier(record),
    ofFrequency: frequencySlip(record),
    untold: [first.message],
  };
}

function unknownNotifier({ administration }: Ge06Record): string | undefined {
  return areaName(administration) === undefined ? `its administration, ${administration}, is no ITU symbol` : undefined;
}

/** Something that is to be said of a record. */
export interface Remark {
  readonly record: Ge06Record;
  readonly text: string;
}

/** A Plan may earn thousands. */
const REMARKS_SHOWN = 6;

/** Remarks as warnings, each with the ids of the records that it holds for. */
export function aboutEntries(remarks: readonly Remark[]): string[] {
  const idsOf = new Map<string, Set<string>>();
  for (const { record, text } of remarks) idsOf.set(text, (idsOf.get(text) ?? new Set<string>()).add(record.id));
  const all = [...idsOf];
  const shown = all
    .slice(0, REMARKS_SHOWN)
    .map(([text, ids]) => `${someOf([...ids])}: ${text.replace(/[^.?]$/, "$&.")}`);
  const others = [...new Set(all.slice(REMARKS_SHOWN).flatMap(([, ids]) => [...ids]))];
  return others.length > 0 ? [...shown, `There are more such warnings, of ${someOf(others)}.`] : shown;
}
