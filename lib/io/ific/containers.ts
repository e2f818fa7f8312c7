// Which files hold a database, and how each is opened.
import { open, stat } from "node:fs/promises";
import { crc32, inflateRawSync } from "node:zlib";
import type { Source } from "../../model/records";
import { MAX_FILE_BYTES } from "../files/limits";
import { hashInput, readInput } from "../files/read-file";
import { damaged, orDamaged, Refusal, type Database } from "./database";

export interface Container {
  readonly database: Database;
  /** The free edition holds only what its own notices need. */
  readonly isExtract: boolean;
  /** Asked last, since the checksum of a large file takes seconds. */
  source(): Promise<Source>;
}

interface ZipEntry {
  readonly name: string;
  readonly isPlain: boolean;
  readonly isDeflated: boolean;
  readonly crc: number;
  readonly packedBytes: number;
  readonly unpackedBytes: number;
  readonly offset: number;
}

const PEEK_BYTES = 65_536;
const DATABASE_NAME = /^(?!__MACOSX\/).*\.(mdb|accdb|db3)$/i;
const ZIP_MARKS = { file: "PK\x03\x04", entry: "PK\x01\x02", end: "PK\x05\x06" };
const TOO_LARGE = `more than ${MAX_FILE_BYTES / 1e6} MB, which is the limit for an Access database`;

/** Whether a file is a database, or an archive of one. A pipe is not looked at, as that would use it up. */
export async function isDatabase(path: string): Promise<boolean> {
  return (await peek(path).catch(() => undefined))?.format !== undefined;
}

export async function openContainer(path: string, file: string): Promise<Container> {
  const { format, start, size } = await peek(path);
  if (format === "sqlite") {
    const { openSqlite } = await import("./sqlite");
    return { database: openSqlite(path, start), isExtract: false, source: () => hashInput(path, file) };
  }
  if (!format) {
    const found = size === 0 ? "The file is empty" : "The file is no BR IFIC database";
    throw new Refusal(`${found}; expected brificNNNN.zip, the .mdb inside it, or BRIFIC_NNNN.db3`);
  }
  if (size > MAX_FILE_BYTES) throw new Refusal(`The file holds ${TOO_LARGE}`);
  const { bytes, sha256 } = await readInput(path, file);
  const { openAccess } = await import("./access");
  const database = openAccess(format === "zip" ? unpacked(bytes) : bytes);
  return { database, isExtract: true, source: async () => ({ file, sha256 }) };
}

async function peek(path: string): Promise<{ format?: "sqlite" | "access" | "zip"; start: Buffer; size: number }> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Refusal(`It is ${stats.isDirectory() ? "a folder" : "a stream"}; expected a file`);
  const { size } = stats;
  const [start, end] = [await piece(path, 0), await piece(path, Math.max(0, size - PEEK_BYTES))];
  const mark = start.toString("latin1", 0, 20);
  if (mark.startsWith("SQLite format 3\0")) return { format: "sqlite", start, size };
  if (/^Standard (Jet|ACE) DB/.test(mark.slice(4))) return { format: "access", start, size };
  // An archive that was cut short has lost its list of names, but still starts with the first of them.
  const isZip = mark.startsWith(ZIP_MARKS.file) && size > 30;
  const names = isZip ? [start.toString("latin1", 30, 30 + start.readUInt16LE(26)), ...namesIn(end)] : [];
  return { format: names.some((name) => DATABASE_NAME.test(name)) ? "zip" : undefined, start, size };
}

async function piece(path: string, position: number): Promise<Buffer> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(PEEK_BYTES), 0, PEEK_BYTES, position);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

function namesIn(end: Buffer): string[] {
  try {
    return entriesOf(end).map(({ name }) => name);
  } catch {
    return [];
  }
}

/** The list of files at the end of an archive. It is read here because fflate gives no checksums. */
function entriesOf(bytes: Buffer): ZipEntry[] {
  const end = bytes.lastIndexOf(ZIP_MARKS.end, undefined, "latin1");
  if (end < 0) throw damaged("the archive is cut short");
  const entries: ZipEntry[] = [];
  let at = bytes.indexOf(ZIP_MARKS.entry, Math.max(0, end - bytes.readUInt32LE(end + 12) - 100), "latin1");
  while (at >= 0 && bytes.toString("latin1", at, at + 4) === ZIP_MARKS.entry) {
    const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((n) =>
      bytes.readUInt16LE(at + n),
    );
    const [crc, packedBytes, unpackedBytes, offset] = [16, 20, 24, 42].map((n) => bytes.readUInt32LE(at + n));
    const name = bytes.toString("utf8", at + 46, at + 46 + nameBytes);
    const isPlain = (flags & 1) === 0 && (method === 0 || method === 8);
    entries.push({ name, isPlain, isDeflated: method === 8, crc, packedBytes, unpackedBytes, offset });
    at += 46 + nameBytes + extraBytes + commentBytes;
  }
  return entries;
}

function unpacked(archive: Buffer): Buffer {
  const entries = orDamaged(() => entriesOf(archive)).filter(({ name }) => DATABASE_NAME.test(name));
  if (entries.length === 0) throw damaged("the archive's list of files names no database");
  const [{ name, isPlain, isDeflated, crc, packedBytes, unpackedBytes, offset }] = entries;
  const unpackIt = "Unpack it, and give the database itself";
  if (entries.length > 1) throw new Refusal(`The archive holds ${entries.length} databases. ${unpackIt}`);
  if (/\.db3$/i.test(name)) throw new Refusal(`The archive holds ${name}. ${unpackIt}`);
  if (unpackedBytes > MAX_FILE_BYTES) throw new Refusal(`Unpacked, ${name} holds ${TOO_LARGE}`);
  if (!isPlain) throw new Refusal(`The archive has a password, or is packed in an unusual way. ${unpackIt}`);
  return orDamaged(() => {
    const from = offset + 30 + archive.readUInt16LE(offset + 26) + archive.readUInt16LE(offset + 28);
    const packed = archive.subarray(from, from + packedBytes);
    const bytes = isDeflated ? inflateRawSync(packed, { maxOutputLength: unpackedBytes + 1 }) : packed;
    if (crc32(bytes) !== crc) throw damaged(`${name} does not match the archive's checksum`);
    return bytes;
  });
}
