import { isObject, type Fields } from "../../../model/shapes";
import type { CheckedMap } from "../columns/column-map";
import { FREQUENCY, meaningNamed } from "../columns/meanings";
import { checkRoom, textCell, type Block, type RawCell, type Row } from "../table";
import { LINE, parseJson } from "./json-text";

type Values = Map<string, RawCell>;

/** Meanings that name something. The name of a whole list is no name for its stations. */
const LABEL = /^(id|name|remarks)$/;
/** Roughly what parsing takes: the text, its copy with the lines marked, and the values. */
const BYTES_PER_CHARACTER = 5;

export function isJson(text: string): boolean {
  // With a comment or a code fence before it, JSON is better refused as JSON than as CSV.
  return /^\s*((\/\/|```).*[\r\n]\s*)?(\{|\[\s*[[{\]])/.test(text.slice(0, 10_000));
}

/** JSON, JSON Lines or GeoJSON as a table. An emission nested under a site takes the site's values. */
export function readJson(text: string, map: CheckedMap): Block {
  checkRoom(0, text.length * BYTES_PER_CHARACTER);
  const roots = parseJson(text);
  const { rows, inherited, indices } = new Flattener(map, roots);
  // GeoJSON from before RFC 7946 can be in any system, and says so.
  const declared = (roots[0] as { crs?: { properties?: Fields } } | null)?.crs?.properties;
  const crs = declared ? String(declared.name ?? declared.code) : undefined;
  return { headerLine: rows[0]?.line ?? 1, headers: [...indices.keys()], rows, inherited, crs };
}

class Flattener {
  readonly indices = new Map<string, number>();
  readonly inherited = new Set<string>();
  readonly rows: Row[] = [];

  constructor(
    private readonly map: CheckedMap,
    roots: unknown[],
  ) {
    for (const root of roots) this.addRoot(root);
  }

  private addRoot(root: unknown): void {
    if (!isObject(root)) return this.addAll(Array.isArray(root) ? root : [root], new Map(), "", 1);
    if (root.type === "FeatureCollection") return this.addRoot(root.features ?? []);
    const members = Object.entries(root).filter(([key]) => key !== LINE && key !== "problems" && key !== "columns");
    if (root.type === "Feature" || members.some(([key]) => this.means(FREQUENCY, key)))
      return this.add(root, new Map(), "");
    if (members.length > 1 && members.every(([, value]) => this.holdsEmission(value) && isObject(value)))
      return members.forEach(([id, value]) => this.add({ id, ...(value as Fields) }, new Map(), ""));
    const lists = members.filter(([, value]) => Array.isArray(value) && (value.length === 0 || value.some(isObject)));
    const withEmissions = members.filter(([, value]) => this.holdsEmission(value));
    if (lists.length + withEmissions.length === 0) return this.add(root, new Map(), "");
    const shared: Values = new Map();
    const rest = members.filter((member) => !lists.includes(member) && !withEmissions.includes(member));
    this.collect(Object.fromEntries(rest.filter(([key]) => !this.means(LABEL, key))), "", shared, []);
    for (const [, value] of withEmissions.length > 0 ? withEmissions : lists)
      this.addAll(Array.isArray(value) ? value : [value], shared, "", lineOf(root));
  }

  private addAll(items: readonly unknown[], parent: Values, prefix: string, line: number): void {
    for (const item of items) {
      if (isObject(item)) this.add(item, parent, prefix);
      else this.rows.push({ line, cells: [], fault: "An item of the list is not an object of keys and values" });
    }
  }

  private add(item: Fields, parent: Values, prefix: string): void {
    const own: Values = new Map();
    const children: [key: string, items: unknown[]][] = [];
    this.collect(item.type === "Feature" ? membersOfFeature(item) : item, "", own, children);
    const values = new Map(parent);
    for (const [key, value] of own) {
      // Both levels may have a name and an id. For anything else, the emission's own value stands.
      if (parent.has(key) && this.means(LABEL, key)) values.set(prefix + key, value);
      else if (value !== undefined || !parent.has(key)) values.set(key, value);
    }
    if (children.length === 0) return checkRoom(this.rows.push({ line: lineOf(item), cells: this.cellsOf(values) }));
    for (const key of own.keys()) this.inherited.add(key);
    for (const [key, items] of children) this.addAll(items, values, `${key}.`, lineOf(item));
  }

  private collect(object: Fields, path: string, values: Values, children: [string, unknown[]][]): void {
    for (const [key, value] of Object.entries(object)) {
      // A geometry, or a list of antennas, is understood as a whole.
      const isWhole = () =>
        this.means(/^hours$/, key) || /json|pattern/.test(meaningNamed(this.map.meaningOf(key)).type);
      if (isObject(value) && (this.holdsEmission(value) || !isWhole()))
        this.collect(value, `${path}${key}.`, values, children);
      else if (Array.isArray(value) && this.holdsEmission(value)) children.push([key, value]);
      else if (key !== LINE) values.set(path + key, cellOf(value));
    }
  }

  private means(meanings: RegExp, key: string): boolean {
    return meanings.test(this.map.meaningOf(key));
  }

  private holdsEmission(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    return Object.entries(value).some(
      ([key, item]) => this.holdsEmission(item) || (isObject(value) && this.means(FREQUENCY, key)),
    );
  }

  private cellsOf(values: Values): RawCell[] {
    const cells: RawCell[] = [];
    for (const [header, value] of values) {
      if (!this.indices.has(header)) this.indices.set(header, this.indices.size);
      cells[this.indices.get(header) as number] = value;
    }
    return cells;
  }
}

function membersOfFeature({ id, properties, geometry }: Fields): Fields {
  const members = isObject(properties) ? properties : {};
  return { ...members, ...(id !== undefined && { "feature id": id }), geometry };
}

const lineOf = (object: Fields) => Number(object[LINE]) || 1;

function cellOf(value: unknown): RawCell {
  if (value === null || value === undefined || typeof value === "number") return value ?? undefined;
  if (typeof value !== "object") return textCell(String(value));
  return JSON.stringify(value, (key, member: unknown) => (key === LINE ? undefined : member));
}
