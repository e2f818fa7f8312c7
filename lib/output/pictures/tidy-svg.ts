import { round } from "../../model/numbers";

/** What only a live page needs. */
const INTERACTIVE = ".draglayer, .hoverlayer, .zoomlayer, .legendtoggle, .scrollbar";
const DROPPED_ATTRIBUTE = /^(class|data-.*|pointer-events|cursor)$/;
const XLINK = "http://www.w3.org/1999/xlink";
/** Marks are shared where a trace has more than this many. */
const MANY_MARKS = 40;
const GEOMETRY = ["transform", "x", "y", "width", "height"];

/** Styles that change nothing in a still picture. Opacities are not inherited here, as Plotly sets them on leaves. */
const IDLE_STYLE =
  /^((fill-|stroke-)?opacity:1|font-(weight|style|variant):normal|(pointer-events|cursor|vector-effect|white-space|background):.*|.*:)$/;

/** Makes Plotly's drawing small, and the same on every run. `idPrefix` keeps two pictures on one page apart. */
export function tidySvg(svg: Element, idPrefix: string, fontFamily: string): void {
  for (const element of svg.querySelectorAll(INTERACTIVE)) element.remove();
  for (const element of [...svg.querySelectorAll("*")].reverse()) {
    tidyAttributes(element, fontFamily);
    if (isIdle(element)) element.remove();
    else if (element.tagName === "g" && !element.hasAttributes()) element.replaceWith(...element.childNodes);
  }
  for (const text of svg.querySelectorAll("text[style*='text-shadow']")) addHalo(text);
  renameIds(svg, idPrefix);
  shareMarks(svg, idPrefix);
}

function tidyAttributes(element: Element, fontFamily: string): void {
  for (const { name, value } of [...element.attributes]) {
    if (DROPPED_ATTRIBUTE.test(name) || value === "") element.removeAttribute(name);
    else if (name === "d") element.setAttribute(name, relative(rounded(value, 1)));
    else if (GEOMETRY.includes(name)) element.setAttribute(name, rounded(value, name === "transform" ? 2 : 1));
  }
  const style = (element.getAttribute("style") ?? "")
    .split(";")
    .map((declaration) => declaration.trim().replace(/:\s*/, ":"))
    .filter((declaration) => declaration && !IDLE_STYLE.test(declaration))
    .filter((declaration) => declaration.replaceAll('"', "") !== `font-family:${fontFamily}`)
    .map((declaration) => declaration.replace(/rgb\((\d+), (\d+), (\d+)\)/, (_, ...rgb: string[]) => hex(rgb)));
  if (style.length > 0) element.setAttribute("style", style.join(";"));
  else element.removeAttribute("style");
}

function rounded(numbers: string, decimals: number): string {
  return numbers.replace(/\d*\.\d+(e[-+]?\d+)?/g, (number) => String(round(Number(number), decimals)));
}

/** Long lines as steps from point to point, which takes two thirds of the characters. */
function relative(path: string): string {
  return path.replace(/M[-\d.]+,[-\d.]+(L[-\d.]+,[-\d.]+){3,}/g, (line) => {
    const points = line
      .slice(1)
      .split("L")
      .map((point) => point.split(",").map(Number));
    const steps = points
      .slice(1)
      .flatMap((point, at) => point.map((value, axis) => round(value - points[at][axis], 1)));
    return `M${points[0].join(",")}l${steps.join(" ").replaceAll(" -", "-")}`;
  });
}

function hex([red, green, blue]: readonly string[]): string {
  return `#${[red, green, blue].map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
}

function isIdle(element: Element): boolean {
  if (/display:none|visibility:hidden/.test(element.getAttribute("style") ?? "")) return true;
  if (element.tagName === "path") return /^(M0,0Z?)?$/.test(element.getAttribute("d") ?? "");
  return ["g", "defs", "text"].includes(element.tagName) && !element.hasChildNodes();
}

/** Only browsers draw a text shadow, so a white outline behind the text takes its place. */
function addHalo(text: Element): void {
  const style = (text.getAttribute("style") ?? "").replace(/;?text-shadow:[^;]*/, "");
  text.setAttribute("style", style);
  const halo = text.cloneNode(true) as Element;
  halo.setAttribute("style", `${style};stroke:#fff;stroke-width:3px;stroke-linejoin:round`);
  text.before(halo);
}

/** Plotly's ids are random. Number those in use, and drop the others. */
function renameIds(svg: Element, idPrefix: string): void {
  const names = new Map<string, string>();
  const renamed = (_: string, id: string): string => {
    if (!names.has(id)) names.set(id, `${idPrefix}-${names.size}`);
    return `url(#${names.get(id)})`;
  };
  for (const element of svg.querySelectorAll("*")) {
    for (const { name, value } of [...element.attributes]) {
      if (value.includes("url(")) element.setAttribute(name, value.replace(/url\(["']?#([^"')]+)["']?\)/g, renamed));
    }
  }
  for (const element of svg.querySelectorAll("[id]")) {
    const name = names.get(element.id);
    if (name) element.id = name;
    else if (element.tagName === "clipPath") element.remove();
    else element.removeAttribute("id");
  }
}

/** Draws a mark once and refers to it from each of its places, where a trace has many. */
function shareMarks(svg: Element, idPrefix: string): void {
  const alike = new Map<string, Element[]>();
  for (const mark of svg.querySelectorAll("path[transform]")) {
    const look = `${mark.getAttribute("d")} ${mark.getAttribute("style")}`;
    if (!alike.get(look)?.push(mark)) alike.set(look, [mark]);
  }
  const create = (name: string): Element => svg.ownerDocument.createElementNS(svg.namespaceURI, name);
  [...alike.values()]
    .filter((marks) => marks.length > MANY_MARKS)
    .forEach((marks, index) => {
      svg.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns:xlink", XLINK);
      const model = svg.appendChild(create("defs")).appendChild(marks[0].cloneNode() as Element);
      model.removeAttribute("transform");
      model.id = `${idPrefix}-m${index}`;
      for (const mark of marks) {
        const use = create("use");
        use.setAttributeNS(XLINK, "xlink:href", `#${model.id}`);
        use.setAttribute("transform", rounded(mark.getAttribute("transform") ?? "", 1));
        mark.replaceWith(use);
      }
    });
}
