import type { Ge06Record, Problem, Source, SubArea, Suppression, Uninterpreted } from "../../model/records";
import { BEYOND_LIMIT, hasMemoryFor, MAX_RECORDS } from "../files/limits";
import type { InputFile } from "../files/read-file";
import { decodeText } from "../files/text";
import { ADMINISTRATION, CHARACTER_SET, NOTICE_COUNT } from "./keys";
import { parseNoticeText } from "./parse-text";
import { parseNoticeXml } from "./parse-xml";
import { readNotice } from "./read-record";
import { declaredCharacterSet, isNoticeXml } from "./recognise";
import { SectionReader } from "./section-reader";
import { firstValue, quote, toKept, type Fault, type KeptSection, type Section } from "./tree";

/** What notice files hold besides records. `save` writes it back when it is given the whole result of `load`. */
export interface NoticeRemainder {
  /** The lines of free text before `<HEAD>`. */
  readonly preamble: readonly string[];
  /** Notices that are no records, unknown sections, and the unknown keys of `<HEAD>` and `<TAIL>`. */
  readonly sections: Uninterpreted["sections"];
}

/** A GA1 notice, until the allotments that name it are known. */
export interface FiledSubArea {
  readonly subArea: SubArea;
  readonly administration: string;
  readonly source: Source;
  readonly notice: KeptSection;
}

export interface NoticeFile extends NoticeRemainder {
  readonly records: readonly Ge06Record[];
  readonly subAreas: readonly FiledSubArea[];
  readonly suppressions: readonly Suppression[];
  readonly problems: readonly Problem[];
}

export interface NoticeOptions {
  readonly encoding?: string;
  /** For notices that give no `t_adm`. */
  readonly administration?: string;
}

const HEAP_CHECK_LINES = 100_000;

/** Reads one file of notices. Throws only when the file as a whole is beyond a limit, or is broken XML. */
export function readNotices(input: InputFile, options: NoticeOptions = {}, room = MAX_RECORDS): NoticeFile {
  const { text, warning } = decodeText(input.bytes, { ...options, declared: declaredCharacterSet(input.bytes) });
  checkCount(text, room);
  const reader = new FileReader(input, options.administration?.toUpperCase());
  if (warning) reader.report({ severity: "warning", message: warning });
  let checkedLine = 0;
  for (const part of isNoticeXml(input.bytes) ? parseNoticeXml(text) : parseNoticeText(text)) {
    if ("section" in part) reader.readSection(part.section, part.faults);
    else reader.readLoose(part.looseLines, part.line);
    const line = ("section" in part ? part.section.line : part.line) ?? 0;
    if (line - checkedLine < HEAP_CHECK_LINES) continue;
    checkedLine = line;
    if (!hasMemoryFor()) throw new RangeError(BEYOND_LIMIT.memory);
  }
  return reader.finish();
}

/** Counting tags takes a moment, whereas reading up to the limit would take minutes. */
function checkCount(text: string, room: number): void {
  const tag = /<[ \t]*NOTICE[ \t]*>/gi;
  let count = 0;
  while (tag.test(text)) if (++count > room) throw new RangeError(BEYOND_LIMIT.records);
}

class FileReader {
  private readonly result = {
    records: [] as Ge06Record[],
    subAreas: [] as FiledSubArea[],
    suppressions: [] as Suppression[],
    problems: [] as Problem[],
    preamble: [] as string[],
    sections: [] as KeptSection[],
  };
  private administration?: string;
  private started = false;
  private awaitingTail = false;
  private noticesSinceHead = 0;

  constructor(
    private readonly input: InputFile,
    private readonly fallbackAdministration?: string,
  ) {
    this.administration = fallbackAdministration;
  }

  report({ severity, line, message }: Fault, prefix = ""): void {
    this.result.problems.push({ severity, file: this.input.file, ...(line && { line }), message: prefix + message });
  }

  readSection(section: Section, layoutFaults: readonly Fault[]): void {
    const known = ["HEAD", "NOTICE", "TAIL"].includes(section.name);
    if (!known && !firstValue(section, "t_notice_type") && !this.started && layoutFaults.length > 0) return;
    this.started = true;
    if (section.name === "NOTICE") return this.readNotice(section, layoutFaults);
    for (const fault of layoutFaults) this.report(fault);
    if (section.name === "HEAD") this.readHead(section);
    else if (section.name === "TAIL") this.readTail(section);
    else if (layoutFaults.length === 0) this.readUnknown(section);
  }

