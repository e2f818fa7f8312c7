import type { Criterion } from "../../criteria/criteria";
import type { Case, RuleId } from "../../rules/finding";
import { isFigure } from "../../present/figure";
import { has } from "../../present/kinds";
import { cellOf, type Table } from "../../present/table";
import { notes, paragraph, tableBlock, type View } from "../../present/document/blocks";
import { viewOf } from "../../present/document/view-of";
import { warningsOf } from "./basis";
import { criteriaOfView, heading, partsOfView, type Part } from "./document";
import type { ReportAddition, ReportOptions } from "./options";

/** The analyst's own content, ready to be set in its places. */
export class Additions {
  private readonly all: readonly (ReportAddition & { readonly view: View })[];

  constructor(cases: readonly Case[], { additions = [], boundaries, criteria }: ReportOptions) {
    const said = warningsOf(cases);
    this.all = additions.map((addition, at) => ({
      ...addition,
      view: addition.content.flatMap((thing) => {
        try {
          return without(said, viewOfOwn(thing, { boundaries, criteria }));
        } catch (error) {
          throw new TypeError(`Addition ${at + 1} cannot go into the report: ${(error as Error).message}`, {
            cause: error,
          });
        }
      }),
    }));
  }

  /** What stands after the summary, after a case, or at the end of one of its rules. Headings get `level`. */
  at(level: number, examined?: Case, rule?: RuleId): Part[] {
    const forCase = (addition: ReportAddition): boolean =>
      addition.case === examined?.id || (addition.case === undefined && rule !== undefined);
    return this.all
      .filter((addition) => addition.rule === rule && forCase(addition))
      .flatMap((addition) => [
        ...(addition.heading ? [heading(level, addition.heading)] : []),
        ...partsOfView(addition.view),
      ]);
  }

  /** Each addition with its content, for a medium that has no sections. */
  listed(): (ReportAddition & { readonly parts: Part[] })[] {
    return this.all.map((addition) => ({ ...addition, parts: partsOfView(addition.view) }));
  }

  /** The figures that added results rest on. */
  criteria(): Criterion[] {
    return this.all.flatMap(({ view }) => criteriaOfView(view));
  }
}

function viewOfOwn(thing: unknown, options: ReportOptions): View {
  // Text between back-ticks runs over several lines, and an empty line parts its paragraphs.
  if (typeof thing === "string") {
    const paragraphs = thing.split(/\n\s*\n/).map((text) => text.replace(/\s*\n\s*/g, " ").trim());
    return [{ blocks: paragraphs.filter(Boolean).map(paragraph) }];
  }
  if (has(thing, "caption", "columns", "rows"))
    return [{ blocks: [tableBlock(checkedTable(thing as unknown as Table))] }];
  return viewOf(thing, options);
}

/** The warnings that the annex gives need not be repeated under every added result. */
function without(said: ReadonlyMap<string, unknown>, view: View): View {
  return view.map((card) => {
    if (isFigure(card)) return card;
    const blocks = card.blocks.flatMap((block) =>
      block.kind === "notes"
        ? notes(
            block.title,
            block.items.filter((item) => !said.has(item)),
          )
        : [block],
    );
    return { ...card, blocks };
  });
}

function checkedTable({ caption, columns, rows }: Table): Table {
  if (!Array.isArray(columns) || !Array.isArray(rows) || columns.length === 0 || rows.length === 0) {
    throw new TypeError("a table needs a list of columns and a list of rows, and neither may be empty");
  }
  const uneven = rows.findIndex((row) => !Array.isArray(row) || row.length !== columns.length);
  if (uneven >= 0)
    throw new TypeError(`row ${uneven + 1} of the table "${caption}" is not a list of ${columns.length} cells`);
  return { caption: String(caption), columns: columns.map(String), rows: rows.map((row) => row.map(cellOf)) };
}
