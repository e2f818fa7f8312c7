// How a notice finds its entry in the Plan, the List or the Master Register.
import { distanceKm } from "../geography/geodesy";
import type { Ge06Record, Position } from "../model/records";

/** The ids by which a notice looks for its entry, in order of precedence. */
export function referenceIds(record: Ge06Record): string[] {
  const allotmentId = record.kind === "assignment" ? record.allotmentId : undefined;
  return [...new Set([record.planEntryId, record.targetId, record.id, allotmentId])].filter((id) => id !== undefined);
}

/** The entry of the notice's own administration that the first of its references finds. */
export function findEntry<Entry extends Ge06Record>(record: Ge06Record, entries: readonly Entry[]): Entry | undefined {
  const ids = referenceIds(record);
  const own = entries.filter((entry) => entry.administration === record.administration && ids.includes(entry.id));
  return ids.map((id) => own.find((entry) => entry.id === id)).find((entry) => entry !== undefined);
}

/** When no entry matches: the administration's likeliest ones, nearest in frequency and then in distance. */
export function nearestCandidates<Entry extends Ge06Record>(record: Ge06Record, entries: readonly Entry[]): Entry[] {
  const site = somePosition(record);
  return entries
    .filter((entry) => entry.administration === record.administration)
    .map((entry) => {
      const position = somePosition(entry);
      const km = site && position ? distanceKm(site, position) : Number.MAX_VALUE;
      return { entry, km, mhz: Math.abs(entry.frequencyMhz - record.frequencyMhz) };
    })
    .sort((a, b) => a.mhz - b.mhz || a.km - b.km)
    .slice(0, 3)
    .map(({ entry }) => entry);
}

function somePosition(record: Ge06Record): Position | undefined {
  if (record.kind === "allotment") return record.subAreas[0]?.points[0];
  const { latitude, longitude } = record;
  return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
}
