// What a screening says, in parts that its card and its report share.

import { IFIC_SETS, type Ific } from "../../model/ific";
import { isProposal } from "../../model/kinds";
import { counted, someOf } from "../../model/wording";
import type { Article4Date } from "../../rules/agreement/article-4-dates";
import { hasBureauList, isInPartA, isNew, isPartial } from "../../rules/screening/screened";
import type { Concern, ListDifference, ScreenedNotice, Screening } from "../../rules/screening/screening-types";
import { named } from "../../rules/wording";
import { captioned, notes, paragraph, smallPrint, tableBlock, type Block, type Card } from "./blocks";
import { PROBLEM_COLUMNS, tableOf, type Column } from "./result-tables";
import type { Table } from "./table";

const CONCERNS: Readonly<Record<Concern, string>> = {
  bureau: "the Bureau",
  contour: "our contour",
  reached: "trigger reached",
};
const HARM =
  "Harm is the rise of usable field strength at the worst test point. A network counts whole, and so does a MODIFY, not only what it adds.";
const SETS = { notices: "Notices", plan: "Plan", list: "List", register: "Master Register" };

export function issueCard(issue: Ific): Card {
  const errors = issue.problems.filter(({ severity }) => severity === "error").length;
  const rows = IFIC_SETS.map((set) => [SETS[set], issue[set].length, issue[set].filter(({ part }) => part).length]);
  return {
    title: `BR IFIC ${issue.issue} of ${issue.date}`,
    ...(errors > 0 && { badge: { text: "Not all read", tone: "bad" } }),
    blocks: [
      ...(issue.isExtract ? [paragraph("This is the free extract, not the whole Plan or List.")] : []),
      tableBlock({ caption: "Records under GE06", columns: ["Set", "Records", "Published in this issue"], rows }),
      ...captioned("Problems", tableOf(issue.problems, PROBLEM_COLUMNS)),
    ],
  };
}

export function screeningTitle({ issue, date, administration }: Screening): string {
  return `BR IFIC ${issue} of ${date}${administration ? `, for ${named(administration)}` : ""}`;
}

export function screeningCard(screening: Screening): Card {
  return {
    title: screeningTitle(screening),
    blocks: [...screeningSummary(screening), ...screeningTables(screening), ...bureauComparison(screening)],
    criteria: screening.criteria,
  };
}

/** The one thing with an early deadline comes first. */
export function screeningSummary(screening: Screening): Block[] {
  const { administration, notices, undecided, unread, dates, warnings } = screening;
  const ids = (some: readonly { id?: string }[]): string => someOf(some.map(({ id = "a part of the database" }) => id));
  const publishes = publishedText(screening);
  const unknown = notices.filter(({ harmNotExamined }) => harmNotExamined);
  const ranked =
    (notices.length > 1 && notices[0].harm ? " The most harmful to your stations comes first." : "") +
    (unknown.length > 0 ? ` The harm that ${ids(unknown)} can do is not fully known.` : "");
  const causes = (some: Screening["unread"]): Block[] =>
    notes(
      "Not read",
      some.map((one) => unreadText(one, administration)),
    );
  if (!administration) return [paragraph(publishes + ranked), ...causes(unread), ...notes("Warnings", warnings)];

  const missed = notices.filter(({ askToBeIncluded }) => askToBeIncluded);
  const ask = (some: readonly ScreenedNotice[], lead: string, bureau: string): Block[] => {
    const text = `We find ${administration} affected or reached by ${ids(some)}, and ${bureau}. The last day to ask is ${dateText(dates, "inclusion")}.`;
    return some.length > 0 ? [{ kind: "verdict", tone: "bad", lead, text }] : [];
  };
  const lost = unread.filter((one) => isNew(one) && one.administration !== administration);
  const ones = lost.length > 0 ? "new ones that could be read" : "new ones";
  const found =
    notices.length === 0
      ? `None of the ${ones} was found to concern ${administration}.`
      : `Of the ${ones}, ${counted(notices.length, "concerns", "concern")} ${administration}.`;
  const isDue = [...notices, ...undecided].some(({ replyBy }) => replyBy) || lost.some(isInPartA);
  const reply = isDue ? ` The last day to reply is ${dateText(dates, "reply")}.` : "";
  const open = [
    ...(undecided.length > 0
      ? [`${ids(undecided)} could not be examined in full, and may concern ${administration} too.`]
      : []),
    ...(lost.length > 0 ? [`We could not read ${ids(lost)}, which may concern ${administration} too.`] : []),
  ];
  return [
    ...ask(missed.filter(hasBureauList), "Ask to be included.", "the Bureau does not name it"),
    ...ask(
      missed.filter((notice) => !hasBureauList(notice)),
      "Check that you are included.",
      "the database does not tell whether the Bureau names it. If the Special Section does not, ask to be included",
    ),
    paragraph(`${publishes} ${found}${ranked}${reply}`),
    ...(open.length > 0 ? [paragraph(open.join(" "), "Not ruled out.")] : []),
    ...causes(lost),
    ...notes("Warnings", warnings),
  ];
}

