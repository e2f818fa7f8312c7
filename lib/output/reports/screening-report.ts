// The report on a screened issue of the BR IFIC.
import { isCaveat } from "../../model/wording";
import { captioned, figureBlocks, heading, notes, smallPrint, type Block } from "../../present/document/blocks";
import { characteristics } from "../../present/document/characteristics";
import { CRITERION_COLUMNS, tableWithAllColumns } from "../../present/document/result-tables";
import * as words from "../../present/document/screening";
import { factsTable, type Characteristic } from "../../present/document/table";
import { contourMap } from "../../present/figures/maps/contour-map";
import { screeningMap } from "../../present/figures/maps/screening-map";
import { administrationsText, decimal } from "../../present/formatting";
import { isOfExtract } from "../../rules/screening/screened";
import type { ScreenedNotice, Screening } from "../../rules/screening/screening-types";
import { labelOf } from "../../rules/wording";
import { Additions } from "./additions";
import { bearingOnSites, inOrder, inputsTable, problemsTable, settingsOf, withSharedNames } from "./basis";
import { drawsFigures } from "./limits";
import type { ReportOptions } from "./options";
import type { Paper } from "./outline";
import { paperOf } from "./paper";
import { givenLines, particularsOf, STATUS } from "./statements";
import { notesSheet, workbookOf } from "./workbook";

export function screeningPaper(screening: Screening, options: ReportOptions): Paper {
  const { notices, published, administration, inputs } = screening;
  const criteria = inOrder(bearingOnSites(screening.criteria, published));
  const { boundaries, figures } = options;
  if (figures !== false && inputs.find(({ role }) => role === "boundaries")?.sha256 !== boundaries?.source?.sha256) {
    throw new RangeError("Give saveReport the `boundaries` that you gave to screenIfic, or `figures: false`");
  }
  const detailed = administration && !options.omit?.includes("characteristics") ? notices : [];
  const drawn = drawsFigures(detailed.length, options);
  const summary = [
    ...words.screeningSummary(screening),
    ...figureBlocks(figures === false ? [] : screeningMap(screening, { boundaries })),
    ...words.screeningTables(screening),
  ];
  const sections = [
    heading(1, "Our lists against the Bureau's"),
    ...words.bureauComparison(screening),
    ...(detailed.length > 0 ? [heading(1, `The notices that concern ${administration}`)] : []),
    ...(drawn || figures === false ? [] : [smallPrint("The maps of so many notices are left out.")]),
    ...detailed.flatMap((notice) => [
      ...noticeSection(notice, screening),
      ...figureBlocks(drawn && notice.contours ? [contourMap(notice.contours, { boundaries })] : []),
    ]),
  ];
  const argument = {
    title: options.subject || words.screeningTitle(screening),
    subtitle: "Screening of the notices under the GE06 Agreement",
    summary,
    sections,
    grounds: {
      criteria,
      readings: [],
      warnings: new Map(caveatsIn(screening).map((caveat) => [caveat, []])),
      inputs,
      settings: datedBy(screening),
    },
    additions: new Additions([], options),
  };
  return paperOf(argument, { ...options, problems: problemsOf(screening, options) });
}

function noticeSection(notice: ScreenedNotice, screening: Screening): Block[] {
  const { record, part, publication, affectedPerBureau, harm } = notice;
  const facts = {
    Publication: `${publication}, Part ${part}`,
    "The Bureau's list": affectedPerBureau && administrationsText(affectedPerBureau),
    "Our list": words.oursText(notice),
    "Greatest harm": harm && `${decimal(harm.increaseDb, 2)} dB more usable field strength at ${harm.id}`,
    "Last day to ask to be included": notice.askToBeIncluded ? words.dateText(screening.dates, "inclusion") : undefined,
    "Last day to reply": notice.replyBy && words.dateText(screening.dates, "reply"),
  };
  return [
    heading(2, labelOf(record)),
    ...captioned(
      `Status and characteristics of ${notice.id}`,
      factsTable([...givenLines(facts), ...characteristics(record)]),
    ),
    ...notes("Warnings", ownWarnings(notice, screening)),
  ];
}

/** What holds for every notice is said once, in the summary or the annex. */
function ownWarnings({ contours, record }: ScreenedNotice, { isExtract, warnings }: Screening): string[] {
  const isTold = (text: string): boolean =>
    isCaveat(text) || (isExtract && isOfExtract(text)) || warnings.includes(text.replace(/\.?$/, "."));
  return ((contours ?? record).warnings ?? []).filter((text) => !isTold(text));
}

export function screeningWorkbook(screening: Screening, options: ReportOptions): Promise<Uint8Array> {
  const { notices, undecided, published } = screening;
  const title = options.subject || words.screeningTitle(screening);
  const said = [...words.screeningSummary(screening), ...words.bureauComparison(screening)].flatMap((block) => {
    if (block.kind === "notes") return block.items.map((value) => ({ name: "Warning", value }));
    return "text" in block ? [{ name: ("lead" in block && block.lead) || "Summary", value: block.text }] : [];
  });
  const columns = words.noticeColumns(screening);
  const about = [
    ...particularsOf(options),
    { name: "Status", value: STATUS },
    ...settingsOf(datedBy(screening), options),
  ];
  const warnings = [
    ...caveatsIn(screening).map((text) => ["all", text]),
    ...published.flatMap((notice) => ownWarnings(notice, screening).map((text) => [notice.id, text])),
  ];
  const optional = {
    "Not ruled out": tableWithAllColumns(undecided, columns),
    "Not read": {
      columns: ["Notice", "Adm.", "Part", "Cause"],
      rows: screening.unread.map(({ id = "", administration = "", part = "", cause }) => [
        id,
        administration,
        part,
        cause,
      ]),
    },
    "Against the Bureau": words.listsTable(screening),
    Differences: words.differencesTable(screening),
    Dates: words.datesTable(screening.dates),
    Criteria: tableWithAllColumns(screening.criteria, CRITERION_COLUMNS),
    Warnings: { columns: ["Notice", "Warning"], rows: warnings },
    Problems: problemsTable({ problems: problemsOf(screening, options) }),
    Notes: notesSheet(new Additions([], options)),
    Inputs: inputsTable(screening.inputs),
  };
  const sheets = {
    Summary: factsTable([{ name: "Subject", value: title }, ...said, ...about], "Item"),
    Notices: tableWithAllColumns(notices, columns),
    ...Object.fromEntries(Object.entries(optional).filter(([, { rows }]) => rows.length > 0)),
  };
  return workbookOf(title, options.author, withSharedNames(sheets, screening.inputs));
}

function caveatsIn({ published }: Screening): string[] {
  return [...new Set(published.flatMap(({ contours }) => contours?.warnings.filter(isCaveat) ?? []))];
}

function problemsOf(screening: Screening, { problems = [] }: ReportOptions): Screening["problems"] {
  return [...new Set([...screening.problems, ...problems])];
}

function datedBy({ asOf }: Screening): Characteristic[] {
  return givenLines({ "Examined as of": asOf });
}
