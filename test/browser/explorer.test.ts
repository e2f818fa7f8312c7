import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { change, compatibility, examine, explore, findAssignment, load, loadExample, type Ge06Record } from "../../lib";
import { explorerPage } from "../../lib/output/explorer";
import { code, ge06, saveNotebook, scratchFolder } from "../notebook/support";
import { chooseMenu, type Jupyter, openNotebook, runAll, startLab } from "./jupyter";
import { launchBrowser, SITE_NAME, watchedPage } from "./support";

const folder = scratchFolder();
const files = await loadExample("tdab-protection");
const camlough = { ...findAssignment(files.notices, "CAMLOUGH-12B"), name: SITE_NAME };
let browser: Browser;

beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

const power = (page: Page) => page.getByRole("slider", { name: "e.r.p. (dBW)" });
const settled = (page: Page) => page.locator(".ge06-explorer[data-busy]").waitFor({ state: "detached" });

async function affectedIn(page: Page): Promise<string[]> {
  await settled(page);
  return page.getByRole("status").first().locator(".ge06-chip b").allTextContents();
}

async function opened(file: string): Promise<Page> {
  const { page, foreignRequests } = await watchedPage(browser, pathToFileURL(folder).href);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect([...errors, ...foreignRequests()]).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  await page.locator(".ge06-explorer[data-state=live]").first().waitFor();
  return page;
}

