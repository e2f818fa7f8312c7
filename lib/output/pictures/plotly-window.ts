import { readFileSync } from "node:fs";
import type { DOMWindow } from "jsdom";
import { LINE_HEIGHT, TEXT_PX } from "../../present/figures/kit/theme";
import { textWidthPx } from "../../present/figures/kit/typesetting";
import { lazyModule, once } from "../../runtime/lazy";
import { collectIfGrown } from "./garbage";

const jsdom = lazyModule<typeof import("jsdom")>("jsdom");

export function plotlyFile(): string {
  return require.resolve("plotly.js-dist");
}

interface Plotly {
  newPlot(element: Element, figure: unknown): Promise<unknown>;
  purge(element: Element): void;
}

/** Of the font's size: how far a line reaches above its baseline, and its whole height. */
const ASCENT = 0.93;
const LINE_BOX = 1.17;

const MODULUS = 2 ** 31 - 1;
let seed = 1;
let plotsUnderWay = 0;

/** A simulated browser window with plotly.js in it. It keeps its globals to itself and loads nothing from outside. */
const plotlyWindow = once((): { window: DOMWindow; plotly: Plotly } => {
  const { JSDOM, VirtualConsole } = jsdom();
  const { window } = new JSDOM("<!doctype html>", { runScripts: "outside-only", virtualConsole: new VirtualConsole() });
  Object.assign(window, { TextDecoder, TextEncoder, structuredClone });
  Object.assign(window.URL, { createObjectURL: () => "" });
  Object.assign(window.HTMLCanvasElement.prototype, { getContext: () => null });
  Object.assign(window.SVGElement.prototype, {
    getBBox: boxOfThis,
    getBoundingClientRect: boxOfThis,
    getComputedTextLength(this: SVGElement) {
      return boxOf(this).width;
    },
    getTotalLength(this: SVGElement) {
      return lineOf(this).length;
    },
    getPointAtLength(this: SVGElement, along: number) {
      const { x, y, dx, dy, length } = lineOf(this);
      return { x: x + (dx * along) / (length || 1), y: y + (dy * along) / (length || 1) };
    },
  });
  // Plotly's selectors hold random ids, and jsdom keeps the whole plot of each new selector. So the ids must recur.
  Object.assign(window.Math as Math, { random: () => (seed = (seed * 48271) % MODULUS) / MODULUS });
  window.eval(readFileSync(plotlyFile(), "utf8"));
  return { window, plotly: window.Plotly as Plotly };
});

/** Draws a figure, given as JSON, and lends the element that holds it. */
export async function withPlot<Result>(
  json: string,
  use: (container: Element, window: DOMWindow) => Result,
): Promise<Result> {
  const { window, plotly } = plotlyWindow();
  collectIfGrown();
  if (plotsUnderWay++ === 0) seed = 1;
  const container = window.document.body.appendChild(window.document.createElement("div"));
  try {
    // Plotly changes what it is given, and knows only the arrays and objects of its own window.
    await plotly.newPlot(container, (window.JSON as JSON).parse(json));
    return use(container, window);
  } finally {
    plotsUnderWay--;
    plotly.purge(container);
    container.remove();
  }
}

function boxOfThis(this: SVGElement): ReturnType<typeof boxOf> {
  return boxOf(this);
}

/** jsdom lays nothing out. Plotly asks for the size of text, and of groups that hold one piece of text. */
function boxOf(element: SVGElement) {
  const text = element.closest("text") ?? element.querySelector("text");
  const spans = [...element.querySelectorAll("tspan.line")];
  const lines = text ? (spans.length > 0 ? spans : [element]).map((line) => line.textContent ?? "") : [];
  const sizePx = parseFloat(text?.style.fontSize ?? "") || TEXT_PX.small;
  const weight = /^(bold|[6-9]00)$/.test(text?.style.fontWeight ?? "") ? "bold" : "regular";
  const width = Math.max(0, ...lines.map((line) => textWidthPx(line, sizePx, weight)));
  const height = text ? sizePx * (LINE_BOX + (lines.length - 1) * LINE_HEIGHT) : 0;
  const anchor = text?.getAttribute("text-anchor");
  const x = Number(text?.getAttribute("x")) - (anchor === "end" ? width : anchor === "middle" ? width / 2 : 0) || 0;
  const y = text ? Number(text.getAttribute("y")) - ASCENT * sizePx : 0;
  // Seen from its group, the title of a vertical axis is turned by a right angle.
  const turn =
    element.contains(text) &&
    element !== text &&
    /rotate\(-90,(.+?),(.+?)\)/.exec(text?.getAttribute("transform") ?? "");
  if (!turn) return rectangle(x, y, width, height);
  const [aboutX, aboutY] = turn.slice(1).map(Number);
  return rectangle(aboutX + y - aboutY, aboutY - (x + width - aboutX), height, width);
}

/** The only paths that Plotly measures in these figures are the straight shafts of arrows. */
function lineOf(path: SVGElement) {
  const numbers = (path.getAttribute("d")?.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);
  const [x = 0, y = 0, endX = x, endY = y] = [...numbers.slice(0, 2), ...numbers.slice(-2)];
  return { x, y, dx: endX - x, dy: endY - y, length: Math.hypot(endX - x, endY - y) };
}

function rectangle(x: number, y: number, width: number, height: number) {
  return { x, y, width, height, left: x, top: y, right: x + width, bottom: y + height };
}
