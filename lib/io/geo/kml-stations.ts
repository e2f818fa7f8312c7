// The placemarks of a KML or KMZ file as a table, so that the table reader gives their values a meaning.
import type { Element, Node } from "@xmldom/xmldom";
import { lazyModule } from "../../runtime/lazy";
import { BEYOND_LIMIT, hasMemoryFor } from "../files/limits";
import { causeOf } from "../files/read-file";
import { decodeText, peekText } from "../files/text";
import { isZip, unzipped, zipListing } from "../files/zip";
import { declaredCharacterSet } from "../notices/recognise";
import { quoted, TableError, textCell, type Block, type Row } from "../tables/table";

const xmldom = lazyModule<typeof import("@xmldom/xmldom")>("@xmldom/xmldom");

type Value = readonly [header: string, text: string];

/** Roughly what the elements made from a byte of KML take. */
const HEAP_PER_BYTE = 40;
/** A tag comes first, after any byte-order mark, and `kml` is among the first tags. */
const KML_START = /^.{0,3}\s*(?=<)[^]*<(\w+:)?kml[\s>]/;
const SHAPES = ["Point", "Polygon", "LineString", "Track", "Model"];
/** Placemarks that are pasted out of Google Earth keep its prefixes, and lose their declarations. */
const OFTEN_UNDECLARED = { gx: "http://www.google.com/kml/ext/2.2", atom: "http://www.w3.org/2005/Atom" };
const LINK_FAULT = "It links to another file, which is not followed. Save that file's places as KML, and load that";

/** A row for each placemark: its name, its data and its geometry. Undefined if the bytes are neither KML nor KMZ. */
export function kmlTable(bytes: Buffer): Block | undefined {
  const kml = isZip(bytes) ? kmlOfArchive(bytes) : bytes;
  if (!kml || !KML_START.test(peekText(kml).slice(0, 10_000))) return undefined;
  const root = parsed(kml);
  const placemarks = all(root, "Placemark");
  const hasFolders = new Set(placemarks.map(({ parentNode }) => parentNode)).size > 1;
  const headers = new Map<string, number>();
  const rowOf = (placemark: Element): Row => {
    const cells: Row["cells"][number][] = [];
    const odd = all(placemark, "coordinates")
      .flatMap(tuplesOf)
      .find((tuple) => tuple.length > 3 || !Number.isFinite(parseFloat(tuple[0]) + parseFloat(tuple[1])));
    let fault = odd && `The coordinates hold ${quoted(odd.join())}; expected longitude,latitude with decimal points`;
    for (const [header, text] of valuesOf(placemark, hasFolders)) {
      if (!headers.has(header)) headers.set(header, headers.size);
      const [at, cell] = [headers.get(header) as number, textCell(text)];
      if (cells[at] !== undefined && cells[at] !== cell) fault = `The placemark gives "${header}" twice`;
      cells[at] = cell;
    }
    const doubt = isHidden(placemark) ? "The placemark is hidden, and was read all the same" : undefined;
    return { line: placemark.lineNumber ?? 1, cells, fault, doubt };
  };
  const links = all(root, "NetworkLink").map((link) => ({ line: link.lineNumber ?? 1, cells: [], fault: LINK_FAULT }));
  const rows = placemarks.map(rowOf);
  if (rows.length === 0) throw new TableError(links.length > 0 ? LINK_FAULT : "The file holds no placemarks");
  return { headerLine: rows[0].line, headers: [...headers.keys()], rows: [...rows, ...links], crs: "WGS 84" };
}

/** GDAL writes a doc.kml that only links to the one layer beside it. */
function kmlOfArchive(bytes: Buffer): Buffer | undefined {
  let names: string[];
  try {
    names = [...zipListing(bytes).keys()].filter((name) => /\.kml$/i.test(name));
  } catch {
    return undefined;
  }
  try {
    const documents = names.map((name) => unzipped(bytes, name));
    const filled = documents.filter((document) => document.includes("Placemark"));
    if (filled.length <= 1) return filled[0] ?? documents[0];
  } catch (error) {
    throw new TableError(`The KMZ file cannot be read: ${causeOf(error)}`);
  }
  throw new TableError(`The KMZ file holds several layers (${names.join(", ")}). Unpack it as a zip, and load those`);
}

function parsed(kml: Buffer): Element {
  if (!hasMemoryFor(kml.length * HEAP_PER_BYTE)) throw new TableError(BEYOND_LIMIT.memory);
  const { text } = decodeText(kml, { declared: declaredCharacterSet(kml) });
  const { DOMParser, onErrorStopParsing } = xmldom();
  try {
    const document = new DOMParser({ onError: onErrorStopParsing, xmlns: { ...OFTEN_UNDECLARED } }).parseFromString(
      text.trimStart(),
      "text/xml",
    );
    return document.documentElement as Element;
  } catch (error) {
    const line = (error as { locator?: { lineNumber?: number } }).locator?.lineNumber;
    throw new TableError(`The KML is damaged or cut short: ${causeOf(error).split("\n")[0].slice(0, 200)}`, line);
  }
}

