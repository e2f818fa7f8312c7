import { describe, expect, test } from "vitest";
import {
  antennaPatternFigure,
  effectiveHeightsFigure,
  fieldProfileFigure,
  fieldStrengthFigure,
  figuresOf,
  type Figure,
} from "../../lib";
import { textWidthPx } from "../../lib/present/figures/kit/typesetting";
import { ge06FieldStrength } from "../../lib/propagation/ge06";
import { byAzimuth, caseWith, contoursAt, drawn, evidenceWith, findingWith, ISLANDS, STATION } from "./fixtures";

const EVIDENCE = evidenceWith("Eastbeam");
const figureOf = (kind: string) => figuresOf(findingWith({ evidence: [EVIDENCE[kind]] }))[0];
const trace = (figure: Figure, name: RegExp) =>
  figure.data.find((one) => name.test(String(one.name))) as Record<string, number[]>;

describe("diagrams by azimuth", () => {
  test.each([
    [0, [0, -1]],
    [90, [1, 0]],
    [210, [-0.5, Math.sqrt(0.75)]],
  ])("a beam on %i° points that way on the page, north up and clockwise", async (beamDeg, [right, down]) => {
    const attenuationDb = byAzimuth((deg) => (deg === beamDeg ? 0 : 20));
    const svg = await drawn(antennaPatternFigure({ ...STATION, attenuationDb }));
    const marks = [...svg.querySelectorAll("path[transform][style*='fill:#0072b2']")].map((mark) =>
      mark
        .getAttribute("transform")!
        .match(/-?[\d.]+/g)!
        .map(Number),
    );
    const [beam, opposite] = [beamDeg, (beamDeg + 180) % 360].map((deg) => marks[deg / 10]);
    const length = Math.hypot(beam[0] - opposite[0], beam[1] - opposite[1]);
    expect((beam[0] - opposite[0]) / length).toBeCloseTo(right, 2);
    expect((beam[1] - opposite[1]) / length).toBeCloseTo(down, 2);
  });

  test("the pattern is the e.r.p. less the attenuation, and the scale holds the deepest null", () => {
    const figure = antennaPatternFigure(STATION);
    const { r } = figure.data[0] as { r: number[] };
    expect([r[9], r[27], r[36]]).toEqual([33, 13, r[0]]);
    expect(figure.layout).toMatchObject({ polar: { radialaxis: { range: [10, 35] } } });
  });

  test("a negative effective height stays on the scale", () => {
    expect(effectiveHeightsFigure(STATION).layout).toMatchObject({ polar: { radialaxis: { range: [-200, 300] } } });
  });

  test("what a record does not give is not drawn, or is owned up to", () => {
    const bare = { ...STATION, attenuationDb: undefined, effectiveHeightsM: undefined };
    expect(() => effectiveHeightsFigure(bare)).toThrow(/007 lacks: effective heights/);
    expect(() => antennaPatternFigure({ ...bare, directional: true })).toThrow(/lacks: the pattern/);
    expect(JSON.stringify(antennaPatternFigure(bare).layout)).toContain("gives no antenna pattern");
    expect(figuresOf({ ...bare, erpDbw: undefined }).map(({ title }) => title)).toEqual(["Location of Eastbeam (007)"]);
  });
});

