// Cases in which the toolkit once said that nobody is affected, or offered a remedy that cured nothing.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { avoidingPattern, Boundaries, conformingPattern, coordinationContours, examine, findingOf } from "../../lib";
import { compare, compatibility, contourMap, Criteria, load, maximumErp, robustness, ZoneMap } from "../../lib";
import { box } from "../geography/helpers";
import { combineComponents } from "../../lib/model/antenna";
import {
  allotment,
  asFiled,
  heights,
  highestOn,
  link,
  moved,
  named,
  plainField,
  ring,
  station,
  ZYGRY,
} from "./situations";

const at = (latitude, longitude) => ({ latitude, longitude });
const french = (place, erpDbw, heightM, more = {}) =>
  station({ administration: "F", frequencyMhz: 746, ...place, erpDbw, ...heights(heightM), ...more });
const strasbourg = french(at(48.583, 7.79), 0, 10);

describe("territory that the steps pass by", () => {
  test("Germany, 1.2 km from a station whose contour has no extent", () => {
    const examined = examine(strasbourg, { list: [] });
    const [reached, ...more] = examined.alsoReached;
    expect([examined.affected, more]).toEqual([[], []]);
    expect(reached).toMatchObject({ administration: "D", triggerDbuvm: 25 });
    expect(reached.fieldDbuvm).toBeCloseTo(highestOn("D", [strasbourg], 5), 0);
    expect(reached.fieldDbuvm).toBeCloseTo(plainField(strasbourg, reached, ZoneMap.standard()), 1);
    expect(Boundaries.standard().areaAt(reached)).toBe("D");
    const contours = coordinationContours(strasbourg);
    for (const { summary } of [examined, findingOf(examined, "coordination"), contours]) {
      expect(summary).toMatch(/also reached, for D \(Germany\)/);
      expect(summary).not.toContain("No other administration is affected");
    }
    expect(contourMap(contours).caption).toContain("also reached: D");
  });

  test("a comparison does not clear an administration that is still reached", () => {
    const { summary } = compare(examine({ ...strasbourg, erpDbw: 20 }), examine(strasbourg));
    expect(summary).toMatch(/No longer affected: D.*also reached for D/);
  });

  test("a distant member of the network does not hide a neighbour", () => {
    const near = french(at(48.44, 7.5), 6, 37.5, { sfnId: "N" });
    const far = french(at(47.89, 5.26), 10, 37.5, { id: "FAR", sfnId: "N" });
    expect(named(coordinationContours(near))).toEqual(["D"]);
    expect(named(coordinationContours(near, { notices: [near, far] }))).toContain("D");
  });

  test.each([
    ["Kastellorizo, from the Turkish coast", "TUR", at(36.21, 29.64), 0, 100, "GRC"],
    ["Büsingen, from Schaffhausen", "SUI", at(47.69, 8.63), -15, 10, "D"],
    ["Campione, from Lugano", "SUI", at(45.99, 8.94), -15, 10, "I"],
    ["the Vatican, from Rome", "I", at(41.92, 12.47), -15, 10, "CVA"],
    ["Monaco, from La Turbie", "F", at(43.745, 7.4), -15, 10, "MCO"],
    ["Gibraltar, from La Línea", "E", at(36.175, -5.35), -15, 10, "G"],
  ])("%s", (_, administration, place, erpDbw, heightM, neighbour) => {
    expect(named(coordinationContours(french(place, erpDbw, heightM, { administration })))).toContain(neighbour);
  });

  test("a beam that is aimed between two radials", () => {
    const vatican = at(41.9034, 12.453);
    const site = moved(vatican, 0.5, 60);
    const beam = { erpDbw: 18, directional: true, azimuthDeg: 180.5, beamwidthDeg: 0.6, maxEffectiveHeightM: 150 };
    const record = link({ administration: "I", ...site, frequencyMhz: 746 }, beam);
    const [{ properties }] = coordinationContours(record).features;
    expect(properties).toMatchObject({ role: "transmitting", affected: [], alsoReached: [{ administration: "CVA" }] });
  });

  test("mobiles in an area that ends short of the border", () => {
    const serviceArea = { shape: "circle", ...at(48.583, 7.7), radiusKm: 5 };
    const mobiles = link(
      { administration: "F", noticeType: "G14", stationClass: "ML", serviceArea, frequencyMhz: 746 },
      { erpDbw: 5, maxEffectiveHeightM: 1.5 },
    );
    const [{ properties }] = coordinationContours(mobiles).features;
    expect(properties).toMatchObject({ role: "transmitting", affected: [], alsoReached: [{ administration: "D" }] });
  });

  test("a border of the analyst's own", () => {
    const { latitude, longitude } = ZYGRY;
    const enclave = box(longitude + 0.03, latitude, longitude + 0.04, latitude + 0.01, { itu: "LIE" });
    const boundaries = Boundaries.fromGeoJson(enclave);
    const [reached] = coordinationContours(station({ erpDbw: -5, ...heights(10) }), { boundaries }).alsoReached;
    expect([reached.administration, boundaries.areaAt(reached)]).toEqual(["LIE", "LIE"]);
  });

  test("an island beyond 180°, if the planning area went so far", () => {
    const boundaries = Boundaries.fromGeoJson(box(179.99, 66, 180, 66.01, { itu: "KAZ" }));
    const criteria = Criteria.standard().with({ "planning-area.east-limit": 180 });
    const site = station({ administration: "RUS", ...at(66, -179.95), erpDbw: -5, ...heights(10) });
    expect(named(coordinationContours(site, { boundaries, criteria }))).toEqual(["KAZ"]);
    expect(named(coordinationContours(site, { boundaries }))).toEqual([]);
  });

  test("the margins are those of both lists", () => {
    const { alsoReached, triggers } = robustness({ ...strasbourg, erpDbw: -30 });
    const [{ fieldDbuvm }] = alsoReached;
    expect(triggers[0].up.leaves).toEqual(["D"]);
    expect(Math.abs(triggers[0].up.marginDb - (fieldDbuvm - 25))).toBeLessThan(0.11);
  });
});

