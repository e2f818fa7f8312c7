import { BEYOND_LIMIT, MAX_RECORDS } from "../../files/limits";
import { checkRoom, checkRoomAtRow } from "../memory";
import { TableError, textCell, type Block, type Cell, type Row } from "../table";
import { isObject, jsonOf, LINE, parseJson, type JsonObject } from "./json-text";

/** What the reader needs to know about a key to tell rows from values. */
export interface JsonKeys {
  /** Whether it gives a frequency or a channel, which makes its object an emission. */
  isFrequency(key: string): boolean;
  /** Whether its value is understood as a whole, as a geometry or a list of antennas is. */
  isWhole(key: string): boolean;
  /** Whether it names something. The name of a whole list is no name for its stations. */
  isLabel(key: string): boolean;
}

type Values = Map<string, Cell>;

/** Roughly what parsing takes: the text, its copy with the lines marked, and the values. */
const BYTES_PER_CHARACTER = 5;

export function isJson(text: string): boolean {
  // With a comment or a code fence before it, JSON is better refused as JSON than as CSV.
  return /^\s*((\/\/|```).*[\r\n]\s*)?(\{|\[\s*[[{\]])/.test(text.slice(0, 10_000));
}

/** JSON, JSON Lines or GeoJSON as a table. An emission nested under a site takes the site's values. */
export function readJson(text: string, keys: JsonKeys): Block {
  checkRoom(text.length * BYTES_PER_CHARACTER);
  const roots = parseJson(text);
  const flattener = new Flattener(keys);
  for (const root of roots) flattener.addRoot(root);
  const { rows, inherited, indices } = flattener;
  return { headerLine: rows[0]?.line ?? 1, headers: [...indices.keys()], rows, inherited, crs: declaredCrs(roots[0]) };
}

/** GeoJSON from before RFC 7946 can be in any system, and says so. */
function declaredCrs(root: unknown): string | undefined {
  if (!isObject(root) || !isObject(root.crs) || !isObject(root.crs.properties)) return undefined;
  const { name, code } = root.crs.properties;
  return String(name ?? code);
}

class Flattener {
  readonly indices = new Map<string, number>();
  readonly inherited = new Set<string>();
  readonly rows: Row[] = [];

  constructor(private readonly keys: JsonKeys) {}

  addRoot(root: unknown): void {
    if (!isObject(root)) return this.addAll(Array.isArray(root) ? root : [root], new Map(), "", 1);
    if (root.type === "FeatureCollection") return this.addRoot(root.features ?? []);
    const members = Object.entries(root).filter(([key]) => key !== LINE && key !== "problems" && key !== "columns");
    if (root.type === "Feature" || members.some(([key]) => this.keys.isFrequency(key))) {
      return this.add(root, new Map(), "");
    }
    if (members.length > 1 && members.every(([, value]) => this.holdsEmission(value) && isObject(value))) {
      return members.forEach(([id, value]) => this.add({ id, ...(value as JsonObject) }, new Map(), ""));
    }
    const lists = members.filter(([, value]) => Array.isArray(value) && (value.length === 0 || value.some(isObject)));
    const withEmissions = members.filter(([, value]) => this.holdsEmission(value));
    if (lists.length + withEmissions.length === 0) return this.add(root, new Map(), "");
    const shared: Values = new Map();
    const rest = members.filter((member) => !lists.includes(member) && !withEmissions.includes(member));
    this.collect(Object.fromEntries(rest.filter(([key]) => !this.keys.isLabel(key))), "", shared, []);
    for (const [, value] of withEmissions.length > 0 ? withEmissions : lists) {
      this.addAll(Array.isArray(value) ? value : [value], shared, "", lineOf(root));
    }
  }

  private addAll(items: readonly unknown[], parent: Values, prefix: string, line: number): void {
    for (const item of items) {
      if (isObject(item)) this.add(item, parent, prefix);
      else this.push({ line, cells: [], fault: "An item of the list is not an object of keys and values" });
    }
  }

  private add(item: JsonObject, parent: Values, prefix: string): void {
    const own: Values = new Map();
    const children: [key: string, items: unknown[]][] = [];
    this.collect(item.type === "Feature" ? membersOfFeature(item) : item, "", own, children);
    const values = new Map(parent);
    for (const [key, value] of own) {
      // Both levels may have a name and an id. For anything else, the emission's own value stands.
      if (parent.has(key) && this.keys.isLabel(key)) values.set(prefix + key, value);
      else if (value !== undefined || !parent.has(key)) values.set(key, value);
    }
    if (children.length === 0) return this.push({ line: lineOf(item), cells: this.cellsOf(values) });
    for (const key of own.keys()) this.inherited.add(key);
    for (const [key, items] of children) this.addAll(items, values, `${key}.`, lineOf(item));
  }

  private collect(object: JsonObject, path: string, values: Values, children: [string, unknown[]][]): void {
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (key === LINE) continue;
      if (typeof value !== "object" || (this.keys.isWhole(key) && !this.holdsEmission(value)))
        values.set(path + key, cellOf(value));
      else if (isObject(value)) this.collect(value, `${path}${key}.`, values, children);
      else if (Array.isArray(value) && this.holdsEmission(value)) children.push([key, value]);
      else values.set(path + key, cellOf(value));
    }
  }

  private holdsEmission(value: unknown): boolean {
    if (Array.isArray(value)) return value.some((item) => this.holdsEmission(item));
    return (
      isObject(value) && Object.keys(value).some((key) => this.keys.isFrequency(key) || this.holdsEmission(value[key]))
    );
  }

  private cellsOf(values: Values): Cell[] {
    const cells: Cell[] = [];
    for (const [header, value] of values) {
      if (!this.indices.has(header)) this.indices.set(header, this.indices.size);
      cells[this.indices.get(header) as number] = value;
    }
    return cells;
  }

  private push(row: Row): void {
    checkRoomAtRow(this.rows.length);
    if (this.rows.push(row) > MAX_RECORDS) throw new TableError(BEYOND_LIMIT.records);
  }
}

function membersOfFeature({ id, properties, geometry }: JsonObject): JsonObject {
  const members = isObject(properties) ? properties : {};
  return { ...members, ...(id !== undefined && { "feature id": id }), geometry };
}

function lineOf(object: JsonObject): number {
  return typeof object[LINE] === "number" ? object[LINE] : 1;
}

function cellOf(value: unknown): Cell {
  if (value === null || value === undefined) return undefined;
  if (typeof value === "number") return value;
  if (typeof value !== "object") return textCell(String(value));
  return Array.isArray(value) && !value.some((item) => typeof item === "object")
    ? JSON.stringify(value)
    : jsonOf(value);
}
