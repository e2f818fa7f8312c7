// The little SVG that the live map and the live pattern are written in.
import { round } from "../model/numbers";
import { escapeHtml, safeHtml } from "../present/formatting";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element of SVG or HTML. `content` is markup; the attributes are escaped here. */
export function tag(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? round(value, 2) : escapeHtml(value)}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** A picture that stands in a page or as a file of its own. */
export function svgOf(
  { width, height }: { width: number; height: number },
  description: string,
  parts: readonly string[],
): string {
  const font = { "font-family": "system-ui, Segoe UI, Arial, sans-serif", "font-size": 12, fill: "#1f2933" };
  const frame = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${width} ${height}`, width, height };
  return tag("svg", { ...frame, role: "img", "aria-label": description, ...font }, parts.join(""));
}

/** An entry of a legend, with a mark of 24 by 14 pixels. */
export function keyHtml(name: string, mark: string): string {
  return tag("span", {}, tag("svg", { width: 24, height: 14, "aria-hidden": "true" }, mark) + safeHtml(name));
}

export function lineKey(name: string, colour: string, dash?: string): string {
  return keyHtml(name, tag("path", { d: "M1,7H23", stroke: colour, "stroke-width": 2, "stroke-dasharray": dash }));
}
