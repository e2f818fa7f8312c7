import { describe, expect, it } from "vitest";
import * as ge06 from "../../lib";
import { change, coordinationContours, destination, maximumErp, rankChannels } from "../../lib";
import { plainOf } from "../baseline/plain-compatibility.mjs";
import { all36, allotment, dvbt, LODZ, tdab } from "../rules/builders";

const plain = plainOf(ge06);
const at = (azimuthDeg: number, km: number) => destination(LODZ, azimuthDeg, km);
const mhzOf = (channel: number) => 306 + 8 * channel;
const on = (channel: number, id: string, site = LODZ) =>
  dvbt({ id, ...site, frequencyMhz: mhzOf(channel), erpDbw: 37, effectiveHeightsM: all36(150) });
const proposal = on(27, "NEW");
const plan = [on(27, "NEAR", at(90, 80)), on(30, "MIDDLE", at(0, 140)), on(33, "FAR", at(200, 200))];
const worstOf = (record, entries) =>
  Math.max(0, ...plain.compatibility([record], entries).caused.map(({ increaseDb }) => increaseDb));

describe("rankChannels", () => {
  it("orders by the plain worst increase, and then by the usable field strength", () => {
    const counts = [];
    const progress = (done, total) => counts.push(`${done}/${total}`);
    const rows = rankChannels(proposal, { plan, channels: [27, 30, 33, 45, 40], progress });
    expect(rows.map(({ channel }) => channel)).toEqual([40, 45, 33, 30, 27]);
    expect(rows.map(({ worstVictim }) => worstVictim)).toEqual([undefined, undefined, "FAR", "MIDDLE", "NEAR"]);
    for (const { channel, frequencyMhz, worstIncreaseDb, affected, isCurrent } of rows) {
      const moved = on(channel as number, "NEW");
      expect([frequencyMhz, isCurrent]).toEqual([moved.frequencyMhz, channel === 27]);
      expect(Math.abs(worstIncreaseDb - worstOf(moved, plan))).toBeLessThan(0.05);
      expect(affected).toEqual(coordinationContours(moved).affected);
    }
    // RPC1 needs 56 dB(µV/m) at 650 MHz, and channel 40 is 626 MHz.
    expect(rows[0].usableFieldDbuvm).toBeCloseTo(56 + 20 * Math.log10(626 / 650), 1);
    expect(counts.at(-1)).toBe("5/5");
  });

  it("moves the whole SFN", () => {
    const sfn = [proposal, on(27, "SECOND", at(0, 60))].map((each) => ({ ...each, sfnId: "N" }));
    const [row] = rankChannels(sfn[0], { plan, notices: sfn, channels: [30], progress: false });
    const moved = sfn.map((each) => ({ ...each, frequencyMhz: mhzOf(30) }));
    expect(row.worstIncreaseDb).toBeCloseTo(plain.compatibility(moved, plan).caused[0].increaseDb, 1);
  });

  it("takes T-DAB blocks, and does not call a channel free whose entry it could not examine", () => {
    const unknown = tdab({ id: "UNKNOWN", ...at(0, 50), planningConfiguration: undefined });
    const rows = rankChannels(tdab(), { plan: [unknown], channels: ["12B", "12D"], progress: false });
    const gaps = Object.fromEntries(rows.map(({ channel, notExamined }) => [channel, notExamined.map(({ id }) => id)]));
    expect(gaps).toEqual({ "12B": ["UNKNOWN"], "12D": [] });
  });

  it.each([
    [{}, "needs the entries to examine against"],
    [{ plan, channels: [99] }, "99"],
  ])("refuses %#", (options, message) => {
    expect(() => rankChannels(proposal, { ...options, progress: false })).toThrow(message);
  });
});

describe("maximumErp", () => {
  const notched = change(on(27, "NEW", at(270, 150)), { notches: [{ fromDeg: 240, toDeg: 300, db: 6 }] });
  const isReached = (erpDbw: number) => {
    const { affected, alsoReached } = coordinationContours({ ...notched, erpDbw });
    return [...affected, ...alsoReached.map(({ administration }) => administration)].includes("D");
  };

  it("is the last tenth of a dB that spares an administration, and keeps the pattern", () => {
    const { erpDbw, record, limitedBy } = maximumErp(notched, { sparing: ["D"] });
    expect([isReached(erpDbw), isReached(erpDbw + 0.1), limitedBy]).toEqual([false, true, "D"]);
    expect(record).toMatchObject({ erpDbw, attenuationDb: notched.attenuationDb });
  });

  it("is the last that keeps the plain increase within a limit", () => {
    const { erpDbw, limitedBy } = maximumErp(proposal, { plan, maxIncreaseDb: 3 });
    expect(limitedBy).toBe("NEAR");
    expect(worstOf({ ...proposal, erpDbw }, plan)).toBeLessThan(3.01);
    expect(worstOf({ ...proposal, erpDbw: erpDbw + 0.1 }, plan)).toBeGreaterThan(2.99);
  });

  it("stops at what a notice can state, and says when no power would do", () => {
    expect(maximumErp(proposal, { sparing: ["E"] })).toMatchObject({ erpDbw: 53, limitedBy: "notice.max-erp" });
    const hopeless = maximumErp(proposal, { plan: [on(27, "NEXT-DOOR", at(0, 39))], maxIncreaseDb: 0.1 });
    expect([hopeless.erpDbw, hopeless.summary]).toEqual([undefined, expect.stringContaining("No e.r.p. can")]);
  });

  it.each([
    [proposal, {}, "needs a limit"],
    [proposal, { sparing: ["France"] }, "no ITU symbol"],
    [proposal, { sparing: ["POL"] }, "POL notifies NEW"],
    [allotment(), { sparing: ["D"] }, "takes a station"],
  ])("refuses %#", (record, options, message) => {
    expect(() => maximumErp(record as ge06.Assignment, options)).toThrow(message);
  });
});
