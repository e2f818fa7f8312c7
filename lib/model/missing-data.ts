/** A calculation was refused because a record lacks what it needs. `examine` turns this into an `incomplete` finding. */
export class MissingDataError extends Error {
  override readonly name = "MissingDataError";

  /** @param missing What to ask the administration for, each with its notice key: "e.r.p. (t_erp_h_dbw)". */
  constructor(
    readonly recordId: string,
    readonly missing: readonly string[],
  ) {
    super(`${recordId} lacks: ${missing.join("; ")}`);
  }
}

/** A value that was given is out of range. Unlike a plain RangeError, it is never a fault of the program. */
export class BadValueError extends RangeError {}

/**
 * An error as something to ask an administration for: missing data, or a value out of range in the record with this id.
 * Any other error is a fault of the program, and is thrown on.
 */
export function faultOf(error: unknown, recordId: string): MissingDataError {
  if (error instanceof MissingDataError) return error;
  if (error instanceof BadValueError)
    return new MissingDataError(recordId, [`a value within range (${error.message})`]);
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
