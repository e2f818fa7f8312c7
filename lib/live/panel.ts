// The controls of one explorer, and the situation that their settings stand for.
import { deepEqual } from "fast-equals";
import type { Ge06Record } from "../model/records";
import { change } from "../records/builders/builders";
import { contextOf, type Context } from "../records/context";
import type { ExamineOptions } from "../rules/rule";
import { CONTROLS, type Control, type ControlName } from "./controls";
import type { ControlOptions, ExploreOptions } from "./explore";
import type { Field, Settings } from "./protocol";

const ENTRY_LISTS = ["plan", "list"] as const;

export interface Situation {
  readonly record: Ge06Record;
  readonly options: ExamineOptions;
}

export interface Panel {
  readonly fields: readonly Field[];
  /** What is examined under these settings. */
  situation(settings: Settings): Situation;
  /** The same as the code that a notebook needs. */
  code(settings: Settings): string;
}

/** A control with the record that it changes. The keys of an entry's fields have a prefix, to keep them apart. */
interface Mounted {
  readonly control: Control;
  readonly target: Ge06Record;
  readonly prefix: string;
}

export function panelOf(record: Ge06Record, options: ExamineOptions, wanted: ExploreOptions["controls"]): Panel {
  const ctx = contextOf(options);
  const mounted = (wanted ?? suiting(record, ctx)).map((each): Mounted => {
    const { control: name, of, ...ends } = typeof each === "string" ? ({ control: each } as ControlOptions) : each;
    const target = of === undefined ? record : entryWithId(of, options);
    const control = CONTROLS[name](target, ctx);
    if (typeof control === "string")
      throw new RangeError(`The control "${name}" needs ${control}, which ${target.id} lacks`);
    const fields = control.fields.map((field) => adjusted(field, ends, of));
    return { control: { ...control, fields }, target, prefix: of === undefined ? "" : `${of} ` };
  });
  const fields = mounted.flatMap(({ control, prefix }) =>
    control.fields.map((one) => ({ ...one, key: prefix + one.key })),
  );
  const twice = fields.find(({ key }, at) => fields.findIndex((other) => other.key === key) < at);
  if (twice) throw new RangeError(`Two of the controls set the same thing, "${twice.label}". Give one`);

  return {
    fields,
    situation(settings) {
      const changes = changesOf(mounted, settings);
      const changed = (one: Ge06Record): Ge06Record => (changes.has(one) ? change(one, changes.get(one) ?? {}) : one);
      const lists = ENTRY_LISTS.filter((name) =>
        options[name]?.some((entry) => entry !== record && changes.has(entry)),
      );
      const replaced = lists.map((name) => [
        name,
        options[name]?.map((entry) => (entry === record ? entry : changed(entry))),
      ]);
      return { record: changed(record), options: { ...options, ...Object.fromEntries(replaced) } };
    },
    code(settings) {
      const lines = [...changesOf(mounted, settings)].map(([target, changes]) =>
        target === record
          ? `change(record, ${literal(changes)})`
          : `change(entry, ${literal(changes)}) // ${literal(target.id)}`,
      );
      return lines.join("\n") || "change(record, {})";
    },
  };
}

function suiting(record: Ge06Record, ctx: Context): ControlName[] {
  const suits = (name: ControlName): boolean => typeof CONTROLS[name](record, ctx) !== "string";
  return (["power", "height", suits("channel") ? "channel" : "frequency", "site", "pattern"] as const).filter(suits);
}

function entryWithId(id: string, options: ExamineOptions): Ge06Record {
  const found = ENTRY_LISTS.flatMap((name) => options[name] ?? []).filter((entry) => entry.id === id);
  if (found.length === 1) return found[0];
  throw new RangeError(`A control is for "${id}", but ${found.length} entries of the Plan and the List have that id`);
}

function adjusted(field: Field, { from, to, step }: Partial<ControlOptions>, of?: string): Field {
  const label = of === undefined ? field.label : `${of}: ${field.label}`;
  if (field.type !== "slider") {
    if ((from ?? to ?? step) !== undefined)
      throw new RangeError(`"${label}" is no slider, and takes no from, to or step`);
    return { ...field, label };
  }
  const [min, max] = [from ?? field.min, to ?? field.max];
  if (min < max && min <= field.value && field.value <= max)
    return { ...field, label, min, max, step: step ?? field.step };
  throw new RangeError(`"${label}" is ${field.value}, so its slider cannot run from ${min} to ${max}`);
}

/** The changes to each record. A control that stands where it began makes none. */
function changesOf(mounted: readonly Mounted[], settings: Settings): Map<Ge06Record, object> {
  const changes = new Map<Ge06Record, object>();
  for (const { control, target, prefix } of mounted) {
    const values = Object.fromEntries(control.fields.map(({ key, value }) => [key, settings[prefix + key] ?? value]));
    if (control.fields.every(({ key, value }) => deepEqual(values[key], value))) continue;
    changes.set(target, { ...changes.get(target), ...control.changes(values) });
  }
  return changes;
}

/** A value as one would type it in a cell. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  const members = Object.entries(value).map(([key, member]) => `${key}: ${literal(member)}`);
  return `{ ${members.join(", ")} }`;
}
