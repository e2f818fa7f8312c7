// The subscribers' database. It can be larger than memory, so it is read in pieces.
import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Database as Sqlite } from "node-sqlite3-wasm";
import { damaged, orDamaged, Refusal, type Chunk, type Database } from "./database";

const MAX_SQLITE_BYTES = 8e9;

const HEADER_BYTES = 100;
const VALUES_IN_CHUNK = 300_000;
/** A program may set room aside at the end of a file, but not this much. */
const MOST_SPARE_BYTES = 100e6;
/** Primes, so that keys in any regular steps spread over the whole sieve. */
const SIEVE_BYTES = { few: 100_003, many: 4_000_037 };
const FEW_KEYS = 2500;
const LEAST_ROW_BYTES = 8;
/** Checking every page of a larger file takes seconds. There, damage shows only in the pages that are read. */
const MOST_BYTES_CHECKED = 50e6;

/** @param start The first bytes of the file. */
export function openSqlite(path: string, start: Buffer): Database {
  const real = realpathSync(path);
  const { size } = statSync(real);
  checkSize(size, start);
  checkNotInUse(real);
  // SQLite makes a lock beside the file even to read it, so it is given a link that stands elsewhere.
  const folder = mkdtempSync(join(tmpdir(), "ge06-ific-"));
  const link = join(folder, "database");
  let sqlite: Sqlite | undefined;
  const close = (): void => {
    if (sqlite?.isOpen) sqlite.close();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    linkOrCopy(real, link);
    return orDamaged(() => databaseOf((sqlite = new Sqlite(link, { readOnly: true })), size, close));
  } catch (error) {
    close();
    throw error;
  }
}

/** The header gives the size, so a file that was cut short is refused before any of it is read. */
function checkSize(size: number, header: Buffer): void {
  if (size > MAX_SQLITE_BYTES) {
    throw new Refusal(`The file holds more than ${MAX_SQLITE_BYTES / 1e9} GB, which is the limit for a database`);
  }
  if (size < HEADER_BYTES) throw damaged("it is cut short");
  const pageBytes = header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16);
  const stated = pageBytes * header.readUInt32BE(28);
  const isCurrent = stated > 0 && header.readUInt32BE(24) === header.readUInt32BE(92);
  if (isCurrent && size < stated) throw damaged(`it is cut short, at ${size} of ${stated} bytes`);
  if (isCurrent && size > stated + MOST_SPARE_BYTES)
    throw damaged(`its size is ${size} bytes, but should be ${stated}`);
}

/** Changes that wait in a file beside the database would not be seen through the link. */
function checkNotInUse(path: string): void {
  const waiting = [`${path}-wal`, `${path}-journal`].find(holdsChanges);
  if (!waiting) return;
  throw new Refusal(
    `${basename(waiting)} holds changes that are not in the database yet. Close the program that has it open, or open and close it in that program`,
  );
}

/** SQLite may leave a journal behind that it is done with, which it marks by a header of zeros. */
function holdsChanges(journal: string): boolean {
  if (!existsSync(journal)) return false;
  const [file, first] = [openSync(journal, "r"), Buffer.alloc(1)];
  try {
    return readSync(file, first) > 0 && first[0] !== 0;
  } finally {
    closeSync(file);
  }
}

/** Windows allows links only to privileged users. */
function linkOrCopy(path: string, link: string): void {
  try {
    symlinkSync(path, link);
  } catch {
    copyFileSync(path, link);
  }
}

function databaseOf(sqlite: Sqlite, sizeBytes: number, close: () => void): Database {
  // Without the exclusive mode, a file that was written with a write-ahead log does not open.
  sqlite.exec("pragma locking_mode = exclusive; pragma trusted_schema = off; pragma cell_size_check = on");
  if (sizeBytes <= MOST_BYTES_CHECKED && sqlite.get("pragma quick_check(1)")?.quick_check !== "ok") {
    throw damaged("it fails SQLite's own check");
  }
  const tables = sqlite.all("select lower(name) as name, wr from pragma_table_list where type = 'table'");
  const hasRowid = new Map(tables.map(({ name, wr }) => [String(name), !wr]));
  const rowids = (table: string): { first: number; last: number } => {
    const end = (side: string): number => Number(sqlite.get(`select ${side}(rowid) as id from "${table}"`)?.id);
    return { first: end("min"), last: end("max") };
  };
  const rowCount = (table: string): number => {
    const { first, last } = hasRowid.get(table) ? rowids(table) : { first: 0, last: Infinity };
    if (last - first < sizeBytes / LEAST_ROW_BYTES) return last - first + 1;
    return Number(sqlite.get(`select count(*) as count from "${table}"`)?.count);
  };
  return {
    columnsOf(table) {
      if (!hasRowid.has(table)) return undefined;
      const columns = orDamaged(() => sqlite.all("select lower(name) as name from pragma_table_info(?)", table));
      return columns.map(({ name }) => String(name));
    },
    rowCount: (table) => orDamaged(() => rowCount(table)),
    *scan(table, columns, keys) {
      const query = { table, columns, sieve: keys && sieveOf(keys) };
      const chunks = hasRowid.get(table)
        ? Math.ceil((orDamaged(() => rowCount(table)) * columns.length) / VALUES_IN_CHUNK)
        : 1;
      if (!(chunks > 1)) return yield { columns: orDamaged(() => select(sqlite, query)), share: 1 };
      const { first, last } = orDamaged(() => rowids(table));
      // The first and the last range are open, so that no row can fall outside.
      const limit = (chunk: number): number => Math.round(first + ((last - first) * chunk) / chunks);
      for (let chunk = 1; chunk <= chunks; chunk++) {
        const range = { ...(chunk > 1 && { after: limit(chunk - 1) }), ...(chunk < chunks && { upTo: limit(chunk) }) };
        yield { columns: orDamaged(() => select(sqlite, { ...query, ...range })), share: chunk / chunks };
      }
    },
    close,
  };
}

interface Query {
  readonly table: string;
  readonly columns: readonly string[];
  readonly sieve?: Uint8Array;
  /** The range of rowids. */
  readonly after?: number;
  readonly upTo?: number;
}

/** One byte for each key lets SQLite drop nearly all unwanted rows, with no index and nothing written. */
function sieveOf(keys: ReadonlySet<number>): Uint8Array {
  const sieve = new Uint8Array(SIEVE_BYTES[keys.size <= FEW_KEYS ? "few" : "many"]);
  for (const key of keys) sieve[Math.abs(key % sieve.length)] = 1;
  return sieve;
}

/** Each column comes out as one JSON text, since handing over values one by one takes many times as long. */
function select(sqlite: Sqlite, { table, columns, sieve, after, upTo }: Query): Chunk["columns"] {
  const tests = [
    ...(after === undefined ? [] : [`rowid > ${after}`]),
    ...(upTo === undefined ? [] : [`rowid <= ${upTo}`]),
    ...(sieve ? [`substr(:sieve, abs("${columns[0]}" % ${sieve.length}) + 1, 1) = x'01'`] : []),
  ];
  // JSON cannot hold bytes. They sort after all text, and cost only the record that they are in.
  const lists = columns.map((name, at) => `json_group_array(iif("${name}" >= x'', '(bytes)', "${name}")) as c${at}`);
  const query = `select ${lists.join(", ")} from "${table}" where ${tests.join(" and ") || "true"}`;
  const found = sqlite.get(query, sieve && { ":sieve": sieve }) ?? {};
  return columns.map((_, at) => JSON.parse(String(found[`c${at}`])) as unknown[]);
}
