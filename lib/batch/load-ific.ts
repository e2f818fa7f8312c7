import { causeOf } from "../io/files/read-file";
import type { Ific } from "../model/ific";
import { optionsCheck } from "../model/options";
import * as is from "../model/shapes";
import { readingProgress } from "./progress";
import type { BatchOptions } from "./types";

const checkOptions = optionsCheck<Pick<BatchOptions, "progress">>({ progress: is.either(is.flag, is.callback) });

/**
 * Reads the GE06 records of a BR IFIC database: the free `.zip` or `.mdb`, or the subscribers' `.db3`. They get the
 * checks of any notice file, and a bad row costs that record alone. Nothing is written to the database or beside it.
 *
 *     const issue = await loadIfic("brific3076.zip");
 *     examine(issue.notices[0], issue);
 *
 * @throws Error if the file is no such database, is damaged, is too large, or has the layout of before 2025.
 */
export async function loadIfic(path: string, options: Pick<BatchOptions, "progress"> = {}): Promise<Ific> {
  checkOptions("loadIfic", options);
  if (typeof path !== "string") throw new TypeError("loadIfic takes the path of one .zip, .mdb or .db3 file");
  const [{ readIfic }, { asIssue }] = await Promise.all([import("../io/ific/read-ific"), import("../io/ific/results")]);
  const bar = readingProgress(options.progress);
  try {
    return asIssue(await readIfic(path, path, { onProgress: bar.onProgress }));
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  } finally {
    bar.finish();
  }
}
