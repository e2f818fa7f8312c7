import type { Criterion, Standing } from "../../criteria/criteria";
import { counted } from "../../model/wording";

/** A regulatory figure as a reader counts it: one criterion, or a whole table of them. */
export interface FoldedCriterion extends Pick<Criterion, "id" | "description" | "standing" | "source"> {
  /** "12 dB(µV/m)", or for a table "5 points". */
  readonly valueText: string;
  /** For a table, its entries. */
  readonly entries?: string;
  /** For a single criterion, its bare value. */
  readonly value?: Criterion["value"];
}

/** The ids of a table's members: the table, the row and, for points, the column. */
const TABLES = [
  { member: /^(.+)\.point-(\d+)\.([a-z-]+)$/, noun: "point", rowWords: /,? point \d+.*$/ },
  { member: /^(raster\.t-dab)\.(\d+[a-z])$/, noun: "block", rowWords: / \w+$/ },
];

/**
 * Criteria as every view counts and lists them. The points of one line, mask or curve are one figure, and so are the
 * T-DAB blocks, or they would bury the rest. What the analyst set stays apart. Triggers come first and tables last.
 */
export function folded(criteria: readonly Criterion[]): FoldedCriterion[] {
  const groups = new Map<string, Criterion[]>();
  criteria.forEach((one, at) => {
    const table = one.standing === "user" ? undefined : tableOf(one)?.member.exec(one.id)?.[1];
    const key = table ? [table, one.standing, one.source].join() : String(at);
    if (!groups.get(key)?.push(one)) groups.set(key, [one]);
  });
  const rank = ({ id, entries }: FoldedCriterion): number => (entries ? 2 : id.startsWith("trigger.") ? 0 : 1);
  return [...groups.values()].map(asOne).sort((a, b) => rank(a) - rank(b));
}

function tableOf({ id }: Criterion): (typeof TABLES)[number] | undefined {
  return TABLES.find(({ member }) => member.test(id));
}

function valueText({ value, unit }: Criterion): string {
  if (unit === "YYYYMMDD") return String(value).replace(/^(\d{4})(\d\d)/, "$1-$2-");
  if (unit === "channel" || unit === "ratio") return String(value);
  return `${value}${unit.startsWith("°") ? "" : " "}${unit}`.trim();
}

function asOne(group: readonly Criterion[]): FoldedCriterion {
  const [first] = group;
  const table = tableOf(first);
  if (!table || group.length === 1) return { ...first, valueText: valueText(first) };
  const rows = new Map<string, string[]>();
  for (const one of group) {
    const [, , row, column = ""] = table.member.exec(one.id) ?? [];
    rows.set(row, [...(rows.get(row) ?? []), `${column} ${valueText(one)}`.trim()]);
  }
  return {
    id: first.id.replace(table.member, "$1"),
    description: first.description.replace(table.rowWords, ""),
    standing: first.standing,
    source: first.source,
    valueText: counted(rows.size, table.noun),
    entries: [...rows].map(([row, values]) => `(${row.toUpperCase()}) ${values.join(", ")}`).join("; "),
  };
}

/** The criteria by standing, those to look at first. A standing that none has is left out. */
export function byStanding<T extends Pick<Criterion, "standing">>(
  criteria: readonly T[],
): { standing: Standing; criteria: T[] }[] {
  return (["user", "unconfirmed", "secondary", "primary"] as const)
    .map((standing) => ({ standing, criteria: criteria.filter((criterion) => criterion.standing === standing) }))
    .filter((group) => group.criteria.length > 0);
}
