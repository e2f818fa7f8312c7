import { BEYOND_LIMIT, MAX_NESTING } from "../files/limits";
import { KEY, MAX_FAULTS, quote, type Fault, type Section } from "./tree";

/** A top-level section with what is wrong in its layout, or a run of lines that are in no section. */
export type Part =
  | { readonly section: Section; readonly faults: readonly Fault[] }
  | { readonly looseLines: readonly string[]; readonly line: number };

const TAG = /^<\s*(?:(\/)\s*)?(\w[\w.-]{0,99})\s*>$/;
const COMMENT = /^[#;]/;
const TOP_LEVEL = new Set(["HEAD", "NOTICE", "TAIL"]);
const MAX_SECTION_LINES = 100_000;
const MAX_LOOSE_LINES = 1000;
const MAX_SPELLINGS = 10_000;

/** The parts of a notice file, one at a time, so that a large file is never held as a tree. */
export function* parseNoticeText(text: string): Generator<Part> {
  const parser = new Parser();
  const lines = text.includes("\r") && /\r[^\r\n]/.test(text) ? text.replace(/\r\n?/g, "\n") : text;
  for (let start = 0; start < lines.length;) {
    const found = lines.indexOf("\n", start);
    const end = found < 0 ? lines.length : found;
    parser.read(lines.slice(start, end).trim());
    if (parser.finished.length > 0) yield* parser.finished.splice(0);
    start = end + 1;
  }
  parser.finish("the file ends");
  yield* parser.finished;
}

class Parser {
  readonly finished: Part[] = [];
  private line = 0;
  private open: Section[] = [];
  private faults: Fault[] = [];
  private linesInSection = 0;
  /** After a limit is passed, the rest of the top-level section is not looked at. */
  private skipping = false;
  private loose?: { looseLines: string[]; line: number };
  /** Keys by how they were typed, which spares checking the same few again on millions of lines. */
  private readonly spellings = new Map<string, string>();

  read(text: string): void {
    this.line++;
    // DOS programs end a file with Ctrl-Z.
    if (text === "" || text === "\x1a") return;
    if (this.open.length > 0 && ++this.linesInSection === MAX_SECTION_LINES) {
      this.skip(`<${this.open[0].name}> has more than ${MAX_SECTION_LINES} lines, which is the limit`);
    }
    const tag = text[0] === "<" ? TAG.exec(text) : null;
    if (tag && !tag[1]) this.openSection(tag[2].toUpperCase(), text);
    else if (this.open.length === 0) this.addLoose(text);
    else if (tag) this.closeSection(tag[2].toUpperCase());
    else if (!this.skipping) this.addEntry(text);
  }

  /** Ends whatever is open, because of `cause`. */
  finish(cause: string): void {
    if (this.loose) this.finished.push(this.loose);
    this.loose = undefined;
    if (this.open.length === 0) return;
    const { name, line } = this.open[0];
    this.fault(`<${name}> is still open when ${cause}; expected </${name}>`, line);
    this.emit();
  }

  private openSection(name: string, text: string): void {
    // Free text before <HEAD> may hold something that looks like a tag, and so may a notice that lost its <NOTICE>.
    if (this.loose && !TOP_LEVEL.has(name)) return this.addLoose(text);
    if (TOP_LEVEL.has(name)) this.finish(`<${name}> starts on line ${this.line}`);
    if (this.open.length === MAX_NESTING) this.skip(BEYOND_LIMIT.nesting);
    if (this.skipping) return;
    const section: Section = { name, line: this.line, entries: [], sections: [] };
    this.open.at(-1)?.sections.push(section);
    this.open.push(section);
  }

  private closeSection(name: string): void {
    if (this.skipping) return name === this.open[0].name ? this.emit() : undefined;
    const depth = this.open.map((section) => section.name).lastIndexOf(name);
    const innermost = this.open[this.open.length - 1];
    if (depth < 0) return this.fault(`</${name}> closes nothing; expected </${innermost.name}> or a key`);
    if (depth < this.open.length - 1) {
      this.fault(`<${innermost.name}> is still open at </${name}>; expected </${innermost.name}>`, innermost.line);
    }
    if (depth === 0) this.emit();
    else this.open.length = depth;
  }

  private addEntry(text: string): void {
    const equals = text.indexOf("=");
    const key = equals > 0 ? this.keyOf(text.slice(0, equals)) : undefined;
    if (key === undefined) {
      if (!COMMENT.test(text)) this.fault(`The line is ${quote(text)}; expected key=value or a tag such as <ANT_HGT>`);
      return;
    }
    const value = text.slice(equals + 1).trimStart();
    if (value !== "") this.open[this.open.length - 1].entries.push({ key, value: detached(value), line: this.line });
  }

  private keyOf(typed: string): string | undefined {
    const known = this.spellings.get(typed);
    if (known !== undefined) return known;
    const key = detached(typed.trimEnd().toLowerCase());
    if (!KEY.test(key)) return undefined;
    if (this.spellings.size < MAX_SPELLINGS) this.spellings.set(detached(typed), key);
    return key;
  }

  private addLoose(text: string): void {
    this.loose ??= { looseLines: [], line: this.line };
    if (this.loose.looseLines.length < MAX_LOOSE_LINES) this.loose.looseLines.push(detached(text));
  }

  private skip(message: string): void {
    this.fault(message);
    this.skipping = true;
  }

  private fault(message: string, line = this.line): void {
    if (!this.skipping && this.faults.length < MAX_FAULTS) this.faults.push({ severity: "error", line, message });
  }

  private emit(): void {
    this.finished.push({ section: this.open[0], faults: this.faults });
    this.open = [];
    this.faults = [];
    this.linesInSection = 0;
    this.skipping = false;
  }
}

/** V8 keeps a long substring as a view, through which one site name would hold the whole file in memory. */
function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
