import type { Ge06Record, Procedure } from "./records";

/** What a notice asks for, from its fragment and provision. A record with neither is an Article 4 proposal. */
export function procedureOf(record: Ge06Record): Procedure {
  const provision = record.provision?.toUpperCase() ?? "";
  if (record.noticeType === "GB1" || provision === "GE06-5.1.3") return "article-5.1.3";
  if (record.fragment) return record.fragment.toUpperCase() === "NTFD_RR" ? "article-5" : "article-4";
  return /^(RR11|GE06-5)/.test(provision) ? "article-5" : "article-4";
}
