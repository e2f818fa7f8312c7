// The paper on one case or many: the conclusion, the map, and then the reasons.
import { areaName } from "../../geography/areas";
import { listed } from "../../model/wording";
import { captioned, figureBlocks, heading, paragraph, smallPrint } from "../../present/document/blocks";
import { badgeOf } from "../../present/document/cards";
import { kindText } from "../../present/document/characteristics";
import { decidingMap } from "../../present/figures/deciding";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";
import { hasPlace, stationMap } from "../../present/figures/maps/station-map";
import { decimal, reachedText, sentenceCase } from "../../present/formatting";
import type { Case, Finding } from "../../rules/finding";
import { labelOf, named } from "../../rules/wording";
import { Additions } from "./additions";
import { affectedBy, groundsOf } from "./basis";
import { caseSections, foundNothing, type Reasons, type Setting } from "./case-sections";
import { drawsFigures } from "./limits";
import type { ReportOptions } from "./options";
import { prose, type Paper, type Part, type RichTable } from "./outline";
import { paperOf, type Argument } from "./paper";
import { titleOf } from "./statements";

const SUBTITLE = "Analysis under the GE06 Agreement and its Rules of Procedure";

type Body = Pick<Argument, "summary" | "sections">;

export function casePaper(cases: readonly Case[], options: ReportOptions): Paper {
  const additions = new Additions(cases, options);
  const drawn = drawsFigures(cases.length, options);
  const setting = {
    level: 1,
    additions,
    omit: options.omit,
    drawing: drawn ? drawingOptions(cases, options) : undefined,
  };
  const { summary, sections } = cases.length === 1 ? oneCase(cases[0], setting) : severalCases(cases, setting);
  const undrawn =
    drawn || options.figures === false ? [] : [smallPrint("The figures are left out of a report on so many notices.")];
  const grounds = groundsOf(cases, options, additions.criteria());
  return paperOf(
    {
      title: titleOf(cases, options),
      subtitle: SUBTITLE,
      summary: [...summary, ...undrawn],
      sections,
      grounds,
      additions,
    },
    options,
  );
}

/** A map with other borders than the analysis had would contradict its findings. */
function drawingOptions(cases: readonly Case[], { boundaries, criteria }: ReportOptions): GeographyOptions {
  for (const { id, inputs } of cases) {
    const used = inputs.find(({ role }) => role === "boundaries");
    if (used?.sha256 === boundaries?.source?.sha256) continue;
    throw new RangeError(
      `${id} was examined with ${used ? `the boundaries of ${used.file}` : "the toolkit's boundaries"}, and its maps need the ` +
        "same. Give saveReport the `boundaries` that you gave to examine, or `figures: false`",
    );
  }
  return { boundaries, criteria };
}

function oneCase(examined: Case, setting: Setting): Body {
  const { record, conclusion, summary, summedWith } = examined;
  const { parts, reasons } = caseSections(examined, setting);
  const map = figureBlocks(setting.drawing ? decidingMap(examined, setting.drawing) : []);
  const kind = kindText(record);
  const badge = badgeOf(conclusion);
  // The summary of any other case opens with its conclusion.
  const namesItself = conclusion !== "agreement-required" && !(conclusion === "favourable" && isCoordinated(examined));
  const outcomes = outcomesTable(examined, reasons);
  return {
    summary: [
      prose([
        `We have examined ${labelOf(record)}, a notice of ${named(record.administration)} on ${decimal(record.frequencyMhz, 6)} MHz (${kind}).`,
        summedWith.length > 0 ? ` Its field is power-summed with that of ${listed(summedWith)}.` : "",
        ...map.flatMap((figure) => [" ", figure, " shows the case, and"]),
        " ",
        outcomes,
        " gives the outcome of each examination.",
      ]),
      {
        kind: "verdict",
        lead: namesItself ? "Conclusion." : `Conclusion: ${badge.text.toLowerCase()}.`,
        text: summary,
        tone: badge.tone,
      },
      ...map,
      outcomes,
    ],
    sections: parts,
  };
}

function isCoordinated({ findings }: Case): boolean {
  return findings.some(({ rule }) => rule === "coordination");
}

function outcomesTable({ affected }: Case, reasons: Reasons): RichTable {
  const outcomeOf = (finding: Finding): string => {
    if (foundNothing(finding)) return finding.values.notExamined ? "Not examined in full" : finding.summary;
    if (finding.outcome !== "informative") return sentenceCase(finding.outcome);
    return finding.rule === "coordination" && affected.length > 0 ? "Agreement required" : "For information";
  };
  return sectionsTable(
    "Outcome of each examination",
    ["Examination", "Provision", "Outcome"],
    reasons.map(({ finding, heading }) => [heading, finding.title, finding.provision, outcomeOf(finding)]),
  );
}

/** A table whose first column refers to sections. */
function sectionsTable(
  caption: string,
  headings: readonly string[],
  entries: readonly (readonly [Part | undefined, ...string[]])[],
): RichTable {
  const columns = ["Section", ...headings];
  const rows = entries.map(([, ...cells]) => ["–", ...cells]);
  const lines = [columns, ...rows].map((row, at) =>
    row.map((text, column) => [{ text, refersTo: column === 0 ? entries[at - 1]?.[0] : undefined }]),
  );
  return { kind: "table", table: { caption, columns, rows }, lines };
}

function severalCases(cases: readonly Case[], setting: Setting): Body {
  const headings = cases.map(({ record }) => heading(1, labelOf(record)));
  const sections = cases.flatMap((one, at) => {
    const own = oneCase(one, { ...setting, level: 2 });
    return [headings[at], ...own.summary, ...own.sections];
  });
  const counts = [...new Set(cases.map(({ conclusion }) => conclusion))].map(
    (conclusion) =>
      `${sentenceCase(conclusion).toLowerCase()} for ${cases.filter((one) => one.conclusion === conclusion).length}`,
  );
  const anyCoordinated = cases.some(isCoordinated);
  const reached = (one: Case): string =>
    isCoordinated(one) ? reachedText(one, (symbols) => symbols.join(", ") || "none identified") : "not examined";
  const placed = cases.map(({ record }) => record).filter(hasPlace);
  const summary = [
    paragraph(`We have examined ${cases.length} notices. The conclusion is: ${listed(counts)}.`),
    ...figureBlocks(setting.drawing && placed.length > 0 ? [stationMap(placed, setting.drawing)] : []),
    sectionsTable(
      "Conclusion on each notice",
      ["Notice", "Administration", "Conclusion", ...(anyCoordinated ? ["Affected"] : [])],
      cases.map((one, at) => [
        headings[at],
        labelOf(one.record),
        one.record.administration,
        sentenceCase(one.conclusion),
        ...(anyCoordinated ? [reached(one)] : []),
      ]),
    ),
    ...captioned("Affected administrations", {
      columns: ["Symbol", "Administration", "Affected by"],
      rows: [...affectedBy(cases)].map(([symbol, ids]) => [symbol, areaName(symbol) ?? "", listed(ids, 50)]),
    }),
    ...captioned("Administrations for which a trigger is also reached", {
      columns: ["Symbol", "Administration", "Notice", "Field, dB(µV/m)", "Trigger, dB(µV/m)"],
      rows: cases.flatMap(({ id, alsoReached = [] }) =>
        alsoReached.map((one) => [
          one.administration,
          areaName(one.administration) ?? "",
          id,
          one.fieldDbuvm,
          one.triggerDbuvm,
        ]),
      ),
    }),
  ];
  return { summary, sections };
}
