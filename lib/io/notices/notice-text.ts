// write-notices.ts for one record in a browser, where there is no Buffer to choose a character set with.
import type { Ge06Record } from "../../model/records";
import { entriesOf } from "./entries";
import { formatSection } from "./format-text";
import { ADMINISTRATION, CHARACTER_SET, NOTICE_COUNT } from "./keys";
import { section } from "./tree";
import { recordToNotice, subAreaToNotice } from "./write-record";

/** A whole notice file, to be saved as UTF-8. */
export function noticeText(record: Ge06Record): string {
  const notices = [
    ...(record.kind === "allotment" ? record.subAreas.map(subAreaToNotice) : []),
    recordToNotice(record),
  ];
  return [
    section("HEAD", [...entriesOf(CHARACTER_SET, "UTF-8"), ...entriesOf(ADMINISTRATION, record.administration)]),
    ...notices,
    section("TAIL", entriesOf(NOTICE_COUNT, String(notices.length))),
  ]
    .map(formatSection)
    .join("");
}
