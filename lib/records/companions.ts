// The other notices and recorded assignments that may be summed with a notice.
import { inPlanningArea } from "../geography/planning-area";
import type { Ge06Record } from "../model/records";
import type { Context } from "./context";
import { sameChannel } from "./spectrum/emission";
import { recordsOfAdministration } from "./record-index";

/** One id on one frequency is one station, however often overlapping files hold it. The first counts. */
export function onceEach<Entry extends Ge06Record>(records: readonly Entry[], ctx: Context): Entry[] {
  const byId = new Map<string, Entry[]>();
  return records.filter((record) => {
    const earlier = byId.get(record.id);
    if (earlier?.some((other) => other.administration === record.administration && sameChannel(other, record))) {
      ctx.warnings.add(`${record.id} was given more than once, and only its first record counts.`);
      return false;
    }
    if (!earlier?.push(record)) byId.set(record.id, [record]);
    return true;
  });
}

/** The other notices of a record's administration, then its recorded assignments that no notice replaces. */
export function filedAndRecorded(record: Ge06Record, notices: readonly Ge06Record[], ctx: Context): Ge06Record[] {
  const own = notices.filter(({ administration }) => administration === record.administration);
  const sameId = own.filter(({ id }) => id === record.id);
  if (sameId.length > 1) {
    ctx.warnings.add(
      `Several notices have the id ${record.id}. Each is examined as the only one, and they are not summed.`,
    );
  }
  const filed = own.filter(({ id }) => id !== record.id);
  const recorded = ctx.register ? recordsOfAdministration(ctx.register, record.administration) : [];
  const recordedIds = new Set(recorded.map(({ id }) => id));
  const replacedBy = ({ targetId, id, planEntryId }: Ge06Record): string | undefined =>
    [targetId, id, planEntryId].find((each) => each !== undefined && recordedIds.has(each));
  const replacedId = replacedBy(record);
  if (replacedId !== undefined && replacedId !== record.id && replacedId !== record.targetId) {
    ctx.warnings.add(
      `${record.id} is taken to replace the register's ${replacedId}, which has the id of its Plan entry.`,
    );
  }
  const replaced = new Set([record, ...filed].flatMap((notice) => [notice.id, replacedBy(notice)]));
  return [...filed, ...recorded.filter(({ id }) => !replaced.has(id))];
}

/** Warns of a site outside the planning area. Its notice is not receivable, and so is no part of another's network. */
export function standsInPlanningArea(station: Ge06Record, ctx: Context): boolean {
  if (station.kind === "allotment") return true;
  const { id, latitude, longitude, area } = station;
  if (latitude === undefined || longitude === undefined || inPlanningArea({ latitude, longitude }, ctx, area))
    return true;
  ctx.warnings.add(`${id} lies outside the planning area, where the Agreement does not apply.`);
  return false;
}
