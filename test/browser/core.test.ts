import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { Browser, Page } from "playwright-core";
import { contourMap, coordinationContours, examine, loadExample } from "../../lib";
import { bundle } from "../../scripts/bundle.mjs";
import { launchBrowser } from "./support";

const CORE = `
export { examine } from "./rules/examine";
export { coordinationContours } from "./rules/agreement/section-i";
export { contourMap } from "./present/figures/maps/contour-map";`;

let browser: Browser;
let page: Page;

beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.addScriptTag({ content: await bundle(CORE, { globalName: "core" }) });
});
afterAll(() => browser?.close());

/** Two versions of V8 may differ in the last bit of a sine or a power. */
const plain = (json: string) =>
  JSON.parse(json, (_, value) => (typeof value === "number" ? Number(value.toFixed(7)) + 0 : value));

describe("the core in a browser", () => {
  it.each(["coordination", "digital-conformity", "contour-union"])("gives Node's case for %s", async (name) => {
    const files = await loadExample(name);
    const there = await page.evaluate(
      (json) => JSON.stringify(globalThis.core.examine(JSON.parse(json).notices[0], JSON.parse(json))),
      JSON.stringify(files),
    );
    expect(plain(there)).toEqual(plain(JSON.stringify(examine(files.notices[0], files))));
  });

  it("gives Node's contour and map", async () => {
    const [record] = (await loadExample("coordination")).notices;
    const there = await page.evaluate((json) => {
      const contours = globalThis.core.coordinationContours(JSON.parse(json));
      return JSON.stringify([contours, globalThis.core.contourMap(contours)]);
    }, JSON.stringify(record));
    const contours = coordinationContours(record);
    expect(contours.affected).not.toEqual([]);
    expect(plain(there)).toEqual(plain(JSON.stringify([contours, contourMap(contours)])));
  });
});
