// The harm that the explored record causes and receives, as HTML.
import { compatibility } from "../analysis/interference/compatibility";
import type { CompatibilityRow } from "../analysis/interference/compatibility-types";
import { counted } from "../model/wording";
import { safeHtml } from "../present/formatting";
import { labelOf } from "../rules/wording";
import type { Situation } from "./panel";
import { fold, list } from "./panels";
import { tag } from "./svg";

const MOST_ROWS = 6;
/** A bar is full at this increase, so that it is seen to grow and shrink with the controls. */
const FULL_BAR_DB = 10;

export function harmHtml({ record, options }: Situation): string {
  const { summary, caused, received, notExamined, warnings } = compatibility(record, options);
  const lacks = notExamined.map(({ id, reason }) => (id ? `${id}: ${reason}` : reason));
  return [
    tag("p", {}, safeHtml(summary)),
    bars("Caused: the rise in each entry's usable field strength", caused),
    bars("Received: the rise in its own, from each interferer", received),
    lacks.length > 0 ? fold("lacks", `${lacks.length} not examined`, list("ul", lacks)) : "",
    warnings.length > 0 ? fold("warnings", counted(warnings.length, "warning"), list("ul", warnings)) : "",
  ].join("");
}

function bars(title: string, rows: readonly CompatibilityRow[]): string {
  if (rows.length === 0) return "";
  const lines = rows.slice(0, MOST_ROWS).map((row) => {
    const width = `width:${Math.min(100, Math.round((100 * row.increaseDb) / FULL_BAR_DB))}%`;
    return (
      tag("span", {}, `<b>${safeHtml(row.administration)}</b> ${safeHtml(labelOf(row))}`) +
      tag("span", { class: row.marked ? "ge06-bar ge06-marked" : "ge06-bar", style: width }) +
      tag("span", { class: "ge06-level" }, `+${row.increaseDb.toFixed(2)} dB`)
    );
  });
  const rest =
    rows.length > MOST_ROWS ? tag("p", { class: "ge06-lead" }, `and ${rows.length - MOST_ROWS} more, with less`) : "";
  return tag("div", { class: "ge06-bars" }, tag("p", { class: "ge06-caption" }, title) + lines.join("") + rest);
}
