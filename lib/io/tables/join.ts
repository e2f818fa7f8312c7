// A table without frequencies completes the list that shares its ids.
import { groupedBy } from "../../records/record-index";
import { gives, valuesOf, type Column } from "./columns/column";
import { FREQUENCY, IGNORED } from "./columns/meanings";
import type { Recognised } from "./columns/recognise";
import { squeezed } from "./columns/words";
import { quoted, TableError, type RawCell, type Row, type Table } from "./table";

interface Supplement extends Recognised {
  /** The column of ids in the leading table, and in this one. */
  readonly keys: readonly Column[];
  readonly rowsById: ReadonlyMap<string, Row[]>;
}

/** A table of emissions with the tables that complete it. */
export interface List extends Recognised {
  readonly supplements: Supplement[];
}

/** A spreadsheet may have dropped an id's leading zeros in one file and not in the other. */
const idKey = (cell: RawCell = "") => `${cell}`.toUpperCase().replace(/^0+(?=\d)|(?<=^\d+)\.0$/g, "");

export function givesSite({ columns }: Pick<Recognised, "columns">): boolean {
  const both = (one: RegExp, other: RegExp) => gives(columns, one) && gives(columns, other);
  const inOneColumn = /^(position|l\w+itude-l\w+itude|grid-reference|geometry)$/;
  return both(/^latitude$/, /^longitude$/) || both(/^easting$/, /^northing$/) || gives(columns, inOneColumn);
}

/** Tables that give frequencies lead, and are never joined to each other. `strays` completes none of them. */
export function join(parts: readonly Recognised[]): { lists: List[]; strays: Recognised[] } {
  const leads = ({ columns }: Recognised) => gives(columns, FREQUENCY);
  const lists = parts.filter(leads).map((part): List => ({ ...part, supplements: [] }));
  const strays = parts.filter((part) => {
    if (leads(part)) return false;
    const [best] = lists.flatMap((list) => matchOf(list, part) ?? []).sort((a, b) => b.shared - a.shared);
    best?.list.supplements.push(best.supplement);
    return !best;
  });
  return { lists, strays };
}

function matchOf(list: List, part: Recognised): { list: List; supplement: Supplement; shared: number } | undefined {
  const ids = ({ columns }: Recognised) => columns.filter(({ meaning, displaced = meaning }) => displaced === "id");
  // "site_id" in a table of emissions means the sites' "site_id" or "id", whatever the emissions' own "id" holds.
  const fit = ([key, own]: Column[]) =>
    Number(squeezed(key.header) === squeezed(own.header)) +
    2 * Number(/^(site|station)_?id$/i.test(key.header) && givesSite(part));
  const [keys] = ids(list)
    .flatMap((key) => ids(part).map((own) => [key, own]))
    .sort((a, b) => fit(b) - fit(a));
  // Two tables that both give sites are two lists, even if both number their rows from 1.
  if (!keys || (givesSite(list) && givesSite(part))) return undefined;
  const rowsById = groupedBy(part.table.rows, ({ cells }) => idKey(cells[keys[1].index]));
  const shared = valuesOf(keys[0]).filter((id) => rowsById.has(idKey(id))).length;
  const adds = part.columns.filter(({ meaning }) => meaning !== IGNORED).length > 1;
  return adds && shared > 0 ? { list, supplement: { ...part, keys, rowsById }, shared } : undefined;
}

/** A row with its partner in each table that has one. The partners are added to `used`. */
export function joinedRows(list: List, row: Row, used: Set<Row>): Map<Table, Row> {
  const rows = new Map([[list.table, row]]);
  for (const { table, keys, rowsById } of list.supplements) {
    const id = row.cells[keys[0].index];
    const matches = (id !== undefined && rowsById.get(idKey(id))) || [];
    for (const match of matches) used.add(match);
    const rival = matches.find(({ cells }, at) => at > 0 && String(cells) !== String(matches[0].cells));
    const lines = rival && `lines ${matches[0].line} and ${rival.line} of ${table.file}`;
    if (lines) throw new TableError(`The id ${quoted(id)} is on ${lines}; expected one row for it`);
    if (matches.length > 0) rows.set(table, matches[0]);
  }
  for (const [table, { fault, line }] of rows) if (fault) throw new TableError(fault, line, table);
  return rows;
}
