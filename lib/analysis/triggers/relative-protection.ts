import { MissingDataError } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import type { Context } from "../../records/context";
import { visionCarrierMhz } from "../../records/spectrum/emission";

/** A carrier of an analogue television signal. */
export interface Carrier {
  readonly name: "vision" | "sound" | "colour" | "nicam";
  readonly frequencyMhz: number;
}

const SOUND_GROUPS: Readonly<Record<string, readonly string[]>> = {
  "b-g-h": ["B", "B1", "G", "H"],
  i: ["I"],
  "d-k-l": ["D", "D1", "K", "K1", "L"],
};

/** The carriers of an analogue assignment, in the order in which a receiver is matched against them. */
export function analogueCarriers(record: Assignment, ctx: Context): Carrier[] {
  const system = record.televisionSystem?.toUpperCase() ?? "";
  const soundGroup = Object.keys(SOUND_GROUPS).find((group) => SOUND_GROUPS[group].includes(system));
  if (!soundGroup || !record.colourSystem) {
    throw new MissingDataError(record.id, [
      ...(soundGroup ? [] : [`the television system (t_tran_sys: ${Object.values(SOUND_GROUPS).flat().join(", ")})`]),
      ...(record.colourSystem ? [] : ["the colour system (t_color)"]),
    ]);
  }
  const visionMhz = visionCarrierMhz(record, ctx);
  const above = (id: string): number => round(visionMhz + ctx.criteria.value(`analogue.carrier.${id}`), 6);
  return [
    { name: "vision", frequencyMhz: visionMhz },
    { name: "sound", frequencyMhz: above(`sound.${soundGroup}`) },
    { name: "colour", frequencyMhz: above(`colour.${record.colourSystem.toLowerCase()}`) },
    { name: "nicam", frequencyMhz: above(`nicam.${system === "I" ? "i" : "other"}`) },
  ];
}

/** The relative protection ratio of a receiver in an analogue channel, and the carrier that decides it. */
export function relativeProtection(
  receiver: { readonly frequencyMhz: number; readonly bandwidthMhz: number; readonly mobileService: boolean },
  carriers: readonly Carrier[],
  { criteria }: Context,
): { readonly rprDb: number; readonly near?: Carrier["name"] } {
  const near = carriers.find(({ name, frequencyMhz }) => {
    if (name === "nicam" && !receiver.mobileService) return false;
    const windowMhz = Math.max(criteria.value(`relative-protection.${name}.window`), receiver.bandwidthMhz / 2);
    return round(Math.abs(receiver.frequencyMhz - frequencyMhz), 6) <= windowMhz;
  })?.name;
  return { rprDb: criteria.value(`relative-protection.${near ?? "elsewhere"}.ratio`), near };
}
