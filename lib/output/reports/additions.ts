import type { Criterion } from "../../criteria/criteria";
import { heading, isCard, notes, paragraph, type Block, type View } from "../../present/document/blocks";
import { viewOf } from "../../present/viewers";
import type { Case } from "../../rules/finding";
import type { RuleId } from "../../rules/values";
import { warningsOf } from "./basis";
import type { ReportAddition, ReportOptions } from "./options";
import { blocksOfView } from "./outline";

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
  at(level: number, examined?: Case, rule?: RuleId): Block[] {
    const forCase = (addition: ReportAddition): boolean =>
      addition.case === examined?.id || (addition.case === undefined && rule !== undefined);
    return this.all
      .filter((addition) => addition.rule === rule && forCase(addition))
      .flatMap((addition) => [
        ...(addition.heading ? [heading(level, addition.heading)] : []),
        ...blocksOfView(addition.view),
      ]);
  }

  /** Each addition with its content, for a medium that has no sections. */
  listed(): (ReportAddition & { readonly parts: Block[] })[] {
    return this.all.map((addition) => ({ ...addition, parts: blocksOfView(addition.view) }));
  }

  /** The figures that added results rest on. */
  criteria(): Criterion[] {
    return this.all.flatMap(({ view }) => view.filter(isCard)).flatMap(({ criteria = [] }) => criteria);
  }
}

function viewOfOwn(thing: unknown, options: ReportOptions): View {
  // Text between back-ticks runs over several lines, and an empty line parts its paragraphs.
  if (typeof thing === "string") {
    const paragraphs = thing.split(/\n\s*\n/).map((text) => text.replace(/\s*\n\s*/g, " ").trim());
    return [{ blocks: paragraphs.filter(Boolean).map((text) => paragraph(text)) }];
  }
  return viewOf(thing, options);
}

/** The warnings that the annex gives need not be repeated under every added result. */
function without(said: ReadonlyMap<string, unknown>, view: View): View {
  return view.map((card) => {
    if (!isCard(card)) return card;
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
