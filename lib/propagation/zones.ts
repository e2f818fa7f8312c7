/** A propagation zone of the Agreement (Annex 2 Chapter 2). */
export type Zone = "1" | "2" | "3" | "4" | "5" | "A" | "B" | "C" | "D";

/** The land zones, then the sea zones. Fast code names a zone by its place in this list. */
export const ZONES: readonly Zone[] = ["1", "2", "3", "D", "4", "5", "A", "B", "C"];
export const FIRST_SEA_ZONE = ZONES.indexOf("4");

export const ZONE_NAMES: Readonly<Record<Zone, string>> = {
  1: "temperate land",
  2: "dry land",
  3: "equatorial land",
  D: "coastal land",
  4: "warm sea",
  5: "cold sea",
  A: "sea, frequent super-refraction",
  B: "sea, some super-refraction",
  C: "the Gulf",
};

/** The part of a path that lies in one zone. */
export interface ZoneSection {
  readonly zone: Zone;
  readonly km: number;
}

export function isSea(zone: Zone): boolean {
  return ZONES.indexOf(zone) >= FIRST_SEA_ZONE;
}
