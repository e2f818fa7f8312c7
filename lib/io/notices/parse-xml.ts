// The Bureau's XML form of a notice file: a key is an element, and an azimuth an attribute.
import type { Element, Node } from "@xmldom/xmldom";
import { lazyModule } from "../../runtime/lazy";
import { BEYOND_LIMIT, hasMemoryFor, MAX_NESTING } from "../files/limits";
import type { Part } from "./parse-text";
import { KEY, MAX_FAULTS, quote, SECTION_NAME, type Fault, type Section } from "./tree";

const xmldom = lazyModule<typeof import("@xmldom/xmldom")>("@xmldom/xmldom");

/** Roughly what the parser's tree takes. */
const HEAP_PER_CHARACTER = 50;
const NODE = { element: 1, text: 3, cdata: 4 };

/** XML that cannot be read at all. */
export class XmlError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** The same parts as notice text gives. The parser expands no entities and fetches nothing. @throws XmlError */
export function* parseNoticeXml(text: string): Generator<Part> {
  const root = rootOf(text);
  const isNotice = nameOf(root).toUpperCase() === "NOTICE";
  for (const element of isNotice ? [root] : childrenOf(root).filter(isElement)) {
    const faults: Fault[] = [];
    yield { section: sectionOf(element, faults, 1), faults: faults.slice(0, MAX_FAULTS) };
  }
}

function rootOf(text: string): Element {
  if (!hasMemoryFor(text.length * HEAP_PER_CHARACTER)) throw new XmlError(BEYOND_LIMIT.memory);
  let failure: XmlError | undefined;
  const onError = (level: string, cause: string, handler: { locator?: { lineNumber?: number } }): void => {
    // Bytes that fit no character set have been reported already.
    if (level === "warning" && cause.includes("replacement character")) return;
    const message = `The XML is not well formed, or uses an entity, which is not expanded (${cause.slice(0, 200)})`;
    throw (failure ??= new XmlError(message, handler.locator?.lineNumber));
  };
  try {
    // Blank lines before the declaration are forgiven by moving them after it, which keeps the numbers of the lines.
    const tidied = text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1");
    const document = new (xmldom().DOMParser)({ onError }).parseFromString(tidied, "text/xml");
    return document.documentElement as Element;
  } catch (error) {
    throw failure ?? error;
  }
}

function sectionOf(element: Element, faults: Fault[], depth: number): Section {
  const section: Section = { name: nameOf(element).toUpperCase(), line: element.lineNumber, entries: [], sections: [] };
  const fault = (message: string, line?: number): void => void faults.push({ severity: "error", line, message });
  if (!SECTION_NAME.test(section.name)) fault(`${quote(section.name)} cannot be the name of a section`, section.line);
  for (const child of childrenOf(element)) {
    const line = child.lineNumber;
    if (!isElement(child)) {
      const loose = [NODE.text, NODE.cdata].includes(child.nodeType) && child.nodeValue?.trim();
      if (loose) fault(`<${section.name}> holds the text ${quote(loose)}; expected elements such as <t_adm>`, line);
    } else if (!childrenOf(child).some(isElement)) {
      const [key, value] = [keyOf(child, fault), (child.textContent ?? "").replace(/\s*\n\s*/g, " ").trim()];
      if (!KEY.test(key)) fault(`${quote(key)} cannot be a key`, line);
      else if (value !== "") section.entries.push({ key, value, line });
    } else if (/^[tx]_/i.test(nameOf(child))) fault(`<${nameOf(child)}> holds elements; expected one value`, line);
    else if (depth === MAX_NESTING) fault(BEYOND_LIMIT.nesting, line);
    else section.sections.push(sectionOf(child, faults, depth + 1));
  }
  return section;
}

/** `<t_attn azm="10">` is the key `t_attn@azm10`. Another attribute, such as a unit, could change what a value means. */
function keyOf(element: Element, fault: (message: string, line?: number) => void): string {
  let key = nameOf(element).toLowerCase();
  for (const { name, value } of Array.from(element.attributes)) {
    if (name.toLowerCase() === "azm") key += `@azm${value.trim().replace(/\.0+$/, "")}`;
    else if (key.startsWith("t_") && !/^(xmlns|xml:|xsi:)/.test(name)) {
      fault(`<${key}> has the attribute ${quote(name)}; expected none but azm`, element.lineNumber);
    }
  }
  return key;
}

function nameOf(element: Element): string {
  return element.localName ?? element.nodeName;
}

function childrenOf(element: Element): Node[] {
  return Array.from(element.childNodes);
}

function isElement(node: Node): node is Element {
  return node.nodeType === NODE.element;
}
