import { DIPOLE_GAIN_DBI, powerToDb } from "../../../model/decibels";
import { round } from "../../../model/numbers";
import { once } from "../../../runtime/lazy";
import { plusDb } from "../../notices/values";
import { plain, wordsOn } from "./words";

export type Conversions = Readonly<Record<string, (value: number) => number>>;

const same = (value: number) => value;
/** Moves the decimal point without the binary noise that would turn 225648 kHz into 225.64800000000002 MHz. */
const shifted = (places: number) => (value: number) => Number((value * 10 ** places).toPrecision(15));
/** A ten-thousandth of a decibel is 0.002 % of the power, finer than any list gives it. */
const fromWatts = (watts: number) => (value: number) => round(powerToDb(value * watts), 4);

/** For each quantity, its units and how each becomes the model's unit, which comes first. */
export const UNITS = {
  power: {
    dBW: same,
    dBm: (dbm) => plusDb(dbm, -30),
    dBkW: (dbk) => plusDb(dbk, 30),
    W: fromWatts(1),
    kW: fromWatts(1e3),
    MW: fromWatts(1e6),
    mW: fromWatts(1e-3),
  },
  frequency: { MHz: same, kHz: shifted(-3), Hz: shifted(-6), GHz: shifted(3) },
  offset: { kHz: same, Hz: shifted(-3), MHz: shifted(3) },
  height: { m: same, ft: (feet) => feet * 0.3048 },
  distance: { km: same, m: shifted(-3) },
  coordinate: { m: same, km: shifted(3), deg: same },
  ratio: { dB: same },
  gain: { dB: same, dBd: same, dBi: same },
  isotropicGain: { dBi: same, dBd: (dbd) => plusDb(dbd, DIPOLE_GAIN_DBI) },
  angle: { deg: same },
  position: { deg: same, dms: same, "DD.MMSS": same },
} as const satisfies Record<string, Conversions>;

export type Quantity = keyof typeof UNITS;

/** Every spelling of a unit, in lower case, with the unit. */
export const unitSpellings = once(() => {
  const own = Object.values(UNITS).flatMap((units) => Object.keys(units));
  return new Map([...own.map((unit) => [unit.toLowerCase(), unit] as const), ...wordsOn("unit")]);
});

/** The unit that a text spells, in any case, but for mW and MW, which only their case tells apart. */
export function unitNamed(text: string): string | undefined {
  const bare = text.replace(/[\s()[\]]/g, "");
  if (/^mw$/i.test(bare)) return bare.endsWith("W") ? bare : undefined;
  return /^[°º]$/.test(bare) ? "deg" : unitSpellings().get(plain(bare));
}

/** Whether a cell could stand in a row of units under the header. */
export const isUnit = (text: string): boolean => unitNamed(text) !== undefined || /^(['′"″]|min|sec)$/.test(text);