describe("field-strength curves", () => {
  const link = { frequencyMhz: 600, timePercent: 1, effectiveHeightM: 150 };

  test("each combination is a curve of its own style, named by what varies", () => {
    const figure = fieldStrengthFigure({ ...link, zone: ["1", "A"], effectiveHeightM: [150, 600] });
    expect(new Set(figure.data.map(({ line, marker }) => `${line.dash} ${marker.symbol}`)).size).toBe(4);
    const { x, y } = trace(figure, /^Effective height 150 m, zone A/);
    expect(y[x.indexOf(100)]).toBeCloseTo(72.075, 1);
    expect(y[0]).toBeCloseTo(ge06FieldStrength({ ...link, path: [{ zone: "A", km: 1 }] }), 1);
  });

  test("refuses what a model does not have", () => {
    expect(() => fieldStrengthFigure({ ...link, model: "P.1546-6", zone: "2" })).toThrow(
      /zone, for the P.1546-6 model, is "2"/,
    );
    expect(() => fieldStrengthFigure({ ...link, timePercent: [] })).toThrow(/number of curves is 0/);
    expect(() => fieldStrengthFigure({ ...link, frequencyMhz: 5 })).toThrow(/frequencyMhz is 5/);
  });

  test("a profile shades each zone where the path has it", () => {
    const figure = fieldProfileFigure({
      ...{ id: "P", azimuthDeg: 10, erpDbw: 30, effectiveHeightM: 100, timePercent: 1, triggerDbuvm: 12, warnings: [] },
      coordinationDistanceKm: 80,
      path: [
        { zone: "1", km: 30 },
        { zone: "5", km: 970 },
      ],
      samples: Array.from({ length: 1000 }, (_, at) => ({ distanceKm: at + 1, fieldDbuvm: 92 - at })),
    });
    expect(new Set(trace(figure, /Zone 1/).x)).toEqual(new Set([0, 30]));
    expect(new Set(trace(figure, /Zone 5/).x)).toEqual(new Set([30, 1000]));
    expect(trace(figure, /Coordination distance/)).toMatchObject({ x: [80], y: [13] });
  });
});

describe("figures of findings", () => {
  test("hours that cross midnight make one arc about the right time", () => {
    expect(trace(figureOf("hours"), /Notified/)).toMatchObject({ theta: [45], width: [150] });
    expect(figureOf("hours").caption).toContain("120 minutes outside");
  });

  test("the worst point of a mask stands on the emission", () => {
    expect(trace(figureOf("mask"), /Greatest excess/)).toMatchObject({ x: [604.05], y: [5] });
  });

  test("the excess is hatched on just the azimuths that fail", () => {
    const { x } = trace(figureOf("conformity"), /^Excess/);
    expect([Math.min(...x), Math.max(...x)]).toEqual([71, 129]);
  });

  test("a case draws no figure twice, and prefers the map that explains the union", () => {
    const plain = { kind: "contours" as const, contours: contoursAt() };
    const findings = [
      [plain, EVIDENCE.hours],
      [EVIDENCE.contours, EVIDENCE.hours],
    ].map((evidence) => findingWith({ evidence }));
    const captions = figuresOf(caseWith(findings), { boundaries: ISLANDS }).map(({ caption }) => caption);
    expect(captions).toEqual([
      expect.stringContaining("24-hour dial"),
      expect.stringContaining("would miss MCO (Monaco)"),
    ]);
  });
});

describe("layout", () => {
  test("text is measured by the font's own advances", () => {
    // DejaVu Sans Condensed has digits 1172 units wide, of 2048 to the em.
    expect(textWidthPx("0123456789", 20)).toBeCloseTo((10 * 1172 * 20) / 2048, 0);
    expect(textWidthPx("W", 12)).toBeGreaterThan(3 * textWidthPx("i", 12));
  });

  test.each([2, 7, 20])("a legend of %i long names ends inside the figure", async (count) => {
    const names = Array.from(
      { length: count },
      (_, at) => `${"A long name ".repeat(1 + (at % 4) * (count > 7 ? 5 : 1))}${at}`,
    );
    const figure = antennaPatternFigure(Object.fromEntries(names.map((name) => [name, STATION])));
    const legend = (await drawn(figure)).querySelector("rect[shape-rendering]")!;
    const [left, top] = legend
      .parentElement!.getAttribute("transform")!
      .match(/[\d.]+/g)!
      .map(Number);
    const bottom = top + Number(legend.getAttribute("height"));
    expect(left + Number(legend.getAttribute("width"))).toBeLessThanOrEqual(figure.layout.width);
    expect(figure.layout.height - bottom).toBeGreaterThanOrEqual(0);
    expect(figure.layout.height - bottom).toBeLessThan(20);
  });
});
