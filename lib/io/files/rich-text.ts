// The library joins the runs of a workbook's cell and drops their fonts, so a struck 2 and a 5 would be 25.

/** What a cell with such a run is given. They are invisible, and a cell's text is read without them. */
export const RUN_MARKS = { struck: "\u200b\u200e\u200b", raised: "\u200b\u200f\u200b" };

const STRING = /<((?:\w+:)?(?:si|is))>[^]*?<\/\1>/g;
const RUN = /<((?:\w+:)?r)>[^]*?<\/\1>/g;
const TEXT = /(?<=<(?:\w+:)?t(?:\s[^>]*)?>)[^<]+/;
const STRUCK = /<(\w+:)?strike\b(?![^>]*["'](0|false)["'])/;
const RAISED = /<(\w+:)?vertAlign\b[^>]*script/;

/** A part of an .xlsx file, with such runs marked. One that would change a number is set apart, as `[struck 2]5`. */
export function withRunsMarked(part: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const bytes = Buffer.from(part.buffer, part.byteOffset, part.length);
  if (!bytes.includes("strike") && !bytes.includes("vertAlign")) return part;
  return Buffer.from(bytes.toString().replace(STRING, marked));
}

function marked(xml: string): string {
  const kindOf = (run: string) => (STRUCK.test(run) ? "struck" : RAISED.test(run) ? "raised" : undefined);
  const hasDigit = (run: string) => /\d/.test(TEXT.exec(run)?.[0].replace(/&#\w+;/g, "") ?? "");
  const hasNumber = xml.match(RUN)?.some((run) => !kindOf(run) && hasDigit(run));
  return xml.replace(RUN, (run) => {
    const kind = kindOf(run);
    if (!kind) return run;
    // A raised letter is harmless, and often stands for the sign of degrees.
    const isApart = hasNumber && (kind === "struck" || hasDigit(run));
    return run.replace(TEXT, (text) => (text.trim() ? (isApart ? `[${kind} ${text}]` : text) + RUN_MARKS[kind] : text));
  });
}
