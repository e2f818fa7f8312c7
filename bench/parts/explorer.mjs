import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../test/browser/chromium.mjs";
import { ge06, medianRow, report } from "../support.mjs";

/* global document, window, Event, MutationObserver, requestAnimationFrame */

const { explorerPage } = createRequire(import.meta.url)("../../dist/output/explorer.js");
const OPENINGS = 3;

/** Runs in the page, from its start: notes when the explorer is live and painted. */
function noteWhenReady() {
  window.ready = new Promise((resolve) => {
    const painted = () => requestAnimationFrame(() => window.setTimeout(() => resolve(performance.now())));
    new MutationObserver(([{ target }]) => target.dataset.state === "live" && painted()).observe(document, {
      subtree: true,
      attributeFilter: ["data-state"],
    });
  });
}

/** Runs in the page: the time from each new value of a control until the frame with the new map has been painted. */
async function timeChanges(input, values) {
  const runs = [];
  for (const value of values) {
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => window.setTimeout(resolve));
      });
      observer.observe(document.querySelector(".ge06-picture"), { childList: true });
      input.value = value;
      input.dispatchEvent(new Event("input"));
    });
    runs.push({ ms: performance.now() - start });
  }
  return runs;
}

const dover = ge06.findAssignment((await ge06.loadExample("stations")).notices, "DOVER-12B");
const folder = mkdtempSync(join(tmpdir(), "ge06-bench-"));
const file = join(folder, "dover.html");
writeFileSync(file, await explorerPage(ge06.explore(dover)));

const browser = await launchBrowser();
try {
  const openings = [];
  let page;
  while (openings.length < OPENINGS) {
    await page?.close();
    page = await browser.newPage();
    await page.addInitScript(noteWhenReady);
    await page.goto(pathToFileURL(file).href);
    openings.push({ ms: await page.evaluate(() => window.ready) });
  }
  const steps = (from, step) => Array.from({ length: 21 }, (_, at) => from + at * step);
  const powers = await page.getByLabel("e.r.p. (dBW)").evaluate(timeChanges, steps(23, 0.5));
  const sites = await page.getByLabel("Latitude").evaluate(timeChanges, steps(51.15, 0.02));
  report([
    medianRow("the explorer in Chromium, from its file until ready", openings, 2000, "openings"),
    medianRow("  from a new power to the new picture", powers, 50, "changes"),
    medianRow("  from a new site to the new picture", sites, 50, "changes"),
  ]);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
