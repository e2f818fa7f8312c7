// The explorer of each rule's notebook, taken from its own cell: its controls must carry the case across the line.
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as ge06 from "../../lib";
import { panelOf } from "../../lib/live/panel";
import type { Field } from "../../lib/live/protocol";
import { readNotebook, textOf } from "../../lib/notebook/notebook-file";
import { findingIn } from "../../lib/rules/examine";
import { packagePath } from "../../lib/runtime/package-files";

interface Lesson {
  /** What changes at the line. Most rules say it with their outcome. */
  readonly read?: (examined: ge06.Case) => unknown;
  /** The moves that the notebook asks for, each with what is then read. */
  readonly sides: readonly [settings: Record<string, number | string>, read: unknown][];
  /** What the folded answer of its exercise says in words. */
  readonly answer: ge06.Answer;
}

const [GOOD, BAD] = ["favourable", "unfavourable"];
const harms = (rule: "tdab-protection" | "analogue-protection") => (examined: ge06.Case) =>
  (findingIn(examined, rule).values.entries ?? []).some(({ increaseDb }) => increaseDb > 0.5);

// prettier-ignore
const LESSONS: Record<string, Lesson> = {
  receivability: { sides: [[{ frequencyMhz: 230.748 }, GOOD], [{ frequencyMhz: 230.773 }, BAD]], answer: 1 },
  "analogue-conformity": { sides: [[{ km: 19.9 }, GOOD], [{ km: 20.1 }, BAD], [{ erpDbw: 50 }, BAD]], answer: false },
  "analogue-continuity": {
    read: (examined) => [findingIn(examined, "analogue-continuity").outcome, examined.conclusion],
    sides: [[{}, [GOOD, GOOD]], [{ erpDbw: 49.9 }, [BAD, BAD]], [{ km: 10, erpDbw: 45 }, [BAD, GOOD]]],
    answer: BAD,
  },
  "assignments-only": { sides: [[{}, BAD], [{ procedure: "article-4" }, undefined]], answer: "envelope" },
  envelope: { sides: [[{}, GOOD], [{ frequencyMhz: 677.6 }, BAD], [{ frequencyMhz: 677.6, erpDbw: 10 }, GOOD]], answer: 0.8 },
  "raster-xgz-xwb": { sides: [[{}, BAD], [{ frequencyMhz: 191.5 }, GOOD]], answer: true },
  "raster-aoe": { sides: [[{}, BAD], [{ frequencyMhz: 181.5 }, GOOD], [{ frequencyMhz: 221.5 }, "incomplete"]], answer: 2.25 },
  "tdab-protection": { read: harms("tdab-protection"), sides: [[{}, true], [{ frequencyMhz: 229.072 }, false]], answer: "DIVIS-12B" },
  "analogue-protection": { read: harms("analogue-protection"), sides: [[{}, true], [{ frequencyMhz: 180 }, false]], answer: expect.closeTo(4, 0) },
  "hours-of-operation": { sides: [[{ fromMinute: 1320, toMinute: 360 }, GOOD], [{ fromMinute: 1320, toMinute: 375 }, BAD]], answer: 60 },
  "frequency-overlap": {
    read: (examined) => findingIn(examined, "frequency-overlap").values.selected.filter((id) => /CALAIS|DUNKIRK/.test(id)).length,
    sides: [[{}, 1], [{ frequencyMhz: 225.656 }, 2], [{ frequencyMhz: 229.072 }, 0]],
    answer: 4,
  },
  "contour-union": {
    read: (examined) => findingIn(examined, "contour-union").values.relation,
    sides: [[{ km: 0 }, "nested"], [{}, "overlapping"], [{ km: 400 }, "disjoint"]],
    answer: "nested",
  },
  "analogue-trigger": {
    read: (examined) => findingIn(examined, "frequency-overlap").values.affected,
    sides: [[{}, ["D"]], [{ "PASEWALK-VISION frequencyMhz": 191.76 }, []]],
    answer: ["YSTAD-SOUND"],
  },
};

function isOffered(field: Field, value: number | string): boolean {
  if (field.type !== "slider") return field.type === "choice" && field.choices.some((one) => one.value === value);
  const steps = (Number(value) - field.min) / field.step;
  return steps >= 0 && Number(value) <= field.max && Math.abs(steps - Math.round(steps)) < 1e-6;
}

/** Runs the lines that load and pick the records, and then the call of `explore`. */
function explorerIn(code: string): Promise<ge06.Explorer> {
  const lines = code.match(/^const .* = (.*await loadExample|find[A-Z]\w+)\(.*;$/gm);
  const [, call] = /await show\((explore\([^]*?\}\))\);/.exec(code);
  return new Function(...Object.keys(ge06), `return (async () => { ${lines.join("")} return ${call}; })()`)(
    ...Object.values(ge06),
  );
}

describe.each(readdirSync(packagePath("notebooks", "2-rules")).filter((name) => name.endsWith(".ipynb")))(
  "%s",
  (name) => {
    const rule = name.slice("01-".length, -".ipynb".length) as ge06.RuleId;
    const cells = readNotebook(packagePath("notebooks", "2-rules", name)).cells.filter(
      (cell) => cell.cell_type === "code",
    );
    const { read = (examined) => findingIn(examined, rule)?.outcome, sides, answer } = LESSONS[rule];

    it("has one or two controls, which carry its case across the line", async () => {
      const explorer = await explorerIn(cells.map(({ source }) => textOf(source)).join("\n"));
      const { rule: followed, controls, ...options } = explorer.options;
      expect(followed).toBe(rule);
      const panel = panelOf(explorer.examined.record, options, controls);
      expect([1, 2]).toContain(panel.fields.length);
      for (const [settings, expected] of sides) {
        const moved = panel.fields.filter(({ key }) => key in settings);
        expect(moved.filter((field) => isOffered(field, settings[field.key]))).toHaveLength(
          Object.keys(settings).length,
        );
        const situation = panel.situation(settings);
        expect(read(ge06.examine(situation.record, situation.options)), JSON.stringify(settings)).toEqual(expected);
      }
    });

    it("marks as right what its folded answer says", () => {
      const html = textOf(cells.at(-1).outputs[0].data["text/html"]);
      const [, exercise] = /data-ge06-exercise="(.*?)"/.exec(html);
      expect(JSON.parse(exercise.replaceAll("&quot;", '"')).expected).toEqual(answer);
    });
  },
);
