// The harm that the explored record causes and receives, as HTML.
import type { CompatibilityRow } from "../analysis/interference/compatibility-types";
import { safeHtml } from "../present/formatting";
import { findingIn } from "../rules/examine";
import type { Case } from "../rules/finding";
import { labelOf } from "../rules/wording";
import { tag } from "./svg";

const MOST_ROWS = 6;
/** A bar is full at this increase, so that it is seen to grow and shrink with the controls. */
const FULL_BAR_DB = 10;

/** Empty where there is none to draw. The finding itself says why. */
export function harmHtml(examined: Case): string {
  const { caused = [], received = [] } = findingIn(examined, "compatibility")?.values ?? {};
  return (
    bars("Caused: the rise in each entry's usable field strength", caused) +
    bars("Received: the rise in its own, from each interferer", received)
  );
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
