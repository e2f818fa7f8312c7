import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { code, ge06, prose, saveNotebook, scratchFolder, start, startGe06 } from "../notebook/support";
import { FIGURE_CELLS, hoverLabel, launchBrowser, watchedPage } from "./support";

// These drive the page of Jupyter Notebook 6, the version that Debian packages.
declare const Jupyter;

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

/** Keeps Jupyter away from the user's own settings and kernels. */
function ownJupyterFolders(): Record<string, string> {
  const home = scratchFolder();
  return {
    JUPYTER_DATA_DIR: join(home, "data"),
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_RUNTIME_DIR: join(home, "run"),
  };
}

async function openAndRun(server: ReturnType<typeof start>, notebook: string) {
  onTestFinished(async () => {
    server.child.kill();
    await server.finished;
  });
  const [, origin, token] = await vi.waitFor(() => {
    const address = /(http:\/\/127\.0\.0\.1:\d+)\/\S*\?token=(\w+)\s/.exec(server.output.stderr);
    if (!address) throw new Error(`Jupyter has given no address:\n${server.output.stderr}`);
    return address;
  }, 60_000);
  const watched = await watchedPage(browser, origin);
  await watched.page.goto(`${origin}/notebooks/${notebook}?token=${token}`);
  await watched.page.waitForFunction(() => globalThis.Jupyter?.notebook?.kernel?.info_reply?.language_info);
  await watched.page.getByRole("link", { name: "Cell", exact: true }).click();
  await watched.page.locator("#run_all_cells").click();
  return watched;
}

const save = (page: Page) => page.evaluate(() => Jupyter.notebook.save_notebook().then(() => undefined));

describe("real Jupyter", () => {
  it("opens under ge06 lab with the kernel ready and live figures, and the saved notebook stays small", async () => {
    const folder = scratchFolder();
    const file = saveNotebook(join(folder, "field.ipynb"), [prose("# Field"), ...FIGURE_CELLS]);
    const server = startGe06(["lab", "--no-browser"], folder, ownJupyterFolders());
    const { page, requests, foreignRequests } = await openAndRun(server, "field.ipynb");

    expect(await hoverLabel(page)).toBe("42.5 dB(µV/m)");
    expect(requests.filter((url) => url.includes("plotly.js"))).toHaveLength(1);
    expect(foreignRequests()).toEqual([]);
    await save(page);
    expect(readFileSync(file, "utf8")).toContain("image/svg+xml");
    expect(statSync(file).size).toBeLessThan(100_000);
  });

  it("finds the registered kernel when the user starts it, and interactiveFigures() brings plotly.js once", async () => {
    const folder = scratchFolder();
    const env = ownJupyterFolders();
    const switchOn = code('import { interactiveFigures } from "ge06";\ninteractiveFigures();');
    saveNotebook(join(folder, "field.ipynb"), [switchOn, ...FIGURE_CELLS]);
    expect(await ge06(["kernel"], folder, env)).toMatchObject({ status: 0 });
    const args = ["--no-browser", "--ip=127.0.0.1", "--allow-root"];
    const server = start("jupyter-notebook", args, { cwd: folder, env: { ...process.env, ...env } });
    const { page, foreignRequests } = await openAndRun(server, "field.ipynb");

    expect(await hoverLabel(page)).toBe("42.5 dB(µV/m)");
    expect(await page.locator("script[src^='blob:']").count()).toBe(1);
    expect(foreignRequests()).toEqual([]);
  });
});
