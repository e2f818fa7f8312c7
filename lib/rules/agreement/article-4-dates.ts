import { Criteria, type Standing } from "../../criteria/criteria";
import { BadValueError } from "../../model/missing-data";
import { CRITERIA, optionsCheck } from "../../model/options";
import * as is from "../../model/shapes";

/** One date of the Article 4 procedure. */
export interface Article4Date {
  readonly step: "publication" | "inclusion" | "reminder" | "reply" | "assistance" | "lapse";
  /** YYYY-MM-DD. */
  readonly date: string;
  readonly what: string;
  /** That of the periods it rests on. Show it beside the date. */
  readonly standing: Standing;
}

export interface Article4DateOptions {
  /** The day on which the Bureau received the complete notice. It adds the day by which publication was due. */
  readonly receivedDate?: string;
  /** The day of the Bureau's request to a silent administration. It adds the day after which silence is agreement. */
  readonly assistanceDate?: string;
  /** Your own periods (`article-4.*`), once you have checked them against the Agreement. */
  readonly criteria?: Criteria;
}

const WHAT: Readonly<Record<Article4Date["step"], string>> = {
  publication: "The Bureau publishes the notice in Part A",
  inclusion: "Last day to ask to be included among the affected",
  reminder: "The Bureau reminds those that have not replied",
  reply: "Last day to reply; silence is disagreement",
  assistance: "Last day to answer the Bureau's request; silence is then agreement",
  lapse: "The proposal lapses unless its final characteristics were sent",
};

const day = is.checkedLater(is.text);
const checkOptions = optionsCheck<Article4DateOptions>({ receivedDate: day, assistanceDate: day, criteria: CRITERIA });

/**
 * The dates that follow from the publication of a proposal in Part A, earliest first. They count calendar days, and
 * the periods are unconfirmed: check a date against the Special Section before you rely on it.
 * @param publicationDate The date of the BR IFIC, as YYYY-MM-DD.
 */
export function article4Dates(publicationDate: string, options: Article4DateOptions = {}): Article4Date[] {
  checkOptions("article4Dates", options);
  const { receivedDate, assistanceDate, criteria = Criteria.standard() } = options;
  const after = (start: Date, step: Article4Date["step"]): Article4Date => {
    const { value, unit, standing } = criteria.get(`article-4.${step}`);
    const end = unit === "months" ? plusMonths(start, value) : plusDays(start, value);
    return { step, date: end.toISOString().slice(0, 10), what: WHAT[step], standing };
  };
  const published = dayOf("The date of publication", publicationDate);
  const reply = after(published, "reply");
  const lapse = after(new Date(reply.date), "lapse");
  return [
    ...(receivedDate === undefined ? [] : [after(dayOf("receivedDate", receivedDate), "publication")]),
    after(published, "inclusion"),
    after(published, "reminder"),
    reply,
    ...(assistanceDate === undefined ? [] : [after(dayOf("assistanceDate", assistanceDate), "assistance")]),
    reply.standing === "unconfirmed" ? { ...lapse, standing: reply.standing } : lapse,
  ].sort((a, b) => a.date.localeCompare(b.date));
}

function dayOf(name: string, text: string): Date {
  const day = new Date(text);
  if (typeof text === "string" && day.toJSON()?.slice(0, 10) === text) return day;
  throw new BadValueError(`${name} is ${JSON.stringify(text)}; expected a date as text, such as "2026-10-13"`);
}

function plusDays(day: Date, days: number): Date {
  return new Date(Date.UTC(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate() + days));
}

/** A day that the later month lacks becomes that month's last. */
function plusMonths(day: Date, months: number): Date {
  const [year, month] = [day.getUTCFullYear(), day.getUTCMonth() + months];
  return new Date(Math.min(Date.UTC(year, month, day.getUTCDate()), Date.UTC(year, month + 1, 0)));
}
