import { expect, test } from "vitest";
import {
  effectiveHeightsFigure,
  antennaPatternFigure,
  contourMap,
  fieldStrengthFigure,
  figuresOf,
  renderSvg,
  stationMap,
} from "../../lib";
import { contoursAt, evidenceWith, findingWith, ISLANDS, STATION } from "./fixtures";

const options = { boundaries: ISLANDS };
const mixed = {
  ...STATION,
  erpDbw: 36,
  attenuationDb: undefined,
  components: { horizontal: { erpDbw: 34.2 }, vertical: { erpDbw: 31.2 } },
};

const FIGURES = {
  "antenna-pattern": () => [
    antennaPatternFigure({ Before: STATION, After: { ...STATION, erpDbw: 27 } }),
    antennaPatternFigure(mixed),
  ],
  "effective-heights": () => [effectiveHeightsFigure(STATION)],
  "field-strength": () => [
    fieldStrengthFigure({
      frequencyMhz: 600,
      effectiveHeightM: 150,
      zone: ["1", "5"],
      timePercent: [1, 50],
      triggerDbuvm: 23,
    }),
  ],
  "contour-map": () => [contourMap(contoursAt(), options)],
  "station-map": () => [stationMap(STATION, options)],
  ...Object.fromEntries(
    Object.entries(evidenceWith("Eastbeam")).map(([kind, evidence]) => [
      kind,
      () => figuresOf(findingWith({ evidence: [evidence] }), options),
    ]),
  ),
};

// The snapshots are pictures: open one before you accept a change with `npx vitest run test/present -u`.
test.each(Object.entries(FIGURES))("%s looks as it did", async (name, draw) => {
  const figures = draw();
  expect(figures.length).toBeGreaterThan(0);
  for (const [index, figure] of figures.entries()) {
    await expect(await renderSvg(figure)).toMatchFileSnapshot(
      `snapshots/${name}${index > 0 ? `-${index + 1}` : ""}.svg`,
    );
  }
});
