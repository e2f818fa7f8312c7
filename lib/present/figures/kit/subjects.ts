import { isRecord } from "../../../model/check-record";
import { described, isObject } from "../../../model/shapes";
import { checkKeys } from "../../../records/checks/check";
import { labelOf } from "../../../rules/wording";
import { isKind } from "../../result-kinds";

/** One thing, several, or several under labels of your own: `{ Before: station, After: changed }`. */
export type Labelled<T> = T | readonly T[] | { readonly [label: string]: T };

export interface Entry<T> {
  readonly item: T;
  readonly label: string;
}

/** Each thing with its label. Things of one name are numbered, so that a legend tells them apart. */
export function entriesOf<T>(
  things: Labelled<T>,
  kind: { readonly is: (value: unknown) => value is T; readonly name: (item: T) => string; readonly noun: string },
): Entry<T>[] {
  const listed = kind.is(things) ? [things] : Array.isArray(things) ? things : undefined;
  const pairs: [string | undefined, unknown][] =
    listed?.map((item) => [undefined, item]) ?? Object.entries(things ?? {});
  const entries = pairs.flatMap(([label, item]) => (kind.is(item) ? [{ item, label: label ?? kind.name(item) }] : []));
  if (entries.length === 0 || entries.length < pairs.length) {
    const got = isObject(things) || listed ? "" : `, but got ${described(things)}`;
    throw new TypeError(`Expected ${kind.noun}: one, an array, or an object that gives each a label${got}`);
  }
  for (const { item } of entries) if (isRecord(item)) checkKeys(item);
  const isRepeated = new Set(entries.map(({ label }) => label)).size < entries.length;
  return isRepeated ? entries.map(({ item, label }, index) => ({ item, label: `${index + 1}: ${label}` })) : entries;
}

export const RECORDS = { is: isKind("record"), name: labelOf, noun: "records" };
export const CONTOURS = { is: isKind("contours"), name: labelOf, noun: "results of coordinationContours" };
