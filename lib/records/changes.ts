// Which of an administration's records are in force, once its MODIFY and SUPPRESS notices have been applied.
import { distanceKm } from "../geography/geodesy";
import type { Ge06Record, Position, Suppression } from "../model/records";
import { groupedBy, type Holdings, linkedGroups, modifies, suppresses } from "./record-index";

/** About a second of arc each way: what rounding can put between two notices of one site. */
export const SAME_SITE_KM = 0.05;

/** Two lists may round one site to different places, but not as far apart as this. */
export const SAME_STATION_KM = 1;

export type Change = Ge06Record | Suppression;

/** An entry is known by its administration, its id and this. */
type Family = "analogue" | "digital" | "other-service";

const FAMILY_OF_FRAGMENT: Readonly<Record<string, Family>> = {
  GE06A: "analogue",
  GE06D: "digital",
  GE06L: "other-service",
};

/** Undefined for a SUPPRESS that does not tell. */
export function familyOf(change: Change): Family | undefined {
  if (change.kind === "other-service") return "other-service";
  if (change.kind !== "suppression") return change.system === "analogue-tv" ? "analogue" : "digital";
  if (change.noticeType === "G02") return "analogue";
  if (/^G1\d$/.test(change.noticeType)) return "other-service";
  return /^[GD][TSB]\d$/.test(change.noticeType) ? "digital" : FAMILY_OF_FRAGMENT[change.fragment?.toUpperCase() ?? ""];
}

function isSuppression(change: Change): boolean {
  return change.kind === "suppression" || suppresses(change);
}

/** Whether two records with one id are one entry. An id that was made up for a table's row tells only with the site. */
export function isSameEntry(a: Change, b: Change): boolean {
  if (a.id !== b.id || a.kind === "suppression" || b.kind === "suppression") return a.id === b.id;
  if (a.source?.madeUpId !== a.id && b.source?.madeUpId !== b.id) return true;
  // A changed copy of a row is still that row.
  const isOneRow = (["sha256", "sheet", "line"] as const).every((key) => a.source?.[key] === b.source?.[key]);
  return isOneRow || !(apartKm(a, b) > SAME_STATION_KM);
}

/** Between the sites of two records, or the first corners of their areas. NaN if one has neither. */
export function apartKm(a: Ge06Record, b: Ge06Record): number {
  const [from, to] = [a, b].map(somePosition);
  return from && to ? distanceKm(from, to) : NaN;
}

function somePosition(record: Ge06Record): Position | undefined {
  const area = record.kind === "allotment" ? record.subAreas[0] : record.kind === "other-service" && record.serviceArea;
  const position = !area ? siteOf(record) : "points" in area ? area.points[0] : "latitude" in area ? area : undefined;
  return position && Math.abs(position.latitude) <= 90 && Math.abs(position.longitude) <= 180 ? position : undefined;
}

/**
 * What a notice takes the place of. A MODIFY or SUPPRESS finds its target by id, else by frequency and site, and any
 * station replaces the record that has its own id. An ADD under another id replaces nothing.
 * @param byOwnSite Whether a change that finds nothing otherwise takes the record at its own site and frequency.
 */
export function targetsOf(
  change: Change,
  { byId, byFrequency }: Holdings,
  among: (record: Ge06Record) => boolean,
  byOwnSite = true,
): Ge06Record[] {
  const family = familyOf(change);
  const fits = (record: Ge06Record): boolean =>
    record !== change && (!family || familyOf(record) === family) && !suppresses(record) && among(record);
  const withId = (id?: string): Ge06Record[] => (id === undefined ? [] : (byId.get(id) ?? []).filter(fits));
  const at = (frequencyMhz = NaN, site?: Position): Ge06Record[] =>
    site ? (byFrequency().get(frequencyMhz) ?? []).filter((each) => standsAt(each, site) && fits(each)) : [];

  const own = withId(change.id).filter((record) => isSameEntry(change, record));
  if (change.kind !== "suppression" && !modifies(change) && !suppresses(change)) return own;
  const { targetId, targetFrequencyMhz, targetSite } = change;
  const byTargetId = withId(targetId);
  const named = byTargetId.length > 0 ? byTargetId : at(targetFrequencyMhz, targetSite);
  if (named.length > 0) return isSuppression(change) ? named : [...new Set([...named, ...own])];
  if (own.length > 0 || change.kind === "suppression" || !byOwnSite) return own;
  return at(change.frequencyMhz, siteOf(change)).filter((record) => suppresses(change) || !modifies(record));
}

