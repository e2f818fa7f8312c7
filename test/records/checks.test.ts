// A slip in a record or in options is refused by every public function, and a user's own keys pass.
import { describe, expect, it } from "vitest";
import * as ge06 from "../../lib";

const { change, coordinationContours, examine, findAssignment, loadExample } = ge06;
const { notices, list } = await loadExample("coordination");
const { plan } = await loadExample("digital-conformity");
const dover = findAssignment(notices, "DOVER-12B");
const criteria = ge06.Criteria.standard();
const NOWHERE = "no-such-folder/file.txt";

type Call = (record: never, options: never) => unknown;
const withPlan = (options: object) => ({ plan, ...options }) as never;

/** Each takes a record, and options that include `criteria`. */
const CALCULATIONS: Record<string, Call> = {
  examine,
  coordinationContours,
  robustness: ge06.robustness,
  explore: ge06.explore,
  antennaPatternFigure: ge06.antennaPatternFigure,
  figuresOf: ge06.figuresOf,
  fieldProfile: (record, options) => ge06.fieldProfile(record, 90, options),
  avoidingPattern: (record, options) => ge06.avoidingPattern(record, "HOL", options),
  conformingPattern: (record, options) => ge06.conformingPattern(record, withPlan(options)),
  compatibility: (record, options) => ge06.compatibility(record, withPlan(options)),
  protectionRatio: (record, options) => ge06.protectionRatio(record, dover, options),
};

const OF_A_RECORD: Record<string, Call> = {
  ...CALCULATIONS,
  change: (record) => change(record, {} as never),
  characteristics: ge06.characteristics,
  effectiveHeightsFigure: ge06.effectiveHeightsFigure,
  stationMap: ge06.stationMap,
  show: (record) => ge06.show(record),
  save: (record) => ge06.save(record, NOWHERE),
};

const failure = (call: () => unknown) => expect((async () => call())()).rejects;
const examined = (changes: object, options: object = {}) => examine({ ...dover, ...changes }, options);

describe("every public function", () => {
  it.each(Object.entries(OF_A_RECORD))("%s refuses a misspelt key on a record", async (_name, call) => {
    await failure(() => call({ ...dover, erpDbW: 10 } as never, {} as never)).toThrow("Did you mean erpDbw?");
  });

  it.each(Object.entries(CALCULATIONS))("%s refuses a misspelt option, and a promise", async (_name, call) => {
    await failure(() => call(dover as never, { critera: criteria } as never)).toThrow("Did you mean criteria?");
    await failure(() => call(Promise.resolve(dover) as never, {} as never)).toThrow("await");
  });

  it.each<[string, (options: never) => unknown, object, string]>([
    ["load", (options) => ge06.load(NOWHERE, options), { adm: "F" }, "administration"],
    ["examineAll", (options) => ge06.examineAll([dover], options), { List: list }, "list"],
    ["contoursOfAll", (options) => ge06.contoursOfAll([dover], options), { asof: "2006-06-16" }, "asOf"],
    ["ge06FieldStrength", ge06.ge06FieldStrength, { erp: 40 }, "erpDbw"],
    ["fieldStrength", ge06.fieldStrength, { rxHeight: 2 }, "rxHeightM"],
    ["inPlanningArea", (options) => ge06.inPlanningArea(dover, options), { critera: "mine.csv" }, "criteria"],
    ["saveReport", (options) => ge06.saveReport(examine(dover), "x.md", options), { subjet: "X" }, "subject"],
  ])("%s refuses a misspelt option", async (_name, call, options, meant) => {
    await failure(() => call(options as never)).toThrow(`Did you mean ${meant}?`);
  });
});

describe("a copy made with a spread", () => {
  it.each([
    [{ erp: 10 }, "erpDbw"],
    [{ erpKw: 1 }, "erpDbw"],
    [{ channel: "11A" }, "frequencyMhz"],
    [{ effectiveHeightM: 10 }, "effectiveHeightsM"],
    [{ lat: 50 }, "latitude"],
    [{ polarization: "H" }, "polarisation"],
  ])("is refused for %o", (changes, meant) => {
    expect(() => examined(changes)).toThrow(`Did you mean ${meant}?`);
  });

  it("is refused when the power of another service misses its antennas", () => {
    expect(() => examine({ ...list[0], erpDbw: 53 } as never)).toThrow("The power is on the antennas");
  });

  it("passes with a key of the user's own, or one that agrees, and is not frozen", () => {
    const { affected, warnings } = examine(dover);
    const result = examined({ note: "urgent", channel: "12B", erp: dover.erpDbw }, { mine: true });
    expect(result).toMatchObject({ affected, warnings });
    expect(Object.isFrozen(result.record)).toBe(false);
  });

  it.each([
    [{ directional: false }, "The pattern counted"],
    [{ maxEffectiveHeightM: 10 }, "The 36 heights counted"],
    [{ bandwidthMhz: 8 }, "The system counted"],
    [{ provision: "GE06-5.1.2" }, "The fragment counted, so the notice comes under Article 4"],
    [{ latitude: dover.longitude, longitude: dover.latitude }, "if latitude and longitude were swapped"],
    [{ administration: "LU" }, "LU, which is no ITU symbol"],
  ])("says what counted, or what is doubtful, for %o", (changes, warning) => {
    expect(examined(changes).warnings).toContainEqual(expect.stringContaining(warning));
    expect(coordinationContours({ ...dover, ...changes }).warnings).toContainEqual(expect.stringContaining(warning));
  });

  it("has its doubts under Article 5 too, where no contour of its own is drawn", () => {
    const { warnings } = examined({ fragment: "NTFD_RR", directional: false });
    expect(warnings).toContainEqual(expect.stringContaining("The pattern counted"));
  });

  it("gives no confident result with a bad value", () => {
    const attenuationDb = Array(36).fill(-3);
    expect(examined({ attenuationDb }).conclusion).toBe("incomplete");
    expect(() => coordinationContours({ ...dover, attenuationDb })).toThrow("attenuationDb at 0° is -3");
  });

  it("is told the cause of a wrong type", () => {
    expect(() => examined({ system: "DAB" })).toThrow('system is "DAB"; expected one of');
    expect(() => examined({}, { list: "list.txt" })).toThrow("list must be a list of records");
  });
});
