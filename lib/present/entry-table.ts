import type { EntryEvidence } from "../rules/evidence";
import { characteristics } from "./characteristics";
import type { Table } from "./table";

/** The characteristics that bear on conformity. That of one antenna of several has its number after the name. */
const COMPARED = [
  /^(Assigned frequency|Necessary bandwidth|Site|Area|Service area|Reference network)$/,
  /^(Planning configuration|Spectrum mask|System variant|Television system)$/,
  /e\.r\.p\.|^(Polarisation|Pattern|Antenna height|Power density)|ffective height/,
];

/** What the Plan holds beside what is notified. */
export function entryTable({ notice, allotment, planned, plannedCount }: EntryEvidence): Table {
  const sides = [
    ...(allotment ? [{ heading: `Plan allotment ${allotment.id}`, record: allotment }] : []),
    ...(planned ? [{ heading: `Plan assignment ${planned.id}`, record: planned }] : []),
    { heading: `Notice ${notice.id}`, record: notice },
  ];
  const values = sides.map(({ record }) => new Map(characteristics(record).map(({ name, value }) => [name, value])));
  const names = [...new Set(values.flatMap((side) => [...side.keys()]))];
  const nearest = plannedCount > 1 ? `, with the nearest of the entry's ${plannedCount} assignments` : "";
  return {
    caption: `The Plan entry against the notice${nearest}`,
    columns: ["Characteristic", ...sides.map(({ heading }) => heading)],
    rows: names
      .filter((name) => COMPARED.some((pattern) => pattern.test(name)))
      .map((name) => [name, ...values.map((side) => side.get(name) ?? null)]),
  };
}
