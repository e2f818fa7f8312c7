// One explorer's calculations. They need no page, so Node draws the still picture with them too.
import { erpByAzimuthDbw } from "../model/antenna";
import { unlessFaulty } from "../model/missing-data";
import type { Ge06Record } from "../model/records";
import { kindText } from "../present/document/characteristics";
import type { Figure } from "../present/figures/kit/figure";
import { evidenceFigures } from "../present/figures/of-findings";
import { contextOf } from "../records/context";
import { entryOf } from "../records/entries";
import { examine } from "../rules/examine";
import type { Case, Finding } from "../rules/finding";
import type { ExamineOptions } from "../rules/rule";
import { allRules } from "../rules/rules";
import { labelOf, named } from "../rules/wording";
import { soleAntenna } from "./controls";
import { LiveMap } from "./map";
import { sceneOf } from "./map-scene";
import { panelOf, type Panel } from "./panel";
import { panelsOf } from "./panels";
import type { Calculations, Field, Frame, Outline, Patterns, Settings, Viewport } from "./protocol";
import type { Scenario } from "./scenario";

/** Evidence that the map shows, or that is no picture. */
const NO_CHART: readonly string[] = ["place", "distance", "contours", "conformity", "entry", "table"];

export class Session implements Omit<Calculations, "notice"> {
  readonly panel: Panel;
  private readonly options: ExamineOptions;
  private readonly notified: Case;
  private readonly planned?: Ge06Record;
  private readonly map: LiveMap;

  constructor(private readonly scenario: Scenario) {
    const { rule, controls, ...options } = scenario.options;
    const { record } = scenario;
    this.options = options;
    this.panel = panelOf(record, options, controls);
    this.notified = examine(record, options);
    this.planned = unlessFaulty(record.id, [], () => entryOf(record, "plan", contextOf(options)));
    this.map = new LiveMap(contextOf(options).boundaries);
  }

  outline(): Outline {
    const { record, options, band } = this.scenario;
    const rule = allRules().find(({ id }) => id === options.rule);
    const narrowed = band
      ? `. To keep the page small, it holds only the records that bear on ${band.join(" to ")} MHz`
      : "";
    return {
      title: labelOf(record),
      subtitle: `${rule ? `${rule.title} · ` : ""}${kindText(record)} of ${named(record.administration)}${narrowed}`,
      fields: this.panel.fields.map((field) => (band && field.key === "frequencyMhz" ? within(field, band) : field)),
      ofOneRule: rule !== undefined,
    };
  }

  frame(settings: Settings, { viewport, charts }: { viewport?: Viewport; charts: boolean }): Frame {
    const { rule } = this.scenario.options;
    const { record, options } = this.panel.situation(settings);
    const examined = examine(record, options);
    const finding = examined.findings.find((one) => one.rule === rule);
    const chart = charts && finding ? this.chartOf(finding) : undefined;
    const scene = () => sceneOf(examined, this.notified, { rule, planned: this.planned, options: this.options });
    return {
      panels: panelsOf(examined, this.notified, rule),
      code: this.panel.code(settings),
      chart,
      map: chart ? undefined : this.map.draw(scene(), viewport),
      patterns: this.patternsOf(record),
    };
  }

  /** A site can be dragged only on the map. */
  private chartOf({ evidence }: Finding): Figure | undefined {
    if (this.panel.fields.some(({ key }) => key === "latitude")) return undefined;
    const first = evidence.find(({ kind }) => !NO_CHART.includes(kind));
    return first && evidenceFigures(first, this.options)[0];
  }

  private patternsOf(record: Ge06Record): Patterns | undefined {
    const [nowDbw, notifiedDbw, plannedDbw] = [record, this.scenario.record, this.planned].map((one) => {
      const { erpDbw, attenuationDb, directional } = (one && soleAntenna(one)) ?? {};
      return erpDbw === undefined || (directional && !attenuationDb)
        ? undefined
        : erpByAzimuthDbw(erpDbw, attenuationDb);
    });
    const maximumDbw = soleAntenna(record)?.erpDbw;
    if (!nowDbw || !notifiedDbw || maximumDbw === undefined) return undefined;
    return { maximumDbw, nowDbw, notifiedDbw, plannedDbw };
  }
}

function within(field: Field, [lowMhz, highMhz]: readonly number[]): Field {
  if (field.type === "slider") return { ...field, min: Math.max(field.min, lowMhz), max: Math.min(field.max, highMhz) };
  if (field.type !== "choice") return field;
  return {
    ...field,
    choices: field.choices.filter(({ value }) => Number(value) >= lowMhz && Number(value) <= highMhz),
  };
}