describe("the single file", () => {
  const file = join(folder, "camlough.html");
  beforeAll(async () => writeFileSync(file, await explorerPage(explore(camlough, files))));

  async function handedBack(page: Page): Promise<Ge06Record> {
    await settled(page);
    return new Function("change", "record", `return ${await page.locator("code").textContent()}`)(change, camlough);
  }

  async function drag(page: Page, selector: string, from: number[], to: number[]): Promise<void> {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    await page.mouse.move(x + width / 2 + from[0], y + height / 2 + from[1]);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + to[0], y + height / 2 + to[1], { steps: 4 });
    await page.mouse.up();
  }

  it("gives the harm that compatibility gives, and keeps a name as text", async () => {
    const page = await opened(file);
    expect(await page.getByRole("status").count()).toBe(1);
    expect(await power(page).getAttribute("max")).toBe("53");
    expect(await page.locator(".ge06-title").textContent()).toBe(`${SITE_NAME} (CAMLOUGH-12B)`);
    await power(page).fill("53");
    const [worst] = compatibility(change(camlough, { erpDbw: 53 }), files).caused;
    await page
      .locator(".ge06-harm")
      .getByText(`+${worst.increaseDb.toFixed(2)} dB`)
      .first()
      .waitFor();
  });

  it("lets administrations join as examine does, and resets", async () => {
    const dover = findAssignment((await loadExample("coordination")).notices, "DOVER-12B");
    writeFileSync(join(folder, "dover.html"), await explorerPage(explore(dover)));
    const page = await opened(join(folder, "dover.html"));
    await power(page).fill("53");
    const [before, after] = [dover, change(dover, { erpDbw: 53 })].map((one) => examine(one).affected);
    expect(after.length).toBeGreaterThan(before.length);
    expect(await affectedIn(page)).toEqual(after);
    await page.getByRole("button", { name: "Reset" }).click();
    expect(await affectedIn(page)).toEqual(before);
    expect(await power(page).inputValue()).toBe(String(dover.erpDbw));
  });

  it("lets the site and the pattern be dragged, and hands the station back as a line and as a notice", async () => {
    const page = await opened(file);
    await drag(page, ".ge06-handle", [0, 0], [-12, -20]);
    await drag(page, ".ge06-polar", [20, 0], [0, 20]);
    const centreOf = async (locator) => {
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const offMarkPx = async () => {
      const fill = await page
        .locator(".ge06-legend span", { hasText: "Transmitter" })
        .locator("path")
        .getAttribute("fill");
      const [x, y] = await centreOf(page.locator(".ge06-handle"));
      const marks = await page.locator(`.ge06-picture path[fill="${fill}"]`).all();
      return Math.min(...(await Promise.all(marks.map(centreOf))).map(([a, b]) => Math.hypot(a - x, b - y)));
    };
    await expect.poll(offMarkPx, { timeout: 20_000 }).toBeLessThan(4);
    const changed = await handedBack(page);
    expect([changed.latitude > camlough.latitude, changed.longitude < camlough.longitude]).toEqual([true, true]);
    expect(Math.min(...changed.attenuationDb.slice(9, 19))).toBeGreaterThan(30);
    expect(changed.attenuationDb.slice(19)).toEqual(camlough.attenuationDb.slice(19));
    expect(await affectedIn(page)).toEqual(examine(changed, files).affected);

    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save as a notice").click()]);
    await download.saveAs(join(folder, "notice.txt"));
    const [read] = (await load(join(folder, "notice.txt"))).records;
    expect(read).toMatchObject({
      name: SITE_NAME,
      attenuationDb: changed.attenuationDb,
      latitude: expect.closeTo(changed.latitude, 3),
    });
  });

  it("has a name on every control, and each works by keyboard", async () => {
    const page = await opened(file);
    const tree = await page.locator(".ge06-live").ariaSnapshot();
    expect(tree.match(/- (slider|combobox|spinbutton|button)(?! ")/g)).toBeNull();
    const press = (name: string, key: string) => page.getByLabel(name).press(key);
    await press("e.r.p. (dBW)", "ArrowRight");
    await press("Greatest effective height (m)", "ArrowRight");
    await press("Channel", "ArrowDown");
    await press("Site: drag it", "ArrowUp");
    await press("Azimuth (°)", "End");
    await press("Attenuation (dB)", "End");
    const changed = await handedBack(page);
    expect(changed).toMatchObject({ erpDbw: 34.9, maxEffectiveHeightM: 319, frequencyMhz: 227.36 });
    expect([changed.latitude > camlough.latitude, changed.attenuationDb[35]]).toEqual([true, 40]);
  });

  it("is a picture with its status where scripts are off", async () => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.goto(pathToFileURL(file).href);
    expect(await affectedIn(page)).toEqual(examine(camlough, files).affected);
    expect(await page.getByRole("img").boundingBox()).toMatchObject({ width: 648, height: 540 });
  });
});

const CELLS = [
  code(`import { checkAnswer, explore, findAssignment, findOtherService, loadExample, show } from "ge06";
await show(explore(findAssignment((await loadExample("coordination")).notices, "DOVER-12B")));`),
  code(`const hours = await loadExample("hours-of-operation");
explore(findOtherService(hours.notices, "AMIENS-LATE"), { ...hours, rule: "hours-of-operation", controls: ["hours"] })`),
  code('checkAnswer(undefined, { expected: 12.5, within: 0.1, hint: "Look <again>." });'),
];

async function playWithBoth(page: Page): Promise<void> {
  await power(page).press("End");
  await vi.waitUntil(async () => (await affectedIn(page)).includes("D"), 30_000);
  const rule = page.locator(".ge06-explorer").nth(1);
  await rule.getByLabel("On the air from").fill("1320");
  await rule.getByLabel("On the air until").fill("375");
  await rule.getByLabel("On the air until").press("ArrowDown");
  await rule.getByRole("status").getByText("This rule: Favourable").waitFor();
  await rule.locator(".ge06-chart").getByText("Notified, 2200-0600").waitFor();
}

it("the book, opened from disk, has live explorers and exercises, and the engine once", async () => {
  saveNotebook(join(folder, "book", "live.ipynb"), CELLS);
  expect(await ge06(["run", "live.ipynb"], join(folder, "book"))).toMatchObject({ status: 0 });
  const file = join(folder, "book", "out", "live.html");
  expect(statSync(file).size).toBeLessThan(300_000);
  expect(readdirSync(join(folder, "book", "out", "ge06-assets"))).toContain("engine.js");
  const page = await opened(file);
  await playWithBoth(page);

  for (const [typed, remark] of [
    ["13", "Wrong 13 is too high. Hint: Look <again>."],
    ["12,45 dB", "Right It is 12.5."],
  ]) {
    await page.getByLabel("Your answer").fill(typed);
    await page.keyboard.press("Enter");
    expect(await page.locator(".ge06-answer p").textContent()).toBe(remark);
  }
});

describe("under ge06 lab", () => {
  let lab: Jupyter;
  beforeAll(async () => void (lab = await startLab(folder)));
  afterAll(() => lab?.stop());

  it.each(["JupyterLab", "Notebook 7"] as const)("%s has live explorers, and saves no engine", async (frontEnd) => {
    const path = `${frontEnd.replace(" ", "")}.ipynb`;
    const file = saveNotebook(join(folder, path), CELLS);
    const { page, foreignRequests } = await openNotebook(browser, lab, path, frontEnd);
    onTestFinished(() => page.close());
    await page.setViewportSize({ width: 1280, height: 2400 });
    await runAll(page);
    await playWithBoth(page);
    expect(foreignRequests()).toEqual([]);
    await chooseMenu(page, "File", "Save Notebook");
    await vi.waitUntil(() => readFileSync(file, "utf8").includes("data-ge06-exercise"), 60_000);
    expect(statSync(file).size).toBeLessThan(300_000);

    // A colleague's copy is not trusted, and runs no script.
    writeFileSync(
      join(folder, `copy-${path}`),
      readFileSync(file, "utf8").replace("checkAnswer(undefined", "checkAnswer( undefined"),
    );
    const copy = await openNotebook(browser, lab, `copy-${path}`, frontEnd);
    onTestFinished(() => copy.page.close());
    await copy.page.getByAltText("Map of Dover (DOVER-12B)").waitFor();
    expect(await copy.page.getByRole("slider").count()).toBe(0);
  });
});
