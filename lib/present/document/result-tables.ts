import { symbolsOf } from "../../analysis/contours/contour-types";
import type { Contour, ContourRole } from "../../analysis/contours/contour-types";
import type { Remedy } from "../../advice/remedy";
import type { Criterion } from "../../criteria/criteria";
import { AZIMUTHS_DEG, type Antenna } from "../../model/antenna";
import { round } from "../../model/numbers";
import type { Ge06Record, Problem } from "../../model/records";
import type { EntryEvidence } from "../../rules/evidence";
import type { Case, Finding } from "../../rules/finding";
import { reachedText, decimal, FIELD_UNIT, sentenceCase } from "../formatting";
import { antennasOf, characteristics } from "./characteristics";
import { AZIMUTH_HEADING, byAzimuthTable, cellOf, withoutEmptyColumns, type Table } from "./table";

/** A column: its name in a data frame, its heading for a reader, and its value for one thing. */
export type Column<T> = readonly [name: string, heading: string, value: (thing: T) => unknown];

export const ROLE_NAMES: Readonly<Record<ContourRole, string>> = {
  broadcasting: "Protecting broadcasting",
  "other-service": "Protecting other services",
  transmitting: "Transmitting",
  receiving: "Receiving",
  combined: "Union",
};

function columnsOf<T>(...columns: Column<T>[]): readonly Column<T>[] {
  return columns;
}

/** The greatest of a quantity over a record's antennas. */
function greatest(
  record: Ge06Record,
  values: (antenna: Antenna) => readonly (number | undefined)[],
): number | undefined {
  const given = antennasOf(record, "").flatMap(({ antenna }) => values(antenna).filter((value) => value !== undefined));
  return given.length > 0 ? round(Math.max(...given), 2) : undefined;
}

export const RECORD_COLUMNS = columnsOf<Ge06Record>(
  ["id", "Id", (record) => record.id],
  ["name", "Name", (record) => record.name],
  ["administration", "Adm.", (record) => record.administration],
  ["area", "Area", (record) => record.area],
  ["noticeType", "Notice", (record) => record.noticeType],
  ["system", "System", (record) => (record.kind === "other-service" ? record.systemTypes : record.system)],
  ["frequencyMhz", "Frequency (MHz)", (record) => record.frequencyMhz],
  ["latitude", "Latitude (°)", (record) => (record.kind === "allotment" ? undefined : record.latitude)],
  ["longitude", "Longitude (°)", (record) => (record.kind === "allotment" ? undefined : record.longitude)],
  ["erpDbw", "E.r.p. (dBW)", (record) => greatest(record, ({ erpDbw }) => [erpDbw])],
  [
    "maxEffectiveHeightM",
    "Effective height (m)",
    (record) => greatest(record, (antenna) => antenna.effectiveHeightsM ?? [antenna.maxEffectiveHeightM]),
  ],
);

/** The longest radial of a contour, and the first azimuth that has it. */
function farthest({ properties: { distancesKm } }: Contour): { km?: number; azimuthDeg?: number } {
  const km = distancesKm && Math.max(...distancesKm);
  return km ? { km: round(km, 1), azimuthDeg: distancesKm.indexOf(km) } : { km };
}

export const CONTOUR_COLUMNS = columnsOf<Contour>(
  ["id", "Id", ({ properties }) => properties.id],
  ["role", "Contour", ({ properties }) => properties.role],
  ["triggerDbuvm", `Trigger (${FIELD_UNIT})`, ({ properties: { triggerDbuvm: db } }) => db && round(db, 2)],
  ["timePercent", "Time (%)", ({ properties }) => properties.timePercent],
  ["rxHeightM", "Height (m)", ({ properties }) => properties.rxHeightM],
  ["maxDistanceKm", "Farthest (km)", (contour) => farthest(contour).km],
  ["maxAzimuthDeg", "On (°)", (contour) => farthest(contour).azimuthDeg],
  ["affected", "Affected", ({ properties }) => properties.affected],
  ["alsoReached", "Also reached", ({ properties }) => symbolsOf(properties.alsoReached)],
);

export const CASE_COLUMNS = columnsOf<Case>(
  ["id", "Id", (one) => one.id],
  ["name", "Name", (one) => one.record.name],
  ["administration", "Adm.", (one) => one.record.administration],
  ["conclusion", "Conclusion", (one) => one.conclusion],
  ["affected", "Affected", (one) => one.affected],
  ["alsoReached", "Also reached", (one) => symbolsOf(one.alsoReached)],
  ["summary", "Summary", (one) => one.summary],
);

export const FINDING_COLUMNS = columnsOf<Finding>(
  ["rule", "Rule", (finding) => finding.rule],
  ["provision", "Provision", (finding) => finding.provision],
  ["outcome", "Outcome", (finding) => finding.outcome],
  ["summary", "Summary", (finding) => finding.summary],
);

function members<T>(...names: (keyof T & string)[]): Column<T>[] {
  return names.map((name) => [name, sentenceCase(name), (thing) => thing[name]]);
}

