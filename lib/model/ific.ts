import type { Ge06Record, Problem, Source } from "./records";

export const IFIC_SETS = ["notices", "plan", "list", "register"] as const;

/** One of the four sets of records in a BR IFIC database. */
export type IficSet = (typeof IFIC_SETS)[number];

/** What an issue publishes, or may publish, and could not be read. */
interface UnreadNotice {
  /** Absent where the fault is the database's, and may have cost any number of notices. */
  readonly id?: string;
  readonly administration?: string;
  readonly part?: string;
  /** Whether it is known to be of this issue. */
  readonly isPublished: boolean;
  readonly affectedPerBureau?: readonly string[];
  readonly cause: string;
}

/** The GE06 records of one issue of the Bureau's BR IFIC. It serves as the options of `examine`. */
export interface Ific {
  readonly kind: "ific";
  /** The number of the issue. */
  readonly issue: number;
  /** Its date of publication, YYYY-MM-DD. */
  readonly date: string;
  /** The free edition is an extract: it has only the entries that its notices point at, and not the whole Plan or List. */
  readonly isExtract: boolean;
  /**
   * Those that this issue publishes have a `part`; the others are pending from earlier issues. One whose `action` is
   * `SUPPRESS` is no station, but a copy of the record that is to go.
   */
  readonly notices: Ge06Record[];
  readonly plan: Ge06Record[];
  readonly list: Ge06Record[];
  readonly register: Ge06Record[];
  /** What is missing from the notices of this issue. The causes are among the `problems` too. */
  readonly unread: UnreadNotice[];
  /** After an `error` a record was left out; after a `warning` it was loaded. */
  readonly problems: Problem[];
  /** The tables and columns that the database lacks, where that can change a result. They are among the `problems` too. */
  readonly warnings: string[];
  readonly source: Source;
}
