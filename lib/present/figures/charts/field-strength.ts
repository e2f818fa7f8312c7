import type { Criteria } from "../../../criteria/criteria";
import { checkChoice, checkRange, round } from "../../../model/numbers";
import { CRITERIA, optionsCheck } from "../../../model/options";
import * as is from "../../../model/shapes";
import { ge06FieldStrength } from "../../../propagation/ge06";
import { fieldStrength } from "../../../propagation/p1546";
import { isSea, ZONE_NAMES, ZONES, type Zone } from "../../../propagation/zones";
import { compose } from "../kit/compose";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "../kit/figure";
import { axis, lineOf, seriesStyle } from "../kit/theme";
import { decimal, FIELD_UNIT } from "../../formatting";
import { curve, triggerLine, type Xy } from "../kit/marks";

/** The conditions of field-strength curves. Give a list for whatever should vary: each combination is a curve. */
export interface FieldStrengthCurves extends FigureOptions {
  readonly frequencyMhz: number | readonly number[];
  /** Percentage of time for which the field is exceeded. */
  readonly timePercent: number | readonly number[];
  readonly effectiveHeightM: number | readonly number[];
  /** The zone of the whole path. Default `"1"`, temperate land. P.1546-6 has only 1, 4 (warm sea) and 5 (cold sea). */
  readonly zone?: Zone | readonly Zone[];
  /** Default `"GE06"`. */
  readonly model?: "GE06" | "P.1546-6" | readonly ("GE06" | "P.1546-6")[];
  /** Default 30 dBW, which is 1 kW. */
  readonly erpDbw?: number | readonly number[];
  /** Default 10 m. */
  readonly rxHeightM?: number | readonly number[];
  /** Draws a level line at this field strength, in dB(µV/m). */
  readonly triggerDbuvm?: number;
  /** Your own figures for the zones. */
  readonly criteria?: Criteria;
}

interface Conditions {
  frequencyMhz: number;
  erpDbw: number;
  effectiveHeightM: number;
  timePercent: number;
  zone: Zone;
  rxHeightM: number;
  model: string;
}

const WORDS: { readonly [Key in keyof Conditions]: (value: Conditions[Key]) => string } = {
  frequencyMhz: (mhz) => `${decimal(mhz, 3)} MHz`,
  erpDbw: (dbw) => `${decimal(dbw)} dBW e.r.p.`,
  effectiveHeightM: (m) => `effective height ${decimal(m)} m`,
  timePercent: (percent) => `${decimal(percent)} % of time`,
  zone: (zone) => `zone ${zone} (${ZONE_NAMES[zone]})`,
  rxHeightM: (m) => `receiver at ${decimal(m)} m`,
  model: (model) => `${model} model`,
};
const KEYS = Object.keys(WORDS) as (keyof Conditions)[];
const DEFAULTS: Partial<Conditions> = { erpDbw: 30, zone: "1", rxHeightM: 10, model: "GE06" };
const SURFACES = { 1: "land", 4: "warm-sea", 5: "cold-sea" } as const;

const MAX_CURVES = 24;
const DISTANCES_KM = Array.from({ length: 73 }, (_, index) => round(10 ** (index / 24), 2));
const DISTANCE_TICKS_KM = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

const numbers = is.checkedLater(is.either(is.number, is.listOf(is.number)));
const names = is.checkedLater(is.either(is.text, is.listOf(is.text)));

const checkOptions = optionsCheck<FieldStrengthCurves>({
  ...FIGURE_OPTIONS,
  frequencyMhz: numbers,
  timePercent: numbers,
  effectiveHeightM: numbers,
  zone: names,
  model: names,
  erpDbw: numbers,
  rxHeightM: numbers,
  triggerDbuvm: is.number,
  criteria: CRITERIA,
});

/**
 * Field strength against distance, from 1 to 1000 km:
 * `fieldStrengthFigure({ frequencyMhz: 600, timePercent: 1, effectiveHeightM: [37.5, 150, 600], triggerDbuvm: 23 })`.
 */
export function fieldStrengthFigure(curves: FieldStrengthCurves): Figure {
  checkOptions("fieldStrengthFigure", curves);
  const choices = (key: keyof Conditions): unknown[] => [curves[key] ?? DEFAULTS[key]].flat();
  const all = KEYS.reduce<object[]>(
    (partial, key) => partial.flatMap((some) => choices(key).map((value) => ({ ...some, [key]: value }))),
    [{}],
  ) as Conditions[];
  checkRange("The number of curves", all.length, 1, MAX_CURVES, "");
  const fields = all.map((conditions) =>
    DISTANCES_KM.map((km): Xy => [km, round(fieldAt(km, conditions, curves.criteria), 2)]),
  );
  const { triggerDbuvm } = curves;
  if (triggerDbuvm !== undefined) checkRange("triggerDbuvm", triggerDbuvm, -100, 200, FIELD_UNIT);

  const varying = KEYS.filter((key) => choices(key).length > 1);
  const text = (conditions: Conditions, keys: (keyof Conditions)[]): string =>
    keys.map((key) => (WORDS[key] as (value: unknown) => string)(conditions[key])).join(", ");
  const fixed = text(
    all[0],
    KEYS.filter((key) => !varying.includes(key)),
  );
  // With two things varying, colour and marker follow the first and the dash follows the last.
  const family = varying.length > 1 ? choices(varying[varying.length - 1]).length : 1;
  const traces = all.map((conditions, index) => {
    const own = seriesStyle(Math.floor(index / family));
    const style = family > 1 ? { ...own, dash: seriesStyle(index % family).dash } : own;
    return curve(
      text(conditions, varying).replace(/^./, (first) => first.toUpperCase()) || "Field strength",
      fields[index],
      style,
      {
        mode: "lines+markers",
        line: lineOf(style, 1.8),
        marker: { symbol: style.symbol, size: 6, color: style.colour, maxdisplayed: 7 },
        hovertemplate: `%{x:.0f} km: %{y:.1f} ${FIELD_UNIT}`,
      },
    );
  });
  return compose(
    {
      title: "Field strength against distance",
      subtitle: fixed,
      caption: `Field strength exceeded at 50 % of locations, against distance: ${fixed}.`,
      plotHeightPx: 360,
      data: [...traces, ...(triggerDbuvm === undefined ? [] : [triggerLine(triggerDbuvm, [1, 1000])])],
      layout: {
        xaxis: axis("Distance (km)", { type: "log", range: [0, 3], tickvals: DISTANCE_TICKS_KM }),
        yaxis: axis(`Field strength (${FIELD_UNIT})`, { dtick: 20 }),
      },
    },
    curves,
  );
}

function fieldAt(km: number, { model, zone, ...link }: Conditions, criteria?: Criteria): number {
  checkChoice("model", model, ["GE06", "P.1546-6"]);
  checkChoice(`zone, for the ${model} model,`, zone, model === "GE06" ? ZONES : Object.keys(SURFACES));
  if (model === "GE06") return ge06FieldStrength({ ...link, path: [{ zone, km }], criteria });
  const surface = SURFACES[zone as `${keyof typeof SURFACES}`];
  return fieldStrength({ ...link, path: [{ surface, km }], rxArea: isSea(zone) ? "sea" : "rural" });
}