export const CRITERION_COLUMNS = members<Criterion>("id", "value", "unit", "standing", "source", "description");
export const PROBLEM_COLUMNS = members<Problem>("severity", "file", "line", "message");

/** Things as a table for a reader. A column that holds nothing is left out. */
export function tableOf<T>(things: readonly T[], columns: readonly Column<T>[], caption = ""): Table {
  return { ...withoutEmptyColumns(tableWithAllColumns(things, columns)), caption };
}

export function tableWithAllColumns<T>(things: readonly T[], columns: readonly Column<T>[]): Table {
  return {
    caption: "",
    columns: columns.map(([, heading]) => heading),
    rows: things.map((thing) => columns.map(([, , value]) => cellOf(value(thing)))),
  };
}

/** Things as a table for a program, under the columns' names. */
export function dataTable<T>(things: readonly T[], columns: readonly Column<T>[]): Table {
  return { ...tableWithAllColumns(things, columns), columns: columns.map(([name]) => name) };
}

/** Criteria for a reader. Figures of different kinds share a column, so each is written as it stands. */
export function criteriaTable(criteria: readonly Criterion[]): Table {
  const columns: Column<Criterion>[] = [
    ...members<Criterion>("id"),
    ["value", "Value", ({ value, unit }) => `${value} ${unit}`.trim()],
    ...members<Criterion>("standing", "source", "description"),
  ];
  return tableOf(criteria, columns);
}

/** A row for each contour of one record. */
export function contoursTable(features: readonly Contour[], caption = ""): Table {
  const columns: Column<Contour>[] = [
    ["role", "Contour", ({ properties }) => ROLE_NAMES[properties.role]],
    ...CONTOUR_COLUMNS.filter(([name]) => !["id", "role", "affected", "alsoReached"].includes(name)),
    ["affected", "Affected", ({ properties }) => reachedText(properties)],
  ];
  return tableOf(features, columns, caption);
}

/** The azimuths on which a remedy cuts the e.r.p. */
export function remedyTable({ notifiedErpDbw, maxErpDbw = notifiedErpDbw }: Remedy): Table {
  return {
    caption: "Azimuths on which the e.r.p. must fall",
    columns: [AZIMUTH_HEADING, "Notified (dBW)", "At most (dBW)", "Cut (dB)"],
    rows: AZIMUTHS_DEG.map((deg, at) => [deg, notifiedErpDbw[at], maxErpDbw[at], notifiedErpDbw[at] - maxErpDbw[at]])
      .map((row) => row.map((value) => round(value, 2)))
      .filter(([, , , cutDb]) => cutDb > 0),
  };
}

/** The 36 values of a remedied pattern, as a notice states them. */
export function remediedPatternTable({ record }: Remedy): Table[] {
  const { erpDbw, attenuationDb } = (record?.kind === "other-service" ? record.antennas[0] : record) ?? {};
  if (erpDbw === undefined || !attenuationDb) return [];
  const caption = `The pattern with the remedy, for a maximum e.r.p. of ${decimal(erpDbw, 2)} dBW`;
  return [byAzimuthTable(caption, { "Atten. (dB)": attenuationDb })];
}

/** The characteristics that bear on conformity. That of one antenna of several has its number after the name. */
const COMPARED = [
  /^(Assigned frequency|Necessary bandwidth|Site|Area|Service area|Reference network)$/,
  /^(Planning configuration|Spectrum mask|System variant|Television system)$/,
  /e\.r\.p\.|^(Polarisation|Pattern|Antenna height|Power density)|ffective height/,
];

/** What the Plan holds beside what is notified. */
function entryTable({ notice, allotment, planned, plannedCount }: EntryEvidence): Table {
  const sides = [
    ...(allotment ? [{ heading: `Plan allotment ${allotment.id}`, record: allotment }] : []),
    ...(planned ? [{ heading: `Plan assignment ${planned.id}`, record: planned }] : []),
    { heading: `Notice ${notice.id}`, record: notice },
  ];
  const values = sides.map(({ record }) => new Map(characteristics(record).map(({ name, value }) => [name, value])));
  const names = [...new Set(values.flatMap((side) => [...side.keys()]))];
  const nearest = plannedCount > 1 ? `, with the nearest of the entry's ${plannedCount} assignments` : "";
  return {
    kind: "table",
    caption: `The Plan entry against the notice${nearest}`,
    columns: ["Characteristic", ...sides.map(({ heading }) => heading)],
    rows: names
      .filter((name) => COMPARED.some((pattern) => pattern.test(name)))
      .map((name) => [name, ...values.map((side) => side.get(name) ?? null)]),
  };
}

/** The tables that go with a finding. */
export function tablesOf(finding: Finding): Table[] {
  if (!Array.isArray(finding?.evidence))
    throw new TypeError('tablesOf takes one finding, such as findingOf(examined, "coordination")');
  return finding.evidence.flatMap((evidence) => {
    if (evidence.kind === "entry") return [entryTable(evidence)];
    if (evidence.kind !== "table") return [];
    const { caption, columns, rows } = evidence;
    return [{ kind: "table", caption, columns, rows }];
  });
}
