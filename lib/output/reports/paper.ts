// What every paper has round its own sections: the title block, the statements of basis and status, and the annex.
import { createHash } from "node:crypto";
import type { Criterion } from "../../criteria/criteria";
import { isCaveat } from "../../model/wording";
import { captionOf, heading, notes, paragraph, type Heading } from "../../present/document/blocks";
import { isByAzimuth } from "../../present/document/table";
import type { Additions } from "./additions";
import { annexOf, type Grounds } from "./annex";
import { withSharedNames } from "./basis";
import type { ReportOptions } from "./options";
import { numbered, prose, type NumberedPart, type Paper, type Part } from "./outline";
import { confirmationText, FOOTER, particularsOf, STATUS, unreadInput } from "./statements";

/** What one kind of report has to say. */
export interface Argument {
  readonly title: string;
  readonly subtitle: string;
  /** It opens the paper, under the first heading. */
  readonly summary: readonly Part[];
  readonly sections: readonly Part[];
  readonly grounds: Grounds;
  readonly additions: Additions;
}

export function paperOf(argument: Argument, options: ReportOptions): Paper {
  const { title, subtitle, grounds, additions } = argument;
  const { documentNumber, meeting, date, author, contents } = options;
  const hasAnnex = !options.omit?.includes("annex");
  const annex = annexOf(grounds, options);
  const unread = unreadInput(options);
  const warnings = [...grounds.warnings.keys()].filter((warning) => !isCaveat(warning));
  const { parts, standsFor } = withEachFigureOnce(
    [
      heading(1, "Summary and conclusion"),
      ...argument.summary,
      ...(unread ? [paragraph(`${unread}${hasAnnex ? " The annex lists the errors." : ""}`, "Input not read.")] : []),
      ...basisStatement(grounds.criteria, hasAnnex ? annex.criteriaTable : undefined),
      // They qualify the conclusion, so they cannot go with the annex.
      ...(hasAnnex ? [] : notes("Reservations", warnings)),
      paragraph(STATUS, "Status."),
      ...additions.at(1),
      ...argument.sections,
    ],
    additions,
  );
  const long = new Set(
    parts.filter((part) => part.kind === "table" && isByAzimuth(part.table) && !additions.isOwn(part)),
  );
  const body = parts.flatMap((part) => {
    if (part.kind !== "table" || !long.has(part)) return [part];
    return hasAnnex ? [prose([`${part.table.caption}: see `, part, " in the annex."], "small")] : [];
  });
  const all = withSharedNames(numbered([...body, ...(hasAnnex ? annex.parts([...long]) : [])], standsFor), [
    ...grounds.inputs,
    ...(options.problems ?? []),
  ]);
  const isListed = (part: NumberedPart): part is NumberedPart & Heading => part.kind === "heading" && part.level < 3;
  return {
    title,
    subtitle,
    particulars: particularsOf(options),
    marks: { subject: title, documentNumber, meeting, date, author },
    author,
    header: [documentNumber, title].filter(Boolean).join(" · "),
    footer: FOOTER,
    contents: contents ? all.filter(isListed) : undefined,
    parts: all,
  };
}

function basisStatement(criteria: readonly Criterion[], table?: Part): Part[] {
  if (criteria.length === 0) return [];
  const where = table ? [" ", table, " in the annex gives each with its source."] : [];
  return [prose([{ text: "Basis.", strong: true }, ` ${confirmationText(criteria)}`, ...where])];
}

/** A figure stands where it first comes. Where the author gave it again, the caption stays and refers to it. */
function withEachFigureOnce(given: readonly Part[], additions: Additions) {
  const firsts = new Map<string, Part>();
  const standsFor = new Map<Part, Part>();
  const parts = given.flatMap((part): Part[] => {
    if (part.kind !== "figure") return [part];
    const key = createHash("sha256")
      .update(JSON.stringify([part.figure.title, part.figure.data]))
      .digest("hex");
    const first = firsts.get(key) ?? part;
    firsts.set(key, first);
    if (first === part) return [part];
    standsFor.set(part, first);
    return additions.isOwn(part) ? [prose([`${captionOf(part.figure)} See `, first, "."])] : [];
  });
  return { parts, standsFor };
}
