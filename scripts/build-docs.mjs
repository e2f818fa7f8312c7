// Rewrites the generated parts of docs/rules.md, docs/readings.md and docs/api.md: npm run docs
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import { apiReference } from "./api-reference.mjs";

const GENERATED = /(<!-- generated: ([a-z-]+) -->)[^]*?(<!-- end generated -->)/g;

const table = (columns, rows) =>
  [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

const heading = ({ number, id }) => (number ? `${number}. ${id}` : id);

function ruleIndex(rules) {
  const link = (rule) => `[\`${rule.id}\`](#${heading(rule).replace(". ", "-")})`;
  const rows = rules.map((rule) => [rule.number ?? "", link(rule), rule.title, rule.provision]);
  return table(["No.", "Id", "Subject", "Provision"], rows);
}

function ruleSection(rule) {
  return [
    `### ${heading(rule)}`,
    `**${rule.title}** (${rule.provision}). ${rule.says}`,
    `Applies to: ${rule.appliesTo}.`,
    Object.entries(rule.values)
      .map(([name, meaning]) => `- \`${name}\`: ${meaning}`)
      .join("\n"),
  ].join("\n\n");
}

/** Each page as it is on disk, and as the rules and readings would have it. */
export async function pages({ rules, readings }) {
  const parts = {
    "rule-index": ruleIndex(rules),
    rules: rules.map(ruleSection).join("\n\n"),
    readings: readings.map(({ id, title, text }) => `- **${title}** (\`${id}\`). ${text}`).join("\n"),
    api: apiReference(),
  };
  const page = async (name) => {
    const path = fileURLToPath(new URL(`../docs/${name}`, import.meta.url));
    const stored = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
    const filled = stored.replace(GENERATED, (_, start, part, end) => `${start}\n\n${parts[part]}\n\n${end}`);
    return { path, stored, current: await format(filled, { parser: "markdown", printWidth: 120 }) };
  };
  return Promise.all(["rules.md", "readings.md", "api.md"].map(page));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const require = createRequire(import.meta.url);
  const data = {
    rules: require("../dist/rules/rules").allRules(),
    readings: require("../dist/criteria/readings").allReadings(),
  };
  for (const { path, current } of await pages(data)) writeFileSync(path, current);
}
