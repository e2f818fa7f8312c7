import type { Antenna } from "../../../model/antenna";
import { MissingDataError } from "../../../model/missing-data";
import type { Ge06Record } from "../../../model/records";
import { listed } from "../../../model/wording";
import { antennasOf } from "../../document/characteristics";
import { spanText } from "../../formatting";
import { compose } from "../kit/compose";
import { checkFigureOptions, type Figure, type FigureOptions } from "../kit/figure";
import { roundStep } from "../kit/marks";
import { azimuthDiagram, type AzimuthSeries } from "../kit/polar";
import { entriesOf, RECORDS, type Labelled } from "../kit/subjects";

/** The 36 effective heights of one or more stations, in m, with north at the top. */
export function effectiveHeightsFigure(stations: Labelled<Ge06Record>, options: FigureOptions = {}): Figure {
  checkFigureOptions("effectiveHeightsFigure", options);
  const entries = entriesOf(stations, RECORDS);
  const series = entries.flatMap(({ item, label }) => {
    const given = antennasOf(item, label).flatMap(({ antenna, name }) => heightSeries(antenna, name));
    if (given.length === 0) throw new MissingDataError(item.id, ["effective heights at 36 azimuths (t_eff_hgt@azmN)"]);
    return given;
  });
  const heightsM = series.flatMap(({ values }) => values);
  const [lowestM, highestM] = [Math.min(...heightsM), Math.max(...heightsM)];
  const step = roundStep(Math.max(highestM, 10) - Math.min(lowestM, 0), 5);
  const min = lowestM > 0 ? 0 : (Math.ceil(lowestM / step) - 1) * step - step;
  const subject = listed(
    entries.map(({ label }) => label),
    6,
  );
  return compose(
    {
      title: entries.length === 1 ? `Effective heights of ${subject}` : "Effective heights",
      subtitle: `Height of the antenna above the mean ground from 3 to 15 km, by azimuth: ${spanText(heightsM, "m")}`,
      caption: `Effective antenna heights of ${subject} in metres, by azimuth clockwise from true north.`,
      ...azimuthDiagram(series, { min, max: (Math.floor(Math.max(highestM, 0) / step) + 1) * step, step, unit: "m" }),
    },
    options,
  );
}

function heightSeries({ effectiveHeightsM }: Antenna, name: string): AzimuthSeries[] {
  return effectiveHeightsM ? [{ name, values: effectiveHeightsM }] : [];
}