describe("the administration on whose territory a station stands", () => {
  test.each([["SUI"], [undefined]])("is affected, with the area stated as %s", (area) => {
    expect(examine(french(at(46.2, 6.15), 0, 10, { area })).affected).toContain("SUI");
  });

  test("is the stated one on an island that the map lacks", () => {
    expect(coordinationContours(french(at(57.596, -13.687), 0, 10, { area: "G" })).affected).toEqual(["G"]);
  });

  test("is the stated one near a border, and the map's far from it", () => {
    expect(coordinationContours(french(at(48.575, 7.82), -20, 10, { area: "F" }))).toMatchObject({
      affected: [],
      alsoReached: [{ administration: "D" }],
    });
    expect(coordinationContours(french(at(48.575, 8.4), -20, 10, { area: "F" })).affected).toEqual(["D"]);
  });
});

describe("protected receivers", () => {
  const listed = (change, place) => link({ ...place, ...change }, { receivers: [{ shape: "point", ...place }] });

  test("a typical station's service area stays protected when it names a receiver on the ground", () => {
    const proposal = station({ ...at(52.2, 16.5), frequencyMhz: 650, erpDbw: 20 });
    const berlin = at(52.4, 13.5);
    const aircraft = {
      ...{ administration: "D", noticeType: "G14", stationClass: "MA", systemTypes: ["AA8"], frequencyMhz: 650 },
      ...{ latitude: undefined, longitude: undefined, serviceArea: { shape: "circle", ...berlin, radiusKm: 30 } },
    };
    expect(coordinationContours(proposal, { list: [] }).affected).toEqual([]);
    for (const receivers of [undefined, [{ shape: "point", ...berlin }]])
      expect(coordinationContours(proposal, { list: [link(aircraft, { receivers })] }).affected).toEqual(["D"]);
  });

  test("one that lies nearer than the first step is also reached", () => {
    const proposal = { ...strasbourg, frequencyMhz: 802, erpDbw: 10 };
    const place = at(48.583, 7.83);
    const list = [listed({ administration: "BEL", frequencyMhz: 802, systemTypes: ["NS"] }, place)];
    const examined = examine(proposal, { list });
    const fieldDbuvm = plainField(proposal, place, ZoneMap.standard(), { timePercent: 10 });
    const expected = { administration: "BEL", triggerDbuvm: 45, fieldDbuvm: expect.closeTo(fieldDbuvm, 1), ...place };
    expect(examined.affected).not.toContain("BEL");
    expect(examined.alsoReached).toContainEqual(expected);
    expect(findingOf(examined, "frequency-overlap").summary).toContain("also reached, for BEL");
  });

  test("each system type has its contour", () => {
    const proposal = french(at(43.1, 5.9), 45, 300);
    const radar = { administration: "ALG", frequencyMhz: 746, stationClass: "AL", systemTypes: ["AB", "AA8"] };
    const { features, affected } = coordinationContours(proposal, { list: [listed(radar, moved(proposal, 170, 490))] });
    const protecting = features.slice(1).map(({ properties: p }) => [p.triggerDbuvm, p.rxHeightM, p.affected]);
    expect(protecting).toEqual([
      [42, 10_000, []],
      [13, 10, ["ALG"]],
    ]);
    expect(affected).toContain("ALG");
  });

  test.each([
    ["AB", "DVB-T", 602, 13, 10],
    ["AA2", "DVB-T", 746, 21, 10],
    ["BA", "DVB-T", 746, 29, 10],
    ["BD", "DVB-T", 746, 49, 10_000],
    ["BC", "DVB-T", 746, 71, 10_000],
    ["NY", "DVB-T", 198.5, 38, 1.5],
    ["NY", "DVB-T", 482, 41, 1.5],
    ["NY", "DVB-T", 618, 43, 1.5],
    ["RA1", "T-DAB", 202.928, 27, 1.5],
    ["RA2", "T-DAB", 202.928, 27, 1.5],
  ])("%s against %s on %d MHz has its listed trigger", (code, system, frequencyMhz, triggerDbuvm, rxHeightM) => {
    const list = [link({ administration: "CZE", frequencyMhz, systemTypes: [code] })];
    const { features } = coordinationContours(station({ system, frequencyMhz }), { list });
    expect(features[1].properties).toMatchObject({ triggerDbuvm, rxHeightM });
  });

  test("ND takes the formula by its class of station, and the finding says so", () => {
    const list = [link({ administration: "CZE", frequencyMhz: 674, stationClass: "FX", systemTypes: ["ND"] })];
    const { values, warnings } = findingOf(examine(station(), { list }), "coordination");
    const formula = -37 - 4 - 10 * Math.log10(674 / 500) + 10 * Math.log10(8) + 20 * Math.log10(674) - 6;
    expect(values.contours[1]).toMatchObject({ triggerDbuvm: expect.closeTo(formula, 1), rxHeightM: 37.5 });
    expect(warnings.join()).toMatch(/system type ND.*protected as FK/);
  });

  test("an entry of PSE is selected, as one of XGZ is", () => {
    const proposal = station({ administration: "ISR", ...at(31.67, 34.7) });
    const list = [listed({ administration: "PSE", area: "PSE", frequencyMhz: 674 }, at(31.5, 34.46))];
    expect(findingOf(examine(proposal, { list }), "frequency-overlap").values).toMatchObject({
      selected: ["L"],
      affected: ["PSE"],
    });
  });

  test("an entry that cannot be used leaves bare contours examined in part", () => {
    const list = [link({ administration: "CZE", frequencyMhz: 679, bandwidthMhz: undefined })];
    const { summary, notExamined } = coordinationContours(station({ erpDbw: 10 }), { list });
    expect(notExamined).toEqual(["L (for lack of data)"]);
    expect(summary).toMatch(/^The contours that could be drawn.*not examined/);
  });
});

