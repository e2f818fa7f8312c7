// The explorer of each rule's notebook, taken from its own cell: its controls must carry the case across the line.
import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import * as ge06 from "../../lib";
import { panelOf } from "../../lib/live/panel";
import { readNotebook, textOf } from "../../lib/notebook/notebook-file";
import { packagePath } from "../../lib/runtime/package-files";

/** Settings on either side of the line, and what the finding then says. Most rules say it with their outcome. */
const CROSSINGS: Record<string, [read: (finding: ge06.Finding) => unknown, ...sides: [object, unknown][]]> = {};
const outcome = (finding?: ge06.Finding) => finding?.outcome;
const passes = (rule: string, good: object, ...bad: object[]) =>
  (CROSSINGS[rule] = [outcome, [good, "favourable"], ...bad.map((each): [object, string] => [each, "unfavourable"])]);

passes("receivability", { frequencyMhz: 230.748 }, { frequencyMhz: 230.773 });
passes("analogue-conformity", { km: 19.9 }, { km: 20.1 }, { erpDbw: 50 });
passes("analogue-continuity", {}, { km: 10 }, { erpDbw: 49.9 });
passes("envelope", { frequencyMhz: 677.6, erpDbw: 10 }, { frequencyMhz: 677.6 });
passes("raster-xgz-xwb", { frequencyMhz: 191.5 }, {});
passes("raster-aoe", { frequencyMhz: 181.5 }, {});
passes("hours-of-operation", { fromMinute: 1320, toMinute: 360 }, { fromMinute: 1320, toMinute: 375 });
CROSSINGS["assignments-only"] = [outcome, [{}, "unfavourable"], [{ procedure: "article-4" }, undefined]];
const harms = ({ evidence }: ge06.Finding) =>
  evidence.some(
    (one) =>
      one.kind === "interference" &&
      one.entries.some(({ points }) => points.some(({ increaseDb }) => increaseDb > 0.5)),
  );
CROSSINGS["tdab-protection"] = [harms, [{}, true], [{ frequencyMhz: 229.072 }, false]];
CROSSINGS["analogue-protection"] = [harms, [{}, true], [{ frequencyMhz: 202.75 }, false]];
CROSSINGS["frequency-overlap"] = [({ values }) => values.affected, [{}, ["F"]], [{ frequencyMhz: 229.072 }, []]];
CROSSINGS["contour-union"] = [
  ({ values }) => values.relation,
  [{ km: 0 }, "nested"],
  [{}, "overlapping"],
  [{ km: 400 }, "disjoint"],
];
CROSSINGS["analogue-trigger"] = [
  ({ values }) => JSON.stringify(values).includes("PASEWALK-VISION"),
  [{}, true],
  [{ "PASEWALK-VISION frequencyMhz": 189 }, false],
];

it.each(readdirSync(packagePath("notebooks", "2-rules")).filter((name) => name.endsWith(".ipynb")))(
  "%s",
  async (name) => {
    const rule = name.slice("01-".length, -".ipynb".length);
    const files = await ge06.loadExample(rule);
    const sources = readNotebook(packagePath("notebooks", "2-rules", name)).cells.map(({ source }) => textOf(source));
    const [, call] = sources.map((source) => /await show\((explore\([^]*\))\);/.exec(source)).find(Boolean);
    const names = { ...ge06, files, notices: files.notices };
    const { examined, options: given }: ge06.Explorer = new Function(...Object.keys(names), `return ${call}`)(
      ...Object.values(names),
    );
    const { rule: followed, controls, ...options } = given;
    expect(followed).toBe(rule);

    const panel = panelOf(examined.record, options, controls);
    expect([1, 2]).toContain(panel.fields.length);
    const [read, ...sides] = CROSSINGS[rule];
    for (const [settings, expected] of sides) {
      for (const [key, value] of Object.entries(settings)) {
        const field = panel.fields.find((one) => one.key === key);
        const offered =
          field.type === "choice"
            ? field.choices.some((one) => one.value === value)
            : field.min <= value && value <= field.max;
        expect(offered, `${key} = ${value}`).toBe(true);
      }
      const situation = panel.situation(settings);
      const finding = ge06.examine(situation.record, situation.options).findings.find((one) => one.rule === rule);
      expect(read(finding), `${JSON.stringify(settings)}: ${finding?.summary}`).toEqual(expected);
    }
  },
);
