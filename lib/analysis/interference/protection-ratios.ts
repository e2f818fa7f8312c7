import type { Criteria } from "../../criteria/criteria";
import { MissingDataError } from "../../model/missing-data";
import { interpolate } from "../../model/numbers";
import type { Assignment } from "../../model/records";

/** The protection ratios of analogue vision, in dB, at one offset of the interferer from the vision carrier. */
export interface ProtectionRatio {
  readonly offsetMhz: number;
  readonly troposphericDb: number;
  readonly continuousDb: number;
}

const TABLE = "protection.analogue";
const COLUMNS = ["offset", "tropospheric", "continuous"] as const;
const SYSTEMS = ["B", "B1", "D", "D1", "G", "H", "I", "K", "K1", "L"];

/** The corners, in ascending offset, of the curve that protects a 625-line picture against a narrowband signal. */
export function protectionCurve(entry: Assignment, criteria: Criteria): ProtectionRatio[] {
  return partsOfCurve(entry)
    .flatMap((part) => criteria.points(`${TABLE}.${part}`, COLUMNS))
    .map(([offsetMhz, troposphericDb, continuousDb]) => ({ offsetMhz, troposphericDb, continuousDb }))
    .sort((a, b) => a.offsetMhz - b.offsetMhz);
}

/** The lowest and highest offsets from the vision carrier, in MHz, for which the table gives a ratio. */
export function protectedOffsetsMhz(criteria: Criteria): [lowest: number, highest: number] {
  const offsets = criteria.points(`${TABLE}.all`, ["offset"]).flat();
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** The ratios at an offset, linear between the corners of the curve. */
export function ratioAt(curve: readonly ProtectionRatio[], offsetMhz: number): ProtectionRatio {
  const along = (column: "troposphericDb" | "continuousDb"): number =>
    interpolate(
      curve.map((corner) => [corner.offsetMhz, corner[column]]),
      offsetMhz,
    );
  return { offsetMhz, troposphericDb: along("troposphericDb"), continuousDb: along("continuousDb") };
}

/** Where the figures of the table come from: the Recommendations, or the source that the user gave. */
export function protectionSources(criteria: Criteria): string[] {
  return [...new Set(criteria.all(`${TABLE}.`).map(({ source }) => source))];
}

function partsOfCurve({ id, televisionSystem, colourSystem }: Assignment): string[] {
  const system = televisionSystem?.toUpperCase() ?? "";
  const missing = [
    ...(SYSTEMS.includes(system) ? [] : [`television system (t_tran_sys), one of ${SYSTEMS.join(", ")}`]),
    ...(colourSystem ? [] : ["colour system (t_color)"]),
  ];
  if (missing.length > 0) throw new MissingDataError(id, missing);
  const among = (...systems: string[]): boolean => systems.includes(system);
  const colour = colourSystem === "PAL" ? "pal" : "secam";
  return [
    "all",
    among("H", "I", "K1", "L") ? "lower-edge.h-i-k1-l" : "lower-edge.b-d-g-k",
    colour === "secam" && among("D", "D1", "K") ? "colour.secam-d-k" : `colour.${colour}`,
    among("B", "B1", "G") ? `above-colour.${colour}-b-g` : `above-colour.${colour}`,
    among("B", "B1", "G", "H") ? "upper-edge.b-g-h" : "upper-edge.other",
  ];
}
