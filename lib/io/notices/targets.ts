// How a MODIFY or SUPPRESS notice names the record that it changes.
import type { Position, RecordBase, Suppression } from "../../model/records";
import { entriesOf, entriesOfFields } from "./entries";
import * as keys from "./keys";
import type { SectionReader } from "./section-reader";
import type { Entry } from "./tree";

type TargetPlace = Pick<RecordBase, "targetFrequencyMhz" | "targetSite">;

/** The target's frequency and site, as far as the notice gives them. */
export function readTargetPlace(reader: SectionReader): TargetPlace {
  const targetFrequencyMhz = reader.one(keys.TARGET_FREQUENCY);
  const { latitude, longitude } = reader.fields(keys.TARGET_SITE_KEYS);
  const whole = latitude !== undefined && longitude !== undefined;
  if (!whole && (latitude ?? longitude) !== undefined && !reader.failed) {
    reader.error("Only one of t_trg_long and t_trg_lat is given; expected both, for the site of the target");
  }
  return { ...(targetFrequencyMhz && { targetFrequencyMhz }), ...(whole && { targetSite: { latitude, longitude } }) };
}

export function targetPlaceEntries({ targetFrequencyMhz, targetSite }: TargetPlace): Entry[] {
  return [
    ...entriesOf(keys.TARGET_FREQUENCY, targetFrequencyMhz),
    ...entriesOfFields<Position>(keys.TARGET_SITE_KEYS, targetSite ?? {}),
  ];
}

/** A SUPPRESS notice, or nothing if it names no target. */
export function readSuppression(
  reader: SectionReader,
  noticeType: string,
  administration: string,
): Suppression | undefined {
  const [ownId, targetId, fragment] = [keys.ID, keys.TARGET_ID, keys.FRAGMENT].map((key) => reader.one(key));
  const given = readTargetPlace(reader);
  const place = (ownId ?? targetId ?? given.targetSite) ? given : repeatedPlace(reader);
  if (reader.failed) return undefined;
  const { targetFrequencyMhz, targetSite } = place;
  const located = targetFrequencyMhz && targetSite;
  const id =
    ownId ??
    targetId ??
    (located && `${targetFrequencyMhz} MHz at ${targetSite.latitude.toFixed(4)}, ${targetSite.longitude.toFixed(4)}`);
  if (!id) return undefined;
  const named = { ...(fragment && { fragment }), ...(targetId && { targetId }) };
  return { kind: "suppression", id, administration, noticeType, ...named, ...place };
}

/** A SUPPRESS that was made from a copy of its target has that target's frequency and site as its own. */
function repeatedPlace(reader: SectionReader): TargetPlace {
  if (!["t_freq_assgn", "t_long", "t_lat"].every((name) => reader.has({ name }))) return {};
  return { targetFrequencyMhz: reader.one(keys.FREQUENCY), targetSite: reader.fields(keys.POSITION_KEYS) as Position };
}
