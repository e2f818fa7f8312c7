// How the answer to an exercise is marked, in a notebook and in the book alike.
import { checkRange, round } from "../model/numbers";

/** A number, a word, yes or no, or a list of words in any order, such as ITU symbols. */
export type Answer = number | string | boolean | readonly string[];

export interface Exercise {
  /** The right answer. Calculate it, so that it follows the criteria and the data. */
  readonly expected: Answer;
  /** Shown after a wrong answer. */
  readonly hint: string;
  /** How far a number may be out, in its own unit. By default it must be exact. */
  readonly within?: number;
}

/** The mark of an answer, with a remark that does not give the answer away. */
export interface Marking {
  readonly mark: "not-yet" | "right" | "wrong";
  readonly remark: string;
}

export function markAnswer(answer: unknown, { expected, hint, within = 0 }: Exercise): Marking {
  checkRange("within", within, 0, Number.MAX_VALUE, "");
  const kind = kindOf(expected);
  if (!kind)
    throw new TypeError(
      `The exercise expects ${String(expected)}; it needs a number, a word, true or false, or a list of words`,
    );
  if (answer === undefined || answer === null)
    return { mark: "not-yet", remark: `Put ${kind} in place of undefined, and run the cell again.` };
  const fault = kindOf(answer) === kind ? faultOf(answer as Answer, expected, within) : `The answer is ${kind}.`;
  return fault
    ? { mark: "wrong", remark: `${fault} Hint: ${hint}` }
    : { mark: "right", remark: `It is ${shown(expected)}.` };
}

function kindOf(value: unknown): string | undefined {
  if (Array.isArray(value))
    return value.every((item) => typeof item === "string") ? 'a list such as ["D", "F"]' : undefined;
  if (typeof value === "number") return Number.isFinite(value) ? "a number" : undefined;
  return typeof value === "string" ? "a word in quotes" : typeof value === "boolean" ? "true or false" : undefined;
}

function faultOf(answer: Answer, expected: Answer, within: number): string | undefined {
  if (typeof answer === "number" && typeof expected === "number") {
    if (round(Math.abs(answer - expected), 9) <= within) return undefined;
    return `${shown(answer)} is too ${answer > expected ? "high" : "low"}.`;
  }
  const [given, wanted] = [answer, expected].map((one) => new Set([one].flat().map(plain)));
  const [extra, absent] = [[...given].filter((one) => !wanted.has(one)), [...wanted].filter((one) => !given.has(one))];
  if (extra.length + absent.length === 0) return undefined;
  if (!Array.isArray(answer)) return `It is not ${shown(answer)}.`;
  return `Your list has ${extra.length} too many, and lacks ${absent.length}.`;
}

/** "Not receivable" is the same answer as "not-receivable". */
function plain(word: unknown): string {
  return String(word)
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, " ");
}

function shown(answer: Answer): string {
  if (typeof answer === "number") return String(round(answer, 2));
  return Array.isArray(answer) ? answer.join(", ") || "an empty list" : String(answer);
}
