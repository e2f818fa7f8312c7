// The sections of a paper on one case: its reasons first, and then what was examined.
import type { Ge06Record } from "../../model/records";
import { counted, listed } from "../../model/wording";
import { captioned, figureBlocks, heading, paragraph, smallPrint, type Block } from "../../present/document/blocks";
import { findingCard } from "../../present/document/cards";
import { antennasOf, characteristics } from "../../present/document/characteristics";
import { folded } from "../../present/document/criteria-used";
import { byAzimuthTable, factsTable } from "../../present/document/table";
import { antennaPatternFigure } from "../../present/figures/charts/antenna-pattern";
import { effectiveHeightsFigure } from "../../present/figures/charts/effective-heights";
import { ifItCanBeDrawn, type Figure } from "../../present/figures/kit/figure";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";
import { figuresByFinding } from "../../present/figures/of-findings";
import { sentenceCase } from "../../present/formatting";
import type { Case, Finding, Outcome } from "../../rules/finding";
import { allRules } from "../../rules/rules";
import { labelOf } from "../../rules/wording";
import type { Additions } from "./additions";
import { bearingOn } from "./basis";
import type { ReportOptions } from "./options";
import { withCaption, withReferences, type Part } from "./outline";

/** How the sections of a case are set. */
export interface Setting extends Pick<ReportOptions, "omit"> {
  /** Of their headings. */
  readonly level: number;
  readonly additions: Additions;
  /** What figures are drawn with. Absent when they are left out. */
  readonly drawing?: GeographyOptions;
}

/** The findings of a case in the paper's order, each with the heading of its section if it has one. */
export type Reasons = readonly { readonly finding: Finding; readonly heading?: Part }[];

const ORDER: readonly Outcome[] = ["unfavourable", "incomplete", "informative", "favourable"];

export function caseSections(examined: Case, setting: Setting): { parts: Part[]; reasons: Reasons } {
  const { level, additions, drawing, omit = [] } = setting;
  const figures = drawing && figuresByFinding(worthDrawing(examined), drawing);
  const rank = ({ rule, outcome }: Finding): number =>
    rule === "receivability" && outcome === "favourable" ? ORDER.length : ORDER.indexOf(outcome);
  const sections = examined.findings
    .map((finding, at) => {
      const added = additions.at(level + 1, examined, finding.rule);
      // What the author added to a rule is never lost with its section.
      const hasSection = added.length > 0 || !(omit.includes(finding.rule) || foundNothing(finding));
      const body = omit.includes(finding.rule) ? [] : findingSection(finding, examined, figures?.[at] ?? []);
      return { finding, heading: hasSection ? heading(level, finding.title) : undefined, body: [...body, ...added] };
    })
    .sort((a, b) => rank(a.finding) - rank(b.finding));
  // A finding that sets the notice against its Plan entry has drawn its pattern and heights.
  const isCompared = examined.findings.some(({ evidence }) =>
    evidence.some((one) => one.kind === "entry" && one.planned),
  );
  return {
    parts: [
      ...sections.flatMap((section) => (section.heading ? [section.heading, ...section.body] : [])),
      ...(omit.includes("characteristics")
        ? []
        : characteristicsSection(examined.record, level, isCompared ? undefined : drawing)),
      ...additions.at(level, examined),
    ],
    reasons: sections,
  };
}

/** Such a finding is a sentence of the summary, and no section. */
export function foundNothing({ outcome, evidence }: Finding): boolean {
  return outcome === "informative" && evidence.length === 0;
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

function characteristicsSection(record: Ge06Record, level: number, drawing?: GeographyOptions): Part[] {
  return [
    heading(level, `Characteristics of the ${record.kind === "allotment" ? "allotment" : "station"}`),
    ...withReferences([
      ...captioned(`Characteristics of ${labelOf(record)}, as examined`, factsTable(characteristics(record))),
      ...azimuthTables(record),
      ...figureBlocks(drawing ? antennaPictures(record, drawing) : []),
    ]),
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

function findingSection(finding: Finding, { conclusion }: Case, figures: readonly Figure[]): Part[] {
  const rule = allRules().find(({ id }) => id === finding.rule);
  const source = rule?.number ? `, and rule ${rule.number} of the draft Rules of Procedure` : "";
  // The annex holds the readings and warnings, and the summary is set as the outcome.
  const { blocks, badge } = findingCard({ ...finding, readings: [], warnings: [] });
  const lead = finding.outcome === "informative" ? "Result." : `${sentenceCase(finding.outcome)}.`;
  const isConclusion = finding.rule === "coordination" && conclusion === "agreement-required";
  const shown = blocks.filter(({ kind }) => kind !== "paragraph").flatMap((block) => withCaption(block, finding.title));
  return [
    ...(isConclusion
      ? []
      : [{ kind: "verdict", lead, text: finding.summary, tone: badge?.tone ?? "neutral" } as const]),
    paragraph(`${finding.provision}${source}. ${rule?.says ?? ""}`, "Provision:"),
    ...shown.filter(({ kind }) => kind !== "table"),
    ...doubtsOf(finding),
    ...withReferences([
      ...shown.filter(({ kind }) => kind === "table"),
      ...plannedAzimuthTables(finding),
      ...figureBlocks(figures),
    ]),
  ];
}

/** What a member of the Board might question: the figures that are not confirmed, and the points that we decided. */
function doubtsOf(finding: Finding): Block[] {
  const unconfirmed = folded(bearingOn(finding)).filter(({ standing }) => standing === "unconfirmed").length;
  const titles = finding.readings.map(({ title }) => `“${title}”`);
  const doubts = [
    ...(unconfirmed > 0 ? [counted(unconfirmed, "unconfirmed figure")] : []),
    ...(titles.length > 0 ? [`our reading of the texts under ${listed(titles)}`] : []),
  ];
  return doubts.length > 0 ? [smallPrint(`This depends on ${doubts.join(", and on ")}.`)] : [];
}
