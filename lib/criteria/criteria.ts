import type { Source } from "../model/records";
import { once } from "../runtime/lazy";
import { readDataFolder } from "../runtime/package-files";
import { checkFigure } from "./ranges";

/**
 * How far a figure can be trusted. `primary`: stated in CCRR/30, or reproduces ITU-R's own tables. `secondary`: agrees
 * with another implementation or a document that restates it. `unconfirmed`: recalled, no source opened. `user`: yours.
 */
export type Standing = "primary" | "secondary" | "unconfirmed" | "user";

/** One regulatory figure. */
export interface Criterion {
  readonly id: string;
  readonly value: number;
  readonly unit: string;
  readonly standing: Standing;
  readonly source: string;
  readonly description: string;
}

/** A correction of one figure, or its confirmation from a source that you have opened. */
export interface CriterionChange {
  readonly value: number;
  /** If given, it must be the figure's own unit. */
  readonly unit?: string;
  readonly source?: string;
}

type Figures = ReadonlyMap<string, Criterion>;

/** The id of a figure in a table of numbered points: `<table>.<point>.<column>`. */
const POINT_ID = /^(.+)\.point-(\d+)\.([a-z-]+)$/;

const shipped = once((): Figures => {
  const rows = readDataFolder<keyof Criterion>("criteria");
  return new Map(
    rows.map((row) => [
      row.id,
      Object.freeze({ ...row, value: Number(row.value), standing: row.standing as Standing }),
    ]),
  );
});

/** Every contour asks for its table of triggers, so what a prefix lists is kept. */
const listingsByFigures = new WeakMap<Figures, Map<string, readonly Criterion[]>>();

/** The regulatory figures. Every calculation reads them through this object, which notes what was read. */
export class Criteria {
  private readonly read = new Map<string, Criterion>();

  private constructor(
    private readonly figures: () => Figures,
    /** The file that the analyst's figures were loaded from, if any. */
    readonly file?: Source,
    private readonly parent?: Criteria,
  ) {}

  /** The toolkit's own figures, with an empty record of what was read. */
  static standard(): Criteria {
    return new Criteria(shipped);
  }

  /** The value of a figure, in its unit. */
  value(id: string): number {
    return this.get(id).value;
  }

  /** A figure with its unit, source and standing. */
  get(id: string): Criterion {
    const criterion = this.figures().get(id);
    if (!criterion) throw this.unknown(id);
    this.note(criterion);
    return criterion;
  }

  /** Whether a figure exists. Asking does not count as reading it. */
  has(id: string): boolean {
    return this.figures().has(id);
  }

  /** The points of a table such as a spectrum mask, in their numbered order, each as the values of `columns`. @internal */
  points<const Columns extends readonly string[]>(table: string, columns: Columns): { [K in keyof Columns]: number }[] {
    const rows: number[][] = [];
    do rows.push(columns.map((column) => this.value(`${table}.point-${rows.length + 1}.${column}`)));
    while (this.has(`${table}.point-${rows.length + 1}.${columns[0]}`));
    return rows as { [K in keyof Columns]: number }[];
  }

  /** Every figure, or those whose id starts with `prefix`. Listing does not count as reading them. */
  all(prefix = ""): Criterion[] {
    const figures = this.figures();
    const listings = listingsByFigures.get(figures) ?? new Map<string, readonly Criterion[]>();
    const listing = listings.get(prefix) ?? [...figures.values()].filter(({ id }) => id.startsWith(prefix));
    listingsByFigures.set(figures, listings.set(prefix, listing));
    return [...listing];
  }

  /** The figures read through this object so far, in the order of first use. */
  used(): Criterion[] {
    return [...this.read.values()];
  }

  /** The same figures with a record of their own. What is read through the result is noted here too. @internal */
  recording(): Criteria {
    return new Criteria(this.figures, this.file, this);
  }

  /**
   * A copy with some figures changed: `criteria.with({ "trigger.broadcasting.t-dab.174-230": 14 })`. A figure whose
   * value or source differs gets the standing `user`. A table can be lengthened by further points.
   * @param source The source of every change that names none.
   * @param file The file that the changes come from, for reports.
   */
  with(
    changes: Readonly<Record<string, number | CriterionChange>>,
    source = "Set by the analyst",
    file = this.file,
  ): Criteria {
    const figures = new Map(this.figures());
    for (const [id, change] of Object.entries(changes)) {
      figures.set(id, this.changed(id, typeof change === "object" && change ? change : { value: change }, source));
    }
    for (const id of Object.keys(changes)) if (!this.has(id)) checkNewPoint(id, figures);
    return new Criteria(() => figures, file);
  }

  private changed(id: string, change: CriterionChange, fallbackSource: string): Criterion {
    const current = this.figures().get(id);
    const template = current ?? this.figures().get(id.replace(POINT_ID, "$1.point-1.$3"));
    if (!template) throw this.unknown(id);
    if (change.unit !== undefined && change.unit !== template.unit) {
      throw new RangeError(`${id} is given in "${change.unit}"; expected "${template.unit}"`);
    }
    checkFigure(id, change.value, template.unit);
    const newSource = change.source && change.source !== current?.source ? change.source : undefined;
    if (current?.value === change.value && !newSource) return current;
    return Object.freeze({
      ...template,
      id,
      value: change.value,
      standing: "user",
      source: newSource ?? fallbackSource,
    });
  }

  private note(criterion: Criterion): void {
    this.read.set(criterion.id, criterion);
    this.parent?.note(criterion);
  }

  private unknown(id: string): RangeError {
    const sharedStart = (other: string): number => [...`${other} `].findIndex((letter, at) => letter !== id[at]);
    const nearest = [...this.figures().keys()].sort((a, b) => sharedStart(b) - sharedStart(a)).slice(0, 3);
    return new RangeError(`There is no criterion "${id}". The nearest ids are ${nearest.join(", ")}`);
  }
}

/** A point added to a table needs all its columns and no gap before it, or it would never be read. */
function checkNewPoint(id: string, figures: Figures): void {
  const [, table, point] = POINT_ID.exec(id) ?? [];
  const first = `${table}.point-1.`;
  const columns = [...figures.keys()].filter((other) => other.startsWith(first)).map((c) => c.slice(first.length));
  const needed = [Number(point) - 1, Number(point)].flatMap((n) => columns.map((c) => `${table}.point-${n}.${c}`));
  const absent = needed.filter((other) => !figures.has(other));
  if (absent.length > 0) throw new RangeError(`${id} adds a point to a table, which also needs ${absent.join(", ")}`);
}
