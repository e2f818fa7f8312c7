// The entries of the Plan and the List that a filing takes the place of.
import { isProposal } from "../model/kinds";
import type { Ge06Record } from "../model/records";
import { apartKm, SAME_STATION_KM } from "./changes";
import type { Context } from "./context";
import { modifies } from "./record-index";

/**
 * The entries of the Plan and the List that count neither as a proposal's victims nor as its interferers: the members
 * of its network, and what it or they replace.
 */
export function ownEntries(proposal: Ge06Record, members: readonly Ge06Record[], ctx: Context): Set<Ge06Record> {
  const set = proposal.kind === "other-service" ? ctx.records.list : ctx.records.plan;
  const left = new Set(ctx.records.leftIn(set, proposal.administration, members));
  for (const entry of modifies(proposal) ? [] : (set?.replacedBy(proposal) ?? [])) {
    const km = apartKm(entry, proposal);
    if (km > SAME_STATION_KM) {
      ctx.warnings.add(
        `${proposal.id} takes the place of the entry with that id, ${Math.round(km)} km away. If it is another station, give it another id.`,
      );
    }
  }
  return new Set(set?.of(proposal.administration).filter((entry) => !left.has(entry) || members.includes(entry)));
}

/** The entries that the other notices filed with a proposal take the place of, and those notices. */
export function filedChanges(
  proposal: Ge06Record,
  members: readonly Ge06Record[],
  ctx: Context,
): { replaced: Ge06Record[]; by: Ge06Record[] } {
  const { plan, list } = ctx.records;
  const filed = isProposal(proposal) ? ctx.records.filedWith(proposal) : [];
  const changes = filed
    .filter((notice) => !members.includes(notice))
    .map((notice) => ({ notice, targets: (notice.kind === "other-service" ? list : plan)?.replacedBy(notice) ?? [] }))
    .filter(({ targets }) => targets.length > 0);
  return { replaced: changes.flatMap(({ targets }) => targets), by: changes.map(({ notice }) => notice) };
}
