import type { Problem } from "../../model/records";
import type { RuleId } from "../../rules/values";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";

/** Something of the analyst's own, and where in the report it stands. */
export interface ReportAddition {
  /** Id of the case that it follows. With neither `case` nor `rule`, it follows the summary. */
  readonly case?: string;
  /** The rule whose section it ends. In a report of several cases, name the `case` too. */
  readonly rule?: RuleId;
  /** Gives it a section of its own. */
  readonly heading?: string;
  /**
   * In order: paragraphs of plain text; `{ markdown }`, for emphasis, lists, links, headings and tables, where a
   * paragraph "Table: ..." before a table is its caption; tables as `{ caption, columns, rows }`; and anything that
   * `show` takes, such as a figure, a remedy, a comparison or the result of `robustness`.
   */
  readonly content: readonly (string | object)[];
}

/** What a report says besides its cases. What you leave out of the title block is left out of the document. */
export interface ReportOptions extends GeographyOptions {
  readonly documentNumber?: string;
  readonly meeting?: string;
  /** As it is to be printed. */
  readonly date?: string;
  /** The document's title. By default it names the notice, or counts the notices. */
  readonly subject?: string;
  readonly author?: string;
  /**
   * The path of your own `.docx` or `.dotx`, whose letterhead, styles and footers are kept. The report goes where
   * `{{report}}` stands; `{{subject}}`, `{{documentNumber}}`, `{{meeting}}`, `{{date}}` and `{{author}}` are filled.
   */
  readonly template?: string;
  /** Adds a table of contents. */
  readonly contents?: boolean;
  /**
   * What to leave out: the section of a rule, by its id, `"characteristics"` or `"annex"`. The summary stays, with the
   * outcome of every rule and the statement of status.
   */
  readonly omit?: readonly (RuleId | "characteristics" | "annex")[];
  readonly additions?: readonly ReportAddition[];
  /** Whether to draw the cases' figures. By default they are drawn for up to 10 cases. Your own are always drawn. */
  readonly figures?: boolean;
  /** The `problems` that `load` gave, so that the report tells of the notices that could not be read. */
  readonly problems?: readonly Problem[];
  /** Further settings that it takes to reproduce the result, for the annex: `{ "--adm": "G" }`. */
  readonly settings?: { readonly [name: string]: string | number | boolean | undefined };
  /** Paths that must not be overwritten, besides the files that the cases rest on. */
  readonly inputs?: readonly string[];
}

export type Decision = "agree" | "object";

export interface LetterOptions extends GeographyOptions, Pick<ReportOptions, "inputs"> {
  /** Who writes, as it is to be printed. It may run over several lines. */
  readonly sender: string;
  /** For replies: your decision on each proposal, by its id. One that is not named gets no reply. */
  readonly decisions?: { readonly [id: string]: Decision };
  /** For replies: ITU symbol of your administration. By default, the one that the BR IFIC was screened for. */
  readonly administration?: string;
  /** Your own paragraphs, which follow the request or the decision. */
  readonly reasons?: string;
  /** Of the letter, as it is to be printed. */
  readonly date?: string;
  readonly reference?: string;
  readonly signatory?: string;
  /** The day of publication in Part A, as YYYY-MM-DD, which gives the last day to reply. A screening knows it. */
  readonly publicationDate?: string;
  /**
   * Your letterhead, as for a report. The letter goes where `{{report}}` stands; `{{sender}}`, `{{recipient}}`,
   * `{{subject}}`, `{{date}}`, `{{reference}}` and `{{signatory}}` are filled.
   */
  readonly template?: string;
}
