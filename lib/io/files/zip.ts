import { lazyModule } from "../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "./limits";

const fflate = lazyModule<typeof import("fflate")>("fflate");

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

/** The files of an archive with the sizes that it declares, without folders and, unless asked, hidden files such as macOS adds. */
export function zipListing(bytes: Buffer, withHidden = false): Map<string, number> {
  const sizes = new Map<string, number>();
  unpack(bytes, (name, size) => {
    if (withHidden ? !name.endsWith("/") : !/(^|\/)(\.[^./]|__MACOSX\/|$)/.test(name)) sizes.set(name, size);
    return false;
  });
  return sizes;
}

/** One file of an archive. No more is unpacked than it declares, and that has to be within the limit. */
export function unzipped(bytes: Buffer, name: string): Buffer {
  const size = zipListing(bytes, true).get(name) ?? 0;
  if (size > MAX_FILE_BYTES) throw new RangeError(`${BEYOND_LIMIT.fileSize} (it is measured unpacked)`);
  const content = unpack(bytes, (each) => each === name)[name];
  if (content?.length !== size) throw new RangeError(`the archive is damaged at ${name}`);
  return Buffer.from(content.buffer, content.byteOffset, content.length);
}

function unpack(bytes: Buffer, wanted: (name: string, size: number) => boolean): Record<string, Uint8Array> {
  try {
    return fflate().unzipSync(bytes, { filter: ({ name, originalSize }) => wanted(name, originalSize) });
  } catch (error) {
    const cause = (error as Error).message;
    throw new RangeError(`it is no zip archive, or is damaged or has a password (${cause})`, { cause: error });
  }
}
