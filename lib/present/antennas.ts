import type { Antenna } from "../model/antenna";
import type { Ge06Record } from "../model/records";

/** The antennas of a record, each with a name for a legend. An allotment has none. */
export function antennasOf(record: Ge06Record, label: string): { antenna: Antenna; name: string }[] {
  if (record.kind === "allotment") return [];
  const antennas: readonly Antenna[] = record.kind === "assignment" ? [record] : record.antennas;
  return antennas.map((antenna, index) => ({
    antenna,
    name: antennas.length > 1 ? `${label}, antenna ${index + 1}` : label,
  }));
}
