// The little that runs a rule.
import { reading } from "../criteria/readings";
import { faultOf, type MissingDataError } from "../model/missing-data";
import type { Ge06Record } from "../model/records";
import { flag, type Shapes } from "../model/shapes";
import { counted, listed, someOf } from "../model/wording";
import { checkRecord } from "../records/checks/check";
import { type AnalysisOptions, type Context, freshContext, takeOver } from "../records/context";
import { ANALYSIS_OPTIONS } from "../records/options";
import { ConflictError } from "../records/record-set";
import { coordinate, type Coordination } from "./agreement/section-i";
import type { Evidence } from "./evidence";
import type { Finding, Outcome } from "./finding";
import type { CommonValues, RuleId, RuleValues } from "./values";
import { notExaminedText } from "./wording";

/** What a notice is examined against, and what the analyst vouches for. */
export interface ExamineOptions extends AnalysisOptions {
  /**
   * You vouch that every record of `register` stood there with a favourable finding under RR No. 11.34 when the analogue
   * Plan was made. A record's own `x_finding` and `x_recorded` come first. The `analogue-continuity` finding repeats it.
   */
  readonly vouchForRegister?: boolean;
}

export const EXAMINE_OPTIONS: Shapes<ExamineOptions> = { ...ANALYSIS_OPTIONS, vouchForRegister: flag };

/** A rule in words. */
export interface RuleDescription {
  readonly id: RuleId;
  /** Its place among the 13 Rules of Procedure. The Agreement's own examinations have none. */
  readonly number?: number;
  readonly title: string;
  readonly provision: string;
  /** The notices that it is applied to. */
  readonly appliesTo: string;
  /** What it lays down. */
  readonly says: string;
  /** What each of its finding's `values` holds. */
  readonly values: Readonly<Record<string, string>>;
}

export interface Verdict {
  readonly outcome: Outcome;
  readonly summary: string;
  /** The summary as the case repeats it, where the case tells a part of it in its own words. */
  readonly inCase?: string;
  /** Reservations, which follow the summary. The case repeats those of `coordination`, whatever its conclusion. */
  readonly caveats?: readonly string[];
  /** Set when the summary does nothing but list what is missing. */
  readonly onlyAsks?: boolean;
}

export interface Rule<Id extends RuleId, Notice extends Ge06Record = Ge06Record> extends RuleDescription {
  readonly id: Id;
  readonly values: Readonly<Record<keyof RuleValues[Id], string>>;
  applies(record: Ge06Record, ctx: Context): boolean;
  /** Called only for a notice that the rule applies to. A `MissingDataError` makes the finding `incomplete`. */
  examine(notice: Notice, work: Reasoning<RuleValues[Id]>): Verdict;
}

export interface AnyRule extends RuleDescription {
  applies(record: Ge06Record, ctx: Context): boolean;
  examine(notice: Ge06Record, work: Reasoning): Verdict;
}

/** A finding, with what the conclusion of the case is drawn from. */
export interface Decision {
  readonly finding: Finding;
  readonly verdict: Verdict;
  readonly values: CommonValues;
}

/** A calculation on the notice that several findings of a case rest on. */
type Calculation<Notice, Result> = (notice: Notice, ctx: Context) => Result;

/** The calculations that a case has made so far, each with the context that recorded what it read. */
export type CaseMemory = Map<unknown, { readonly ctx: Context; readonly result: () => unknown }>;

/** One finding while it is being worked out. */
export class Reasoning<Values = unknown> {
  readonly ctx: Context;
  private readonly steps: string[] = [];
  private readonly evidence: Evidence[] = [];
  private readonly conflicts = new Set<string>();
  private values: CommonValues = {};

  constructor(
    private readonly notice: Ge06Record,
    readonly options: ExamineOptions,
    situation: Context,
    private readonly memory: CaseMemory,
  ) {
    this.ctx = freshContext(situation);
  }

  /** Adds a step of the reasoning, made of one or more sentences. Those that are `false` or empty are left out. */
  step(...sentences: (string | false | undefined)[]): void {
    const text = sentences.filter(Boolean).join(" ");
    if (text) this.steps.push(text);
  }

  /** Adds to the finding's `values`, all but those that are undefined. */
  record(values: Partial<Values> | CommonValues): void {
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    this.values = { ...this.values, ...Object.fromEntries(given) };
  }

