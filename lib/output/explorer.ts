// An explorer as HTML: a still picture, with the data from which the page's script makes it live.
import { copyFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Explorer } from "../live/explore";
import { scenarioJson, type Scenario } from "../live/scenario";
import { Session } from "../live/session";
import { tag } from "../live/svg";
import { round } from "../model/numbers";
import { safeHtml } from "../present/formatting";
import { labelOf } from "../rules/wording";
import { packagePath, toolkitVersion } from "../runtime/package-files";
import { renderSvg } from "./pictures/svg";

/** The scripts that scripts/bundle.mjs builds. The first loads the second, which lies beside it, when it is needed. */
export const EXPLORER_SCRIPTS = ["explorer.js", "engine.js"] as const;

/** Up to this, the data stays readable JSON. */
const MOST_PLAIN_BYTES = 100_000;
/** With the scripts and the picture, a page then stays under 8 MB. */
const MOST_PAGE_BYTES = 7_700_000;
/** Where the records are too many, the channels on offer are narrowed to within one of these, in MHz. */
const NARROWER_MHZ = [100, 40, 16, 0];

function scriptPath(name: (typeof EXPLORER_SCRIPTS)[number]): string {
  const path = packagePath("dist", "browser", name);
  if (!existsSync(path)) throw new Error(`${path} is missing. Build it with npm run build`);
  return path;
}

export function copyExplorerScripts(folder: string): void {
  for (const name of EXPLORER_SCRIPTS) copyFileSync(scriptPath(name), join(folder, name));
}

/** @param still What to tell a reader who has only the picture. */
export async function explorerHtml(
  { examined: { record }, options }: Explorer,
  still: string,
  role?: "status",
): Promise<string> {
  const session = new Session({ record, options });
  const { title, subtitle, ofOneRule } = session.outline();
  const { panels, chart, map } = session.frame({}, { charts: ofOneRule });
  const svg = chart ? await renderSvg(chart) : (map?.svg ?? "");
  const src = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  const parts = [
    tag("p", {}, `<b>${safeHtml(title)}</b> · ${safeHtml(subtitle)}`),
    tag("p", { role }, panels.status),
    panels.summary,
    `<img src="${src}" alt="${safeHtml(chart?.caption ?? `Map of ${title}`)}" style="max-width:100%">`,
    tag("p", { class: "ge06-note", style: "font-style:italic" }, safeHtml(still)),
  ];
  // MathJax would typeset what stands between two dollar signs in a user's text.
  const classes = "ge06-explorer tex2jax_ignore mathjax_ignore";
  return tag(
    "div",
    { class: classes },
    tag("div", { class: "ge06-still" }, parts.join("")) + carrierOf({ record, options }),
  );
}

function carrierOf(whole: Scenario): string {
  const json = scenarioJson(whole);
  const carrier = (type: string, content: string): string => tag("script", { type, "data-ge06-scenario": "" }, content);
  // With no "<" left in it, no text can close the script element.
  if (json.length <= MOST_PLAIN_BYTES) return carrier("application/json", json.replaceAll("<", "\\u003c"));
  const roomBytes = EXPLORER_SCRIPTS.reduce((left, name) => left - statSync(scriptPath(name)).size, MOST_PAGE_BYTES);
  const { frequencyMhz } = whole.record;
  for (const mhz of [undefined, ...NARROWER_MHZ]) {
    const band =
      mhz === undefined ? undefined : ([round(frequencyMhz - mhz, 6), round(frequencyMhz + mhz, 6)] as const);
    const packed = gzipSync(band ? scenarioJson({ ...whole, band }) : json).toString("base64");
    if (packed.length <= roomBytes) return carrier("application/gzip", packed);
  }
  throw new RangeError(
    "The records near this frequency, with any boundaries and zones of your own, are too much for one page of 8 MB. " +
      "Give only the part of them that lies round the station",
  );
}

/** One page that needs no other file, and can reach no network. */
export async function explorerPage(explorer: Explorer): Promise<string> {
  const policy =
    "default-src 'none'; script-src 'unsafe-inline' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data:";
  const still = "This is a still picture. For the controls, save this file and open it in a web browser.";
  const [page, engine] = EXPLORER_SCRIPTS.map((name) => readFileSync(scriptPath(name), "utf8"));
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeHtml(labelOf(explorer.examined.record))}: what if?</title>
<style>body { max-width: 1100px; margin: 0 auto; padding: 8px 16px; background: #eef1f4; color: #1f2933; font: 15px/1.45 system-ui, sans-serif }
footer { padding: 8px; color: #55616e; font-size: 12px; text-align: center }</style>
</head>
<body>
<main>${await explorerHtml(explorer, still, "status")}</main>
<footer>Calculated in this page by ge06 ${toolkitVersion()}. An analysis, and no finding of the Radiocommunication Bureau.</footer>
<script>${engine}</script>
<script>${page}</script>
</body>
</html>
`;
}
