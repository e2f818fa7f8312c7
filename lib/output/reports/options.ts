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
   * In order: paragraphs of plain text, tables (`{ caption, columns, rows }`), and anything that `show` takes, such as
   * a figure, a remedy, a comparison or the result of `robustness`.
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
