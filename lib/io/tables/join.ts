import { Layout, valuesOf, type Column } from "./columns/column";
import { IGNORED } from "./columns/column-map";
import type { Recognition } from "./columns/recognise";
import { squeezed } from "./columns/words";
import type { Row, Table } from "./table";

export interface Recognised extends Recognition {
  readonly table: Table;
  readonly layout: Layout;
}

/** A table without frequencies, whose rows add to those of another that have the same id. */
export interface Supplement {
  readonly part: Recognised;
  /** The column of ids in the leading table. */
  readonly key: Column;
  readonly rowsById: ReadonlyMap<string, Row[]>;
}

/** A table of emissions with the tables that complete it. */
export interface Joined {
  readonly leader: Recognised;
  readonly supplements: Supplement[];
}

export function layoutOf(parts: readonly Recognition[]): Layout {
  return new Layout(parts.flatMap(({ columns }) => columns.filter(({ meaning }) => meaning !== IGNORED)));
}

/** A spreadsheet may have dropped an id's leading zeros in one file and not in the other. */
export function idKey(cell: string | number): string {
  return String(cell)
    .toUpperCase()
    .replace(/^0+(?=\d)|(?<=^\d+)\.0$/g, "");
}

/** Tables that give frequencies lead, and are never joined to each other. `strays` completes none of them. */
export function join(parts: readonly Recognised[]): { joined: Joined[]; strays: Recognised[] } {
  const joined = parts
    .filter(({ layout }) => layout.givesFrequency)
    .map((leader): Joined => ({ leader, supplements: [] }));
  const strays = parts.filter((part) => {
    if (part.layout.givesFrequency) return false;
    // Two tables that both give sites are two lists, even if both number their rows from 1.
    const candidates = joined.filter(({ leader }) => !(leader.layout.givesSite && part.layout.givesSite));
    const matches = candidates.flatMap((each) => matchesOf(each, part)).sort((a, b) => b.shared - a.shared);
    if (matches.length > 0) matches[0].target.supplements.push(matches[0].supplement);
    return matches.length === 0;
  });
  return { joined, strays };
}

function matchesOf(target: Joined, part: Recognised): { target: Joined; supplement: Supplement; shared: number }[] {
  const pairs = idColumns(target.leader).flatMap((key) => idColumns(part).map((own) => [key, own]));
  // "site_id" in a table of emissions means the sites' "site_id" or "id", whatever the emissions' own "id" holds.
  const fit = ([key, own]: Column[]): number =>
    Number(squeezed(key.header) === squeezed(own.header)) +
    2 * Number(/^(site|station)_?id$/i.test(key.header) && part.layout.givesSite);
  const [key, own] = pairs.sort((a, b) => fit(b) - fit(a))[0] ?? [];
  if (!key || part.layout.columns.length < 2) return [];
  const rowsById = new Map<string, Row[]>();
  for (const row of part.table.rows) {
    const id = idKey(row.cells[own.index] ?? "");
    if (!rowsById.get(id)?.push(row)) rowsById.set(id, [row]);
  }
  const shared = valuesOf(key).filter((id) => rowsById.has(idKey(id))).length;
  return shared > 0 ? [{ target, supplement: { part, key, rowsById }, shared }] : [];
}

function idColumns({ columns }: Recognised): Column[] {
  return columns.filter(({ meaning, displaced }) => meaning === "id" || displaced === "id");
}
