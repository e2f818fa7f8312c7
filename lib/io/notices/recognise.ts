import { peekText } from "../files/text";

/** A tag that opens a notice file, with a key or another tag under it; or the key that every notice has. */
const NOTICE_START =
  /^[ \t]*(?:<[ \t]*NOTICE[ \t]*>[ \t]*$|<[ \t]*HEAD[ \t]*>\s+(?:\w+[ \t]*=|<[ \t]*\/[ \t]*HEAD)|t_notice_type[ \t]*=)/im;

/** Whether the bytes are notices in XML. */
export function isNoticeXml(bytes: Buffer): boolean {
  const text = peekText(bytes);
  return (
    /^\s*</.test(text) && /<(\w+:)?(ENOTICE|t_notice_type)[\s>/]/i.test(text) && !/^\s*<HEAD>\s+\w+\s*=/i.test(text)
  );
}

/** Whether the bytes are notices, as text or XML, as against a table. */
export function isNoticeText(bytes: Buffer): boolean {
  if (isNoticeXml(bytes)) return true;
  const text = peekText(bytes);
  if (text.startsWith("PK\x03\x04") || text.startsWith("\xd0\xcf\x11\xe0")) return false;
  const start = NOTICE_START.exec(text)?.index;
  return start !== undefined && !insideQuotedCell(text, start);
}

/** The character set that an XML declaration or `<HEAD>` names. */
export function declaredCharacterSet(bytes: Buffer): string | undefined {
  const text = peekText(bytes);
  return (/^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(text) ??
    /^[ \t]*t_char_set[ \t]*=[ \t]*(\S+)/im.exec(text))?.[1];
}

/** A cell of a CSV file can hold line breaks, and so anything that a notice can. */
function insideQuotedCell(text: string, at: number): boolean {
  const before = text.slice(0, at);
  const quotes = before.split('"').length - 1;
  return quotes % 2 === 1 && /^[^\r\n]*[,;\t]/.test(before) && /[,;\t\n]"/.test(before) && text.includes('"', at);
}