/** A notice counts whether or not it could be read. */
function publishedText({ published, unread }: Screening): string {
  const lost = unread.filter(({ isPublished }) => isPublished);
  const all = [...published, ...lost];
  const least = lost.length < unread.length ? "at least " : "";
  return `The issue publishes ${least}${counted(all.length, "notice")} under GE06, ${all.filter(isNew).length} of them new.`;
}

function unreadText(
  { id, administration, part, affectedPerBureau, cause }: Screening["unread"][number],
  asked = "",
): string {
  const which = [id, administration && `of ${administration}`, part && `in Part ${part}`].filter(Boolean).join(" ");
  return `${which && `${which}: `}${cause}.${affectedPerBureau?.includes(asked) ? ` The Bureau names ${asked}.` : ""}`;
}

export function dateText(dates: readonly Article4Date[], wanted: Article4Date["step"]): string {
  const { date, standing } = dates.find(({ step }) => step === wanted) ?? {};
  return `${date} (${standing})`;
}

/** The notices, what was left unexamined of them, and the dates. */
export function screeningTables(screening: Screening): Block[] {
  const { administration, notices, undecided, dates } = screening;
  const shown = ["id", "administration", "action", "part", "frequencyMhz", administration ? "concerns" : "affected"];
  const columns = noticeColumns(screening).filter(([name]) => [...shown, "harmDb", "harmed"].includes(name));
  const caption = administration ? `New notices that concern ${administration}` : "Notices that the issue publishes";
  const open = [...notices, ...undecided].flatMap((notice) =>
    openPoints(notice).map((gap) => (gap.startsWith(notice.id) ? gap : `${notice.id}: ${gap}`)),
  );
  return [
    ...captioned(caption, tableOf(notices, columns)),
    ...(notices.some(({ harm }) => harm) ? [smallPrint(HARM)] : []),
    ...notes("Not examined", open),
    ...(notices.some(({ replyBy }) => replyBy) ? [{ ...tableBlock(datesTable(dates)), fold: "Dates" }] : []),
  ];
}

function openPoints({ notExamined, caveats, harmNotExamined = [] }: ScreenedNotice): string[] {
  return [...notExamined, ...caveats.map((caveat) => caveat.replace(/\.$/, "")), ...harmNotExamined];
}

export function datesTable(dates: readonly Article4Date[]): Table {
  const rows = dates.map(({ date, standing, what }) => [date, standing, what]);
  return { caption: "Dates for the proposals in Part A", columns: ["Date", "Standing", "What"], rows };
}

