// Compatibility, coverage and the advice on them, as the columns of cards, data frames and workbooks.
import type { MaximumErp } from "../../advice/maximum-erp";
import type { RankedChannel } from "../../advice/rank-channels";
import type { Coverage, CoverageComparison, CoverageProperties } from "../../analysis/coverage/coverage-types";
import type { Compatibility, CompatibilityRow, NotExamined } from "../../analysis/interference/compatibility-types";
import type { PairRatio } from "../../analysis/protection/protection-ratio";
import { decimal, FIELD_UNIT } from "../formatting";
import type { Column } from "./result-tables";

function columnsOf<T>(headings: { readonly [Name in keyof T & string]?: string }): Column<T>[] {
  return (Object.keys(headings) as (keyof T & string)[]).map((name) => [
    name,
    headings[name] ?? "",
    (row) => row[name],
  ]);
}

export function only<T>(columns: readonly Column<T>[], ...names: string[]): Column<T>[] {
  return columns.filter(([name]) => names.includes(name));
}

export type HarmRow = CompatibilityRow & { readonly proposal: string; readonly harm: "caused" | "received" };

export function harmRows(all: readonly Compatibility[]): HarmRow[] {
  return all.flatMap((result) =>
    (["caused", "received"] as const).flatMap((harm) =>
      result[harm].map((row) => ({ proposal: result.id, harm, ...row })),
    ),
  );
}

export const HARM_COLUMNS = columnsOf<HarmRow>({
  proposal: "Proposal",
  harm: "Harm",
  id: "Id",
  name: "Name",
  administration: "Adm.",
  distanceKm: "Distance (km)",
  protectionRatioDb: "Ratio (dB)",
  table: "Table",
  latitude: "Latitude (°)",
  longitude: "Longitude (°)",
  nuisanceDbuvm: `Nuisance (${FIELD_UNIT})`,
  beforeDbuvm: `Before (${FIELD_UNIT})`,
  afterDbuvm: `After (${FIELD_UNIT})`,
  increaseDb: "Increase (dB)",
  marked: "Marked",
  members: "Summed",
});

const LEFT_OUT: Readonly<Record<NotExamined["as"], string>> = {
  victim: "a victim",
  interferer: "an interferer",
  background: "a victim's interferer",
  input: "input",
};

export const NOT_EXAMINED_COLUMNS: readonly Column<NotExamined>[] = [
  ...columnsOf<NotExamined>({ id: "Id", administration: "Adm." }),
  ["as", "As", ({ as }: NotExamined): string => LEFT_OUT[as]],
  ...columnsOf<NotExamined>({ reason: "Reason" }),
];

export function coverageRows(all: readonly Coverage[]): CoverageProperties[] {
  return all.flatMap(({ features }) => features.map(({ properties }) => properties));
}

export const COVERAGE_COLUMNS = columnsOf<CoverageProperties>({
  id: "Id",
  role: "Coverage",
  areaKm2: "Area (km²)",
  people: "People",
  towns: "Towns",
});

type ComparedRow = CoverageProperties & { readonly side: "before" | "after" };

export function comparedRows(comparison: CoverageComparison): ComparedRow[] {
  return (["before", "after"] as const).flatMap((side) =>
    coverageRows([comparison[side]]).map((row) => ({ side, ...row })),
  );
}

export const COMPARED_COLUMNS: readonly Column<ComparedRow>[] = [
  ...columnsOf<ComparedRow>({ side: "When" }),
  ...COVERAGE_COLUMNS,
];

export const CHANNEL_COLUMNS: readonly Column<RankedChannel>[] = [
  ...columnsOf<RankedChannel>({
    channel: "Channel",
    frequencyMhz: "Frequency (MHz)",
    worstIncreaseDb: "Worst increase (dB)",
    worstVictim: "For",
    usableFieldDbuvm: `Own usable field (${FIELD_UNIT})`,
    affected: "Affected",
    alsoReached: "Also reached",
  }),
  [
    "notExamined",
    "Not examined",
    ({ notExamined }: RankedChannel): string[] => [...new Set(notExamined.map(({ id, as }) => id ?? as))],
  ],
];

export const MAXIMUM_ERP_COLUMNS = columnsOf<MaximumErp>({
  id: "Id",
  erpDbw: "Maximum e.r.p. (dBW)",
  limitedBy: "Limited by",
  summary: "Summary",
});

export function ratioText({ ratioDb, continuousDb }: PairRatio): string {
  const ratio = `${decimal(ratioDb, 2)} dB`;
  return continuousDb === undefined ? ratio : `${ratio} tropospheric and ${decimal(continuousDb, 2)} dB continuous`;
}
