// What ties the records of one administration into a network.
import type { Ge06Record } from "../model/records";
import { familyOf } from "./changes";
import { modifies } from "./record-index";

/** What a list writes in its column of SFNs for a station that is in none, and what may be an id or only a yes or no. */
const NO_SFN = /^(MFN|NONE|FALSE|N\/A|-*)$/;
const SOME_SFN = /^(SFN|YES|TRUE|NO|0)$/;

export function sfnOf(record: Ge06Record): string | undefined {
  if (record.kind === "other-service" || !record.sfnId) return undefined;
  const written = String(record.sfnId).trim();
  const id = written.toUpperCase();
  // In capitals, NO may be a region: Nordost, nord-ouest.
  return NO_SFN.test(id) || (id === "NO" && written !== id) ? undefined : id;
}

/** Whether a record says that it is part of a network. The allotment that a MODIFY changes may have assignments. */
export function namesNetwork(record: Ge06Record): boolean {
  if (record.kind === "other-service") return false;
  const isLinked = record.kind === "assignment" ? record.allotmentId : modifies(record) && record.planEntryCode !== 3;
  return sfnOf(record) !== undefined || Boolean(isLinked) || (record.planEntryCode ?? 0) > 3;
}

export function hasVagueSfn(record: Ge06Record): boolean {
  return SOME_SFN.test(sfnOf(record) ?? "");
}

/** The ids by which assignments may name an allotment. A MODIFY under a new id keeps those of its target. */
export function allotmentIdsOf(record: Ge06Record): string[] {
  if (record.kind === "other-service") return [];
  const ids = record.kind === "allotment" ? [record.id, record.targetId] : [record.allotmentId];
  return ids.flatMap((id) => id || []);
}

/** What ties a record to others of its administration: its SFN id, and the allotment that it is or is linked to. */
export function tiesOf(record: Ge06Record): string[] {
  const sfnId = sfnOf(record);
  const ties = allotmentIdsOf(record).map((id) => `allotment ${id}`);
  return (sfnId ? [`SFN ${sfnId}`, ...ties] : ties).map((tie) => `${record.administration} ${familyOf(record)} ${tie}`);
}

export function areTied(a: Ge06Record, b: Ge06Record): boolean {
  const ties = tiesOf(a);
  return ties.length > 0 && tiesOf(b).some((tie) => ties.includes(tie));
}
