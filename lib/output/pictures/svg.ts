import { createHash } from "node:crypto";
import type { Figure } from "../../present/figures/kit/figure";
import { COLOURS, WIDTH_PX } from "../../present/figures/kit/theme";
import { FONT_FAMILY } from "../../present/figures/kit/typesetting";
import { printable } from "../../present/formatting";
import { isKind } from "../../present/result-kinds";
import { withPlot } from "./plotly-window";
import { tidySvg } from "./tidy-svg";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const DEFAULT_HEIGHT_PX = 450;

/** A figure as an SVG document. The same figure always gives the same text. */
export async function renderSvg(figure: Figure): Promise<string> {
  if (!isKind("figure")(figure)) {
    throw new TypeError(
      "Expected a figure, with data and a layout. figuresOf(x) gives the figures of a record or result",
    );
  }
  const { width = WIDTH_PX, height = DEFAULT_HEIGHT_PX } = figure.layout;
  const layout = { ...figure.layout, width, height };
  const json = JSON.stringify({ data: figure.data, layout, config: { staticPlot: true } });
  return withPlot(json, (container, window) => {
    const svg = joinLayers(container, { ...figure, layout });
    tidySvg(svg, `f${createHash("sha256").update(json).digest("hex").slice(0, 8)}`, FONT_FAMILY);
    return new window.XMLSerializer().serializeToString(svg);
  });
}

/** Plotly's own export decodes entities a second time, which would turn a user's "&lt;" into markup. */
function joinLayers(container: Element, { layout, title }: Figure): Element {
  const create = (name: string, attributes: Record<string, unknown>): Element => {
    const element = container.ownerDocument.createElementNS(SVG_NAMESPACE, name);
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
    return element;
  };
  const { width, height, paper_bgcolor: fill = COLOURS.paper } = layout;
  const svg = create("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT_FAMILY,
    role: "img",
    "aria-label": printable(title ?? ""),
  });
  svg.append(create("rect", { width, height, fill }));
  for (const layer of container.querySelectorAll("svg.main-svg")) {
    svg.append(...[...layer.children].map((child) => child.cloneNode(true)));
  }
  return svg;
}
