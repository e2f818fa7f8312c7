// The fields of an explorer as native controls, and what the user has set with them.
import { dbToPower } from "../../model/decibels";
import { round } from "../../model/numbers";
import { decimal } from "../../present/formatting";
import type { Field, Setting, Settings, Slider } from "../protocol";
import { box, element, labelFor } from "./dom";

export class State {
  /** Only what the user has changed. */
  settings: Settings = {};
  private readonly listeners: (() => void)[] = [];

  constructor(readonly fields: readonly Field[]) {}

  has(key: string): boolean {
    return this.fields.some((field) => field.key === key);
  }

  get<Value extends Setting>(key: string): Value {
    return (this.settings[key] ?? this.fields.find((field) => field.key === key)?.value) as Value;
  }

  set(changes: Settings): void {
    this.replace({ ...this.settings, ...changes });
  }

  replace(settings: Settings): void {
    this.settings = settings;
    for (const listener of this.listeners) listener();
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Calls `listener` now, and after every change. */
  watch(listener: () => void): void {
    this.onChange(listener);
    listener();
  }
}

/** The control of a field. A pattern has a plot of its own. */
export function fieldControl(field: Field, state: State): HTMLElement[] {
  const { key } = field;
  if (field.type === "pattern") return [];
  if (field.type === "slider") {
    const { row, show } = slider(field, (value) => state.set({ [key]: value }));
    state.watch(() => show(state.get(key)));
    return [row];
  }
  if (field.type === "choice") {
    const select = element("select", {}, ...field.choices.map(({ value, text }) => element("option", { value }, text)));
    select.addEventListener("input", () => state.set({ [key]: field.choices[select.selectedIndex].value }));
    state.watch(() => (select.value = String(state.get(key))));
    return [box("field", labelFor(select, field.label), select)];
  }
  const input = element("input", { type: "number", min: field.min, max: field.max, step: "any", required: "" });
  const show = (): string => (input.value = String(round(state.get(key), 4)));
  input.addEventListener("input", () => input.validity.valid && state.set({ [key]: input.valueAsNumber }));
  input.addEventListener("blur", show);
  state.watch(() => input.valueAsNumber === state.get(key) || show());
  return [box("field ge06-half", labelFor(input, field.label), input)];
}

/** A range input with its label and its value in words. */
export function slider(
  { label, min, max, step, reads }: Omit<Slider, "type" | "key" | "value">,
  onInput: (value: number) => void,
): { row: HTMLElement; show(value: number): void } {
  const input = element("input", { type: "range", min, max, step });
  const reading = element("span", { class: "ge06-reading", "aria-hidden": "true" });
  input.addEventListener("input", () => onInput(input.valueAsNumber));
  return {
    row: box("field ge06-slider", labelFor(input, label), reading, input),
    show(value) {
      input.value = String(value);
      reading.textContent =
        reads === "power" ? powerReading(value) : reads === "clock" ? clock(value) : decimal(value, 4);
      input.setAttribute("aria-valuetext", reading.textContent);
    },
  };
}

function powerReading(dbw: number): string {
  const watts = Number(dbToPower(dbw).toPrecision(3));
  return `${decimal(dbw, 2)} · ${watts >= 1000 ? `${watts / 1000} kW` : `${watts} W`}`;
}

function clock(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join("");
}
