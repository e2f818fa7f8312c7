import type { FileChild, XmlComponent } from "docx";
import { asset } from "../asset";
import { docx, runs } from "./runs";

// The library numbers a list by searching the whole document for a placeholder. That is slow with hundreds of lists,
// and would also change a user's text that looked like one. So lists get their final ids here.

/** The list of the style List Number, which is the last in word-numbering.xml. */
const STEPS = 4;

const listId = (partId: number): number => STEPS + 1 + partId;

/** Our styles and numbering in place of the library's, with a list that starts at 1 for each of the given parts. */
export function styleFiles(partIds: readonly number[]): { path: string; data: string }[] {
  const restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>';
  const lists = partIds.map(
    (id) => `<w:num w:numId="${listId(id)}"><w:abstractNumId w:val="${STEPS}"/>${restart}</w:num>`,
  );
  return [
    { path: "word/styles.xml", data: asset("word-styles.xml") },
    { path: "word/numbering.xml", data: asset("word-numbering.xml").replace("</w:numbering>", `${lists.join("")}$&`) },
  ];
}

export function stepParagraphs(steps: readonly string[], partId: number): FileChild[] {
  const { FileChild, NumberProperties, ParagraphProperties } = docx();
  return steps.map((step) => {
    const properties = new ParagraphProperties({ style: "ListNumber" });
    properties.push(new NumberProperties(listId(partId), 0));
    const paragraph = new FileChild("w:p");
    for (const child of [properties, ...runs(step)]) paragraph.addChildElement(child as XmlComponent);
    return paragraph;
  });
}
