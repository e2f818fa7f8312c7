import type { Browser, Page } from "playwright-core";
import { code } from "../notebook/support";

export { launchBrowser } from "./chromium.mjs";

export const SITE_NAME = "Ślęża </script><b>$x$";

/** Two figures, to tell whether plotly.js is loaded once or for each. The middle point of the first is 42.5. */
export const FIGURE_CELLS = [
  code(`import { show } from "ge06";
const figure = (title: string, y: number[]) => ({
  data: [{ x: [1, 2, 3], y, mode: "lines+markers", name: "Field", hovertemplate: "%{y} dB(µV/m)" }],
  layout: { width: 600, height: 320, showlegend: true },
  title,
  caption: "",
});
await show(figure(${JSON.stringify(SITE_NAME)}, [60, 42.5, 30]));`),
  code('await show(figure("Second", [1, 2, 3]));'),
];

/** A page that notes every request, and lets only those to one origin through. */
export async function watchedPage(browser: Browser, origin: string) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  const requests: string[] = [];
  page.setDefaultTimeout(120_000);
  page.on("request", (request) => requests.push(request.url()));
  await page.route(/^https?:/, (route) =>
    route.request().url().startsWith(origin) ? route.continue() : route.abort(),
  );
  const foreignRequests = () => requests.filter((url) => !url.startsWith(origin) && !/^(data|blob):/.test(url));
  return { page, requests, foreignRequests };
}

/** Waits for both figures to come alive, points at the middle of the first, and gives the label that appears. */
export async function hoverLabel(page: Page): Promise<string> {
  await page.locator(".ge06-figure[data-state=live]").nth(1).waitFor();
  const plot = page.locator(".ge06-plot").first();
  await plot.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await plot.locator(".scatterlayer .point").nth(1).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  return plot.locator(".hovertext .nums").textContent();
}
