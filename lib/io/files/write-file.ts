import { dirname, extname, join } from "node:path";
import { randomUUID } from "node:crypto";
import { constants, type BigIntStats } from "node:fs";
import { access, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import type { Source } from "../../model/records";
import { causeOf, locationOf } from "./read-file";

/** A file that a result came from: its path, or the `source` of a record or of criteria. */
export type Input = string | Source | undefined;

/** What goes into a file, whole or in pieces. */
export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

/**
 * Writes a whole file or nothing, and makes its folder if need be. Text is written as UTF-8. Refuses to replace any of
 * `inputs`, however the path is spelt or linked.
 */
export async function writeFileSafely(path: string, data: FileContent, inputs: Iterable<Input> = []): Promise<void> {
  await checkNotInput(path, inputs);
  try {
    await replaceFile(await realpath(path).catch(() => path), data);
  } catch (error) {
    throw new Error(`${path} was not written: ${causeOf(error)}`, { cause: error });
  }
}

/** Throws if `path` is one of `inputs`. Call it before long work whose result goes there. */
export async function checkNotInput(path: string, inputs: Iterable<Input>): Promise<void> {
  const target = await statOf(path);
  if (!target) return;
  const paths = new Set<string>();
  for (const input of inputs) if (input) paths.add(typeof input === "string" ? input : locationOf(input));
  for (const input of paths) {
    const other = await statOf(input);
    if (other?.dev !== target.dev || other.ino !== target.ino) continue;
    // Some network drives give every file the number 0.
    if (target.ino === 0n && (await realpath(input)) !== (await realpath(path))) continue;
    throw new Error(`${path} is one of the input files, and an input is never overwritten. Choose another name`);
  }
}

function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

async function replaceFile(path: string, data: FileContent): Promise<void> {
  const existing = await statOf(path);
  if (existing && !existing.isFile()) throw new Error(`it is ${existing.isDirectory() ? "a folder" : "not a file"}`);
  // A rename would replace even a write-protected file.
  if (existing) await access(path, constants.W_OK);
  await mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.ge06-${randomUUID()}.tmp`);
  try {
    const handle = await open(draft, "wx", existing && Number(existing.mode));
    try {
      await writeFile(handle, data);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** The entry of `formats` for a path's extension. The error lists the extensions that there are. */
export function formatFor<Format>(path: string, formats: Readonly<Record<string, Format>>, content: string): Format {
  const format = formats[extname(path).toLowerCase()];
  if (format) return format;
  throw new RangeError(
    `${path} has no extension that ${content} are saved under; expected ${Object.keys(formats).join(", ")}`,
  );
}
