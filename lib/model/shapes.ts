// What a value must look like. Records and options objects are both described with these, and checked by `inspect`.
import { AZIMUTHS_DEG } from "./antenna";
import type { Range } from "./ranges";

export interface Shape {
  /** Completes "expected ...". */
  readonly expected: string;
  readonly isType: (value: unknown) => boolean;
  /** Whether a value of the right type is allowed. */
  readonly allows?: (value: never) => boolean;
  readonly inspectParts?: (value: never, name: string, faults: Fault[]) => void;
  /** Whether a value under a look-alike key could have been meant for this one. By default, `isType`. */
  readonly resembles?: (value: unknown) => boolean;
  readonly required?: boolean;
}

/** A shape for every key of `T`, so that a key cannot be added to the type and forgotten here. */
export type Shapes<T> = { readonly [Key in keyof Required<T>]: Shape };

export interface Fault {
  /** A mistaken key, a value of the wrong type, or one that is out of range. */
  readonly kind: "key" | "type" | "range";
  readonly message: string;
}

export type Fields = Readonly<Record<string, unknown>>;

/** Arithmetic on a value at the end of its range may leave it this far outside. */
const ROUNDING = 1e-9;
const QUOTED_LENGTH = 60;

/** Adds to `faults` whatever is wrong with a value. */
export function inspect(value: unknown, name: string, shape: Shape, faults: Fault[]): void {
  if (value === undefined && !shape.required) return;
  const isType = shape.isType(value);
  if (isType && (shape.allows?.(value as never) ?? true)) return shape.inspectParts?.(value as never, name, faults);
  const [given, { expected }] = [described(value), shape];
  faults.push(
    isType || value === undefined || shape.isType(0)
      ? { kind: isType ? "range" : "type", message: `${name} is ${given}; expected ${expected}` }
      : { kind: "type", message: `${name} must be ${expected}, but is ${given}` },
  );
}

/** A value as an error message names it. */
export function described(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return JSON.stringify(value.slice(0, QUOTED_LENGTH));
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isPromise(value)) return "a promise (put await before the call that gave it)";
  return isObject(value) ? "an object" : String(value);
}

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isPromise(value);
}

/** A notebook's cells run in a realm of their own, where `instanceof Promise` fails. */
function isPromise(value: unknown): boolean {
  return typeof (value as { then?: unknown } | undefined)?.then === "function";
}

export const anything: Shape = { expected: "anything", isType: () => true };
export const text: Shape = { expected: "text in quotes", isType: (value) => typeof value === "string" };
export const flag: Shape = { expected: "true or false", isType: (value) => typeof value === "boolean" };
export const callback: Shape = { expected: "a function", isType: (value) => typeof value === "function" };
export const anyObject: Shape = { expected: "an object in { }", isType: isObject };

export const number: Shape = {
  expected: "a number",
  isType: (value) => typeof value === "number",
  allows: (value: number) => !Number.isNaN(value),
};

export const date: Shape = {
  ...text,
  expected: 'a date as "YYYY-MM-DD"',
  allows: (value: string) => /^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.startsWith(value) === true,
};

export function required(shape: Shape): Shape {
  return { ...shape, required: true };
}

/** For a value that its function checks itself. The shape still tells a misspelt key from one of the user's own. */
export function checkedLater({ expected, isType, resembles = isType }: Shape): Shape {
  return { expected, isType: () => true, resembles };
}

export function within([min, max, unit]: Range): Shape {
  return {
    ...number,
    expected: `a number from ${min} to ${max} ${unit}`.trimEnd(),
    allows: (value: number) => value >= min - ROUNDING && value <= max + ROUNDING,
  };
}

export function oneOf(choices: readonly (string | number)[]): Shape {
  return {
    expected: `one of ${choices.map(described).join(", ")}`,
    isType: (value) => choices.some((choice) => typeof choice === typeof value),
    allows: (value: string) => choices.includes(value),
  };
}

export function either(...shapes: readonly Shape[]): Shape {
  return {
    expected: shapes.map(({ expected }) => expected).join(", or "),
    isType: (value) => shapes.some(({ isType }) => isType(value)),
    inspectParts: (value, name, faults) =>
      inspect(
        value,
        name,
        shapes.find(({ isType }) => isType(value))!,
        faults,
      ),
  };
}

export function listOf(item: Shape, atLeast = 0): Shape {
  const present = required(item);
  return {
    expected: `a list in [ ]${atLeast > 0 ? ` of at least ${atLeast}` : ""}, each item ${item.expected}`,
    isType: Array.isArray,
    allows: (items: unknown[]) => items.length >= atLeast,
    inspectParts(items: unknown[], name, faults) {
      for (let at = 0; at < items.length; at++) inspect(items[at], `${name}[${at}]`, present, faults);
    },
  };
}

/** A pattern or the effective heights. The first bad value speaks for the table. */
export function byAzimuth(range: Range): Shape {
  const item = required(within(range));
  const [min, max] = [range[0] - ROUNDING, range[1] + ROUNDING];
  return {
    expected: `${AZIMUTHS_DEG.length} values, one for every 10°`,
    isType: (value) => Array.isArray(value) || ArrayBuffer.isView(value),
    allows: (values: unknown[]) => values.length === AZIMUTHS_DEG.length,
    inspectParts(values: unknown[], name, faults) {
      const at = values.findIndex((value) => !(typeof value === "number" && value >= min && value <= max));
      if (at >= 0) inspect(values[at], `${name} at ${AZIMUTHS_DEG[at]}°`, item, faults);
    },
  };
}
