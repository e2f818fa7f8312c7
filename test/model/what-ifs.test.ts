// A what-if takes effect, is refused, or says that it changed nothing.
import { describe, expect, it } from "vitest";
import { change, examine, otherService, protectionRatio, station } from "../../lib";

const SITE = { administration: "POL", latitude: 51.6, longitude: 16.7, effectiveHeightM: 100 };
const transmitter = station({ ...SITE, channel: 43, erpKw: 100, planningConfiguration: "RPC1" });
const BASE = { id: "B", frequencyMhz: 800, bandwidthMhz: 0.2, stationClass: "FB", systemTypes: ["NB"] };
const base = otherService({ ...SITE, ...BASE, erpDbw: 20 });

describe("change", () => {
  it("moves a typical station's mobiles with its service area", () => {
    const at = (circle) =>
      otherService({ ...BASE, administration: "POL", serviceArea: circle, receivers: [circle], erpDbw: 10 });
    const moved = change(at({ latitude: 52, longitude: 19, radiusKm: 20 }), { latitude: 51.7, longitude: 16 });
    expect(moved.antennas[0].receivers).toMatchObject([{ latitude: 51.7, longitude: 16, radiusKm: 20 }]);
  });

  it("takes the e.r.p. from a power and a gain that are new", () => {
    const fed = { inputPowerDbw: 25, gainDb: 15, gainReference: "dipole" };
    expect(change(base, fed).antennas).toMatchObject([{ ...fed, erpDbw: 40 }]);
  });

  it("makes a station analogue by its television system", () => {
    expect(change(transmitter, { televisionSystem: "K" })).toMatchObject({ system: "analogue-tv", noticeType: "G02" });
  });

  it("says that a new altitude leaves the effective heights, until they are changed", () => {
    const higher = change(change(transmitter, { siteAltitudeM: 100 }), { siteAltitudeM: 600 });
    expect(higher.warnings).toEqual([expect.stringContaining("altitude was changed")]);
    expect(change(higher, { effectiveHeightM: 600 }).warnings).toBeUndefined();
  });

  it("puts a block with a rounded frequency on its centre", () => {
    expect(change(transmitter, { channel: "12B", frequencyMhz: 225.65 }).frequencyMhz).toBe(225.648);
  });

  it("warns of a frequency that is no channel's, and not of an offset", () => {
    expect(change(transmitter, { frequencyMhz: 568 }).warnings).toEqual([expect.stringContaining("33, at 570 MHz")]);
    expect(change(transmitter, { frequencyMhz: 570.167 }).warnings).toBeUndefined();
  });
});

describe("a key that would be ignored", () => {
  it.each([
    [transmitter, { erp: "10 kW" }, "erpDbw"],
    [transmitter, { ERP: "40dBW" }, "erpDbw"],
    [transmitter, { erpMaxDbw: 40 }, "erpDbw"],
    [base, { systemType: "AB" }, "systemTypes"],
  ])("is refused on a record: %#", (record, slip, meant) => {
    expect(() => examine({ ...record, ...slip })).toThrow(`Did you mean ${meant}?`);
  });

  it.each([
    [transmitter, { erp: "100 kW" }],
    [transmitter, { power: "1 kW", height: "120 m", erp: "high", pattern: "cardioid", ch: 1 }],
    [base, { systemType: "NB" }],
    [base, { systemType: "land mobile" }],
  ])("passes where it agrees, or is the user's own: %#", (record, own) => {
    expect(examine({ ...record, ...own }).summary).toBe(examine(record).summary);
  });

  it.each([
    [{ asAt: "2006-06-16" }, "asOf"],
    [{ lst: [base] }, "list"],
    [{ pln: [transmitter] }, "plan"],
    [{ registry: [transmitter] }, "register"],
    [{ vouch: true }, "vouchForRegister"],
  ])("is refused among the options: %#", (options, meant) => {
    expect(() => examine(transmitter, options)).toThrow(`Did you mean ${meant}?`);
  });

  it("is refused when it is cut short", () => {
    expect(() => protectionRatio(transmitter, transmitter, { planningConfig: "RPC2" })).toThrow(
      "planningConfiguration?",
    );
  });
});
