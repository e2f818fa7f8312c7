import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { resolve } from "node:path";
import type { Source } from "../../model/records";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "./limits";

/** A user's file, read whole. */
export interface InputFile {
  /** The name by which problems and records refer to it. */
  readonly file: string;
  readonly sha256: string;
  readonly bytes: Buffer;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

const REMEMBERED_FILES = 10_000;

/** Where each file really was, since its name may be relative to a working folder that has changed since. */
const locations = new Map<string, string>();

/** Reads a file within the size limit. The error says why it could not be read, without naming it. */
export async function readInput(path: string, file = path): Promise<InputFile> {
  const bytes = await readWithinLimit(path).catch((error: unknown) => {
    throw new Error(`The file cannot be read: ${causeOf(error)}`, { cause: error });
  });
  if (!bytes) throw new RangeError(BEYOND_LIMIT.fileSize);
  return { ...sourceAt(path, file, createHash("sha256").update(bytes).digest("hex")), bytes };
}

/** The source for a file that is read in place, and may be larger than memory. */
export async function hashInput(path: string, file = path): Promise<Source> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 4_194_304 })) hash.update(chunk as Buffer);
  return sourceAt(path, file, hash.digest("hex"));
}

function sourceAt(path: string, file: string, sha256: string): Source {
  locations.set(sha256 + file, resolve(path));
  if (locations.size > REMEMBERED_FILES) locations.delete(locations.keys().next().value as string);
  return { file, sha256 };
}

/** The path that a source was read from. */
export function locationOf({ file, sha256 }: Source): string {
  return locations.get(sha256 + file) ?? file;
}

/** What went wrong, in plain words where it is one of the file system's usual refusals. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Object && "message" in error)) return String(error);
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? String(error.message);
}

async function readWithinLimit(path: string): Promise<Buffer | undefined> {
  const handle = await open(path);
  try {
    const stats = await handle.stat();
    if (stats.isFile()) return stats.size > MAX_FILE_BYTES ? undefined : await handle.readFile();
    // A pipe has no size until it ends.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of handle.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) return undefined;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await handle.close();
  }
}
