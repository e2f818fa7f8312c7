import type { RankedChannel } from "../../../advice/rank-channels";
import { labelOf } from "../../../rules/wording";
import { channelsText } from "../../document/harm-cards";
import { FIELD_UNIT } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, curve, markers, paddedRange, rectangle, type Xy } from "../kit/marks";
import { axis, COLOURS, DASHES, lineOf } from "../kit/theme";
import { label } from "../kit/typesetting";

const HALF_WIDTH = 0.36;
const MOST_TICKS = 25;
const LOWER = { yaxis: "y2" };

/** The channels in the order of frequency: the harm that the proposal would cause above, and what it would need below. */
export function channelsFigure(ranked: readonly RankedChannel[]): Figure {
  const [best] = ranked;
  const channels = [...ranked].sort((a, b) => a.frequencyMhz - b.frequencyMhz);
  const { maxIncreaseDb } = best;
  const range = [-0.7, channels.length - 0.3];
  const topDb = 1.1 * Math.max(2 * maxIncreaseDb, 1, ...channels.map(({ worstIncreaseDb }) => worstIncreaseDb));
  const placed = channels.map((row, x) => ({ ...row, x, isBest: row === best }));
  const bars = (isMarked: boolean): Xy[][] =>
    placed
      .filter(({ worstIncreaseDb }) => worstIncreaseDb > 0 && worstIncreaseDb > maxIncreaseDb === isMarked)
      .map(({ x, worstIncreaseDb }) => rectangle([x - HALF_WIDTH, x + HALF_WIDTH], [0, worstIncreaseDb]));
  const usable = placed.flatMap(({ x, usableFieldDbuvm }): Xy[] =>
    usableFieldDbuvm === undefined ? [] : [[x, usableFieldDbuvm]],
  );
  const flags = [
    { name: "First in rank", rows: placed.filter(({ isBest }) => isBest), colour: COLOURS.green, symbol: "star" },
    {
      name: "The proposal's own",
      rows: placed.filter(({ isCurrent }) => isCurrent),
      colour: COLOURS.ink,
      symbol: "triangle-down",
    },
    {
      name: "Examined in part",
      rows: placed.filter(({ notExamined }) => notExamined.length > 0),
      colour: COLOURS.purple,
      symbol: "x",
    },
  ].filter(({ rows }) => rows.length > 0);
  const flagDb = (place: number): number => topDb * (1 + 0.08 * place);
  const threshold = { colour: COLOURS.ink, dash: DASHES.dashed };
  const ticks = placed.filter(({ x }) => x % Math.ceil(placed.length / MOST_TICKS) === 0);
  const title = `Channels for ${labelOf(best.record)}`;
  const hasLower = usable.length > 0;
  return compose({
    title,
    subtitle: channelsText(ranked),
    caption: `${title}. ${channelsText(ranked)}`,
    plotHeightPx: hasLower ? 380 : 240,
    data: [
      ...areas(`Increase above ${maxIncreaseDb} dB`, bars(true), {
        colour: COLOURS.vermilion,
        opacity: 0.5,
        hatch: "/",
      }),
      ...areas(`Increase up to ${maxIncreaseDb} dB`, bars(false), { colour: COLOURS.sky, opacity: 0.6 }),
      curve(
        `Threshold, ${maxIncreaseDb} dB`,
        range.map((x): Xy => [x, maxIncreaseDb]),
        threshold,
        { line: lineOf(threshold, 1) },
      ),
      ...flags.map(({ name, rows, ...style }, place) =>
        markers(
          name,
          rows.map(({ x }): Xy => [x, flagDb(place)]),
          style,
          { hoverinfo: "name" },
        ),
      ),
      ...(hasLower
        ? [
            markers(
              "Own usable field",
              usable,
              { colour: COLOURS.blue, symbol: "circle" },
              { ...LOWER, hoverinfo: "y" },
            ),
          ]
        : []),
    ],
    layout: {
      xaxis: axis("Channel", {
        range,
        tickvals: ticks.map(({ x }) => x),
        ticktext: ticks.map(({ channel }) => label(String(channel))),
        anchor: hasLower ? "y2" : "y",
        mirror: "all",
      }),
      yaxis: axis("Worst increase (dB)", { range: [0, flagDb(flags.length)], domain: [hasLower ? 0.46 : 0, 1] }),
      ...(hasLower && {
        yaxis2: axis(`Usable field (${FIELD_UNIT})`, {
          range: paddedRange(
            usable.map(([, y]) => y),
            0.15,
            0.15,
            5,
          ),
          domain: [0, 0.42],
        }),
      }),
    },
  });
}