describe("what may make the list too short is said", () => {
  test("a mast that stands in for the effective height on a summit", async () => {
    const { records } = await load(join(__dirname, "../fixtures/summit-short-mast.csv"));
    expect(records).toHaveLength(3);
    for (const { summary } of [...records.map((record) => examine(record)), coordinationContours(records[0])]) {
      expect(summary).toContain("may be too short");
      expect(summary).not.toContain("No other administration is affected");
    }
  });

  test("the same in the advice that rests on it", () => {
    const mast = station({ effectiveHeightsM: undefined, antennaHeightM: 30 });
    for (const { summary } of [avoidingPattern(mast, "CZE"), maximumErp(mast, { sparing: ["CZE"] })])
      expect(summary).toContain("may be too short");
  });

  test("bare contours without a List", () => {
    const weak = station({ erpDbw: 10 });
    expect(coordinationContours(weak, { list: [] }).summary).toBe("No other administration is affected.");
    expect(coordinationContours(weak).summary).toBe(
      "The contours that could be drawn reach no other administration. No List was given, so other services were not examined.",
    );
  });

  test("a carrier that is wider than the curves were drawn for, and overlaps a channel in part", () => {
    const victim = station({
      administration: "D",
      ...at(52.3, 14.2),
      frequencyMhz: 650,
      planningConfiguration: "RPC1",
    });
    const gaps = (frequencyMhz, bandwidthMhz) => {
      const base = link({ ...at(52.3, 14.9), frequencyMhz, bandwidthMhz, systemTypes: ["ND"] }, { receivers: [] });
      return compatibility(base, { plan: [victim] }).notExamined.length;
    };
    expect([gaps(655, 5), gaps(650, 10), gaps(660, 20)]).toEqual([0, 0, 1]);
  });

  test("an allotment with long sides", () => {
    const warnings = (count) =>
      coordinationContours(allotment({ subAreas: [{ id: "1", points: ring(ZYGRY, 170, count) }] })).warnings.join();
    expect(warnings(4)).toContain("long sides, of up to 240 km");
    expect(warnings(14)).not.toContain("long sides");
  });
});

