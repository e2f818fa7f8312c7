import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ge06, prose, saveNotebook, scratchFolder } from "../notebook/support";
import { FIGURE_CELLS, hoverLabel, launchBrowser, SITE_NAME, watchedPage } from "./support";

const folder = scratchFolder();
const bookUrl = pathToFileURL(join(folder, "out")).href;
let browser: Browser;

beforeAll(async () => {
  saveNotebook(join(folder, "1-start.ipynb"), [prose("# Start")]);
  saveNotebook(join(folder, "2-fields", "field.ipynb"), [prose("# Field\n$E = \\sqrt{30 P} / d$"), ...FIGURE_CELLS]);
  expect(await ge06(["run", "."], folder)).toMatchObject({ status: 0 });
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe("the book, opened from disk", () => {
  it("has formulas and live figures, loads plotly.js once and asks for nothing outside its folder", async () => {
    const { page, requests, foreignRequests } = await watchedPage(browser, bookUrl);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(`${bookUrl}/index.html`);
    await page.getByRole("link", { name: "Field" }).click();

    expect(await hoverLabel(page)).toBe("42.5 dB(µV/m)");
    const buttons = await page
      .locator(".modebar-btn")
      .evaluateAll((all) => all.map((button) => button.dataset.title).join());
    expect(buttons).toContain("Zoom");
    const [toolbar, picture] = await Promise.all(
      [".modebar", ".main-svg"].map((name) => page.locator(name).first().boundingBox()),
    );
    expect(toolbar!.y + toolbar!.height).toBeLessThanOrEqual(picture!.y);
    expect(buttons).not.toMatch(/share|cloud/i);
    const fonts = await page.evaluate(async () =>
      [...(await document.fonts.ready)].filter((font) => font.status === "loaded").map((font) => font.family),
    );
    expect(fonts).toContain("KaTeX_Math");
    expect(requests.filter((url) => url.endsWith("plotly.js"))).toHaveLength(1);
    expect(foreignRequests()).toEqual([]);
    expect(errors).toEqual([]);

    await page.emulateMedia({ media: "print" });
    expect(await page.getByAltText(SITE_NAME).isVisible()).toBe(true);
    expect(await page.locator(".ge06-plot").first().isVisible()).toBe(false);
  });

  it("shows the pictures when scripts are off", async () => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.goto(`${bookUrl}/2-fields/field.html`);
    expect(await page.getByAltText(SITE_NAME).boundingBox()).toMatchObject({ width: 600, height: 320 });
  });
});
