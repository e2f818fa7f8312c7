// What a record is, and what its notice asks for.
import type {
  Assignment,
  BroadcastingRecord,
  Ge06Record,
  OtherService,
  OtherServiceAntenna,
  Procedure,
} from "./records";

/** What a notice asks for, from its fragment and provision. A record with neither is an Article 4 proposal. */
export function procedureOf(record: Ge06Record): Procedure {
  const provision = record.provision?.toUpperCase() ?? "";
  if (record.noticeType === "GB1" || provision === "GE06-5.1.3") return "article-5.1.3";
  if (record.fragment) return record.fragment.toUpperCase() === "NTFD_RR" ? "article-5" : "article-4";
  return /^(RR11|GE06-5)/.test(provision) ? "article-5" : "article-4";
}

export function isOtherService(record: Ge06Record): record is OtherService {
  return record.kind === "other-service";
}

export function isAnalogue(record: Ge06Record): record is Assignment & { readonly system: "analogue-tv" } {
  return record.kind === "assignment" && record.system === "analogue-tv";
}

/** A DVB-T or T-DAB assignment or allotment: what the digital Plan is made of. */
export function isDigital(record: Ge06Record): record is BroadcastingRecord & { readonly system: "DVB-T" | "T-DAB" } {
  return record.kind !== "other-service" && (record.system === "DVB-T" || record.system === "T-DAB");
}

/** An assignment is its own one antenna, and an allotment has none. */
export function antennasOf(record: Ge06Record): readonly OtherServiceAntenna[] {
  return record.kind === "other-service" ? record.antennas : record.kind === "assignment" ? [record] : [];
}

/** A proposal under Article 4. */
export function isProposal(record: Ge06Record): boolean {
  return procedureOf(record) === "article-4";
}

/** A notification under Article 5 that does not invoke § 5.1.3. */
export function isPlainNotification(record: Ge06Record): boolean {
  return procedureOf(record) === "article-5";
}

/** A notification that uses a digital Plan entry with other characteristics, under § 5.1.3. */
export function usesEnvelope(record: Ge06Record): boolean {
  return procedureOf(record) === "article-5.1.3";
}