export function noticeColumns({ dates, isRanked }: Screening): Column<ScreenedNotice>[] {
  const standing = dates.find(({ step }) => step === "reply")?.standing;
  const harmed = ({ harm, harmNotExamined, contours, isNew }: ScreenedNotice): string | undefined =>
    harmNotExamined
      ? `${harm ? `${harm.id}; others` : "some"} not examined`
      : (harm?.id ?? (contours && isNew ? "none" : undefined));
  return [
    ["id", "Notice", ({ id }) => id],
    ["name", "Name", ({ name }) => name],
    ["administration", "Adm.", ({ administration }) => administration],
    ["action", "Action", ({ action }) => action],
    ["part", "Part", ({ part }) => part],
    ["publication", "Publication", ({ publication }) => publication],
    ["frequencyMhz", "MHz", ({ record }) => record.frequencyMhz],
    ["concerns", "Found by", ({ concerns }) => concerns.map((concern) => CONCERNS[concern])],
    ["askToBeIncluded", "Ask to be included", ({ askToBeIncluded }) => askToBeIncluded],
    ["affected", "Our list", oursText],
    ["alsoReached", "Also reached", ({ alsoReached }) => alsoReached.map(({ administration }) => administration)],
    ["affectedPerBureau", "The Bureau's list", ({ affectedPerBureau }) => affectedPerBureau],
    ["harmDb", "Harm (dB)", ({ harm }) => harm?.increaseDb],
    ["harmed", "To your station", (notice) => (isRanked ? harmed(notice) : undefined)],
    ["replyBy", "Reply by", ({ replyBy }) => replyBy && `${replyBy} (${standing})`],
    ["notExamined", "Not examined", (notice) => openPoints(notice).join(". ")],
  ];
}

/** An empty list is never left to speak for itself. */
export function oursText(notice: ScreenedNotice): string {
  const { affected, alsoReached, contours, record, action } = notice;
  if (action === "SUPPRESS" || !isProposal(record)) return "no agreement needed";
  if (!contours) return "not examined";
  const also = alsoReached.map(({ administration }) => administration).join(", ");
  return `${affected.join(", ") || "none"}${also && `; also reached ${also}`}${isPartial(notice) ? " (in part)" : ""}`;
}

export function bureauComparison(screening: Screening): Block[] {
  const { compared, same, both, onlyOurs, onlyBureau } = screening.againstBureau;
  const lead = "Against the Bureau.";
  if (compared === 0) return [paragraph("No notice of this issue has both the Bureau's list and ours.", lead)];
  const count =
    `Our list is the same as the Bureau's for ${same} of ${counted(compared, "notice")} in the whole issue. ` +
    `Of the administrations named, ${both} are on both lists, ${onlyOurs} on ours alone and ${onlyBureau} on the Bureau's alone.`;
  return [
    paragraph(count, lead),
    ...captioned("Our list beside the Bureau's", listsTable(screening)).map((block) => ({
      ...block,
      fold: "The two lists",
    })),
    ...captioned(
      "Differences, with how far our contour and field pass (+) or fall short of (−) the administration",
      differencesTable(screening),
    ),
  ];
}

export function listsTable({ published }: Screening): Omit<Table, "caption"> {
  const rows = published
    .filter(({ affectedPerBureau }) => affectedPerBureau)
    .map((notice) => [notice.id, notice.administration, oursText(notice), notice.affectedPerBureau?.join(", ") ?? ""]);
  return { columns: ["Notice", "Adm.", "Our list", "The Bureau's list"], rows };
}

export function differencesTable({ published }: Screening): Omit<Table, "caption"> {
  const row = (id: string, { administration, namedBy, marginKm, marginDb }: ListDifference) => [
    id,
    administration,
    namedBy === "us" ? "us alone" : "the Bureau alone",
    marginKm ?? "out of reach",
    marginDb ?? null,
  ];
  return {
    columns: ["Notice", "Administration", "Named by", "Margin (km)", "Margin (dB)"],
    rows: published.flatMap(({ id, differences = [] }) => differences.map((difference) => row(id, difference))),
  };
}
