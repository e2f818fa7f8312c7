// The errors of `load`, for a record however it was made. Nothing is remembered, since a record may have been edited.
import { checkIsRecord } from "../../model/check-record";
import { BadValueError } from "../../model/missing-data";
import { objectOf } from "../../model/object-shape";
import type { Ge06Record } from "../../model/records";
import { anyObject, inspect, listOf, required, type Fault, type Shape } from "../../model/shapes";
import { once } from "../../runtime/lazy";
import * as fields from "./fields";
import * as misplaced from "./misplaced-keys";

/** A key that looks like one of these would have changed no result. */
const inert = [
  ..."kind id name remarks warnings source uninterpreted siteAltitudeM systemName".split(" "),
  ...Object.keys(fields.BUREAU_FIELDS),
];

const shapes = once((): Record<Ge06Record["kind"], Shape> => {
  const antenna = objectOf(fields.OTHER_ANTENNA_FIELDS, { inert, misplaced: misplaced.ON_AN_ANTENNA });
  return {
    assignment: objectOf(fields.ASSIGNMENT_FIELDS, { inert, misplaced: misplaced.ON_AN_ASSIGNMENT }),
    allotment: objectOf(fields.ALLOTMENT_FIELDS, { inert, misplaced: misplaced.ON_AN_ALLOTMENT }),
    "other-service": objectOf(
      { ...fields.OTHER_SERVICE_FIELDS, antennas: required(listOf(antenna)) },
      { inert, misplaced: misplaced.ON_ANOTHER_SERVICE },
    ),
  };
});

/**
 * Refuses a record that `load` would not have given.
 * @throws TypeError for a slip of the program: no record at all, a mistaken key, or parts that no rule can read.
 * @throws BadValueError for a bad value, which `examine` turns into an `incomplete` finding.
 */
export function checkRecord(record: Ge06Record): void {
  const badValue = badValueOf(record);
  if (badValue) throw badValue;
}

/** Refuses only a slip of the program, for a caller that copes with bad values. */
export function checkKeys(record: Ge06Record): void {
  badValueOf(record);
}

/** `checkRecord`, for a caller that goes on with a bad value. A slip of the program is still thrown. */
export function badValueOf(record: Ge06Record): BadValueError | undefined {
  const faults = faultsOf(record);
  if (faults.length === 0) return undefined;
  const slip = faults.find(({ kind }) => kind === "key") ?? unreadablePart(record);
  const whose = record.id ? `${record.id}: ` : "";
  if (slip) throw new TypeError(whose + slip.message);
  return new BadValueError(whose + faults[0].message);
}

/** All that is wrong with a record's keys and values. */
export function faultsOf(record: Ge06Record): Fault[] {
  checkIsRecord(record);
  const faults: Fault[] = [];
  inspect(record, "", shapes()[record.kind], faults);
  return faults;
}

/** Without these, not even the rules that apply to the record can be chosen. */
function unreadablePart(record: Ge06Record): Fault | undefined {
  const faults: Fault[] = [];
  if (record.kind === "other-service") {
    inspect(record.antennas, "antennas", fields.OTHER_SERVICE_FIELDS.antennas, faults);
  } else {
    const { system } = record.kind === "allotment" ? fields.ALLOTMENT_FIELDS : fields.ASSIGNMENT_FIELDS;
    const expected = `${system.expected} (for DVB-T2 or DAB+, use change)`;
    inspect(record.system, "system", { ...system, expected }, faults);
  }
  if (record.kind === "allotment") inspect(record.subAreas, "subAreas", required(listOf(anyObject)), faults);
  return faults[0];
}
