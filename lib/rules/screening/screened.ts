// What the results on the notices of an issue mean for one administration.
import { administrationOf, areaName, isArea, namesOf } from "../../geography/areas";
import { isProposal } from "../../model/kinds";
import { BadValueError } from "../../model/missing-data";
import type { Ge06Record } from "../../model/records";
import { familyOf } from "../../records/changes";
import { siteOf } from "../../records/checks/sites";
import type { Context } from "../../records/context";
import type { Assessment } from "./assess";
import type { HarmDone } from "./harm";
import type { Concern, ScreenedNotice, Screening } from "./screening-types";

/** An administration's symbol as the Bureau writes it. A wrong one would find that nothing concerns it. */
export function checkedAdministration(given: string): string {
  const symbol = String(given).trim().toUpperCase();
  if (isArea(symbol) && administrationOf(symbol) === symbol) return symbol;
  const advice = isArea(symbol)
    ? `That is the area ${areaName(symbol)}, whose administration is ${administrationOf(symbol)}`
    : "ITU symbols differ from ISO codes: D, F, G, SUI, HOL";
  throw new BadValueError(`${JSON.stringify(given)} is not the ITU symbol of an administration. ${advice}`);
}

export function entryKey(record: Ge06Record): string {
  return `${record.administration} ${record.id} ${record.kind} ${familyOf(record)}`;
}

export function isInPartA({ part }: Pick<Ge06Record, "part">): boolean {
  return part?.startsWith("A") === true;
}

/** A Part that is not known counts as new, so that its notices are not overlooked. */
export function isNew({ part = "" }: Pick<Ge06Record, "part">): boolean {
  return !/^([BC]\d?|[23])$/.test(part);
}

/** Nothing is drawn for a SUPPRESS, or for the Bureau's finding on an Article 5 notice of an earlier issue. */
export function needsContours(record: Ge06Record): boolean {
  return record.action !== "SUPPRESS" && (isProposal(record) || isNew(record));
}

/** @param outcome The assessment, or why there is none. Absent for a notice that needs none. */
export function screened(
  record: Ge06Record,
  outcome: Assessment | string | undefined,
  { administration: asked = "", replyBy }: { administration?: string; replyBy?: string },
): ScreenedNotice {
  const { id, name, administration, action = "ADD", part = "", publication, affectedPerBureau } = record;
  const {
    contours,
    summedWith = [],
    gaps = [],
    caveats = [],
    differences,
  }: Partial<Assessment> = typeof outcome === "string" ? { gaps: [outcome] } : (outcome ?? {});
  const alsoReached = contours?.alsoReached ?? [];
  const affected = isProposal(record) ? (contours?.affected ?? []) : [];
  const reached = [...(contours?.affected ?? []), ...alsoReached.map((each) => each.administration)];
  const hasAsked = (symbols: readonly string[] = []): boolean => namesOf(asked).some((name) => symbols.includes(name));
  const concerns: Concern[] = hasAsked(affectedPerBureau) ? ["bureau"] : [];
  if (hasAsked(reached)) concerns.push(hasAsked(affected) ? "contour" : "reached");
  return {
    id,
    ...(name && { name }),
    administration,
    action,
    part,
    publication,
    isNew: isNew(record),
    affected,
    alsoReached,
    summedWith,
    ...(affectedPerBureau && { affectedPerBureau }),
    ...(differences && { differences }),
    concerns,
    askToBeIncluded: isInPartA(record) && concerns.length > 0 && !concerns.includes("bureau"),
    ...(isInPartA(record) && action !== "SUPPRESS" && { replyBy }),
    notExamined: gaps,
    caveats: [...caveats, ...(affectedPerBureau && !hasBureauList(record) ? [GARBLED_LIST] : [])],
    record,
    ...(contours && { contours }),
  };
}

export function isVictim(entry: Ge06Record, administration = entry.administration): boolean {
  return entry.kind !== "other-service" && entry.administration === administration;
}

/** @param outcome The harm, or why it is not known. Absent for a notice that is not ranked. */
export function withHarm(notice: ScreenedNotice, outcome: HarmDone | string | undefined): ScreenedNotice {
  if (typeof outcome === "string") return { ...notice, harmNotExamined: [outcome] };
  const { criteria, ...harm } = outcome ?? {};
  return { ...notice, ...harm };
}

const GARBLED_LIST = "The Bureau's list has a name that is no ITU symbol, and may be anybody's.";

/** Whether it can be said whom the Bureau does not name. */
export function hasBureauList({ affectedPerBureau }: Pick<ScreenedNotice, "affectedPerBureau">): boolean {
  return affectedPerBureau?.every(isArea) ?? false;
}

/** Whether our list may be too short for a reason of the notice's own. */
export function isPartial({ notExamined, caveats }: ScreenedNotice): boolean {
  return notExamined.length + caveats.length > 0;
}

/** Whether a new notice that was not found to concern an administration might do so, had it been examined in full. */
export function isUndecided(
  notice: ScreenedNotice,
  administration: string,
  { boundaries, criteria }: Context,
): boolean {
  if (!notice.isNew || notice.concerns.length > 0 || !isPartial(notice)) return false;
  if (notice.administration === administration) return false;
  const places = notice.contours?.sources.flatMap(({ points }) => points) ?? [siteOf(notice.record) ?? []].flat();
  const inReach = boundaries.administrationsWithin(places, criteria.value("contour.reach"));
  return places.length === 0 || namesOf(administration).some((name) => inReach.includes(name));
}

/** The most harmful first. Among equals, those that the administration must ask to be included in. */
export function byUrgency(a: ScreenedNotice, b: ScreenedNotice): number {
  const harmDb = ({ harm }: ScreenedNotice): number => harm?.increaseDb ?? -1;
  const first = (test: (notice: ScreenedNotice) => unknown): number => Number(!test(a)) - Number(!test(b));
  return (
    harmDb(b) - harmDb(a) ||
    first(({ harmNotExamined }) => harmNotExamined) ||
    first(({ askToBeIncluded }) => askToBeIncluded) ||
    first(({ replyBy }) => replyBy) ||
    first(({ isNew }) => isNew) ||
    `${a.administration} ${a.id}`.localeCompare(`${b.administration} ${b.id}`, "en", { numeric: true })
  );
}

export function countAgainstBureau(notices: readonly ScreenedNotice[]): Screening["againstBureau"] {
  const compared = notices.filter(({ differences }) => differences);
  const differences = compared.flatMap((notice) => notice.differences ?? []);
  const onlyOurs = differences.filter(({ namedBy }) => namedBy === "us").length;
  return {
    compared: compared.length,
    same: compared.filter((notice) => notice.differences?.length === 0).length,
    both: compared.flatMap(({ affected }) => affected).length - onlyOurs,
    onlyOurs,
    onlyBureau: differences.length - onlyOurs,
  };
}

/** Whether a result's warning, or a part that it did not examine, says only that a file is an extract. */
export function isOfExtract(text: string): boolean {
  return / is an extract, not the whole of |^what .+ leaves out of /.test(text);
}
