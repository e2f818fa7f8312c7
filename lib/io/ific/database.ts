// What the two kinds of database have in common.

/** Some rows of a table, as one list of values for each column that was asked for. */
export interface Chunk {
  readonly columns: readonly (readonly unknown[])[];
  /** How much of the table has been read, from 0 to 1. */
  readonly share: number;
}

/** Tables and columns are named in lower case, however the file spells them. */
export interface Database {
  /** Undefined for a table that the database lacks. */
  columnsOf(table: string): readonly string[] | undefined;
  /** Roughly, for the progress bar. */
  rowCount(table: string): number;
  /** @param keys The values of the first column that are wanted. Other rows may come too. */
  scan(table: string, columns: readonly string[], keys?: ReadonlySet<number>): Iterable<Chunk>;
  close(): void;
}

/** A database that cannot be used at all. The message says why, without naming the file. */
export class Refusal extends Error {}

export function damaged(cause: string): Refusal {
  return new Refusal(`The database is damaged: ${cause}. Download or copy it again`);
}

/** Runs a step of a database library, whose errors are in its own terms. */
export function orDamaged<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(error instanceof Error ? error.message : String(error));
  }
}
