import { describe, expect, test } from "vitest";
import { destination } from "../../lib/geography/geodesy";
import { contourMap, planningAreaMap, renderSvg, stationMap, zonesMap, type Figure } from "../../lib";
import { COLOURS } from "../../lib/present/figures/kit/theme";
import { contoursAt, ISLANDS, SITE, STATION } from "./fixtures";

const shapesOf = (figure: Figure) => figure.layout.shapes as Record<string, string & number>[];
const lettering = (figure: Figure) =>
  figure.layout.annotations as { text: string; x: number; y: number; showarrow: boolean }[];
const pointsOf = (path: string) => path.match(/-?[\d.]+,-?[\d.]+/g)!.map((point) => point.split(",").map(Number));

describe("a contour map", () => {
  const figure = contourMap(contoursAt(), { boundaries: ISLANDS });

  test("is in true km from the station, north up, with one scale on both axes", () => {
    const sites = [destination(SITE, 0, 300), destination(SITE, 120, 500)];
    const sources = sites.map((site) => ({ label: "", role: "receiver" as const, points: [site] }));
    const { data, layout } = contourMap(contoursAt(SITE, { sources }));
    const { x, y } = data.find(({ name }) => name === "Receiver") as Record<string, number[]>;
    [0, 433.0, 300, -250].forEach((km, at) => expect([...x, ...y][at]).toBeCloseTo(km, 0));
    const { margin, xaxis, yaxis, width, height } = layout as never;
    const kmPerPx = ({ range }, px: number) => (range[1] - range[0]) / px;
    expect(kmPerPx(xaxis, width - margin.l - margin.r)).toBeCloseTo(kmPerPx(yaxis, height - margin.t - margin.b), 4);
  });

  test("names a selected service area, and does not shrink to take in a far one", () => {
    const plain = contoursAt();
    const area = (label: string, km: number) => ({
      label,
      role: "area" as const,
      points: [0, 120, 240].map((deg) => destination(destination(SITE, 90, km), deg, 15)),
    });
    const protects = ["NEAR", "FAR"].map((id) => ({ id, administration: "F", inside: id === "NEAR" }));
    const [feature] = plain.features;
    const { layout } = contourMap({
      ...plain,
      features: [{ ...feature, properties: { ...feature.properties, role: "other-service", protects } }],
      sources: [...plain.sources, area("NEAR", 100), area("FAR", 1500)],
    });
    const texts = lettering({ layout } as Figure).map(({ text }) => text);
    expect((layout.xaxis as { range: number[] }).range).toEqual((figure.layout.xaxis as { range: number[] }).range);
    expect(texts).toContain("NEAR");
    expect(texts.join(" ")).toContain("too far off to be drawn: FAR.");
  });

  test("has a scale bar as long as it says", () => {
    const bar = shapesOf(figure).find(({ name }) => name === "Scale")!;
    const said = lettering(figure).find(({ text }) => /^\d+ km$/.test(text))!;
    expect(bar.x1 - bar.x0).toBeCloseTo(parseFloat(said.text), 2);
  });

  test("tints the affected administrations, which lie to the east, and no others", () => {
    const eastings = (colour: string) =>
      shapesOf(figure)
        .filter(({ fillcolor, path }) => path && fillcolor === colour)
        .map(({ path }) => Math.min(...pointsOf(path).map(([x]) => x)) > 60);
    expect(eastings(COLOURS.tint)).toEqual([true, true]);
    expect(eastings(COLOURS.land)).toEqual([false, false]);
  });

  test("names an area inside it, and one too small for that with a leader", () => {
    const france = lettering(figure).find(({ text }) => text === "<b>F</b><br>France")!;
    expect(france.x).toBeGreaterThan(150);
    expect(lettering(figure).find(({ text }) => text === "<b>MCO</b>")).toMatchObject({ showarrow: true });
  });

  test("says whose boundaries it has, and that they imply no opinion", () => {
    expect(lettering(figure).at(-1)!.text).toContain(
      "Boundaries, from islands.geojson, are approximate and imply no opinion",
    );
  });

  test.each([
    ["across 180°", { latitude: 66, longitude: 179.5 }],
    ["round the pole", { latitude: 89.5, longitude: 20 }],
  ])("draws a contour %s at its distances, with no line along the cut", (_, centre) => {
    const lines = contourMap(contoursAt(centre)).data.filter(
      ({ name, line }) => /Protecting/.test(String(name)) && line.width > 0,
    );
    const points = lines.flatMap(({ x, y }) => x.map((east, at) => [east, y[at]])).filter(([east]) => east !== null);
    expect(points.length).toBeGreaterThan(30);
    for (const [east, north] of points) {
      const km = Math.hypot(east, north);
      expect(Math.abs(km - (170 + (70 * east) / km))).toBeLessThan(1);
    }
  });

  test("names a contour that has no extent", () => {
    const [feature] = contoursAt().features;
    const empty = contoursAt(SITE, {
      features: [{ ...feature, geometry: { type: "Polygon", coordinates: [] } }],
      affected: [],
    });
    expect(contourMap(empty).data.map(({ name }) => name)).toContain(
      "Protecting broadcasting, 12 dB(µV/m), never reached",
    );
  });
});

