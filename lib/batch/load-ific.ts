import { causeOf } from "../io/files/read-file";
import type { Ific } from "../model/ific";
import { readingProgress } from "./progress";
import type { BatchOptions } from "./types";

/**
 * Reads the GE06 records of a BR IFIC database: the free `.zip` or `.mdb`, or the subscribers' `.db3`. They get the
 * checks of any notice file, and a bad row costs that record alone. Nothing is written to the database or beside it.
 *
 *     const issue = await loadIfic("brific3076.zip");
 *     examine(issue.notices[0], issue);
 *
 * @throws Error if the file is no such database, is damaged, is too large, or has the layout of before 2025.
 */
export async function loadIfic(path: string, { progress }: Pick<BatchOptions, "progress"> = {}): Promise<Ific> {
  if (typeof path !== "string") throw new TypeError("loadIfic takes the path of one .zip, .mdb or .db3 file");
  const [{ readIfic }, { asIssue }] = await Promise.all([import("../io/ific/read-ific"), import("../io/ific/results")]);
  const bar = readingProgress(progress);
  try {
    return asIssue(await readIfic(path, path, { onProgress: bar.onProgress }));
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  } finally {
    bar.finish();
  }
}
