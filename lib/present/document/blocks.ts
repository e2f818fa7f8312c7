import type { Criterion } from "../../criteria/criteria";
import type { Figure } from "../figure";
import type { Characteristic, Table } from "../table";

/** A piece of a card. All its text is plain; html-card.ts and text-card.ts lay it out. */
export type Block =
  | { readonly kind: "paragraph"; readonly text: string }
  | { readonly kind: "steps"; readonly items: readonly string[] }
  | { readonly kind: "notes"; readonly title: string; readonly items: readonly string[] }
  | { readonly kind: "facts"; readonly facts: readonly Characteristic[] }
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "criteria"; readonly criteria: readonly Criterion[] };

export type Tone = "good" | "bad" | "open" | "neutral";

/** Words and tables that belong together. With no title, the blocks stand without a frame. */
export interface Card {
  readonly title?: string;
  readonly subtitle?: string;
  readonly badge?: { readonly text: string; readonly tone: Tone };
  readonly blocks: readonly Block[];
}

/** What `show` puts out for one thing, in order. */
export type View = readonly (Card | Figure)[];

export function paragraph(text: string): Block {
  return { kind: "paragraph", text };
}

export function tableBlock(table: Table): Block {
  return { kind: "table", table };
}

/** A titled list, or nothing if it has no items. */
export function notes(title: string, items: readonly string[] = []): Block[] {
  return items.length > 0 ? [{ kind: "notes", title, items }] : [];
}

export function criteriaBlock(criteria: readonly Criterion[]): Block[] {
  return criteria.length > 0 ? [{ kind: "criteria", criteria }] : [];
}

/** The criteria by standing, those to look at first. A standing that none has is left out. */
export function byStanding<T extends Pick<Criterion, "standing">>(
  criteria: readonly T[],
): { standing: string; criteria: T[] }[] {
  return ["user", "unconfirmed", "secondary", "primary"]
    .map((standing) => ({ standing, criteria: criteria.filter((criterion) => criterion.standing === standing) }))
    .filter((group) => group.criteria.length > 0);
}

const MAX_ROWS = 60;

/** The rows that a screen can take, with a line that says so if there are more. */
export function firstRows(table: Table, most = MAX_ROWS): { shown: Table; rest?: string } {
  if (table.rows.length <= most) return { shown: table };
  return {
    shown: { ...table, rows: table.rows.slice(0, most) },
    rest: `The first ${most} of ${table.rows.length} rows.`,
  };
}
