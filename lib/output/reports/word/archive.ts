// The parts of a Word file, and the relationships between them.
import { posix } from "node:path";
import type { Document, Element } from "@xmldom/xmldom";
import { unzipped, zipListing } from "../../../io/files/zip";
import { lazyModule } from "../../../runtime/lazy";
import { NAMESPACES } from "./xml";

const xmldom = lazyModule<typeof import("@xmldom/xmldom")>("@xmldom/xmldom");
const fflate = lazyModule<typeof import("fflate")>("fflate");

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const TYPES = "[Content_Types].xml";
const WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";
const MOST_UNPACKED_BYTES = 100e6;

export function parsedXml(text: string): Document {
  const { DOMParser, onErrorStopParsing } = xmldom();
  return new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, "text/xml");
}

/** The elements of this name within another, in order. */
export function named(root: Document | Element, name: string): Element[] {
  return [...root.getElementsByTagName(name)];
}

export class WordArchive {
  private readonly files = new Map<string, Uint8Array>();
  private readonly parsed = new Map<string, Document>();
  private linksMade = 0;

  /** With no bytes, it is empty. */
  constructor(bytes?: Buffer) {
    if (!bytes) {
      this.put(TYPES, `<Types xmlns="${PACKAGE}/content-types"/>`);
      this.declare("Default", {
        Extension: "rels",
        ContentType: "application/vnd.openxmlformats-package.relationships+xml",
      });
      this.declare("Default", { Extension: "xml", ContentType: "application/xml" });
      return;
    }
    const sizes = zipListing(bytes, true);
    if ([...sizes.values()].reduce((sum, size) => sum + size, 0) > MOST_UNPACKED_BYTES) {
      throw new RangeError(`it holds more than ${MOST_UNPACKED_BYTES / 1e6} MB`);
    }
    for (const name of sizes.keys()) this.files.set(name, unzipped(bytes, name));
  }

  xml(name: string): Document {
    const bytes = this.files.get(name);
    if (!bytes) throw new RangeError(`it is no Word document, or is damaged: it lacks ${name}`);
    try {
      if (!this.parsed.has(name)) this.parsed.set(name, parsedXml(new TextDecoder().decode(bytes)));
    } catch (error) {
      throw new RangeError(`it is damaged at ${name}`, { cause: error });
    }
    return this.parsed.get(name) as Document;
  }

  text(name: string): string {
    return new (xmldom().XMLSerializer)().serializeToString(this.xml(name));
  }

  put(name: string, content: string | Uint8Array): void {
    this.parsed.delete(name);
    this.files.set(name, typeof content === "string" ? Buffer.from(content) : content);
  }

  /** The names of the parts of one kind, such as "header", that a part refers to. The package itself is "". */
  related(from: string, kind: string): string[] {
    return named(this.relationships(from), "Relationship")
      .filter((one) => one.getAttribute("Type")?.endsWith(`/${kind}`) && !one.getAttribute("TargetMode"))
      .map((one) => posix.resolve("/", posix.dirname(from), one.getAttribute("Target") ?? "").slice(1));
  }

  /** Adds a part beside `from`, under a name that is free, and gives the id by which `from` refers to it. */
  add(from: string, kind: string, wanted: string, content: string | Uint8Array): string {
    const { dir, name, ext } = posix.parse(wanted);
    const pathOf = (file: string): string => posix.join(posix.dirname(from), file);
    let file = wanted;
    for (let count = 2; this.files.has(pathOf(file)); count++) file = posix.join(dir, `${name}-${count}${ext}`);
    this.put(pathOf(file), content);
    if (ext === ".png") this.declare("Default", { Extension: "png", ContentType: "image/png" });
    else if (kind === "core-properties")
      this.setType(pathOf(file), "application/vnd.openxmlformats-package.core-properties+xml");
    else this.setType(pathOf(file), `${WORD_TYPE}.${kind === "officeDocument" ? "document.main" : kind}+xml`);
    return this.relate(from, kind, file);
  }

  relate(from: string, kind: string, target: string): string {
    const { documentElement: root } = this.relationships(from);
    // A template may be an earlier report, with ids of this form.
    const id = `ge06-${(this.linksMade = Math.max(this.linksMade + 1, root?.childNodes.length ?? 0))}`;
    const base = kind === "core-properties" ? `${PACKAGE}/relationships/metadata` : NAMESPACES.r;
    const mode = kind === "hyperlink" && { TargetMode: "External" };
    append(root as Element, "Relationship", { Id: id, Type: `${base}/${kind}`, Target: target, ...mode });
    return id;
  }

  /** Makes a template (.dotx) a document. Anything else that is no document is refused. */
  checkIsDocument(main: string): void {
    const type = named(this.xml(TYPES), "Override").find((one) => one.getAttribute("PartName") === `/${main}`);
    if (type?.getAttribute("ContentType")?.includes("macroEnabled")) {
      throw new RangeError("it can hold macros. Save it as a Word Document (.docx)");
    }
    if (this.xml(main).documentElement?.lookupNamespaceURI("w") !== NAMESPACES.w) {
      throw new RangeError("it is not in Word's usual format. Save it as a Word Document (.docx)");
    }
    type?.setAttribute("ContentType", `${WORD_TYPE}.document.main+xml`);
  }

  zipped(): Uint8Array {
    for (const name of [...this.parsed.keys()]) this.put(name, this.text(name));
    const entries = [...this.files].map(([name, bytes]) => [name, [bytes, { level: name.endsWith(".png") ? 0 : 6 }]]);
    return fflate().zipSync(Object.fromEntries(entries));
  }

  private relationships(from: string): Document {
    const name = posix.join(posix.dirname(from), "_rels", `${posix.basename(from)}.rels`);
    if (!this.files.has(name)) this.put(name, `<Relationships xmlns="${PACKAGE}/relationships"/>`);
    return this.xml(name);
  }

  private setType(name: string, type: string): void {
    this.declare("Override", { PartName: `/${name}`, ContentType: type });
  }

  private declare(element: "Default" | "Override", attributes: Readonly<Record<string, string>>): void {
    const [[key, value]] = Object.entries(attributes);
    const types = this.xml(TYPES);
    if (named(types, element).some((one) => one.getAttribute(key)?.toLowerCase() === value.toLowerCase())) return;
    append(types.documentElement as Element, element, attributes);
  }
}

function append(parent: Element, name: string, attributes: Readonly<Record<string, string>>): void {
  const child = (parent.ownerDocument as Document).createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  parent.appendChild(child);
}
