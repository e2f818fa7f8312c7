// The warnings of a changed record: those that still hold, and those that it has earned.
import { deepEqual } from "fast-equals";
import type { Ge06Record, OtherServiceAntenna } from "../../model/records";
import { doubtsOf } from "../checks/doubts";
import { RASTER_NAMES } from "../spectrum/channels";

interface Note {
  readonly text: string;
  /** It no longer holds once one of these fields has changed. */
  readonly until: readonly (keyof OtherServiceAntenna | "frequencyMhz")[];
}

/** Warnings that cannot be told from the record itself. Readers of files use them too, so that a change can end them. */
export const NOTES = {
  bandThreeNumber: {
    text: `Band III channel numbers differ between countries. They were read on the 7 MHz raster of ${RASTER_NAMES["a3-1-3"]}; give the frequency if another applies`,
    until: ["frequencyMhz"],
  },
  noPower: {
    text: "The row gives no e.r.p., so no contour can be drawn for it. If a column holds it, name that with the columns option (--columns)",
    until: ["erpDbw"],
  },
  idleNotch: {
    text: "A notch changed nothing, since the pattern is already further down in its sector. To start afresh, give attenuationDb: undefined with the notches",
    until: ["attenuationDb"],
  },
  idleAntennaHeight: {
    text: "The antenna height was not known before, so the effective heights could not follow it. They counted as they were",
    until: ["effectiveHeightsM", "maxEffectiveHeightM"],
  },
  idleSiteAltitude: {
    text: "The site's altitude was changed, but the effective heights were not. They counted as they were",
    until: ["effectiveHeightsM", "maxEffectiveHeightM"],
  },
  heightsOfOldSite: {
    text: "The site was moved, but the effective heights are still those of the old site",
    until: ["effectiveHeightsM"],
  },
} as const satisfies Record<string, Note>;

/** @param inherited The warnings that `before` came with. */
export function warningsAfter(
  before: Ge06Record | undefined,
  after: Ge06Record,
  inherited: readonly string[],
  notes: ReadonlySet<string>,
): string[] {
  const ended = before ? [...doubtsOf(before), ...endedNotes(before, after)] : [];
  return [...new Set([...inherited.filter((warning) => !ended.includes(warning)), ...notes, ...doubtsOf(after)])];
}

function endedNotes(before: Ge06Record, after: Ge06Record): string[] {
  const valuesOf = (record: Ge06Record, field: string): unknown[] =>
    [record, ...(record.kind === "other-service" ? record.antennas : [])].map((part) => part[field as never]);
  return Object.values<Note>(NOTES)
    .filter(({ until }) => until.some((field) => !deepEqual(valuesOf(before, field), valuesOf(after, field))))
    .map(({ text }) => text);
}