export function siteOf(record: Ge06Record): Position | undefined {
  if (record.kind === "allotment") return undefined;
  const { latitude, longitude } = record;
  return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
}

export function standsAt(record: Ge06Record, site: Position): boolean {
  const own = siteOf(record);
  // A hundredth of a degree is over a kilometre, and rules out most sites at little cost.
  const isNear = own !== undefined && Math.abs(own.latitude - site.latitude) < 0.01;
  return isNear && distanceKm(own, site) <= SAME_SITE_KM;
}

/** All the records that there have been of one entry. */
export interface Lineage {
  readonly versions: readonly Ge06Record[];
  /** None after a SUPPRESS. More than one when the files do not settle which holds. */
  readonly inForce: readonly Ge06Record[];
}

/** The lineage of each record that a change or a repeated id touches. The order of the records has no part in it. */
export function lineagesOf(
  holdings: Holdings,
  belongs: (record: Ge06Record) => boolean,
  suppressions: readonly { readonly change: Change; readonly among: (record: Ge06Record) => boolean }[],
  byOwnSite: (change: Change) => boolean,
): Map<Ge06Record, Lineage> {
  const links = new Map<Ge06Record, unknown[]>();
  const link = (key: unknown, records: readonly Ge06Record[]): void =>
    records.forEach((record) => links.get(record)?.push(key) ?? links.set(record, [key]));
  const replaced = new Set<Ge06Record>();
  const suppressed = new Set<Ge06Record>();

  for (const record of holdings.unsettled) {
    if (!belongs(record)) continue;
    const targets = targetsOf(record, holdings, belongs, byOwnSite(record));
    link(record, [record, ...targets]);
    // Of two changes to one id, nothing tells which came later.
    if (modifies(record))
      for (const target of targets) if (target.id !== record.id || !modifies(target)) replaced.add(target);
  }
  for (const { change, among } of suppressions) {
    const targets = targetsOf(change, holdings, among, byOwnSite(change));
    link(change, targets);
    if (new Set(targets.map(familyOf)).size > 1) continue;
    for (const target of targets)
      [target, ...targetsWithId(target, holdings, among)].forEach((each) => suppressed.add(each));
  }

  const lineages = new Map<Ge06Record, Lineage>();
  for (const versions of linkedGroups([...links.keys()], (record) => links.get(record) ?? [])) {
    const latest = versions.filter((record) => !replaced.has(record));
    const gone = latest.length > 0 && latest.every((record) => suppressed.has(record));
    // Changes that go round in a circle, or one that outlives the suppression of its target, settle nothing.
    const settled = latest.length > 0 && !versions.some((record) => suppressed.has(record));
    const lineage = { versions, inForce: gone ? [] : distinct(settled ? latest : versions) };
    for (const record of versions) lineages.set(record, lineage);
  }
  return lineages;
}

function targetsWithId(record: Ge06Record, { byId }: Holdings, among: (record: Ge06Record) => boolean): Ge06Record[] {
  return (byId.get(record.id) ?? []).filter(
    (each) => familyOf(each) === familyOf(record) && isSameEntry(record, each) && among(each),
  );
}

/** Where a record came from, and what was remarked on it, make no difference between two copies. */
const NOT_COMPARED = new Set(["source", "warnings", "uninterpreted", "remarks", "action", "terrakey"]);

function distinct(records: readonly Ge06Record[]): readonly Ge06Record[] {
  if (records.length === 1) return records;
  const sorted = (key: string, value: unknown): unknown => {
    if (NOT_COMPARED.has(key)) return undefined;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  const copies = groupedBy(records, (record) => JSON.stringify(record, sorted));
  return [...copies].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, [first]]) => first);
}
