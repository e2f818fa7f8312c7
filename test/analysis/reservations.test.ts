// A list that may be too short says so, and so does whatever is made of it.
import { describe, expect, it, vi } from "vitest";
import { Boundaries, compare, contourMap, coordinationContours, examine, findingOf, load } from "../../lib";
import { examplePath, loadIfic, rankChannels, robustness, saveLetters, screenIfic } from "../../lib";
import { fileWith, scratch } from "../io/support";
import { all36, dvbt, ops, place, square } from "../rules/builders";

const weak = dvbt({ erpDbw: 10, effectiveHeightsM: all36(50) });
const CLEAR = "No other administration is affected.";

describe("the reservation of a network without its Plan", () => {
  const [member, options, part] = [{ ...weak, sfnId: "S" }, { list: [] }, "no Plan was given"];

  it("is in a comparison that clears somebody", () => {
    const [before, after] = [{ ...member, erpDbw: 53, effectiveHeightsM: all36(600) }, member].map((each) =>
      examine(each, options),
    );
    expect(compare(before, after).summary).toMatch(/No longer affected.*no Plan was given/);
  });

  it("is in its robustness, and on its map", () => {
    expect(robustness(member, options).reservations.join()).toContain(part);
    expect(JSON.stringify(contourMap(coordinationContours(member, options)))).toContain("with reservations");
    expect(JSON.stringify(contourMap(coordinationContours(weak, options)))).not.toContain("with reservations");
  });

  it("is told when it gets no letter, and another case does", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const cases = [dvbt({ id: "STRONG", erpDbw: 40, ...place(51.1, 16) }), member].map((each) =>
      examine(each, options),
    );
    await saveLetters(cases, scratch("letters"), { sender: "Planning unit" });
    const said = warn.mock.calls.flat();
    warn.mockRestore();
    expect(said).toEqual([expect.stringMatching(/^No letter was written on A\..*no Plan was given/)]);
  });
});

it("a ranking of channels keeps the doubt about a mast's height", async () => {
  const mast = { ...weak, effectiveHeightsM: undefined, antennaHeightM: 30 };
  const [{ warnings }] = await rankChannels(mast, { plan: [], channels: [43], progress: false });
  expect(warnings.join()).toContain("may be too short");
});

it("boundaries that hold one province of a neighbour do not clear the rest of it", () => {
  const ring = square(place(49.4, 7), 0.1).map(({ longitude, latitude }) => [longitude, latitude]);
  const geometry = { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  const features = [{ type: "Feature", properties: { itu: "D" }, geometry }];
  const boundaries = Boundaries.fromGeoJson({ type: "FeatureCollection", features });
  const alsace = { ...weak, administration: "F", area: "F", ...place(48.44, 7.5) };
  expect(coordinationContours(alsace, { list: [] }).affected).toEqual(["D"]);
  expect(coordinationContours(alsace, { list: [], boundaries }).summary).toContain("own map the contours reach D");
});

describe("step 3", () => {
  const czech = (changes, antenna) =>
    ops({ id: "L", administration: "CZE", ...place(49.5, 16), frequencyMhz: 650, ...changes }, antenna);
  const summaryOf = (proposal, entry) => coordinationContours(proposal, { list: [entry] }).summary;

  it("gives a 7 MHz variant at UHF its whole channel", () => {
    const examined = examine({ ...weak, systemVariant: "F2" }, { list: [czech({ frequencyMhz: 653.8 })] });
    expect(findingOf(examined, "frequency-overlap").values.selected).toEqual(["L"]);
  });

  it("names an assignment that only the offset reaches", () => {
    const beside = czech({ frequencyMhz: 654.2 });
    expect(summaryOf({ ...weak, offsetKhz: 500 }, beside)).toContain("not examined: L (outside the channel");
    expect(summaryOf({ ...weak, offsetKhz: -500 }, beside)).toBe(CLEAR);
  });

  it("says when it has guessed where, or by what, a signal is received", () => {
    expect(summaryOf(weak, czech())).toBe(CLEAR);
    for (const entry of [czech({}, { receivers: [] }), czech({ stationClass: undefined })])
      expect(summaryOf(weak, entry)).toContain("receivers of L is not notified");
  });

  it("protects a radionavigation mobile as an aircraft", () => {
    const area = { noticeType: "G14", serviceArea: { shape: "circle", ...place(49.5, 16), radiusKm: 30 } };
    const affectedAs = (stationClass) => {
      const entry = czech(
        { ...area, latitude: undefined, longitude: undefined, systemTypes: ["AA8"], stationClass },
        { receivers: [] },
      );
      return coordinationContours({ ...weak, erpDbw: 20 }, { list: [entry] }).affected;
    };
    expect(["AL", "MA", "NR"].map(affectedAs)).toEqual([[], ["CZE"], ["CZE"]]);
  });
});

it("a screening for PSE finds what reaches XGZ or XWB", async () => {
  const issue = await loadIfic(examplePath("br-ific", "brific9001.zip"));
  const notice = dvbt({
    administration: "ISR",
    area: "ISR",
    ...place(31.78, 35.1),
    erpDbw: 40,
    part: "A1",
    pending: true,
  });
  const { notices } = await screenIfic({ ...issue, notices: [notice] }, { administration: "PSE", progress: false });
  expect(notices).toMatchObject([{ id: "A", concerns: ["contour"] }]);
});

it("whole hours in a column of HHMM are refused, not read as minutes", async () => {
  const rows = ["8,18", "2200,600"].map((hours, at) => `L${at},G12,POL,52,19,650,10,${hours}\n`).join("");
  const header = "id,t_notice_type,adm,latitude,longitude,frequency (MHz),erp (dBW),t_op_hh_fr,t_op_hh_to\n";
  const { records, problems } = await load(fileWith(header + rows, "hours.csv"));
  expect(records).toMatchObject([{ id: "L1", hours: { fromMinute: 1320, toMinute: 360 } }]);
  expect(problems).toMatchObject([{ severity: "error", line: 2, message: expect.stringContaining("8 o'clock") }]);
});
