import type { InterferenceAtPoint } from "../../../analysis/interference/effects";
import type { HarmEvidence } from "../../../rules/evidence";
import { labelOf, named } from "../../../rules/wording";
import type { Figure } from "../kit/figure";
import { COLOURS, PLAN_COLOUR } from "../kit/theme";
import type { Site, SiteLayer } from "./layers";
import { drawMap, type MapOptions } from "./map";
import { sourceLayers } from "./sources";

/** Above the threshold, the classes part at these increases. */
const STEPS_DB = [3, 10];
/** From the least increase up. Size and shape say it too, for greyscale print. */
const MARKS = [
  { colour: COLOURS.sky, symbol: "circle", sizePx: 6 },
  { colour: COLOURS.orange, symbol: "circle", sizePx: 9 },
  { colour: COLOURS.vermilion, symbol: "diamond", sizePx: 11 },
  { colour: "#6b1d00", symbol: "square", sizePx: 10 },
];

/** All test points of the victims that suffer most, and the worst of every other that is marked, by their increase. */
export function harmMap(harm: Omit<HarmEvidence, "kind">, options: MapOptions): Figure {
  const { caused, maxIncreaseDb } = harm;
  // Far victims that hardly suffer would shrink the near ones to dots.
  const victims = harm.victims.filter((_, rank) => rank === 0 || caused[rank].marked);
  const others = caused.slice(victims.length).filter(({ marked }) => marked);
  const siteOf = (entry: { id: string; name?: string }, point: InterferenceAtPoint): Site & InterferenceAtPoint => ({
    ...point,
    hover: `${labelOf(entry)}: +${point.increaseDb.toFixed(2)} dB`,
  });
  const points = [
    ...victims.flatMap((victim) => victim.points.map((point) => siteOf(victim, point))),
    ...others.map((row) => siteOf(row, row)),
  ];
  const edges = [-Infinity, maxIncreaseDb, ...STEPS_DB.filter((db) => db > maxIncreaseDb), Infinity];
  const classes = edges.slice(1).map((upTo, at): SiteLayer => {
    const from = edges[at];
    const range = at === 0 ? `up to ${upTo}` : upTo === Infinity ? `above ${from}` : `${from} to ${upTo}`;
    const sites = points.filter(({ increaseDb }) => increaseDb > from && increaseDb <= upTo);
    return { name: `Increase ${range} dB`, sites, ...MARKS[at] };
  });
  const proposal = sourceLayers(harm.sources, { transmitter: "Proposal", area: "Proposed area" });
  const planned = sourceLayers(
    victims.flatMap(({ sources }) => sources),
    { transmitter: "Victim", area: "Victim's allotment" },
  );
  const [worst] = caused;
  const title = `Harm caused by ${labelOf(harm)}`;
  const subtitle = `The usable field strength rises most, by ${worst.increaseDb.toFixed(2)} dB, for ${labelOf(worst)} of ${named(worst.administration)}`;
  return drawMap(
    {
      title,
      subtitle,
      caption: `${title}, at the test points of its victims. ${subtitle}.`,
      notes:
        others.length > 0
          ? [`Beyond the ${victims.length} victims that suffer most, each that is marked shows its worst point only.`]
          : [],
      areas: [...proposal.areas, { ...planned.areas[0], colour: PLAN_COLOUR, hatch: undefined, opacity: 0.1 }],
      sites: [...classes, { ...planned.sites[0], colour: PLAN_COLOUR }, ...proposal.sites],
      names: victims.flatMap(({ sources: [first] }) =>
        first?.points.length > 1 ? [{ ...first.points[0], label: first.label }] : [],
      ),
    },
    options,
  );
}
