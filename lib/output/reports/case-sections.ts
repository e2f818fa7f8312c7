import type { Ge06Record } from "../../model/records";
import { listed } from "../../model/wording";
import { captioned, figureBlocks, heading, paragraph, smallPrint, type Block } from "../../present/document/blocks";
import { findingCard } from "../../present/document/cards";
import { antennasOf, characteristics } from "../../present/document/characteristics";
import { byAzimuthTable, factsTable } from "../../present/document/table";
import { antennaPatternFigure } from "../../present/figures/charts/antenna-pattern";
import { effectiveHeightsFigure } from "../../present/figures/charts/effective-heights";
import { ifItCanBeDrawn, type Figure } from "../../present/figures/kit/figure";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";
import { figuresByFinding } from "../../present/figures/of-findings";
import { sentenceCase } from "../../present/formatting";
import type { Case, Finding } from "../../rules/finding";
import { allRules } from "../../rules/rules";
import { labelOf } from "../../rules/wording";
import type { Additions } from "./additions";
import { withCaption } from "./outline";
import { criteriaCount } from "./statements";

/** How the sections of a case are set. */
export interface Setting {
  /** Of their headings. */
  readonly level: number;
  readonly additions: Additions;
  /** What figures are drawn with. Absent when they are left out. */
  readonly drawing?: GeographyOptions;
}

/** The sections of one case, and for each of its findings the heading that opens it. */
export function caseSections(examined: Case, setting: Setting): { parts: Block[]; headings: Block[] } {
  const { level, additions, drawing } = setting;
  const figures = drawing && figuresByFinding(worthDrawing(examined), drawing);
  const rules = examined.findings.map((finding, at) => [
    ...findingSection(finding, figures?.[at] ?? [], level),
    ...additions.at(level + 1, examined, finding.rule),
  ]);
  return {
    parts: [
      ...characteristicsSection(examined.record, setting),
      ...rules.flat(),
      ...affectedSection(examined, level),
      ...additions.at(level, examined),
    ],
    headings: rules.map(([first]) => first),
  };
}

/** A station that stands on its Plan site needs no map of the distance between them. */
function worthDrawing(examined: Case): Case {
  const findings = examined.findings.map((finding) => ({
    ...finding,
    evidence: finding.evidence.filter((one) => one.kind !== "distance" || one.distanceKm > 0),
  }));
  return { ...examined, findings };
}

/** The values, unless they are the same on every azimuth: the characteristics say that in a line. */
function varying(values?: readonly number[]): readonly number[] | undefined {
  return new Set(values).size > 1 ? values : undefined;
}

function antennaPictures(record: Ge06Record, drawing: GeographyOptions): Figure[] {
  const antennas = antennasOf(record, "").map(({ antenna }) => antenna);
  const shaped = antennas.some((antenna) => varying(antenna.attenuationDb) || "beamwidthDeg" in antenna);
  const uneven = antennas.some((antenna) => varying(antenna.effectiveHeightsM));
  return [
    ...(shaped ? ifItCanBeDrawn(() => antennaPatternFigure(record, drawing)) : []),
    ...(uneven ? ifItCanBeDrawn(() => effectiveHeightsFigure(record)) : []),
  ];
}

function characteristicsSection(record: Ge06Record, { level, drawing }: Setting): Block[] {
  return [
    heading(level, `Characteristics of the ${record.kind === "allotment" ? "allotment" : "station"}`),
    ...captioned(`Characteristics of ${labelOf(record)}, as examined`, factsTable(characteristics(record))),
    ...azimuthTables(record),
    ...figureBlocks(drawing ? antennaPictures(record, drawing) : []),
  ];
}

function azimuthTables(record: Ge06Record, label = record.id): Block[] {
  return antennasOf(record, label).flatMap(({ antenna, name }) => {
    const attenuationDb = antenna.attenuationDb?.some((db) => db !== 0) ? antenna.attenuationDb : undefined;
    const effectiveHeightsM = varying(antenna.effectiveHeightsM);
    const given = [attenuationDb && "attenuation", effectiveHeightsM && "effective height"].flatMap(
      (text) => text ?? [],
    );
    if (given.length === 0) return [];
    const table = byAzimuthTable(`${sentenceCase(listed(given))} of ${name} by azimuth`, {
      ...(attenuationDb && { "Atten. (dB)": attenuationDb }),
      ...(effectiveHeightsM && { "Height (m)": effectiveHeightsM }),
    });
    return captioned(table.caption, table);
  });
}

function plannedAzimuthTables({ evidence }: Finding): Block[] {
  return evidence.flatMap((one) =>
    one.kind === "entry" && one.planned ? azimuthTables(one.planned, `the Plan assignment ${one.planned.id}`) : [],
  );
}

function findingSection(finding: Finding, figures: readonly Figure[], level: number): Block[] {
  const rule = allRules().find(({ id }) => id === finding.rule);
  const source = rule?.number
    ? `rule ${rule.number} of the draft Rules of Procedure`
    : "an examination of the Agreement itself";
  // The annex holds the readings and warnings, and the summary is set as the outcome.
  const { blocks, badge } = findingCard({ ...finding, readings: [], warnings: [] });
  return [
    heading(level, finding.title),
    paragraph(`${finding.provision} (${source}). ${rule?.says ?? ""}`, "Provision:"),
    {
      kind: "verdict",
      lead: `${sentenceCase(finding.outcome)}.`,
      text: finding.summary,
      tone: badge?.tone ?? "neutral",
    },
    ...blocks.filter(({ kind }) => kind !== "paragraph").flatMap((block) => withCaption(block, finding.title)),
    ...plannedAzimuthTables(finding),
    ...basisLine(finding),
    ...figureBlocks(figures),
  ];
}

function basisLine({ criteria, readings }: Finding): Block[] {
  const titles = listed(readings.map(({ title }) => `“${title}”`));
  const basis = [
    ...(criteria.length > 0 ? [criteriaCount(criteria)] : []),
    ...(readings.length > 0 ? [`the reading${readings.length > 1 ? "s" : ""} ${titles}`] : []),
  ];
  return basis.length > 0 ? [smallPrint(`This rests on ${basis.join(" and on ")}; see the annex.`)] : [];
}

/** The `coordination` finding is the section on affected administrations. Without it, nobody has been cleared. */
function affectedSection({ conclusion, findings }: Case, level: number): Block[] {
  if (findings.some(({ rule }) => rule === "coordination")) return [];
  const why =
    conclusion === "not-receivable"
      ? "the notice is not receivable"
      : "they are identified under Article 4, and this notice is made under Article 5";
  return [heading(level, "Affected administrations"), paragraph(`Not examined, because ${why}.`)];
}
