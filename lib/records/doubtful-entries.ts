// What a result says of the other records that it rests on, or leaves out.
import type { Ge06Record } from "../model/records";
import { someOf } from "../model/wording";
import { doubtsOf } from "./checks/doubts";
import { aboutEntries, isSound, type Remark } from "./checks/entry";
import { frequencySlip } from "./checks/frequencies";
import { liesNear, type Misplacement, misplacementsOf } from "./checks/sites";
import type { Context } from "./context";

export const MISPLACED = "for a slip in its site or administration";

/** The places of a record that are far from where it says they are, on the user's map as on ours. */
export function misplaced(record: Ge06Record, { boundaries }: Context): Misplacement[] {
  return isSound(record) ? misplacementsOf(record).filter(({ site, home }) => !liesNear(site, home, boundaries)) : [];
}

/** A calculation on a misplaced record says nothing of its true place. */
export function ownUpToPlaces(
  records: readonly Ge06Record[],
  ctx: Context,
  matters: (misplacement: Misplacement) => boolean = () => true,
): void {
  const remarks = records.flatMap((record) =>
    misplaced(record, ctx)
      .filter(matters)
      .map(({ warning }) => ({ record, text: warning })),
  );
  ownUp(remarks, MISPLACED, ctx);
}

/** For a record that was left out of a sum for its frequency, which may be wrong or only differ by an offset. */
export function ownUpToFrequency(record: Ge06Record, partner: Ge06Record, ctx: Context): void {
  const apartKhz = Math.round(1000 * Math.abs(record.frequencyMhz - partner.frequencyMhz));
  const isOffset = apartKhz <= ctx.criteria.value("conformity.greatest-offset");
  const text = isOffset ? `Its frequency is only ${apartKhz} kHz from that of ${partner.id}` : frequencySlip(record);
  if (text) ownUp([{ record, text }], "for a slip in its frequency", ctx);
}

/** The doubts about records that a result rests on. Whatever calculates their fields tells those that they came with. */
export function ownUpTo(records: readonly Ge06Record[], ctx: Context): void {
  const remarks = records.filter(isSound).flatMap((record) =>
    doubtsOf(record)
      .filter((text) => !record.warnings?.includes(text))
      .map((text) => ({ record, text })),
  );
  warnOf(remarks, ctx);
  ownUpToPlaces(records, ctx);
}

export function warnOf(remarks: readonly Remark[], ctx: Context): void {
  for (const warning of aboutEntries(remarks)) ctx.warnings.add(warning);
}

function ownUp(remarks: readonly Remark[], why: string, ctx: Context): void {
  if (remarks.length === 0) return;
  warnOf(remarks, ctx);
  ctx.unexamined.add(`${someOf([...new Set(remarks.map(({ record }) => record.id))])} (${why})`);
}
