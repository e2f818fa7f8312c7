import { MARGIN_STEP_DB, narrowestDb, type Margin, type Robustness } from "../../advice/robustness";
import { labelOf } from "../../rules/wording";
import { administrationsText, decimal, reachedText } from "../formatting";
import { paragraph, tableBlock, warningBlocks, type Card } from "./blocks";

export function robustnessCard(result: Robustness): Card {
  const { triggers, searchedDb } = result;
  const marginText = (margin?: Margin): string =>
    margin ? `${margin.marginDb.toFixed(1)} dB; then ${changeText(margin)}` : `${searchedDb} dB or more`;
  const rows = triggers.map(({ criterion: { description, value, unit, standing }, down, up }) => [
    description,
    `${decimal(value, 2)} ${unit}, ${standing}`,
    marginText(down),
    marginText(up),
  ]);
  const table = {
    caption: "How far each figure can move before the list changes",
    columns: ["Figure", "Value", "Down", "Up"],
    rows,
  };
  return {
    title: `Robustness of the result for ${labelOf(result)}`,
    blocks: [
      paragraph(`Affected: ${reachedText(result)}.`),
      ...(result.reservations ? [paragraph(result.reservations.join(" "))] : []),
      paragraph(verdictText(result)),
      ...(rows.length > 0 ? [tableBlock(table)] : []),
      ...warningBlocks(result.warnings),
    ],
    criteria: result.criteria,
  };
}

function changeText({ joins, leaves }: Margin): string {
  const part = (symbols: readonly string[], verb: string): string[] =>
    symbols.length > 0 ? [`${administrationsText(symbols)} ${verb}${symbols.length === 1 ? "s" : ""}`] : [];
  return [...part(joins, "join"), ...part(leaves, "leave")].join(" and ");
}

function verdictText({ triggers: [narrowest], searchedDb }: Robustness): string {
  if (!narrowest) return "The contours rest on no unconfirmed or secondary trigger.";
  const marginDb = narrowestDb(narrowest);
  if (marginDb === 0) return `An error of ${MARGIN_STEP_DB} dB in one trigger could change the list.`;
  const more = marginDb === searchedDb ? ", which is as far as they were moved" : "";
  return `The list holds if any one of the unconfirmed or secondary triggers is out by up to ${marginDb} dB${more}.`;
}
