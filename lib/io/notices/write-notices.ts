import type { Allotment, Ge06Record, SubArea } from "../../model/records";
import { decodeText } from "../files/text";
import { entriesOf } from "./entries";
import { formatSection, LINE_END, oneLine } from "./format-text";
import { ADMINISTRATION, CHARACTER_SET, CONTOUR_ID, NOTICE_COUNT, STATION_TYPES } from "./keys";
import type { NoticeRemainder } from "./read-notices";
import { readNotice } from "./read-record";
import { samePoints, subAreaKey } from "./sub-areas";
import { firstValue, fromKept, section, withKept, type Entry, type KeptSection, type Section } from "./tree";
import { recordToNotice, subAreaToNotice } from "./write-record";

const LATIN_1 = "ISO-8859-1";
const NOTICES_IN_CHUNK = 500;

/** Records as a notice file, in pieces. Throws for a record that would not read back. */
export function writeNotices(records: readonly Ge06Record[], remainder?: NoticeRemainder): Buffer[] {
  const kept = remainder?.sections ?? [];
  const keptNotices = kept.filter(({ name }) => name === "NOTICE").map(fromKept);
  const administrations = new Set([
    ...records.map(({ administration }) => administration),
    ...keptNotices.map((notice) => firstValue(notice, ADMINISTRATION.name)),
  ]);
  const [shared] = administrations.size === 1 ? administrations : [];
  const format = (notice: Section, administration = firstValue(notice, ADMINISTRATION.name)): string => {
    const own = shared ? [] : entriesOf(ADMINISTRATION, administration);
    return formatSection({
      ...notice,
      entries: [...own, ...notice.entries.filter(({ key }) => key !== ADMINISTRATION.name)],
    });
  };

  const subAreas = new SubAreaIds(records, keptNotices);
  const notices = [
    ...records.flatMap((record) => noticesOf(record, subAreas).map((notice) => format(notice, record.administration))),
    ...keptNotices.map((notice) => format(notice)),
  ];
  const file = (characterSet: string): string[] => [
    ...(remainder?.preamble ?? []).map((line) => oneLine(line) + LINE_END),
    frame("HEAD", [...entriesOf(CHARACTER_SET, characterSet), ...entriesOf(ADMINISTRATION, shared)], kept),
    ...notices,
    ...kept
      .filter(({ name }) => !["HEAD", "NOTICE", "TAIL"].includes(name))
      .map((other) => formatSection(fromKept(other))),
    frame("TAIL", entriesOf(NOTICE_COUNT, String(notices.length)), kept),
  ];
  const latin = file(LATIN_1);
  return fitsLatin1(latin) ? encode(latin, "latin1") : encode(file("UTF-8"), "utf8");
}

/** A record's notice, after the GA1 notices that it is the first to need. */
function noticesOf(record: Ge06Record, subAreas: SubAreaIds): Section[] {
  const type: { kind: string; system?: string } | undefined = STATION_TYPES[record.noticeType];
  const system = "system" in record ? record.system : undefined;
  if (type?.kind !== record.kind || type.system !== system) {
    throw unwritable(
      record,
      `noticeType ${record.noticeType} does not fit ${system ?? record.kind}. Change both together`,
    );
  }
  const notices = record.kind === "allotment" ? subAreas.noticesOf(record) : [recordToNotice(record)];
  for (const notice of notices) {
    const administration = entriesOf(ADMINISTRATION, record.administration);
    const { faults } = readNotice({ ...notice, entries: [...administration, ...notice.entries] });
    const error = faults.find(({ severity }) => severity === "error");
    if (error) throw unwritable(record, error.message);
  }
  return notices;
}

function unwritable(record: Ge06Record, cause: string): RangeError {
  return new RangeError(`${record.id} cannot be written as a notice: ${cause}`);
}

/** Writes each sub-area once, and gives a new id to a different one whose id is taken. */
class SubAreaIds {
  private readonly taken = new Map<string, SubArea | undefined>();
  private nextId = 1;

  constructor(records: readonly Ge06Record[], keptNotices: readonly Section[]) {
    for (const notice of keptNotices) {
      const [administration, id] = [firstValue(notice, ADMINISTRATION.name), firstValue(notice, CONTOUR_ID.name)];
      if (administration && id) this.taken.set(subAreaKey(administration, id), undefined);
    }
    for (const record of records) {
      const missing = record.kind === "allotment" ? (record.missingSubAreaIds ?? []) : [];
      for (const id of missing) this.taken.set(subAreaKey(record.administration, id), undefined);
    }
  }

  noticesOf(allotment: Allotment): Section[] {
    const fresh: SubArea[] = [];
    const subAreas = allotment.subAreas.map((original) => {
      let subArea = original;
      const key = (): string => subAreaKey(allotment.administration, subArea.id);
      const earlier = this.taken.get(key());
      if (earlier && samePoints(earlier, subArea)) return earlier;
      while (this.taken.has(key())) subArea = { ...original, id: String(this.nextId++) };
      this.taken.set(key(), subArea);
      fresh.push(subArea);
      return subArea;
    });
    return [...fresh.map(subAreaToNotice), recordToNotice({ ...allotment, subAreas })];
  }
}

/** `<HEAD>` or `<TAIL>`, with what the files that were read had in theirs. */
function frame(name: string, entries: Entry[], kept: readonly KeptSection[]): string {
  const parts = kept.filter((part) => part.name === name);
  const keys = new Map(parts.flatMap((part) => part.keys).map((pair) => [pair.join("="), pair]));
  const sections = parts.flatMap((part) => part.sections);
  return formatSection(withKept(section(name, entries), { keys: [...keys.values()], sections }));
}

/** ISO-8859-1 is the format's usual character set. It is used when it holds the text beyond doubt. */
function fitsLatin1(pieces: readonly string[]): boolean {
  const text = pieces
    .filter((piece) => /\P{ASCII}/u.test(piece))
    .map((piece) => piece.replace(/^[ -~]*\r\n/gm, ""))
    .join("");
  if (/[\u0100-\uffff]/.test(text)) return false;
  const readBack = decodeText(Buffer.from(text, "latin1"), { declared: LATIN_1 });
  return readBack.text === text && !readBack.warning;
}

function encode(pieces: readonly string[], encoding: BufferEncoding): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = 0; at < pieces.length; at += NOTICES_IN_CHUNK) {
    chunks.push(Buffer.from(pieces.slice(at, at + NOTICES_IN_CHUNK).join(""), encoding));
  }
  return chunks;
}
