// WordprocessingML as text. A library's tree of a long report outgrows Node's memory, and none merges styles into a template.
import { escapeHtml, printable } from "../../../present/formatting";
import { stretchesOf } from "../direction";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const NAMESPACES = {
  w: "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
  r: "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
  wp: "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
  a: "http://schemas.openxmlformats.org/drawingml/2006/main",
  pic: "http://schemas.openxmlformats.org/drawingml/2006/picture",
} as const;

/** Lengths are in twips: 1440 to the inch. */
export const TWIPS_PER_PX = 15;

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element. Attributes are escaped; the content is XML already. */
export function tag(
  name: string,
  attributes: Attributes = {},
  ...content: readonly (string | false | undefined)[]
): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = name + given.map(([key, value]) => ` ${key}="${xmlText(String(value))}"`).join("");
  const inner = content.filter(Boolean).join("");
  return inner ? `<${start}>${inner}</${name}>` : `<${start}/>`;
}

/** A property that is one value. */
export function valued(name: string, value: string | number): string {
  return tag(name, { "w:val": value });
}

export function xmlText(text: string): string {
  return escapeHtml(printable(text));
}

/** Plain text as runs. Word sets a run right to left only if it is marked so. */
export function runs(text: string, properties = ""): string {
  const pieces = stretchesOf(text).map((stretch) => {
    const all = properties + (stretch.rightToLeft ? "<w:rtl/>" : "");
    return `<w:r>${all && `<w:rPr>${all}</w:rPr>`}<w:t xml:space="preserve">${escapeHtml(stretch.text)}</w:t></w:r>`;
  });
  return pieces.join("");
}

export const TAB = "<w:r><w:tab/></w:r>";

/** The runs that open and close a field, which Word keeps up to date. What it shows until then goes between them. */
export function fieldEnds(instruction: string, stale = false): [start: string, end: string] {
  const mark = (type: string, dirty?: string): string =>
    `<w:r>${tag("w:fldChar", { "w:fldCharType": type, "w:dirty": dirty })}</w:r>`;
  const code = `<w:r><w:instrText xml:space="preserve"> ${instruction} </w:instrText></w:r>`;
  return [mark("begin", stale ? "true" : undefined) + code + mark("separate"), mark("end")];
}

export function field(instruction: string, shown: string): string {
  return fieldEnds(instruction).join(shown);
}
