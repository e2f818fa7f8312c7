import { isAscii, isUtf8 } from "node:buffer";
import { lazyModule } from "../../runtime/lazy";
import { chooseCodePage } from "./code-pages";

const iconv = lazyModule<typeof import("iconv-lite")>("iconv-lite");

export interface DecodeOptions {
  /** The user's choice. Only a byte-order mark or evident UTF-16 overrides it. */
  readonly encoding?: string;
  /** What the file says of itself. An editor may have made that untrue, so it is checked against the bytes. */
  readonly declared?: string;
}

export interface DecodedText {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  /** Set when the character set had to be guessed or some bytes fit none. Report it as a warning on the file. */
  readonly warning?: string;
}

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: Buffer])[] = [
  ["utf-8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf-32le", Buffer.from([0xff, 0xfe, 0, 0])],
  ["utf-32be", Buffer.from([0, 0, 0xfe, 0xff])],
  ["utf-16le", Buffer.from([0xff, 0xfe])],
  ["utf-16be", Buffer.from([0xfe, 0xff])],
];

const PEEK_BYTES = 262_144;
const ADVICE = "If names look wrong, give the encoding option (--encoding)";

/** Bytes as text, however they were saved. Throws only for an `encoding` that does not exist. */
export function decodeText(bytes: Buffer, { encoding, declared }: DecodeOptions = {}): DecodedText {
  if (encoding !== undefined) checkEncoding(encoding);
  const certain = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? encoding;
  if (certain) return decodeAs(bytes, certain);
  if (isAscii(bytes) || isUtf8(bytes)) return { text: bytes.toString("utf8"), encoding: "utf-8" };

  const stated = declared !== undefined && iconv().encodingExists(declared) ? widened(declared) : undefined;
  const { codePage, example } = chooseCodePage(bytes, stated);
  const decoded = decodeAs(bytes, codePage);
  if (decoded.warning || example === undefined) return decoded;
  const cause = declared ? `declares ${declared}, which does not fit its text` : "does not state its character set";
  return { ...decoded, warning: `The file ${cause}. It was read as ${codePage}, giving "${example}". ${ADVICE}` };
}

/** The start of a file, good enough to recognise its format by: only its ASCII is sure to be right. */
export function peekText(bytes: Buffer): string {
  const start = bytes.subarray(0, PEEK_BYTES);
  const encoding = markedEncoding(start) ?? unmarkedUtf16(start);
  return encoding ? iconv().decode(start, encoding) : start.toString("latin1");
}

/** Refuses a name that is no character set. */
export function checkEncoding(encoding: string): void {
  if (iconv().encodingExists(encoding) && !/^(base64|hex)$/i.test(encoding)) return;
  throw new RangeError(`encoding is "${encoding}"; expected a character set such as utf-8 or windows-1250`);
}

function decodeAs(bytes: Buffer, encoding: string): DecodedText {
  const text = iconv().decode(bytes, encoding);
  const at = text.indexOf("\ufffd");
  if (at < 0) return { text, encoding };
  const near = text.slice(Math.max(0, at - 15), at + 15).replace(/\s+/g, " ");
  return { text, encoding, warning: `Some bytes are not valid ${encoding}, first in "${near}". ${ADVICE}` };
}

function markedEncoding(bytes: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)))?.[0];
}

/** Keys, digits and separators are ASCII, so in UTF-16 many of the even or of the odd bytes are zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= start.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Windows writes its own superset under the names ISO-8859-1 and ASCII. A Unicode name is wrong by now. */
function widened(declared: string): string | undefined {
  if (/^(utf|ucs|unicode|base64|hex)/i.test(declared)) return undefined;
  return /^(iso.?8859.?1|latin.?1|(us.?)?ascii)$/i.test(declared) ? "windows-1252" : declared.toLowerCase();
}