  readLoose(lines: readonly string[], line: number): void {
    const stray = lines.find((text) => /^(t_\w+(@\w+)?\s*=|<\s*\/\s*NOTICE)/i.test(text));
    if (stray) {
      this.report({
        severity: "error",
        line,
        message: `${quote(stray)} is in no section; expected <NOTICE> before it`,
      });
    } else if (!this.started) {
      this.result.preamble.push(...lines);
    } else if (!lines.every((text) => /^[#;]/.test(text))) {
      this.report({ severity: "warning", line, message: `${quote(lines[0])} is in no section and is ignored` });
    }
  }

  finish(): NoticeFile {
    if (this.awaitingTail)
      this.report({ severity: "warning", message: "There is no <TAIL>, so the file may be cut short" });
    return this.result;
  }

  private readNotice(section: Section, layoutFaults: readonly Fault[]): void {
    this.noticesSinceHead++;
    const source = { file: this.input.file, line: section.line, sha256: this.input.sha256 };
    const reading =
      layoutFaults.length > 0 ? { faults: layoutFaults } : readNotice(section, this.administration, source);
    const {
      record,
      subArea,
      request,
      suppression,
      administration = "",
      faults,
    }: ReturnType<typeof readNotice> = reading;
    const label = faults.length > 0 || request ? labelOf(section) : "";
    const usable = record ?? subArea ?? request;
    for (const fault of faults) if (usable || fault.severity === "error") this.report(fault, label);

    if (record) this.result.records.push(record);
    if (subArea)
      this.result.subAreas.push({ subArea, administration, source, notice: keptWith(section, administration) });
    if (!request) return;
    this.result.sections.push(keptWith(section, administration));
    if (suppression) this.result.suppressions.push(suppression);
    this.report({ severity: "warning", line: section.line, message: aboutRequest(request, suppression) }, label);
  }

  private readHead(head: Section): void {
    const reader = new SectionReader(head);
    this.administration = reader.has(ADMINISTRATION) ? reader.one(ADMINISTRATION) : this.fallbackAdministration;
    reader.all(CHARACTER_SET);
    this.awaitingTail = true;
    this.noticesSinceHead = 0;
    this.keepRest(reader);
  }

  private readTail(tail: Section): void {
    const reader = new SectionReader(tail);
    const line = reader.peek(NOTICE_COUNT)[0]?.line;
    const stated = reader.one(NOTICE_COUNT);
    if (stated !== undefined && Number(stated) !== this.noticesSinceHead) {
      reader.warn(`t_num_notices is ${quote(stated)}, but the file holds ${this.noticesSinceHead}`, line);
    }
    this.awaitingTail = false;
    this.noticesSinceHead = 0;
    this.keepRest(reader);
  }

  private readUnknown(section: Section): void {
    const { name, line } = section;
    if (firstValue(section, "t_notice_type")) {
      return this.report({ severity: "error", line, message: `<${name}> holds a notice; expected <NOTICE>` });
    }
    this.report({ severity: "warning", line, message: `<${name}> is not known, so it is kept but not used` });
    this.result.sections.push(toKept(section));
  }

  private keepRest(reader: SectionReader): void {
    const { uninterpreted } = reader.leftovers();
    if (uninterpreted) this.result.sections.push({ name: reader.section.name, ...uninterpreted });
    for (const fault of reader.faults) this.report(fault);
  }
}

/** What becomes of a notice that describes no station. */
export function aboutRequest(request: string, suppression?: Suppression): string {
  const start = `A ${request} notice describes no station, so it is not among the records`;
  if (suppression) return `${start}. It takes its target out wherever the files loaded with it are used`;
  if (request !== "SUPPRESS") return `${start} and changes none of them`;
  return `${start}. It names none by t_trg_adm_ref_id, or by t_trg_freq_assgn, t_trg_long and t_trg_lat, so it takes none out`;
}

/** How messages name a notice, since its line alone is hard to remember. */
function labelOf(notice: Section): string {
  const id = ["t_adm_ref_id", "t_trg_adm_ref_id", "t_site_name"].map((key) => firstValue(notice, key)).find(Boolean);
  return id ? `${id.slice(0, 60)}: ` : "";
}

/** A kept notice carries its administration, because it may be written under another `<HEAD>`. */
function keptWith(notice: Section, administration: string): KeptSection {
  const others = notice.entries.filter(({ key }) => key !== ADMINISTRATION.name);
  return toKept({ ...notice, entries: [{ key: ADMINISTRATION.name, value: administration }, ...others] });
}
