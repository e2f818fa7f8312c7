import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { code, ge06, prose, saveNotebook, scratchFolder, start } from "../notebook/support";
import {
  chooseMenu,
  type Jupyter,
  kernelIdle,
  listening,
  openNotebook,
  ownJupyterFolders,
  runAll,
  startLab,
} from "./jupyter";
import { FIGURE_CELLS, hoverLabel, launchBrowser, watchedPage } from "./support";

const folder = scratchFolder();
let browser: Browser;
let lab: Jupyter;

beforeAll(async () => {
  expect(await ge06(["init", "."], folder)).toMatchObject({ status: 0 });
  browser = await launchBrowser();
  lab = await startLab(folder);
});
afterAll(() => Promise.all([browser?.close(), lab?.stop()]));

it("ge06 lab opens on Start here", async () => {
  const { page } = await watchedPage(browser, lab.origin);
  await page.goto(lab.address);
  expect(await page.locator(".jp-Notebook h1").first().textContent()).toContain("Start here");
  await page.close();
});

describe.each(["JupyterLab", "Notebook 7"] as const)("%s under ge06 lab", (frontEnd) => {
  const save = (name: string, cells: Parameters<typeof saveNotebook>[1]) => {
    const path = `${name}-${frontEnd.replace(" ", "")}.ipynb`;
    return { path, file: saveNotebook(join(folder, path), cells) };
  };
  const open = async (path: string) => {
    const opened = await openNotebook(browser, lab, path, frontEnd);
    onTestFinished(() => opened.page.close());
    return opened;
  };

  it("has the kernel ready and live figures, and the saved notebook stays small", async () => {
    const { path, file } = save("field", [prose("# Field"), ...FIGURE_CELLS]);
    const { page, requests, foreignRequests } = await open(path);
    await runAll(page);

    expect(await hoverLabel(page)).toBe("42.5 dB(µV/m)");
    expect(requests.filter((url) => url.includes("plotly.js"))).toHaveLength(1);
    expect(foreignRequests()).toEqual([]);
    await chooseMenu(page, "File", "Save Notebook");
    await vi.waitUntil(() => readFileSync(file, "utf8").includes("image/svg+xml"), 60_000);
    expect(statSync(file).size).toBeLessThan(100_000);
  });

  it("shows the figures of a shipped notebook before it is trusted or run", async () => {
    const { page } = await open("notebooks/00-start-here.ipynb");
    const picture = page.locator(".jp-OutputArea-output:not(.jp-mod-trusted) img").first();
    await picture.scrollIntoViewIfNeeded();
    expect((await picture.boundingBox()).height).toBeGreaterThan(300);
  });

  it("shows a bare case on one screen with its picture in full, and the stop button ends a loop", async () => {
    const { path } = save("stop", [
      code(`import { coordinationContours, examine, findAssignment, loadExample } from "ge06";
const dover = findAssignment((await loadExample("stations")).notices, "DOVER-12B");
examine(dover)`),
      code("[coordinationContours(dover), dover]"),
      code('await 0;\nconsole.log("be" + "gun");\nwhile (true) coordinationContours(dover);'),
    ]);
    const { page } = await open(path);
    await runAll(page);
    await page.getByText("begun").waitFor({ state: "attached" });
    await chooseMenu(page, "Kernel", "Interrupt Kernel");
    await page.getByText("Interrupted.").waitFor({ state: "attached" });
    await kernelIdle(page);

    const card = page.locator(".jp-OutputArea-output").first();
    await card.scrollIntoViewIfNeeded();
    expect(await card.textContent()).toContain("Agreement required");
    expect((await card.boundingBox()).height).toBeLessThan(450);
    expect(await page.locator(".jp-mod-outputsScrolled").count()).toBe(0);
  });
});

it("a Jupyter that the user starts finds the registered kernel, and interactiveFigures() brings plotly.js once", async () => {
  const own = scratchFolder();
  const env = ownJupyterFolders();
  const switchOn = code('import { interactiveFigures } from "ge06";\ninteractiveFigures();');
  saveNotebook(join(own, "field.ipynb"), [switchOn, ...FIGURE_CELLS]);
  expect(await ge06(["kernel"], own, env)).toMatchObject({ status: 0 });
  const args = ["--no-browser", "--ip=127.0.0.1", "--allow-root"];
  const jupyter = await listening(start("jupyter-lab", args, { cwd: own, env: { ...process.env, ...env } }));
  onTestFinished(jupyter.stop);
  const { page, foreignRequests } = await openNotebook(browser, jupyter, "field.ipynb");
  await runAll(page);

  expect(await hoverLabel(page)).toBe("42.5 dB(µV/m)");
  expect(await page.locator("script[src^='blob:']").count()).toBe(1);
  expect(foreignRequests()).toEqual([]);
});
