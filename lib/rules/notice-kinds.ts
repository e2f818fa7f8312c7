import { procedureOf } from "../model/procedure";
import type { Assignment, BroadcastingRecord, Ge06Record, OtherService } from "../model/records";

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