describe("the date of an examination", () => {
  const drawn = (frequencyMhz, options) => coordinationContours(link({ frequencyMhz }), options);

  test.each([
    [200, { asOf: "2020-06-16" }, 10],
    [200, { asOf: "2020-06-17" }, 17],
    [650, { asOf: "2015-06-16" }, 20],
    [650, { asOf: "2015-06-17" }, 23],
    [650, {}, 23],
    [650, { asOf: "2006-06-16", analogueEnded: true }, 23],
    [650, { analogueEnded: false }, 20],
  ])("on %d MHz with %o the trigger is %d", (frequencyMhz, options, triggerDbuvm) => {
    expect(drawn(frequencyMhz, options).features[0].properties.triggerDbuvm).toBe(triggerDbuvm);
  });

  test("is named by a finding that depends on it, and by no other", () => {
    const said = (record, options) => findingOf(examine(record, options), "coordination").warnings.join();
    expect(said(link(), { asOf: "2006-06-16" })).toMatch(/taken as 2006-06-16.*lasts until 2020-06-17/);
    expect(said(link())).toMatch(/taken as today.*ended on 2020-06-17/);
    expect(said(station(), { asOf: "2006-06-16" })).not.toContain("asOf");
  });

  test.each(["2015-02-30", "17/06/2015", 2015, new Date(0)])("%o is refused", (asOf) => {
    expect(() => drawn(200, { asOf })).toThrow(/asOf.*a date as/);
  });
});

describe("remedies", () => {
  test("leave the field under the trigger on all of a neighbour's soil, in a pattern that a notice can state", async () => {
    const remedy = avoidingPattern(french(at(48.583, 7.79), 30, 37.5), "D");
    const filed = await asFiled(remedy.record);
    expect(named(coordinationContours(filed))).not.toContain("D");
    expect(highestOn("D", [filed], 60)).toBeLessThan(25);
    expect(highestOn("D", [filed], 5)).toBeGreaterThan(24.5);
    expect(remedy.summary).toContain("no more than 40 dB");
  });

  test("do so for T-DAB too, whose limits lie further apart than a record can hold", async () => {
    const dab = { ...french(at(48.583, 7.79), 30, 37.5), system: "T-DAB", noticeType: "GS1", frequencyMhz: 225.648 };
    expect(highestOn("D", [await asFiled(avoidingPattern(dab, "D").record)], 60)).toBeLessThan(12);
  });

  test("cannot spare the administration on whose territory the station stands", () => {
    expect(avoidingPattern(french(at(46.2, 6.15), 0, 10), "SUI").record).toBeUndefined();
  });

  test("are measured against the digital entry when an analogue one has the same id", () => {
    const digital = station({ ...at(51.1, 16), frequencyMhz: 650, erpDbw: 40 });
    const analogue = { ...digital, noticeType: "G02", system: "analogue-tv", erpDbw: 53 };
    const notice = { ...digital, provision: "GE06-5.1.2", planEntryId: "S", erpDbw: 50 };
    for (const plan of [
      [analogue, digital],
      [digital, analogue],
    ]) {
      const { summary, record } = conformingPattern(notice, { plan });
      expect(summary).toMatch(/must be cut/);
      expect(examine(record, { plan }).conclusion).toBe("favourable");
    }
  });

  test("for mixed polarisation keep a power and a pattern for each component", async () => {
    const lobe = (towardsDeg) =>
      Array.from({ length: 36 }, (_, i) => Math.round(6 - 6 * Math.cos(((10 * i - towardsDeg) * Math.PI) / 180)));
    const components = {
      horizontal: { erpDbw: 43, attenuationDb: lobe(200) },
      vertical: { erpDbw: 40.5, attenuationDb: lobe(20) },
    };
    const total = combineComponents(components.horizontal, components.vertical);
    const proposal = station({ ...at(51.3, 17), polarisation: "M", components, ...total });
    expect(coordinationContours(proposal).affected).toContain("CZE");
    const filed = await asFiled(avoidingPattern(proposal, "CZE").record);
    expect(named(coordinationContours(filed))).not.toContain("CZE");
    for (const { erpDbw } of Object.values(filed.components))
      expect(erpDbw * 10).toBeCloseTo(Math.round(erpDbw * 10), 9);
  });
});
