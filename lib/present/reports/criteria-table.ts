import type { Criterion } from "../../criteria/criteria";
import { counted } from "../../rules/wording";
import type { Table } from "../table";

const POINT = /\.point-(\d+)\.([a-z-]+)$/;

/** The criteria with source and standing. The toolkit's points of one line or mask share a row, or they would bury the rest. */
export function criteriaUsedTable(criteria: readonly Criterion[]): Table {
  const groups = new Map<string, Criterion[]>();
  criteria.forEach((one, at) => {
    const key =
      POINT.test(one.id) && one.standing !== "user"
        ? [one.id.replace(POINT, ""), one.standing, one.source].join()
        : String(at);
    if (!groups.get(key)?.push(one)) groups.set(key, [one]);
  });
  const rows = [...groups.values()].map((group) => {
    const [{ id, description, standing, source }] = group;
    return [
      ...(group.length > 1 ? pointsCells(group) : [`${description} [${id}]`, valueText(group[0])]),
      standing,
      source,
    ];
  });
  return { caption: "Criteria used, by standing", columns: ["Criterion", "Value", "Standing", "Source"], rows };
}

function valueText({ value, unit }: Criterion): string {
  return `${value}${unit.startsWith("°") ? "" : " "}${unit}`.trim();
}

function pointsCells(group: readonly Criterion[]): string[] {
  const points = new Map<string, string[]>();
  for (const one of group) {
    const [, point, column] = POINT.exec(one.id) ?? [];
    points.set(point, [...(points.get(point) ?? []), `${column} ${valueText(one)}`]);
  }
  const [{ id, description }] = group;
  const listed = [...points].map(([point, values]) => `(${point}) ${values.join(", ")}`).join("; ");
  return [
    `${description.replace(/,? point \d+.*$/, "")} [${id.replace(POINT, "")}]: ${listed}`,
    counted(points.size, "point"),
  ];
}
