import type { Criterion } from "../../criteria/criteria";
import { escapeHtml, printable } from "../formatting";
import { captionOf, type Block, type Card, type Tone } from "./blocks";
import { byStanding, folded } from "./criteria-used";
import { cellTexts, firstRows, numericColumns, type Table } from "./table";

// Styles are inline, as viewers drop style sheets. Text takes the page's colour and fills are translucent, so that
// light and dark themes both work.

const TONES: Readonly<Record<Tone, string>> = { good: "#00785a", bad: "#b84a00", open: "#8a6100", neutral: "#0072b2" };
const RULE = "1px solid #8884";
const FAINT = "opacity:.75";
const TABLE = "border-collapse:collapse;table-layout:auto;width:auto;margin:0;font-size:.95em;color:inherit";
const CELL = "padding:.25em .7em;vertical-align:top";

/** MathJax would typeset what stands between two dollar signs in a user's text. */
const NO_MATHS = "tex2jax_ignore mathjax_ignore";

export function cardHtml({ title, subtitle, badge, blocks, criteria = [] }: Card): string {
  const body = blocks.map(blockHtml).join("") + (criteria.length > 0 ? criteriaHtml(criteria) : "");
  if (title === undefined) return `<div class="${NO_MATHS}">${body}</div>`;
  const colour = TONES[badge?.tone ?? "neutral"];
  const frame = `border:${RULE};border-left:4px solid ${colour};border-radius:4px;padding:.7em 1em;margin:.4em 0`;
  const pill = `background:${colour};color:#fff;border-radius:1em;padding:.15em .7em;margin-right:.6em;font-size:.9em`;
  return (
    `<div class="${NO_MATHS}" style="${frame};max-width:60em;line-height:1.45;overflow-wrap:break-word">` +
    `<div>${badge ? element("b", pill, badge.text) : ""}${element("b", "font-size:1.1em", title)}</div>` +
    `${subtitle ? element("div", `${FAINT};margin-top:.2em`, subtitle) : ""}${body}</div>`
  );
}

function element(tag: string, style: string, text: string): string {
  return `<${tag}${style && ` style="${style}"`}>${escapeHtml(printable(text))}</${tag}>`;
}

function listHtml(tag: "ol" | "ul", items: readonly string[]): string {
  return `<${tag} style="margin:.3em 0;padding-left:1.8em">${items.map((item) => element("li", "", item)).join("")}</${tag}>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "heading":
      return element("div", "margin-top:.6em;font-weight:bold", block.text);
    case "paragraph":
    case "verdict": {
      const lead = block.lead ? `${element("b", "", block.lead)} ` : "";
      return `<p style="margin:.6em 0;text-align:left">${lead}${escapeHtml(printable(block.text))}</p>`;
    }
    case "steps":
      return listHtml("ol", block.items);
    case "notes":
      return element("div", "margin-top:.6em;font-weight:bold", block.title) + listHtml("ul", block.items);
    case "table":
      return block.facts ? factsHtml(block.table) : tableHtml(block.table);
    case "figure":
      return element("p", FAINT, `Figure: ${captionOf(block.figure)}`);
  }
}

function factsHtml(table: Table): string {
  const rows = cellTexts(table).map(
    ([name, value]) =>
      `<tr style="background:none">${element("td", `padding:.12em 1.5em .12em 0;vertical-align:top;text-align:left;${FAINT}`, name)}` +
      `${element("td", "padding:.12em 0;text-align:left", value)}</tr>`,
  );
  return `<table style="${TABLE};margin-top:.5em">${rows.join("")}</table>`;
}

function tableHtml(table: Table, mostRows?: number): string {
  const { shown, rest } = firstRows(table, mostRows);
  const numeric = numericColumns(shown);
  const rowHtml = (tag: "th" | "td", cells: readonly string[]): string => {
    const inner = cells.map((text, at) => element(tag, `${CELL};text-align:${numeric[at] ? "right" : "left"}`, text));
    return `<tr style="border-bottom:${RULE}">${inner.join("")}</tr>`;
  };
  const body = cellTexts(shown).map((cells) => rowHtml("td", cells));
  return (
    `<div style="overflow-x:auto;margin:.6em 0">${table.caption && element("div", "font-weight:bold", table.caption)}` +
    `<table style="${TABLE}"><thead>${rowHtml("th", table.columns)}</thead><tbody>${body.join("")}</tbody></table>` +
    `${rest ? element("div", FAINT, rest) : ""}</div>`
  );
}

function criteriaHtml(criteria: readonly Criterion[]): string {
  const groups = byStanding(folded(criteria));
  const counts = groups.map((group) => `${group.criteria.length} ${group.standing}`).join(", ");
  const rows = groups
    .flatMap((group) => group.criteria)
    .map(({ id, valueText, entries, standing, source }) => [
      id,
      entries ? `${valueText}: ${entries}` : valueText,
      standing,
      source,
    ]);
  const table = { caption: "", columns: ["Id", "Value", "Standing", "Source"], rows };
  const summary = element("summary", `display:list-item;cursor:pointer;${FAINT}`, `Criteria used: ${counts}`);
  return `<details style="margin-top:.6em">${summary}${tableHtml(table, Infinity)}</details>`;
}
