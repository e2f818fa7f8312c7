import type { Explorer } from "../../live/explore";
import { tag } from "../../live/svg";
import { display } from "../../output/display";
import { EXPLORER_SCRIPTS, explorerHtml } from "../../output/explorer";
import { printable } from "../../present/formatting";
import { KERNEL } from "../notebook-file";
import { PLOTLY_URL_VARIABLE } from "./interactive";

const STILL =
  "This is a still picture. For the controls, run its cell under ge06 lab, or open the book that ge06 run writes.";

/** Jupyter serves the files that lie beside a kernel's description, so no notebook has to carry the engine. */
export const EXPLORER_LOADER = `<script>(() => {
const { baseUrl = document.body.dataset.baseUrl ?? "/" } = JSON.parse(document.getElementById("jupyter-config-data")?.text ?? "{}");
window.ge06Page ??= new Promise((onload) => document.head.append(Object.assign(document.createElement("script"),
  { src: baseUrl + "kernelspecs/${KERNEL.name}/${EXPLORER_SCRIPTS[0]}", onload })));
window.ge06Page.then(() => window.ge06Mount());
})()</script>`;

export async function showExplorer(explorer: Explorer): Promise<void> {
  const { id, summary } = explorer.examined;
  const plotlyUrl = process.env[PLOTLY_URL_VARIABLE];
  const plotly = plotlyUrl ? tag("span", { "data-ge06-plotly": plotlyUrl }) : "";
  display({
    "text/html": (await explorerHtml(explorer, STILL)) + plotly + EXPLORER_LOADER,
    "text/plain": printable(`Explorer of ${id}. ${summary}`),
  });
}
