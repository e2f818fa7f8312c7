import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { Database } from "node-sqlite3-wasm";
import { scratch } from "./support";

export const ZIP = join(__dirname, "../../data/examples/br-ific/brific9001.zip");
export const DB3 = join(__dirname, "../fixtures/ific/BRIFIC_9001.db3");

/** A copy of the sample database after some SQL. */
export function edited(sql: string): string {
  const path = scratch("BRIFIC.db3");
  copyFileSync(DB3, path);
  const database = new Database(path);
  database.exec(`pragma locking_mode = exclusive; pragma synchronous = off; ${sql}`);
  database.close();
  return path;
}
