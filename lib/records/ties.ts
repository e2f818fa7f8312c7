// What ties the records of one administration into a network.
import { isProposal } from "../model/kinds";
import type { Ge06Record } from "../model/records";
import { familyOf } from "./changes";

/** What a list writes in its column of SFNs for a station that is in none, and for one that is in some. */
const NO_SFN = /^(MFN|NO|NONE|FALSE|N\/A|-*)$/;
const SOME_SFN = /^(SFN|YES|TRUE|0)$/;

export function sfnOf(record: Ge06Record): string | undefined {
  if (record.kind === "other-service" || !record.sfnId) return undefined;
  const id = String(record.sfnId).trim().toUpperCase();
  return NO_SFN.test(id) ? undefined : id;
}

/** Whether a record says that it is part of a network. */
export function namesNetwork(record: Ge06Record): boolean {
  return sfnOf(record) !== undefined || (record.kind === "assignment" && Boolean(record.allotmentId));
}

export function hasVagueSfn(record: Ge06Record): boolean {
  return SOME_SFN.test(sfnOf(record) ?? "");
}

/**
 * What ties a record to others of its administration: its SFN id, and the allotment that it is or is linked to.
 * Proposals that name one Plan entry are tied by that too.
 */
export function tiesOf(record: Ge06Record): string[] {
  if (record.kind === "other-service") return [];
  const sfnId = sfnOf(record);
  const entryId = record.planEntryId && isProposal(record) ? record.planEntryId : undefined;
  const allotmentId = record.kind === "allotment" ? record.id : (record.allotmentId ?? entryId);
  const ties = [sfnId && `SFN ${sfnId}`, allotmentId && `allotment ${allotmentId}`];
  return ties.flatMap((tie) => (tie ? `${record.administration} ${familyOf(record)} ${tie}` : []));
}

export function areTied(a: Ge06Record, b: Ge06Record): boolean {
  const ties = tiesOf(a);
  return ties.length > 0 && tiesOf(b).some((tie) => ties.includes(tie));
}
