import type { AlsoReached, Contours } from "../../analysis/contours/contour-types";
import type { InterferenceAtPoint } from "../../analysis/interference/effects";
import type { Criterion } from "../../criteria/criteria";
import type { Ific } from "../../model/ific";
import type { Ge06Record, Problem } from "../../model/records";
import type { Article4Date } from "../agreement/article-4-dates";
import type { CaseInput } from "../finding";

/**
 * Why a notice concerns an administration. `bureau`: the Bureau names it. `contour`: we do, by Annex 4 Section I.
 * `reached`: the trigger is reached on its territory all the same, between the method's steps or by an Article 5 notice.
 */
export type Concern = "bureau" | "contour" | "reached";

/** An administration that is on one of the two lists of affected alone. The margins are absent if it is out of reach. */
export interface ListDifference {
  readonly administration: string;
  readonly namedBy: "us" | "bureau";
  /** How far our contour runs into its territory, or past its receiver. Negative where the contour falls short. */
  readonly marginKm?: number;
  /** The highest field found there, less the trigger. */
  readonly marginDb?: number;
  readonly triggerDbuvm?: number;
}

/** The greatest harm that a notice does to one of your stations, at that station's worst test point. */
export interface WorstHarm extends InterferenceAtPoint {
  /** Id of your station. */
  readonly id: string;
  readonly administration: string;
}

/** One notice that an issue publishes. */
export interface ScreenedNotice {
  readonly id: string;
  readonly name?: string;
  /** ITU symbol of the notifying administration. */
  readonly administration: string;
  readonly action: string;
  readonly part: string;
  readonly publication?: string;
  /** Parts A and 1 are new. The others report the outcome of an earlier notice. */
  readonly isNew: boolean;
  /** Our list under Article 4. It is empty for a SUPPRESS and under Article 5, which need no agreement. */
  readonly affected: readonly string[];
  readonly alsoReached: readonly AlsoReached[];
  /** Ids of the other members of its network, which count in its contours and its harm. */
  readonly summedWith: readonly string[];
  /** Where the database gives it. */
  readonly affectedPerBureau?: readonly string[];
  /** Between our list and the Bureau's, where there are both. */
  readonly differences?: readonly ListDifference[];
  /** Why it concerns the administration that was asked about. */
  readonly concerns: readonly Concern[];
  /** Set in Part A when we find the administration affected or reached, and the Bureau is not known to name it. */
  readonly askToBeIncluded: boolean;
  /** In Part A, the last day to reply, YYYY-MM-DD. Its standing is among the screening's `dates`. */
  readonly replyBy?: string;
  /** With your stations as the `plan`. Absent where none of them is harmed, or the harm is not known. */
  readonly harm?: WorstHarm;
  /** What kept the harm to some of your stations from being calculated. */
  readonly harmNotExamined?: readonly string[];
  /** What the notice or an entry lacks, so that our list may be too short. */
  readonly notExamined: readonly string[];
  /** The other reasons for which our list may be too short, as sentences. */
  readonly caveats: readonly string[];
  readonly record: Ge06Record;
  readonly contours?: Contours;
}

/** What one issue of the BR IFIC publishes, and which of it concerns an administration. */
export interface Screening {
  readonly kind: "screening";
  readonly issue: number;
  readonly date: string;
  /** The date as of which the contours were drawn. */
  readonly asOf: string;
  /** Whether it rests on the free edition, which is not the whole Plan or List. */
  readonly isExtract: boolean;
  /** ITU symbol of the administration that was asked about. */
  readonly administration?: string;
  /** Whether the notices were ranked by the harm to your stations. */
  readonly isRanked: boolean;
  /** The new notices that concern the administration or, without one, all that the issue publishes. */
  readonly notices: readonly ScreenedNotice[];
  /** Other new notices within reach of the administration, which could not be examined in full and so may concern it. */
  readonly undecided: readonly ScreenedNotice[];
  /** All that the issue publishes, but for the `unread`. */
  readonly published: readonly ScreenedNotice[];
  /** What could not be read, and so was not screened. It may concern anybody. */
  readonly unread: Readonly<Ific["unread"]>;
  /** Our lists against the Bureau's over the whole issue: notices `compared` and the `same`; names on `both` or one alone. */
  readonly againstBureau: Readonly<Record<"compared" | "same" | "both" | "onlyOurs" | "onlyBureau", number>>;
  /** For the proposals in Part A. */
  readonly dates: readonly Article4Date[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  readonly criteria: readonly Criterion[];
  readonly inputs: readonly CaseInput[];
}
