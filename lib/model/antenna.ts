import { DIPOLE_GAIN_DBI, powerSumDb } from "./decibels";
import { round } from "./numbers";
import type { OtherServiceAntenna } from "./records";

/** Horizontal, vertical, mixed, or (for allotments) unspecified. */
export type Polarisation = "H" | "V" | "M" | "U";

/** Patterns and effective heights have a value every 10°, clockwise from true north. */
export const AZIMUTH_STEP_DEG = 10;
export const AZIMUTHS_DEG: readonly number[] = Array.from({ length: 36 }, (_, index) => index * AZIMUTH_STEP_DEG);

/** Power and its spread by azimuth. */
export interface Radiation {
  /** Maximum effective radiated power in dBW, horizontal and vertical power-summed. */
  readonly erpDbw?: number;
  /** Attenuation in dB below `erpDbw` at 0°, 10°, ... 350°. */
  readonly attenuationDb?: readonly number[];
}

export interface Antenna extends Radiation {
  readonly polarisation?: Polarisation;
  /** `t_ant_dir`: true for D, false for ND. */
  readonly directional?: boolean;
  /** With mixed polarisation, the two components as notified. A changed `erpDbw` or pattern moves both. */
  readonly components?: { readonly horizontal: Radiation; readonly vertical: Radiation };
  /** Height of the antenna above ground, in m. */
  readonly antennaHeightM?: number;
  /** The greatest effective height on any azimuth, in m. */
  readonly maxEffectiveHeightM?: number;
  /** Effective heights in m at 0°, 10°, ... 350°. */
  readonly effectiveHeightsM?: readonly number[];
}

/** A 36-point table read at any azimuth, linear between its points. */
export function valueAtAzimuth(values: ArrayLike<number>, azimuthDeg: number): number {
  const position = (((azimuthDeg % 360) + 360) % 360) / AZIMUTH_STEP_DEG;
  const below = Math.floor(position);
  const start = values[below % values.length];
  return start + (values[(below + 1) % values.length] - start) * (position - below);
}

/** The e.r.p. in dBW on each of the 36 azimuths. With no pattern, the maximum on all of them. */
export function erpByAzimuthDbw(erpDbw: number, attenuationDb?: readonly number[]): number[] {
  return AZIMUTHS_DEG.map((_, index) => erpDbw - (attenuationDb?.[index] ?? 0));
}

/** The total of a horizontal and a vertical component. Without both powers there is no total. */
export function combineComponents(horizontal: Radiation, vertical: Radiation): Radiation {
  if (horizontal.erpDbw === undefined || vertical.erpDbw === undefined) return {};
  const erpDbw = powerSumDb([horizontal.erpDbw, vertical.erpDbw]);
  if (!horizontal.attenuationDb && !vertical.attenuationDb) return { erpDbw };
  const h = erpByAzimuthDbw(horizontal.erpDbw, horizontal.attenuationDb);
  const v = erpByAzimuthDbw(vertical.erpDbw, vertical.attenuationDb);
  return { erpDbw, attenuationDb: h.map((hDbw, index) => erpDbw - powerSumDb([hDbw, v[index]])) };
}

/**
 * The two components of a mixed antenna, brought into line with its `erpDbw` and `attenuationDb`. An analyst edits
 * the totals, so the totals decide; the ratio of the components on each azimuth stays as notified.
 */
export function currentComponents(antenna: Antenna): Antenna["components"] {
  const { components, erpDbw } = antenna;
  if (!components || erpDbw === undefined) return components;
  const notified = combineComponents(components.horizontal, components.vertical);
  if (notified.erpDbw === undefined) return undefined;
  const gainDb = erpDbw - notified.erpDbw;
  const extraDb = AZIMUTHS_DEG.map((_, i) => (antenna.attenuationDb?.[i] ?? 0) - (notified.attenuationDb?.[i] ?? 0));
  const reshaped = extraDb.some((db) => db !== 0);
  const moved = (part: Radiation): Radiation => ({
    ...part,
    erpDbw: (part.erpDbw ?? 0) + gainDb,
    ...(reshaped && { attenuationDb: extraDb.map((db, i) => round(db + (part.attenuationDb?.[i] ?? 0), 9)) }),
  });
  return { horizontal: moved(components.horizontal), vertical: moved(components.vertical) };
}

/** The e.r.p. that the power into an antenna and its gain make. */
export function fedErpDbw({ inputPowerDbw, gainDb, gainReference }: OtherServiceAntenna): number | undefined {
  if (inputPowerDbw === undefined || gainDb === undefined || !gainReference) return undefined;
  return round(inputPowerDbw + gainDb - (gainReference === "isotropic" ? DIPOLE_GAIN_DBI : 0), 9);
}
