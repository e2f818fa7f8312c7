// The free edition: a Microsoft Access (Jet) file, small enough to be held in memory.
import type MdbReader from "mdb-reader";
import { lazyModule } from "../../runtime/lazy";
import { damaged, orDamaged, type Database } from "./database";

const mdb = lazyModule<{ default: typeof MdbReader }>("mdb-reader");

const SMALLEST_PAGE_BYTES = 2048;
/** A table's definition fills a few pages, and a long text is one page among the many of its table. */
const MOST_DEFINITION_PAGES = 500;
const MOST_VISITS_TO_A_PAGE = 300;

export function openAccess(bytes: Buffer): Database {
  if (bytes.length % SMALLEST_PAGE_BYTES !== 0) throw damaged("it is cut short");
  const within = pageBudget(bytes);
  const pages = bytes.length / SMALLEST_PAGE_BYTES;
  const reader = within(MOST_DEFINITION_PAGES, () => new (mdb().default)(bytes));
  const names = new Map(reader.getTableNames().map((name) => [name.toLowerCase(), name]));
  const open = (table: string) => within(MOST_DEFINITION_PAGES, () => reader.getTable(names.get(table) ?? table));
  const spellings = (table: string): Map<string, string> =>
    new Map(orDamaged(() => open(table).getColumnNames()).map((name) => [name.toLowerCase(), name]));
  return {
    columnsOf: (table) => (names.has(table) ? [...spellings(table).keys()] : undefined),
    rowCount: (table) => open(table).rowCount,
    *scan(table, wanted) {
      const [opened, spelt] = [open(table), spellings(table)];
      const columns = wanted.map((name) => spelt.get(name) ?? name);
      const rows = within(pages * MOST_VISITS_TO_A_PAGE, () => opened.getData({ columns }));
      if (rows.length < opened.rowCount) throw damaged(`${table} gives ${rows.length} of its ${opened.rowCount} rows`);
      yield { columns: columns.map((name) => rows.map((row) => row[name])), share: 1 };
    },
    close() {},
  };
}

/** The reader would follow a damaged chain of pages round for ever. It takes each page by `slice`, so those are counted. */
function pageBudget(bytes: Buffer): <Result>(pages: number, step: () => Result) => Result {
  let left = 0;
  bytes.slice = (start, end) => {
    if (--left < 0) throw damaged("its pages lead round in a circle");
    return bytes.subarray(start, end) as ReturnType<Buffer["slice"]>;
  };
  return (pages, step) => {
    left = pages;
    return orDamaged(step);
  };
}
