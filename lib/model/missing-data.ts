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
