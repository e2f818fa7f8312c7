// One explorer in a page. Its still picture stays until the first frame has been calculated.
import type { Figure } from "../../present/figures/kit/figure";
import type { Frame } from "../protocol";
import { box, button, element, fill, loadScript, unpacked } from "./dom";
import { Engine, latestOnly } from "./engine";
import { fieldControl, State } from "./fields";
import { MapPane } from "./map-pane";
import { PatternPane } from "./pattern-pane";

interface Plotly {
  react(target: HTMLElement, data: Figure["data"], layout: Figure["layout"], config: object): Promise<unknown>;
}

const engine = new Engine();

export async function mountExplorer(root: HTMLElement): Promise<void> {
  const carrier = root.querySelector("script[data-ge06-scenario]") as HTMLScriptElement;
  const scenario = carrier.type === "application/json" ? carrier.text : await unpacked(carrier.text);
  const ask = engine.open(scenario);
  const outline = await ask("outline");
  const plotly = outline.ofOneRule ? await loadPlotly() : undefined;

  const state = new State(outline.fields);
  const panels = { summary: box("summary"), findings: box("findings"), warnings: box("warnings"), harm: box("harm") };
  const status = element("div", { class: "ge06-status", role: "status" });
  const [chart, code] = [box("chart"), element("code")];
  const map = new MapPane(state, () => void refresh());
  const pattern = state.has("attenuationDb") ? new PatternPane(state) : undefined;

  async function showFrame(frame: Frame): Promise<void> {
    for (const [name, target] of Object.entries({ ...panels, status, moves: map.moves })) {
      fill(target, frame.panels[name as keyof Frame["panels"]]);
    }
    code.textContent = frame.code;
    [chart.hidden, map.root.hidden] = [!frame.chart, !frame.map];
    if (frame.map) map.show(frame.map);
    if (frame.patterns) pattern?.show(frame.patterns);
    if (frame.chart) await drawChart(chart, frame.chart, plotly);
    root.dataset.layout ??= frame.chart ? "chart" : "map";
  }

  const refresh = latestOnly(
    async () => {
      try {
        await showFrame(await ask("frame", state.settings, { viewport: map.viewport, charts: plotly !== undefined }));
        delete root.dataset.refused;
      } catch (error) {
        // The last picture stays, greyed, but never the last conclusion.
        root.dataset.refused = "";
        fill(
          status,
          element("span", {}, element("b", { class: "ge06-pill" }, "Not examined"), ` ${messageOf(error)}`).outerHTML,
        );
        for (const target of [...Object.values(panels), map.moves]) fill(target, "");
        code.textContent = "";
      }
    },
    (busy) => root.toggleAttribute("data-busy", busy),
  );

  const reset = button("Reset", () => {
    map.reset();
    state.replace({});
  });
  const said = element("span", { class: "ge06-small", "aria-live": "polite" });
  const attempt = (work: () => Promise<string>) => (): void =>
    void work().then(
      (done) => (said.textContent = done),
      (error) => (said.textContent = messageOf(error)),
    );
  const copy = button(
    "Copy the line",
    attempt(() => copyText(code)),
  );
  const save = button(
    "Save as a notice",
    attempt(async () => download(await ask("notice", state.settings))),
  );
  const section = (title: string, ...content: HTMLElement[]) => box("section", box("heading", title), ...content);

  const head = box("head", element("div", {}, box("title", outline.title), box("lead", outline.subtitle)), reset);
  const fields = box("fields", ...outline.fields.flatMap((field) => fieldControl(field, state)));
  const controls = box("controls", fields, ...(pattern ? [pattern.root] : []));
  const handBack = [element("pre", {}, code), box("buttons", copy, save, said)];
  const body = outline.ofOneRule
    ? [
        box("main", controls, panels.summary, box("stage", chart, map.root)),
        box(
          "foot",
          panels.findings,
          panels.warnings,
          element("details", {}, element("summary", {}, "Keep this change"), ...handBack),
        ),
      ]
    : [
        box("main", controls, box("stage", map.root)),
        box(
          "foot",
          section("The finding", panels.summary, panels.findings, panels.warnings),
          section("Harm to the Plan's entries", panels.harm),
          section("Keep this change", ...handBack),
        ),
      ];

  await refresh();
  root
    .querySelector(".ge06-still")
    ?.replaceWith(box(outline.ofOneRule ? "live ge06-of-rule" : "live", head, status, ...body));
  // JupyterLab would take a slider's arrow keys for moving between cells. It looks for this mark on the control itself.
  root.addEventListener("focusin", ({ target }) =>
    (target as Element).toggleAttribute("data-lm-suppress-shortcuts", true),
  );
  state.onChange(() => {
    said.textContent = "";
    void refresh();
  });
}

/** plotly.js, where the page has it for its figures. It is loaded once, for them and for this. */
function loadPlotly(): Promise<Plotly | undefined> | undefined {
  const shared = window as Window & { ge06Plotly?: Promise<Plotly>; PlotlyConfig?: object };
  const url = document.querySelector<HTMLElement>("[data-ge06-plotly]")?.dataset.ge06Plotly;
  if (url && !shared.ge06Plotly) {
    shared.PlotlyConfig = { MathJaxConfig: "local" };
    shared.ge06Plotly = loadScript(url).then(() => Reflect.get(window, "Plotly"));
  }
  return shared.ge06Plotly?.catch(() => undefined);
}

async function drawChart(target: HTMLElement, { data, layout, caption }: Figure, plotly?: Plotly): Promise<void> {
  Object.assign(target, { role: "img", ariaLabel: caption });
  await plotly?.react(target, data, layout, { staticPlot: true, typesetMath: false });
}

async function copyText(source: HTMLElement): Promise<string> {
  getSelection()?.selectAllChildren(source);
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    return "Copied. Put your own name for the record in place of record.";
  } catch {
    return "The line is selected: press Ctrl+C to copy it.";
  }
}

function download({ name, text }: { name: string; text: string }): string {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href, download: name }).click();
  return `Saved as ${name}, among your downloads.`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
