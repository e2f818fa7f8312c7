// Invented BR IFIC databases of any size, made by multiplying rows of the sample. They have no index.
import { copyFileSync } from "node:fs";
import sqlite from "node-sqlite3-wasm";
import { randomStations } from "../test/baseline/random-stations.mjs";
import { anySite } from "./records.mjs";
import { ge06 } from "./support.mjs";

const SAMPLE = new URL("../test/fixtures/ific/BRIFIC_9001.db3", import.meta.url);
/** The terrakeys of the rows that are copied. */
const TEMPLATES = { entry: 85900001, notice: 93900005, fm: 93900101, fixed: 93900105 };
const SITES = 5000;
const FIRST_KEY = 100_000_000;
/** SQL for degrees as DDDMMSS. */
const dms = (deg) => `cast(${deg} * 3600 as int) + 40 * cast(${deg} * 60 as int) + 4000 * cast(${deg} as int)`;

/**
 * Writes a database, and gives the number of its rows.
 * @param counts How many Plan entries, new notices, FM stations and stations of other services it has. The last two
 * are no part of GE06. Every broadcasting station has 36 heights, and those of GE06 a pattern too.
 */
export function writeDatabase(path, counts, referenceRows = 0) {
  copyFileSync(SAMPLE, path);
  const database = new sqlite.Database(path);
  // The sample has small pages, to keep it small. This is the size that SQLite uses by default.
  database.exec("pragma locking_mode = exclusive; pragma page_size = 4096; vacuum");
  database.exec("pragma journal_mode = off; pragma synchronous = off; begin");
  addSites(database);
  const all = Object.values(counts).reduce((sum, count) => sum + count);
  let start = 0;
  for (const [kind, count] of Object.entries(counts)) {
    // The keys of each kind are spread among those of the others.
    const key = `${FIRST_KEY} + (${start} + n) * 7919 % ${all}`;
    const copy = (table, changes, where = `terrakey = ${TEMPLATES[kind]}`) =>
      multiply(database, table, where, count, { terrakey: key, ...changes });
    const packed = { longitude_dms: dms("s.longitude"), latitude_dms: dms("s.latitude") };
    const site = { ctry: "s.area", long_dec: "s.longitude", lat_dec: "s.latitude", ...packed };
    const own = { adm: "s.administration", adm_ref_id: `'${kind}-' || n` };
    if (kind === "fixed") {
      copy("fxm_terra", { ...own, geo_key: key });
      copy("fxm_geo", { ...site, geo_key: key }, "geo_key = 9001013");
      for (const table of ["fxm_ant", "fxm_rx", "fxm_pub_hist", "fxm_nat_serv"]) copy(table);
    } else {
      const power =
        kind === "notice" ? { erp_dbw: "11.76 + n % 35", erp_h_dbw: "10 + n % 35", erp_v_dbw: "7 + n % 35" } : {};
      copy("fmtv_terra", { ...own, ...site, ...power, ...(kind !== "fm" && { freq_assgn: "474 + 8 * (n % 28)" }) });
      for (const table of ["fmtv_ant_hgt", "fmtv_ant_diag", "fmtv_pub_hist"]) copy(table);
      copy("fmtv_coord", { adm: "s.neighbour" });
    }
    start += count;
  }
  multiply(database, "ref_tv_chan", "tv_chan_key = 1", referenceRows, { tv_chan_key: "100 + n" });
  database.exec("commit");
  const tables = database.all("select name from sqlite_master where type = 'table'");
  const rows = tables.reduce((sum, { name }) => sum + database.get(`select count(*) as n from ${name}`).n, 0);
  database.close();
  return rows;
}

/** Each site has a neighbour for the Bureau's list, chosen so roughly that many lists differ from ours. */
function addSites(database) {
  const random = randomStations(ge06, 2006);
  const boundaries = ge06.Boundaries.standard();
  database.exec(
    "create temp table sites (id integer primary key, administration, area, latitude, longitude, neighbour)",
  );
  for (let id = 0; id < SITES; id++) {
    const { administration, area, latitude, longitude } = anySite(random);
    const near = boundaries.administrationsWithin([{ latitude, longitude }], 150);
    const neighbour = near.find((symbol) => symbol !== administration) ?? null;
    database.run("insert into sites values (?, ?, ?, ?, ?, ?)", [
      id,
      administration,
      area,
      latitude,
      longitude,
      neighbour,
    ]);
  }
}

function multiply(database, table, where, count, changes) {
  if (count === 0) return;
  const columns = database
    .all("select name from pragma_table_info(?)", table)
    .map(({ name }) => changes[name] ?? `t."${name}"`);
  database.exec(`create temp table t as select * from ${table} where ${where};
    with recursive numbers(n) as (select 0 union all select n + 1 from numbers where n + 1 < ${count})
    insert into ${table} select ${columns} from numbers cross join sites s on s.id = n % ${SITES} cross join t;
    drop table t`);
}