test("six maps of fretted coasts fit a notebook, as JSON and SVG", async () => {
  let bytes = 0;
  for (const [latitude, longitude] of [
    [51, 1],
    [62, 6],
    [38, 25],
    [60, 21],
    [57, -6],
    [44, 15],
  ]) {
    const figure = contourMap(contoursAt({ latitude, longitude }));
    bytes += JSON.stringify([figure, await renderSvg(figure)]).length;
  }
  expect(bytes).toBeLessThan(400_000);
});

test("a station map marks a mast once, and says what it could not place", () => {
  const unplaced = {
    kind: "allotment",
    noticeType: "GS2",
    system: "T-DAB",
    id: "A",
    administration: "G",
    frequencyMhz: 225.648,
    subAreas: [],
  } as const;
  const figure = stationMap([STATION, { ...STATION, id: "008", frequencyMhz: 229.072 }, unplaced]);
  expect(figure.data.find(({ name }) => name === "T-DAB assignment")).toMatchObject({
    hovertext: ["Eastbeam: 225.648, 229.072 MHz"],
  });
  expect(JSON.stringify(figure.layout)).toContain("Not drawn, for want of a site or an area: 1 record");
  expect(() => stationMap(unplaced)).toThrow(/None of the records has a site/);
  expect(() => stationMap({ ...STATION, latitude: 151 })).toThrow(/latitude is 151/);
});

test("a whole Plan is drawn with fewer marks, which leave out no lone site", () => {
  const crowd = Array.from({ length: 20_000 }, (_, n) => ({
    ...STATION,
    id: `S${n}`,
    ...destination(SITE, n % 360, n / 100),
  }));
  const figure = stationMap([...crowd, { ...STATION, name: "Lone", ...destination(SITE, 90, 400) }]);
  const { hovertext } = figure.data.find(({ name }) => name === "T-DAB assignment") as { hovertext: string[] };
  expect(hovertext.length).toBeLessThanOrEqual(1000);
  expect(hovertext).toContain("Lone: 225.648 MHz");
  expect(lettering(figure).at(-1)!.text).toContain("one mark stands for several");
});

test("the planning-area map sorts places into inside and outside", () => {
  const { data } = planningAreaMap([
    { name: "Tehran", latitude: 35.7, longitude: 51.4 },
    { name: "Kabul", latitude: 34.5, longitude: 69.2 },
  ]);
  expect(data.filter(({ hovertext }) => hovertext).map(({ name, hovertext }) => `${name} ${hovertext}`)).toEqual([
    "Inside Tehran",
    "Outside Kabul",
  ]);
});

test("a zone map lists the zones in view, and letters each for greyscale print", () => {
  const figure = zonesMap({ centre: { latitude: 54, longitude: 3 }, radiusKm: 400 });
  expect(figure.data.filter(({ showlegend }) => showlegend).map(({ name }) => name)).toEqual([
    "1: temperate land",
    "5: cold sea",
  ]);
  expect(lettering(figure).map(({ text }) => text)).toEqual(expect.arrayContaining(["1", "5"]));
});
