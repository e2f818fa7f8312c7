// The words of the explorer, as HTML.
import { symbolsOf } from "../analysis/contours/contour-types";
import { areaName } from "../geography/areas";
import { counted } from "../model/wording";
import { badgeOf } from "../present/document/cards";
import { safeHtml } from "../present/formatting";
import type { Case, Conclusion, Finding, Outcome } from "../rules/finding";
import type { RuleId } from "../rules/values";
import { namedAll } from "../rules/wording";
import { harmHtml } from "./harm";
import type { Frame } from "./protocol";
import { tag } from "./svg";

/** Beyond this many, the affected stand by their symbols alone, so that the line keeps its height. */
const MOST_NAMED = 4;

export function panelsOf(examined: Case, notified: Case, rule?: RuleId): Frame["panels"] {
  const finding = examined.findings.find((one) => one.rule === rule);
  const { joins, leaves } = movesOf(examined, notified);
  const move = (kind: string, words: string, symbols: readonly string[]): string =>
    symbols.length > 0 ? tag("p", { class: `ge06-${kind}` }, `<b>${words}</b> ${safeHtml(namedAll(symbols))}`) : "";
  const ofRule = finding ? pill(finding.outcome) : tag("b", { class: "ge06-pill" }, "Does not apply");
  const conclusion = rule
    ? `${part("This rule:", ofRule)} ${part("The case:", pill(examined.conclusion))}`
    : pill(examined.conclusion);
  const added = examined.warnings.filter((warning) => !notified.warnings.includes(warning));
  return {
    status: `${conclusion} ${affectedHtml(examined, joins, rule)}`,
    moves:
      move("joins", joins.length > 1 ? "Join:" : "Joins:", joins) +
      move("leaves", leaves.length > 1 ? "Leave:" : "Leaves:", leaves) +
      move("also", "Also reached:", symbolsOf(examined.alsoReached)),
    summary:
      tag("p", {}, safeHtml((finding ?? examined).summary)) +
      added.map((text) => tag("p", { class: "ge06-warning" }, safeHtml(text))).join(""),
    findings: (rule ? (finding ? [finding] : []) : examined.findings).map((one) => findingHtml(one, rule)).join(""),
    harm: harmHtml(examined),
    warnings:
      examined.warnings.length > 0
        ? fold("warnings", counted(examined.warnings.length, "warning"), list("ul", examined.warnings))
        : "",
  };
}

/** Nobody has left where the affected were not all sought. */
export function movesOf(examined: Case, notified: Case): { joins: string[]; leaves: string[] } {
  const outcome = examined.findings.find(({ rule }) => rule === "coordination")?.outcome ?? "incomplete";
  return {
    joins: examined.affected.filter((symbol) => !notified.affected.includes(symbol)),
    leaves: outcome === "incomplete" ? [] : notified.affected.filter((symbol) => !examined.affected.includes(symbol)),
  };
}

function pill(result: Outcome | Conclusion): string {
  const { text, tone } = badgeOf(result);
  return tag("b", { class: "ge06-pill", "data-tone": tone }, text);
}

function part(lead: string, content: string): string {
  return tag("span", { class: "ge06-part" }, `${tag("span", { class: "ge06-lead" }, lead)} ${content}`);
}

function affectedHtml({ affected, alsoReached, findings }: Case, joins: readonly string[], rule?: RuleId): string {
  const coordination = findings.find((one) => one.rule === "coordination");
  const inPart = findings.some(({ values }) => values.notExamined !== undefined)
    ? ` ${part("(examined in part)", "")}`
    : "";
  if (!coordination) return inPart;
  const chips = affected.map((symbol) => {
    const name = areaName(symbol) ?? "";
    const text = `<b>${safeHtml(symbol)}</b>${affected.length > MOST_NAMED || rule ? "" : ` ${safeHtml(name)}`}`;
    return tag("span", { class: joins.includes(symbol) ? "ge06-chip ge06-joins" : "ge06-chip", title: name }, text);
  });
  const none = coordination.outcome === "incomplete" ? "not known" : "none found";
  const more = alsoReached.length > 0 ? ` ${part(`(${alsoReached.length} more also reached)`, "")}` : "";
  return part("Affected:", chips.join(" ") || none) + more + inPart;
}

function findingHtml({ rule, title, provision, outcome, summary, steps }: Finding, followed?: RuleId): string {
  const reasoning = tag("p", { class: "ge06-lead" }, safeHtml(provision)) + list("ol", steps);
  if (followed) return fold(rule, "The reasoning", reasoning);
  return fold(rule, `${pill(outcome)} <b>${safeHtml(title)}.</b> ${tag("span", {}, safeHtml(summary))}`, reasoning);
}

/** The page keeps it open by its `key` while the content changes. */
function fold(key: string, head: string, content: string): string {
  return tag("details", { "data-key": key }, tag("summary", {}, head) + content);
}

function list(name: "ol" | "ul", items: readonly string[]): string {
  return tag(name, {}, items.map((item) => tag("li", {}, safeHtml(item))).join(""));
}
