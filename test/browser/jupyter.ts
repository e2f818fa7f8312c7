// JupyterLab 4 and Notebook 7, found on the PATH, served on loopback and driven as a user drives them.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { vi } from "vitest";
import { KERNEL } from "../../lib/notebook/notebook-file";
import { scratchFolder, type start, startGe06 } from "../notebook/support";
import { watchedPage } from "./support";

/** One server offers both front ends, each under its own path. */
export const FRONT_ENDS = { JupyterLab: "lab/tree", "Notebook 7": "notebooks" };

export interface Jupyter {
  readonly origin: string;
  readonly token: string;
  /** The address that the server printed for the user. */
  readonly address: string;
  stop(): Promise<void>;
}

/** Keeps Jupyter away from the user's own settings and kernels. */
export function ownJupyterFolders(): Record<string, string> {
  const home = scratchFolder();
  return {
    JUPYTER_DATA_DIR: join(home, "data"),
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_RUNTIME_DIR: join(home, "run"),
  };
}

/** `ge06 lab` on a folder. Always `stop` it. */
export function startLab(folder: string): Promise<Jupyter> {
  if (!/^4\./.test(spawnSync("jupyter-lab", ["--version"], { encoding: "utf8" }).stdout ?? "")) {
    throw new Error("JupyterLab 4 is not on the PATH. .ci/run shows how to install it.");
  }
  return listening(startGe06(["lab", "--no-browser"], folder, ownJupyterFolders()));
}

/** Waits until a Jupyter that was just started has printed its address. */
export async function listening(server: ReturnType<typeof start>): Promise<Jupyter> {
  const stop = async () => void (server.child.kill(), await server.finished);
  const printed = () => /(http:\/\/127\.0\.0\.1:\d+)\/\S*\?token=(\w+)(?=\s)/.exec(server.output.stderr);
  try {
    const [address, origin, token] = await vi.waitUntil(printed, 120_000);
    return { address, origin, token, stop };
  } catch {
    await stop();
    throw new Error(`Jupyter has given no address:\n${server.output.stderr}`);
  }
}

/** Opens a notebook in a page of its own, and waits until its kernel is ready. */
export async function openNotebook(
  browser: Browser,
  { origin, token }: Jupyter,
  path: string,
  frontEnd: keyof typeof FRONT_ENDS = "JupyterLab",
) {
  const watched = await watchedPage(browser, origin);
  // `reset` closes the tabs that an earlier test left open.
  await watched.page.goto(`${origin}/${FRONT_ENDS[frontEnd]}/${path}?token=${token}&reset`);
  await kernelIdle(watched.page);
  return watched;
}

export async function kernelIdle(page: Page): Promise<void> {
  // Until it has a kernel, the page also calls itself idle.
  await page.getByText(KERNEL.display_name).filter({ visible: true }).first().waitFor();
  await page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").waitFor({ state: "attached" });
}

export async function chooseMenu(page: Page, menu: string, item: string): Promise<void> {
  await page.getByRole("menuitem", { name: menu, exact: true }).click();
  await page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
}

/** Starts all the cells. Wait for the output that you expect. */
export const runAll = (page: Page) => chooseMenu(page, "Run", "Run All Cells");
