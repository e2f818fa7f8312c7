import { MissingDataError } from "../model/missing-data";

/**
 * An error as something to ask an administration for: missing data, or a value out of range in the record with this id.
 * Any other error is a fault of the program, and is thrown on.
 */
export function faultOf(error: unknown, recordId: string): MissingDataError {
  if (error instanceof MissingDataError) return error;
  if (error instanceof RangeError) return new MissingDataError(recordId, [`a value within range (${error.message})`]);
  throw error;
}

/** The result of some work on a record, or undefined if the record is at fault; the fault then joins `faults`. */
export function unlessFaulty<Result>(
  recordId: string,
  faults: MissingDataError[],
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    faults.push(faultOf(error, recordId));
    return undefined;
  }
}