  show(evidence: Evidence): void {
    this.evidence.push(evidence);
  }

  /** Names readings, by their ids in data/readings, that the finding follows. */
  follows(...readingIds: string[]): void {
    for (const id of readingIds) this.ctx.readings.add(id);
  }

  warn(warning: string): void {
    this.ctx.warnings.add(warning);
  }

  /** The verdict on a notice that cannot be examined until `missing` has been supplied. */
  incomplete(missing: readonly string[], summary?: string): Verdict {
    this.record({ missing });
    this.step(`The examination cannot be completed without: ${missing.join("; ")}.`);
    return summary === undefined
      ? { outcome: "incomplete", summary: `No finding is possible without ${listed(missing)}.`, onlyAsks: true }
      : { outcome: "incomplete", summary };
  }

  /** What a fault says to ask for, with the record's id unless it is the notice's. */
  itemsOf(fault: MissingDataError): string[] {
    const isPlain = fault.recordId === this.notice.id || fault instanceof ConflictError;
    return fault.missing.map((item) => (isPlain ? item : `${item} of ${fault.recordId}`));
  }

  /** Owns up to a part of the work that was not done. The finding's summary and the case's both repeat it. */
  notExamined(part: string): void {
    this.ctx.unexamined.add(part);
  }

  get isPartial(): boolean {
    return this.ctx.unexamined.size > 0;
  }

  /** Names the entries that could not be used, so that the others can be. Rival records leave the finding incomplete. */
  passOver(faults: readonly MissingDataError[]): void {
    if (faults.length === 0) return;
    for (const fault of faults) if (fault instanceof ConflictError) this.conflicts.add(fault.missing[0]);
    const ids = [...new Set(faults.map(({ recordId }) => recordId))];
    this.record({ faultyEntries: faults.map(({ recordId, missing }) => ({ id: recordId, missing })) });
    this.warn(
      `${counted(ids.length, "entry was", "entries were")} passed over: ${someOf(faults.map(({ message }) => message))}.`,
    );
    this.notExamined(`${someOf(ids)} (for lack of data)`);
  }

  /** The notice's contours, which are drawn once for the whole case. */
  coordination(): Coordination {
    return this.shared(coordinate, this.notice);
  }

  /** Calculates once for the whole case. Every finding that asks takes over its criteria, readings and warnings. */
  shared<Notice, Result>(calculation: Calculation<Notice, Result>, notice: Notice): Result {
    let made = this.memory.get(calculation);
    if (!made) {
      const ctx = freshContext(this.ctx);
      made = { ctx, result: settled(() => calculation(notice, ctx)) };
      this.memory.set(calculation, made);
    }
    takeOver(this.ctx, made.ctx);
    return made.result() as Result;
  }

  /** Applies a rule to the notice. */
  decide(rule: AnyRule): Decision {
    const verdict = this.verdict(rule);
    const { outcome, summary, caveats = [] } = verdict;
    const parts = [...this.ctx.unexamined];
    const unexamined = this.isPartial ? notExaminedText(parts) : "";
    if (this.isPartial) this.record({ notExamined: parts });
    this.step(unexamined);
    const finding: Finding = {
      kind: "finding",
      rule: rule.id,
      title: rule.title,
      provision: rule.provision,
      outcome,
      summary: [summary, ...caveats, unexamined].join(" ").trim(),
      steps: this.steps,
      values: { ...this.values },
      criteria: this.ctx.criteria.used(),
      readings: [...this.ctx.readings].map(reading),
      warnings: [...this.ctx.warnings],
      evidence: this.evidence,
    };
    return { finding, verdict, values: this.values };
  }

  private verdict(rule: AnyRule): Verdict {
    try {
      // A notice may be refused outright whatever else is wrong with it, so the first rule makes its own checks.
      if (rule.id !== "receivability") checkRecord(this.notice);
      const verdict = rule.examine(this.notice, this);
      const isSettled = this.conflicts.size === 0 || ["unfavourable", "incomplete"].includes(verdict.outcome);
      return isSettled ? verdict : this.incomplete([...this.conflicts]);
    } catch (error) {
      return this.incomplete(this.itemsOf(faultOf(error, this.notice.id)));
    }
  }
}

/** Runs a calculation now, and gives its result, or throws its error, each time that it is asked. */
function settled<Result>(calculate: () => Result): () => Result {
  try {
    const result = calculate();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
