// Whose a typed record is, and in which geographical area it lies.
import { administrationOf, areaName } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import type { Ge06Record, RecordBase } from "../../model/records";
import { areaNear, centreOf } from "../checks/sites";

/** Within this distance of a border, the map cannot tell the side. */
const BORDER_KM = 5;

/** The area and administration of a record whose place is new. A stated area or administration stands. */
export function homeOf(
  record: Ge06Record,
  stated: Partial<Pick<RecordBase, "area" | "administration">>,
): Pick<RecordBase, "area" | "administration"> {
  const area = stated.area ?? wholeAreaOf(record) ?? areaAt(record, stated.administration);
  const administration = stated.administration ?? (area && administrationOf(area));
  if (administration) return { area, administration };
  throw new RangeError("The site is on no territory. Check its latitude and longitude, or give the administration");
}

/** What is said of a record whose administration was taken from its site. */
export function administrationNote(record: Ge06Record): string {
  const { administration } = record;
  const site = centreOf(record);
  const near = site ? Boundaries.standard().administrationsWithin([site], BORDER_KM) : [];
  const others = near.filter((other) => other !== administration).join(", ");
  const doubt = others && `. The site is within ${BORDER_KM} km of ${others}, so the map cannot tell for sure`;
  return `No administration is stated, so ${administration} (${areaName(administration)}) was taken from the site${doubt}`;
}

export function wholeAreaOf(record: Ge06Record): string | undefined {
  if (record.kind === "allotment") return record.wholeArea;
  return record.kind === "other-service" && record.serviceArea?.shape === "zone" ? record.serviceArea.area : undefined;
}

function areaAt(record: Ge06Record, administration?: string): string | undefined {
  const site = centreOf(record);
  const found = site && areaNear(site);
  if (!site || !found || !administration || administrationOf(found) === administration) return found;
  const atHome = Boundaries.standard().distanceToAreaKm(site, administration, BORDER_KM) <= BORDER_KM;
  return atHome ? administration : found;
}
