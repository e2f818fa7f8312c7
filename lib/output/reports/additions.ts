import type { Criterion } from "../../criteria/criteria";
import { heading, isCard, notes, paragraph, type View } from "../../present/document/blocks";
import { has, isKind } from "../../present/result-kinds";
import { viewOf } from "../../present/viewers";
import type { Case } from "../../rules/finding";
import type { RuleId } from "../../rules/values";
import { warningsOf } from "./basis";
import { partsOfMarkdown } from "./from-markdown";
import type { ReportAddition, ReportOptions } from "./options";
import { blocksOfView, type Part } from "./outline";

/** One item of an addition's content. Its headings, if it has any, start at `level`. */
interface Item {
  readonly partsAt: (level: number) => Part[];
  readonly criteria: readonly Criterion[];
  /** The author wrote or drew it, as against a result that we set out. */
  readonly isOwn: boolean;
}

/** The analyst's own content, ready to be set in its places. */
export class Additions {
  private readonly all: readonly (ReportAddition & { readonly items: readonly Item[] })[];
  private readonly own = new WeakSet<Part>();

  constructor(cases: readonly Case[], { additions = [], boundaries, criteria }: ReportOptions) {
    const said = warningsOf(cases);
    const itemOf = (thing: unknown): Item => {
      if (has(thing, "markdown")) return markdownItem(thing.markdown);
      const view = without(said, viewOfOwn(thing, { boundaries, criteria }));
      return {
        partsAt: () => blocksOfView(view),
        criteria: view.filter(isCard).flatMap((card) => card.criteria ?? []),
        isOwn: isKind("table")(thing) || isKind("figure")(thing),
      };
    };
    this.all = additions.map((addition, at) => {
      try {
        return { ...addition, items: addition.content.map(itemOf) };
      } catch (error) {
        throw new TypeError(`Addition ${at + 1} cannot go into the report: ${(error as Error).message}`, {
          cause: error,
        });
      }
    });
  }

  /** What stands after the summary, after a case, or at the end of one of its rules. Headings get `level`. */
  at(level: number, examined?: Case, rule?: RuleId): Part[] {
    const forCase = (addition: ReportAddition): boolean =>
      addition.case === examined?.id || (addition.case === undefined && rule !== undefined);
    return this.all
      .filter((addition) => addition.rule === rule && forCase(addition))
      .flatMap((addition) => [
        ...(addition.heading ? [heading(level, addition.heading)] : []),
        ...this.partsOf(addition.items, addition.heading ? level + 1 : level),
      ]);
  }

  isOwn(part: Part): boolean {
    return this.own.has(part);
  }

  /** Each addition with its content, for a medium that has no sections. */
  listed(): (ReportAddition & { readonly parts: Part[] })[] {
    return this.all.map((addition) => ({ ...addition, parts: this.partsOf(addition.items, 1) }));
  }

  /** The figures that added results rest on. */
  criteria(): Criterion[] {
    return this.all.flatMap(({ items }) => items.flatMap(({ criteria }) => criteria));
  }

  private partsOf(items: readonly Item[], level: number): Part[] {
    return items.flatMap(({ partsAt, isOwn }) => {
      const parts = partsAt(level);
      if (isOwn) for (const part of parts) this.own.add(part);
      return parts;
    });
  }
}

function markdownItem(markdown: unknown): Item {
  if (typeof markdown !== "string") throw new TypeError('markdown must be text, as in { markdown: "A *word*." }');
  // A fault is told now, with the addition's number.
  partsOfMarkdown(markdown, 1);
  return { partsAt: (level) => partsOfMarkdown(markdown, level), criteria: [], isOwn: true };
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
