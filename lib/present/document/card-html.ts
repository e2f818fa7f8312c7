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

/** More rows or notes than these would push the rest of a card off the screen. */
const OPEN_ROWS = 14;
const OPEN_NOTES = 6;

export function cardHtml(card: Card): string {
  if (card.title === undefined) return `<div class="${NO_MATHS}">${bodyHtml(card)}</div>`;
  const colour = TONES[card.badge?.tone ?? "neutral"];
  const frame = `border:${RULE};border-left:4px solid ${colour};border-radius:4px;padding:.7em 1em;margin:.4em 0`;
  return (
    `<div class="${NO_MATHS}" style="${frame};max-width:60em;line-height:1.45;overflow-wrap:break-word">` +
    `<div>${badgeHtml(card)}${element("b", "font-size:1.1em", card.title)}</div>${bodyHtml(card)}</div>`
  );
}

function badgeHtml({ badge }: Card): string {
  if (!badge) return "";
  const pill = "color:#fff;border-radius:1em;padding:.15em .7em;margin-right:.6em;font-size:.9em";
  return element("b", `background-color:${TONES[badge.tone]};${pill}`, badge.text);
}

/** What is open comes first, and the folds after it. */
function bodyHtml({ subtitle, blocks, parts = [], criteria = [] }: Card): string {
  const under = (name?: string): string =>
    blocks
      .filter(({ fold }) => fold === name)
      .map(blockHtml)
      .join("");
  const folds = new Set(blocks.flatMap(({ fold }) => fold ?? []));
  return [
    subtitle ? element("div", `${FAINT};margin-top:.2em`, subtitle) : "",
    under(undefined),
    ...parts.map((part) => foldHtml(badgeHtml(part) + element("span", "", part.title ?? ""), bodyHtml(part))),
    ...[...folds].map((name) => foldHtml(element("span", FAINT, name), under(name))),
    criteria.length > 0 ? criteriaHtml(criteria) : "",
  ].join("");
}

function foldHtml(summary: string, inside: string): string {
  return (
    `<details style="margin:.3em 0"><summary style="display:list-item;cursor:pointer">${summary}</summary>` +
    `<div style="margin:.3em 0 .6em 1.1em">${inside}</div></details>`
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
      return block.title === block.fold ? listHtml("ul", block.items) : notesHtml(block.title, block.items);
    case "table":
      if (block.facts) return factsHtml(block.table);
      return tableHtml(block.table.caption === block.fold ? { ...block.table, caption: "" } : block.table);
    case "figure":
      return element("p", FAINT, `Figure: ${captionOf(block.figure)}`);
  }
}

function notesHtml(title: string, items: readonly string[]): string {
  const rest = items.slice(OPEN_NOTES);
  return (
    element("div", "margin-top:.6em;font-weight:bold", title) +
    listHtml("ul", items.slice(0, OPEN_NOTES)) +
    (rest.length > 0 ? foldHtml(element("b", "", `${title}: ${rest.length} more`), listHtml("ul", rest)) : "")
  );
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
  const scrolls = body.length > OPEN_ROWS;
  const foot = rest ?? (scrolls ? `${body.length} rows.` : "");
  return (
    `<div style="margin:.6em 0">${table.caption && element("div", "font-weight:bold", table.caption)}` +
    `<div class="ge06-rows" style="overflow:auto${scrolls ? ";max-height:25em" : ""}">` +
    `<table style="${TABLE}"><thead>${rowHtml("th", table.columns)}</thead><tbody>${body.join("")}</tbody></table>` +
    `</div>${foot && element("div", FAINT, foot)}</div>`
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
  return foldHtml(element("span", FAINT, `Criteria used: ${counts}`), tableHtml(table, Infinity));
}
