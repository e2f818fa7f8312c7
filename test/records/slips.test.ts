// Slips in what a record is examined against, which must never pass for an all-clear.
import { describe, expect, it, vi } from "vitest";
import { avoidingPattern, change, compatibility, coordinationContours, coverage, examine, findingOf } from "../../lib";
import { examplePath, load, maximumErp, otherService, rankChannels, save, station } from "../../lib";
import { scratch } from "../io/support";

const at = (id, latitude, longitude, more = {}) =>
  station({
    id,
    latitude,
    longitude,
    channel: 27,
    erpDbw: 40,
    effectiveHeightM: 200,
    planningConfiguration: "RPC1",
    ...more,
  });
const receiver = (id, latitude, longitude, more = {}) =>
  otherService({
    id,
    latitude,
    longitude,
    frequencyMhz: 650,
    bandwidthMhz: 0.2,
    erpDbw: 20,
    effectiveHeightM: 50,
    systemTypes: ["BD"],
    receivers: [{ latitude, longitude, radiusKm: 10 }],
    ...more,
  });

const [luxembourg, trier] = [at("LUXEMBOURG", 49.62, 6.15), at("TRIER", 49.75, 6.64)];
const czech = at("CZECH", 49.7, 15.4, { channel: 43, erpDbw: 20, effectiveHeightM: 100 });
const [saxon, spanish] = [receiver("SAXON", 50.9, 14.2, { administration: "D" }), receiver("SPANISH", 40, -4)];

describe("a record in the wrong place", () => {
  it("a receiver that was given with the Plan alone", () => {
    expect(examine(czech, { list: [spanish, saxon], plan: [saxon, trier] })).toMatchObject({
      affected: ["D"],
      summary: expect.not.stringContaining("given with"),
    });
    expect(examine(czech, { list: [spanish], plan: [saxon, trier] }).summary).toContain("SAXON (given with the Plan");
  });

  it("one wrong file among the List's", () => {
    const from = (file, record) => ({ ...record, source: { file, sha256: file } });
    const [list, wrong] = [from("list.txt", spanish), from("plan.txt", trier)];
    expect(coordinationContours(czech, { list: [list, wrong] }).warnings.join()).toContain(
      "plan.txt, given for the List",
    );
    expect(coordinationContours(czech, { list: [list, wrong], plan: [wrong] }).notExamined).toBeUndefined();
  });

  it("a MODIFY in the Plan whose target is misspelt", () => {
    const cut = change(trier, { id: "CUT", action: "MODIFY", targetId: "trier", erpDbw: 20, latitude: 49.76 });
    const notice = change(trier, { fragment: "NTFD_RR" });
    expect(examine(notice, { plan: [trier, cut] }).warnings.join()).toContain("The Plan has no trier");
  });
});

describe("an assignment whose Article 4 procedure has begun", () => {
  it("is protected where it stands in the List, and once if it is also among the notices", () => {
    const begun = { ...saxon, pending: true };
    const examined = examine(czech, { list: [begun], notices: [{ ...begun }] });
    expect(findingOf(examined, "frequency-overlap").values.selected).toEqual(["SAXON"]);
    expect(examine(czech, { list: [begun] }).affected).toEqual(["D"]);
  });

  it("comes with the List of a BR IFIC", async () => {
    const { records } = await load(examplePath("br-ific", "brific9001.zip"), { set: "list" });
    expect(records.filter(({ pending }) => pending).map(({ id }) => id)).toEqual(["EX-LTE-ND", "EX-LTE-PART-B"]);
  });
});

it("a MODIFY filed with a proposal takes its target's place in the sums", () => {
  const [victim, entry] = [at("VICTIM", 50.3, 8.2), at("ENTRY", 49.9, 6.05, { erpDbw: 50, effectiveHeightM: 400 })];
  const increaseDb = (plan, notices = []) =>
    compatibility(luxembourg, { plan: [victim, ...plan], notices }).caused.find(({ id }) => id === "VICTIM").increaseDb;
  for (const changes of [{ channel: 40 }, { erpDbw: 35 }]) {
    const modified = increaseDb([entry], [change(entry, { action: "MODIFY", ...changes })]);
    expect(modified).toBe(increaseDb([change(entry, changes)]));
    expect(modified).toBeGreaterThan(increaseDb([entry]) + 1);
  }
});

describe("a what-if in the wrong place", () => {
  const calls = [examine, compatibility, coverage, rankChannels, maximumErp];

  it.each([
    { erpKw: 0.1 },
    { effectiveHeightM: 10 },
    { channel: "12B" },
    { notches: [{ fromDeg: 0, toDeg: 90, db: 10 }] },
  ])("%o among the options", async (whatIf) => {
    for (const call of calls)
      await expect(async () => call(luxembourg, { plan: [trier], ...whatIf })).rejects.toThrow("belongs to the record");
  });

  it("a unit in small letters, unless it agrees", () => {
    expect(() => examine({ ...luxembourg, erpkw: 1 })).toThrow("Did you mean erpDbw?");
    expect(examine({ ...luxembourg, erpkw: 10 }, { channel: "Arte" }).affected).toEqual(examine(luxembourg).affected);
    expect(() => maximumErp(luxembourg, { plan: [], spare: ["F"] })).toThrow("Did you mean sparing?");
  });
});

describe("advice", () => {
  it("spares PSE by sparing XGZ and XWB", () => {
    const amman = at("AMMAN", 31.95, 35.9);
    expect(coordinationContours(amman).affected).toEqual(expect.arrayContaining(["XGZ", "XWB"]));
    for (const { record } of [maximumErp(amman, { sparing: ["PSE"] }), avoidingPattern(amman, "PSE")]) {
      const { affected, alsoReached } = coordinationContours(record);
      expect([...affected, ...alsoReached.map(({ administration }) => administration)].join()).not.toMatch(/XGZ|XWB/);
    }
  });

  it("says in its summary what it could not examine", () => {
    expect(avoidingPattern(czech, "D").summary).toContain("no List was given");
    const vague = change(saxon, { frequencyMhz: 655, bandwidthMhz: undefined });
    expect(avoidingPattern(czech, "D", { list: [vague] }).summary).toContain("not examined: SAXON");
    expect(avoidingPattern(czech, "D", { list: [spanish] }).summary).toBe(
      "The e.r.p. needs no cut to leave D unaffected.",
    );
  });

  it("is not saved as fit for filing when the Bureau's keys cannot state its power", async () => {
    const onWarning = vi.fn();
    for (const polarisation of ["H", "M"]) await save(change(trier, { polarisation }), scratch(), { onWarning });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("TRIER as x_erp_dbw")]]);
  });

  it("does not let a claim to more protection pass as a change within the entry", () => {
    const summaryOf = (planningConfiguration) =>
      examine(change(trier, { action: "MODIFY" }), { plan: [change(trier, { planningConfiguration })] }).summary;
    expect(summaryOf("RPC3")).toContain("claims more protection");
    expect(summaryOf("RPC1")).toMatch(/may need no agreement; that provision is unconfirmed\.(?! Its kind)/);
  });
});
