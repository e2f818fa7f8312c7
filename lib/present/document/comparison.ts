import { symbolsOf } from "../../analysis/contours/contour-types";
import type { Criterion } from "../../criteria/criteria";
import { areaName } from "../../geography/areas";
import type { Ge06Record } from "../../model/records";
import { listed } from "../../model/wording";
import { contoursOf, type Comparison, type Difference } from "../../rules/comparison";
import type { Case } from "../../rules/finding";
import type { Value } from "../../rules/values";
import { labelOf } from "../../rules/wording";
import { decimal, sentenceCase } from "../formatting";
import { foldedAs, notes, paragraph, tableBlock, warningBlocks, type Block, type Card } from "./blocks";
import { characteristics } from "./characteristics";
import type { Cell } from "./table";

/** Two cases side by side: only what differs, but for the outcomes and the affected administrations. */
export function comparisonCard(comparison: Comparison): Card {
  const { summary, before, after, findings, criteria } = comparison;
  const outcome = (one?: string): string => (one ? sentenceCase(one) : "Does not apply");
  const figure = ({ value, unit, standing }: Criterion): string => `${value} ${unit} (${standing})`;
  const subjects = [...new Set([before, after].map(({ record }) => labelOf(record)))];
  const blocks = [
    paragraph(summary),
    ...sideBySide(
      "Outcomes before and after",
      ["Examination"],
      [
        ...findings.map((one) => [one.title, outcome(one.before), outcome(one.after)]),
        ["Conclusion", outcome(before.conclusion), outcome(after.conclusion)],
      ],
    ),
    ...sideBySide("Affected administrations before and after", ["Symbol", "Administration"], affectedRows(comparison)),
    ...sideBySide("Characteristics that changed", ["Characteristic"], characteristicRows(comparison)),
    ...sideBySide(
      "Criteria that changed",
      ["Criterion"],
      criteria.map((one) => [one.name, figure(one.before), figure(one.after)]),
    ),
    ...foldedAs(
      "Results that changed",
      sideBySide(
        "Results that changed",
        ["Examination", "Result"],
        findings.flatMap(({ title, values }) =>
          values
            .filter(({ name }) => name !== "affected" && !name.startsWith("alsoReached"))
            .flatMap(valueRows)
            .map((row) => [title, ...row]),
        ),
      ),
    ),
    ...notes("Warnings on one side only", [
      ...warningsOnlyOf("Before", before, after),
      ...warningsOnlyOf("After", after, before),
    ]),
    ...warningBlocks(before.warnings.filter((warning) => after.warnings.includes(warning))),
  ];
  return { title: `Comparison of ${subjects.join(" with ")}`, blocks };
}

function sideBySide(caption: string, columns: readonly string[], rows: readonly Cell[][]): Block[] {
  return rows.length > 0 ? [tableBlock({ caption, columns: [...columns, "Before", "After"], rows })] : [];
}

function warningsOnlyOf(side: string, one: Case, other: Case): string[] {
  return one.warnings.filter((warning) => !other.warnings.includes(warning)).map((warning) => `${side}: ${warning}`);
}

function affectedRows({ before, after }: Comparison): Cell[][] {
  const state = (examined: Case, symbol: string): string => {
    if (examined.affected.includes(symbol)) return "affected";
    if (symbolsOf(examined.alsoReached).includes(symbol)) return "also reached";
    return contoursOf(examined) ? "no" : "not examined";
  };
  const named = [before, after].flatMap(({ affected, alsoReached }) => [...affected, ...symbolsOf(alsoReached)]);
  const symbols = [...new Set(named)].sort();
  return symbols.map((symbol) => [symbol, areaName(symbol) ?? "", state(before, symbol), state(after, symbol)]);
}

/** In words, as a record is shown. What those words would hide, such as a change on one azimuth, follows by name. */
function characteristicRows({ before, after, characteristics: changes }: Comparison): Cell[][] {
  const hidden = changes.filter(({ name, ...sides }) => {
    if (name.endsWith("°")) return !name.includes("attenuationDb") || (sides.before ?? 0) !== (sides.after ?? 0);
    const member = name.split(/[.[]/)[0] as keyof Ge06Record;
    if (before.record.kind !== after.record.kind) return false;
    return wordedRows(before.record, { ...before.record, [member]: after.record[member] }).length === 0;
  });
  const row = ({ name, ...sides }: Difference): Cell[] => [
    name.endsWith("°") ? name.replace(/^\w+(?= at )/, nameText) : name.replace(/^\w+$/, nameText),
    ...[sides.before, sides.after].map((value) => valueText(value, 6)),
  ];
  return [...wordedRows(before.record, after.record), ...hidden.map(row)];
}

function wordedRows(...records: [Ge06Record, Ge06Record]): Cell[][] {
  const [first, second] = records.map(
    (record) => new Map(characteristics(record).map(({ name, value }) => [name, value])),
  );
  return [...new Set([...first.keys(), ...second.keys()])]
    .filter((name) => first.get(name) !== second.get(name))
    .map((name) => [name, first.get(name) ?? NOT_GIVEN, second.get(name) ?? NOT_GIVEN]);
}

const NOT_GIVEN = "not given";
const UNITS = { Dbuvm: "dB(µV/m)", Dbw: "dBW", Db: "dB", Km: "km", Deg: "°", Mhz: "MHz", M: "m" };

/** "worstExcessDb" as "Worst excess (dB)". */
function nameText(name: string): string {
  const [suffix = "", unit] = Object.entries(UNITS).find(([ending]) => name.endsWith(ending)) ?? [];
  const words = name.slice(0, name.length - suffix.length).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return sentenceCase(words) + (unit ? ` (${unit})` : "");
}

function valueText(value: Value | undefined, decimals = 2): string {
  if (value === undefined || value === null) return NOT_GIVEN;
  if (typeof value === "number") return decimal(value, decimals);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  return Array.isArray(value)
    ? listed(
        value.map((item) => valueText(item)),
        12,
      ) || "none"
    : Object.values(value)
        .map((item) => valueText(item))
        .join(" ");
}

/** A row for a plain value. Lists of contours, entries and the like give a row for each number that moved in them. */
function valueRows({ name, before, after }: Difference): Cell[][] {
  const [first, second] = [before, after].map(itemsOf);
  if (first.size + second.size === 0) return [[nameText(name), valueText(before), valueText(after)]];
  return [...first].flatMap(([label, item]) =>
    Object.entries(item).flatMap(([member, value]) => {
      const other = second.get(label)?.[member];
      const moved = typeof value === "number" && typeof other === "number" && other !== value;
      return moved
        ? [
            [
              `${nameText(name)}, ${label}: ${nameText(member).replace(/^./, (letter) => letter.toLowerCase())}`,
              valueText(value),
              valueText(other),
            ],
          ]
        : [];
    }),
  );
}

function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** The objects of a list by what they are called: their first member, such as an id or a role. */
function itemsOf(value: Value | undefined): Map<string, Record<string, Value | undefined>> {
  const items = new Map<string, Record<string, Value | undefined>>();
  for (const item of isList(value) ? value : []) {
    if (typeof item !== "object" || item === null || isList(item)) continue;
    const name = valueText(Object.values(item)[0]);
    let label = name;
    for (let count = 2; items.has(label); count++) label = `${name} ${count}`;
    items.set(label, item);
  }
  return items;
}
