import type { ParagraphChild } from "docx";
import { lazyModule } from "../../../runtime/lazy";
import { stretchesOf } from "../direction";

export const docx = lazyModule<typeof import("docx")>("docx");

/** Plain text as runs. Word sets a run right to left only if it is marked so. */
export function runs(text: string, style?: "Strong"): ParagraphChild[] {
  const { TextRun } = docx();
  return stretchesOf(text).map(
    (stretch) => new TextRun({ text: stretch.text, style, ...(stretch.rightToLeft && { rightToLeft: true }) }),
  );
}

export function ledRuns(lead: string | undefined, text: string): ParagraphChild[] {
  return lead ? [...runs(lead, "Strong"), ...runs(` ${text}`)] : runs(text);
}

/** A field that Word keeps up to date, with what it shows until then. */
export function field(instruction: string, shown: string, style?: "Strong"): ParagraphChild {
  const { SimpleField, TextRun } = docx();
  return new SimpleField(instruction).addChildElement(new TextRun({ text: shown, style })) as ParagraphChild;
}

/** "Table 3. Its caption", numbered by Word, so that a table added by hand renumbers those after it. */
export function captionRuns(label: string, caption: string): ParagraphChild[] {
  const [kind, number] = label.split(" ");
  return [...runs(`${kind} `, "Strong"), field(`SEQ ${kind} \\* ARABIC`, number, "Strong"), ...ledRuns(".", caption)];
}
