import type { Criterion } from "../../criteria/criteria";
import { areaName } from "../../geography/areas";
import { counted, listed } from "../../model/wording";
import { captioned, heading, paragraph, smallPrint, type Block } from "../../present/document/blocks";
import { caseCard } from "../../present/document/cards";
import { kindText } from "../../present/document/characteristics";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";
import { decimal, reachedText, sentenceCase } from "../../present/formatting";
import type { Case } from "../../rules/finding";
import { labelOf, named } from "../../rules/wording";
import { Additions } from "./additions";
import { annexOf } from "./annex";
import { affectedBy, criteriaOf, warningsOf, withCompared } from "./basis";
import { caseSections, type Setting } from "./case-sections";
import type { ReportOptions } from "./options";
import { numbered, type ReportDocument } from "./outline";
import { criteriaCount, particularsOf, STATUS, SUBTITLE, titleOf, unreadInput } from "./statements";

/** A case has about four figures, so those of hundreds would take minutes to draw and bury the text. */
const MOST_CASES_DRAWN = 10;

/** Sections, and the summary of them, which can be written once they have their numbers. */
interface Body {
  readonly parts: readonly Block[];
  readonly summary: (sectionOf: (heading: Block) => string) => Block[];
}

/** The content of a report, whatever its format. */
export function documentOf(cases: readonly Case[], options: ReportOptions): ReportDocument {
  const additions = new Additions(cases, options);
  const drawn = options.figures ?? cases.length <= MOST_CASES_DRAWN;
  const setting = { level: 1, additions, drawing: drawn ? drawingOptions(cases, options) : undefined };
  const body = cases.length === 1 ? oneCase(cases[0], setting) : severalCases(cases, setting);
  const criteria = criteriaOf(withCompared(cases, options), additions.criteria());
  const opening = heading(1, "Summary and conclusion");
  const own = additions.at(1);

  const sections = [opening, ...own, ...body.parts];
  const labels = new Map(numbered(sections).map(({ label }, at) => [sections[at], label]));
  const parts = [
    opening,
    ...body.summary((part) => labels.get(part) ?? ""),
    ...caveats(cases, criteria, options),
    ...(drawn || options.figures === false
      ? []
      : [smallPrint("The figures are left out of a report on so many notices.")]),
    ...own,
    ...body.parts,
    ...annexOf(cases, criteria, options),
  ];
  const { documentNumber, author } = options;
  const title = titleOf(cases, options);
  return {
    title,
    subtitle: SUBTITLE,
    particulars: particularsOf(options),
    documentNumber,
    author,
    parts: numbered(parts),
  };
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
  const { parts, headings } = caseSections(examined, setting);
  const rows = (sectionOf: (heading: Block) => string): string[][] =>
    examined.findings.map(({ title, provision, outcome }, at) => [
      sectionOf(headings[at]),
      title,
      provision,
      sentenceCase(outcome),
    ]);
  const columns = ["Section", "Examination", "Provision", "Outcome"];
  return {
    parts,
    summary: (sectionOf) => [
      ...conclusionOf(examined),
      ...captioned("Outcome of each examination", { columns, rows: rows(sectionOf) }, true),
    ],
  };
}

function severalCases(cases: readonly Case[], setting: Setting): Body {
  const headings = cases.map(({ record }) => ({ ...heading(1, labelOf(record)), newPage: true }));
  const parts = cases.flatMap((one, at) => [
    headings[at],
    ...conclusionOf(one),
    ...caseSections(one, { ...setting, level: 2 }).parts,
  ]);
  const counts = [...new Set(cases.map(({ conclusion }) => conclusion))].map(
    (conclusion) =>
      `${sentenceCase(conclusion).toLowerCase()} for ${cases.filter((one) => one.conclusion === conclusion).length}`,
  );
  const affected = [...affectedBy(cases)].map(([symbol, ids]) => [symbol, areaName(symbol) ?? "", ids.join(", ")]);
  const summary: Body["summary"] = (sectionOf) => {
    const rows = cases.map(({ record, conclusion, affected, alsoReached, findings }, at) => [
      sectionOf(headings[at]),
      labelOf(record),
      record.administration,
      sentenceCase(conclusion),
      findings.some(({ rule }) => rule === "coordination")
        ? reachedText({ affected, alsoReached }, (symbols) => symbols.join(", ") || "none identified")
        : "not examined",
    ]);
    return [
      paragraph(`This document examines ${cases.length} notices. The conclusion is: ${listed(counts)}.`),
      ...captioned(
        "Conclusion on each notice",
        { columns: ["Section", "Notice", "Adm.", "Conclusion", "Affected"], rows },
        true,
      ),
      ...captioned("Affected administrations", {
        columns: ["Symbol", "Administration", "Affected by"],
        rows: affected,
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
  };
  return { parts, summary };
}

function conclusionOf(examined: Case): Block[] {
  const { record, conclusion, summary, summedWith } = examined;
  const kind = kindText(record).replace(/^A/, "a");
  const network = summedWith.length > 0 ? ` Its field is power-summed with that of ${listed(summedWith)}.` : "";
  return [
    paragraph(
      `The notice examined is ${labelOf(record)}: ${kind}, on ${decimal(record.frequencyMhz, 6)} MHz, ` +
        `in the name of ${named(record.administration)}.${network}`,
    ),
    {
      kind: "verdict",
      lead: summary.split(".")[0].endsWith(`is ${conclusion}`)
        ? "Conclusion."
        : `Conclusion: ${sentenceCase(conclusion).toLowerCase()}.`,
      text: summary,
      tone: caseCard(examined).badge?.tone ?? "neutral",
    },
  ];
}

function caveats(cases: readonly Case[], criteria: readonly Criterion[], options: ReportOptions): Block[] {
  const warnings = warningsOf(cases).size;
  const unread = unreadInput(options);
  const basis = `The annex lists them with their sources${warnings > 0 ? `, and gives ${counted(warnings, "warning")}` : ""}.`;
  return [
    ...(unread ? [paragraph(`${unread} The annex lists the errors.`, "Input not read.")] : []),
    ...(criteria.length > 0 ? [paragraph(`The analysis rests on ${criteriaCount(criteria)}. ${basis}`, "Basis.")] : []),
    paragraph(STATUS, "Status."),
  ];
}
