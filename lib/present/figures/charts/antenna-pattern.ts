import { transmittersOf } from "../../../analysis/fields/transmitters";
import { AZIMUTHS_DEG, currentComponents, erpByAzimuthDbw, type Antenna } from "../../../model/antenna";
import { MissingDataError } from "../../../model/missing-data";
import { CRITERIA, optionsCheck } from "../../../model/options";
import type { Ge06Record } from "../../../model/records";
import { listed } from "../../../model/wording";
import { contextOf, type AnalysisOptions, type Context } from "../../../records/context";
import { antennasOf } from "../../document/characteristics";
import { powerText } from "../../formatting";
import { compose } from "../kit/compose";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "../kit/figure";
import { azimuthDiagram, type AzimuthSeries, type RadialScale } from "../kit/polar";
import { entriesOf, RECORDS, type Entry, type Labelled } from "../kit/subjects";

/** A beam given by its width can be narrower than the 10° of a notified pattern. */
const BEAM_AZIMUTHS_DEG = Array.from({ length: 360 }, (_, deg) => deg);
const LEAST_SPAN_DB = 20;

const checkOptions = optionsCheck<FigureOptions & Pick<AnalysisOptions, "criteria">>({
  ...FIGURE_OPTIONS,
  criteria: CRITERIA,
});

/**
 * The e.r.p. of one or more stations by azimuth, in dBW, with north at the top, as the calculations read it. To compare,
 * label them: `antennaPatternFigure({ Before: station, After: changed })`.
 */
export function antennaPatternFigure(
  stations: Labelled<Ge06Record>,
  options: FigureOptions & Pick<AnalysisOptions, "criteria"> = {},
): Figure {
  checkOptions("antennaPatternFigure", options);
  const entries = entriesOf(stations, RECORDS);
  const ctx = contextOf({ criteria: options.criteria });
  const series = entries.flatMap((entry) => seriesOf(entry, entries.length === 1, ctx));
  const levelsDbw = series.flatMap(({ values }) => values);
  const subjects = [...new Set(entries.map(({ item }) => RECORDS.name(item)))];
  return compose(
    {
      title: subjects.length === 1 ? `Antenna pattern of ${subjects[0]}` : "Antenna patterns",
      subtitle: `Effective radiated power by azimuth; at most ${powerText(Math.max(...levelsDbw))}`,
      caption: `Effective radiated power of ${listed(subjects, 6)} in dBW, by azimuth clockwise from true north.`,
      notes: [...ctx.warnings],
      ...azimuthDiagram(series, erpScale(levelsDbw)),
    },
    options,
  );
}

/** Rings every 5 or 10 dB that hold all the levels, the deepest null clear of the centre. */
export function erpScale(levelsDbw: readonly number[]): RadialScale {
  const [lowestDbw, highestDbw] = [Math.min(...levelsDbw), Math.max(...levelsDbw)];
  const step = highestDbw - lowestDbw > LEAST_SPAN_DB ? 10 : 5;
  const max = Math.ceil((highestDbw + 0.5) / step) * step;
  return { min: Math.min(Math.floor((lowestDbw - 2) / step) * step, max - LEAST_SPAN_DB), max, step, unit: "dBW" };
}

function seriesOf({ item: record, label }: Entry<Ge06Record>, isAlone: boolean, ctx: Context): AzimuthSeries[] {
  if (record.kind === "allotment") throw new TypeError(`${record.id} is an allotment, which has no antenna`);
  const antennas = antennasOf(record, label);
  if (antennas.length === 0) throw new MissingDataError(record.id, ["an antenna (<ANTENNA>)"]);
  return antennas.flatMap(({ antenna, name }) => {
    // Heights and the warnings of reading have no bearing on the pattern.
    const level = { ...antenna, effectiveHeightsM: AZIMUTHS_DEG.map(() => 0), warnings: [] };
    const alone =
      record.kind === "assignment" ? { ...record, ...level } : { ...record, warnings: [], antennas: [level] };
    const [{ erpDbwAt }] = transmittersOf(alone, ctx);
    const isBeam = !antenna.attenuationDb && "beamwidthDeg" in antenna;
    const values = (isBeam ? BEAM_AZIMUTHS_DEG : AZIMUTHS_DEG).map((deg) => erpDbwAt(deg));
    const components = isAlone && antennas.length === 1 ? componentSeries(antenna) : [];
    return [{ name: components.length > 0 ? "Both, power-summed" : name, values }, ...components];
  });
}

function componentSeries(antenna: Antenna): AzimuthSeries[] {
  const { horizontal, vertical } = currentComponents(antenna) ?? {};
  return Object.entries({ "Horizontal polarisation": horizontal, "Vertical polarisation": vertical }).flatMap(
    ([name, part]) =>
      part?.erpDbw === undefined ? [] : [{ name, values: erpByAzimuthDbw(part.erpDbw, part.attenuationDb) }],
  );
}
