import { hoursText } from "../../../model/hours";
import type { Hours } from "../../../model/records";
import { counted } from "../../../model/wording";
import type { HoursEvidence } from "../../../rules/evidence";
import { compose, legendName } from "../kit/compose";
import type { Figure, PlotlyObject } from "../kit/figure";
import { clockwiseAxis, POLAR_ROOM } from "../kit/polar";
import { annotation, COLOURS } from "../kit/theme";

const DAY_MINUTES = 24 * 60;
const DEG_PER_MINUTE = 360 / DAY_MINUTES;
const TICK_MINUTES = Array.from({ length: 12 }, (_, index) => index * 120);
const RING = { notified: 0.66, agreed: 0.22, width: 0.34 };

/** Hours of operation on a 24-hour dial, with midnight at the top. */
export function hoursFigure({ notified, agreed, uncovered }: HoursEvidence): Figure {
  const outside = counted(
    uncovered.reduce((sum, span) => sum + minutesOf(span), 0),
    "minute",
  );
  const against = uncovered.length > 0 ? `, with ${outside} outside the agreed hours` : ", within the agreed hours";
  const verdict = `Notified for ${hoursText(notified)}${agreed ? against : ""}`;
  const hatched = {
    color: COLOURS.paper,
    pattern: { shape: "x", fgcolor: COLOURS.vermilion, bgcolor: COLOURS.paper, solidity: 0.6, size: 6 },
  };
  return compose({
    title: "Regular hours of operation",
    subtitle: verdict,
    caption: `Regular hours of operation on a 24-hour dial, with midnight UTC at the top. ${verdict}.`,
    plotHeightPx: 300,
    room: POLAR_ROOM,
    data: [
      ...arcs(`Notified, ${hoursText(notified)}`, [notified], RING.notified, { color: COLOURS.blue }),
      ...(agreed ? arcs(`Agreed, ${hoursText(agreed)}`, [agreed], RING.agreed, { color: "#b9c1ca" }) : []),
      ...arcs("Outside the agreed hours", uncovered, RING.notified, hatched),
    ],
    layout: {
      polar: {
        hole: 0.35,
        barmode: "overlay",
        angularaxis: clockwiseAxis(
          TICK_MINUTES.map((minute) => minute * DEG_PER_MINUTE),
          TICK_MINUTES.map(clockText),
        ),
        radialaxis: { range: [0, 1.08], visible: false },
      },
      annotations: [annotation("UTC", { xref: "paper", yref: "paper", x: 0.5, y: 0.5 }, COLOURS.muted)],
    },
  });
}

function minutesOf({ fromMinute, toMinute }: Hours): number {
  return toMinute > fromMinute ? toMinute - fromMinute : toMinute - fromMinute + DAY_MINUTES;
}

function arcs(name: string, spans: readonly Hours[], base: number, marker: PlotlyObject): PlotlyObject[] {
  if (spans.length === 0) return [];
  return [
    {
      type: "barpolar",
      name: legendName(name),
      theta: spans.map((span) => ((span.fromMinute + minutesOf(span) / 2) * DEG_PER_MINUTE) % 360),
      width: spans.map((span) => minutesOf(span) * DEG_PER_MINUTE),
      r: spans.map(() => RING.width),
      base,
      marker: { ...marker, line: { color: COLOURS.ink, width: 0.5 } },
      hovertext: spans.map(hoursText),
      hoverinfo: "text",
    },
  ];
}

function clockText(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}