/** A height among the coordinates may be the ground's or the antenna's, so it is a column that has no meaning yet. */
function valuesOf(placemark: Element, hasFolders: boolean): Value[] {
  const data = all(placemark, "ExtendedData")
    .flatMap((extended) => all(extended, "*"))
    .flatMap((element): Value[] => {
      const name = element.getAttribute("name") ?? element.localName ?? "";
      if (element.localName === "Data") return [[name, childText(element, "value")]];
      const isLeaf = element.parentNode?.localName !== "Data" && all(element, "*").length === 0;
      return isLeaf ? [[name, element.textContent ?? ""]] : [];
    });
  const description = childText(placemark, "description");
  const values = data.length > 0 ? [...data, ["description", description] as const] : valuesInDescription(description);
  const hasName = values.some(([header, text]) => header.toLowerCase() === "name" && text !== "");
  const [[, , third = ""] = []] = all(placemark, "Point").flatMap(pathOf);
  const own: Value[] = [
    ["geometry", geometryOf(placemark)],
    ["third coordinate", Number(third) === 0 ? "" : third],
    [
      "folder",
      hasFolders && values.some(([, text]) => text !== "") ? childText(placemark.parentNode as Node, "name") : "",
    ],
  ];
  const name: Value = ["name", hasName ? "" : childText(placemark, "name")];
  return [name, ...values, ...own].filter(([, text]) => text.trim() !== "");
}

/** ArcGIS writes a placemark's data as an HTML table of two columns, and people as lines of `name: value`. */
function valuesInDescription(html: string): Value[] {
  const markup = /<(br|tr|p|div)\b/i.test(html) ? html.replace(/\s+/g, " ") : html;
  const lines = markup
    .replace(/<(head|script|style)\b[^]*?<\/\1>/gi, "")
    .replace(/<\/t[dh]>\s*<t[dh]\b[^<>]*>/gi, "\t")
    .replace(/<\/?(br|tr|p|div|li)\b[^<>]*>/gi, "\n")
    .replace(/<\/?[a-z][^<>]*>/gi, "")
    .replace(/&(lt|gt|amp|quot|nbsp);/g, (_, name: string) => ({ lt: "<", gt: ">", amp: "&", quot: '"' })[name] ?? " ")
    .split("\n")
    .map((line) => line.replace(/^ +| +$/g, ""));
  const pairs = lines.map((line) => /^(\p{L}[^:=\t]{0,60})(?::? *\t|[:=](?!\/\/))([^\t]*)$/u.exec(line));
  const prose = lines.filter((line, at) => line.trim() !== "" && !pairs[at]).join(" ");
  const values = pairs.flatMap((pair): Value[] =>
    pair && pair[2].trim() !== "<Null>" ? [[pair[1].trim(), pair[2]]] : [],
  );
  return [...values, ["description", prose]];
}

/** As GeoJSON. A point beside polygons is their label's place. Whatever else it is, the table reader refuses. */
function geometryOf(placemark: Element): string {
  const [points, polygons, ...others] = SHAPES.map((name) => all(placemark, name));
  if (polygons.length > 0) {
    const coordinates = polygons.map((polygon) => all(polygon, "LinearRing").map(pathOf));
    return JSON.stringify({ type: "MultiPolygon", coordinates });
  }
  if (points.length > 0) return JSON.stringify({ type: "MultiPoint", coordinates: points.flatMap(pathOf) });
  const [other] = others.flat();
  return other ? JSON.stringify({ type: other.localName }) : "";
}

function tuplesOf(coordinates?: Element): string[][] {
  const text = (coordinates?.textContent ?? "").replace(/\s*,\s*/g, ",").trim();
  return text.split(/\s+/).map((tuple) => tuple.split(","));
}

const pathOf = (shape: Element): string[][] => tuplesOf(all(shape, "coordinates")[0]);
const isHidden = (node: Node | null): boolean =>
  node !== null && (childText(node, "visibility") === "0" || isHidden(node.parentNode));
const all = (parent: Element, name: string): Element[] => [...parent.getElementsByTagNameNS("*", name)];

function childText(parent: Node, name: string): string {
  // A folder's own elements come before its placemarks, of which there may be thousands.
  for (let child = parent.firstChild; child && child.localName !== "Placemark"; child = child.nextSibling) {
    if (child.localName === name) return child.textContent?.trim() ?? "";
  }
  return "";
}
