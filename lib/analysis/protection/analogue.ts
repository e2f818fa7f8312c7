// The protection ratios of analogue vision.
import type { Criteria } from "../../criteria/criteria";
import { MissingDataError } from "../../model/missing-data";
import type { Assignment, Ge06Record } from "../../model/records";
import { nearestBand, visionCarrierMhz, visionOffsetKhz } from "../../records/spectrum/emission";
import { centreOf, type Curve, idOf, type Ratio, ratioOn, type Wanted } from "./pair";

const NARROWBAND = "protection.analogue";
const SYSTEMS = ["B", "B1", "D", "D1", "G", "H", "I", "K", "K1", "L"];
const SYSTEM_WANTED = `television system (t_tran_sys), one of ${SYSTEMS.join(", ")}`;
/** These have a curve of their own against T-DAB. */
const SYSTEMS_OF_TABLE_15 = ["B", "D", "D1", "I"];

export function ratioOfAnalogue(wanted: Wanted, interferer: Ge06Record): Ratio | undefined {
  const entry = wanted.record as Assignment;
  const offsetMhz = (): number => centreOf(interferer) - visionCarrierMhz(entry, wanted.ctx);
  if (interferer.kind === "other-service") return againstNarrowband(wanted, offsetMhz());
  if (interferer.system === "T-DAB") {
    const system = systemOf(entry);
    const row = SYSTEMS_OF_TABLE_15.includes(system) ? system.toLowerCase() : "other";
    return wanted.onCurve("BT.655 Table 15", offsetMhz(), `protection.bt655-15.${row}`);
  }
  if (interferer.system !== "DVB-T") return againstAnalogue(wanted, interferer as Assignment);
  const { relation, widthMhz } = wanted.placingOf(interferer);
  const isNarrow = wanted.isNarrow(widthMhz);
  if (relation === "co-channel") return pairOf(wanted, `${idOf("A.3.3-23")}.${isNarrow ? 7 : 8}-mhz`, "A.3.3-23");
  return wanted.onCurve(isNarrow ? "A.3.3-24" : "A.3.3-25", offsetMhz());
}

function pairOf({ ctx: { criteria } }: Wanted, id: string, table: string): Ratio {
  return { ratioDb: criteria.value(`${id}.tropospheric`), continuousDb: criteria.value(`${id}.continuous`), table };
}

function systemOf({ id, televisionSystem }: Assignment): string {
  const system = televisionSystem?.toUpperCase() ?? "";
  if (!SYSTEMS.includes(system)) throw new MissingDataError(id, [SYSTEM_WANTED]);
  return system;
}

function againstAnalogue(wanted: Wanted, interferer: Assignment): Ratio | undefined {
  const entry = wanted.record as Assignment;
  const { relation, isAbove, wantedMhz, widthMhz } = wanted.placingOf(interferer);
  if (relation === "apart") return undefined;
  if (relation === "co-channel") return coChannel(wanted, interferer);
  if (relation !== "adjacent" || wantedMhz !== widthMhz) {
    throw wanted.noTable(interferer, "analogue television against analogue television on another raster");
  }
  if (isAbove) {
    const row = ["D", "D1", "K"].includes(systemOf(entry)) ? "above-d-k" : "above";
    return pairOf(wanted, `protection.bt655.${row}`, "BT.655, channel above");
  }
  if (nearestBand(entry.frequencyMhz, wanted.ctx.criteria) === "uhf") {
    throw wanted.noTable(interferer, "analogue television against analogue television in the channel below, at UHF");
  }
  return pairOf(wanted, "protection.bt655.below-vhf", "BT.655, channel below");
}

function coChannel(wanted: Wanted, interferer: Assignment): Ratio | undefined {
  const { criteria } = wanted.ctx;
  const entry = wanted.record as Assignment;
  const hasOffset = (each: Assignment): boolean => (each.visionOffsetKhz ?? each.visionOffsetTwelfths) !== undefined;
  if (!hasOffset(entry) || !hasOffset(interferer))
    return pairOf(wanted, "protection.bt655.no-offset", "BT.655, no offset");
  const apartKhz = Math.abs(visionOffsetKhz(interferer, criteria) - visionOffsetKhz(entry, criteria));
  const twelfths = (12 * apartKhz) / criteria.value("analogue.line-frequency");
  // The table repeats with every line frequency.
  return wanted.onCurve("BT.655 Table 6", twelfths % 12, "protection.bt655-6");
}

/** The second rule on Annex 2 Appendix 3.3. */
function againstNarrowband(wanted: Wanted, offsetMhz: number): Ratio | undefined {
  const { criteria, readings } = wanted.ctx;
  const table = "SM.851 and BT.655 (CCRR/30, rule 9)";
  if (!ratioOn(wanted.curve(`${NARROWBAND}.all`), offsetMhz, table)) return undefined;
  readings.add("narrowband-ratios");
  return ratioOn(
    wanted.curve(NARROWBAND, () => narrowbandCurve(wanted.record as Assignment, criteria)),
    offsetMhz,
    table,
  );
}

/** The curve that protects a 625-line picture against a narrowband signal, by offset from the vision carrier. */
export function narrowbandCurve(entry: Assignment, criteria: Criteria): Curve {
  return partsOfCurve(entry)
    .flatMap((part) => criteria.points(`${NARROWBAND}.${part}`, ["offset", "tropospheric", "continuous"]))
    .sort((a, b) => a[0] - b[0]);
}

/** The lowest and highest offsets from the vision carrier, in MHz, for which that curve gives a ratio. */
export function narrowbandOffsetsMhz(criteria: Criteria): [lowest: number, highest: number] {
  const offsets = criteria.points(`${NARROWBAND}.all`, ["offset"]).flat();
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** Where its figures come from: the Recommendations, or the source that the user gave. */
export function narrowbandSources(criteria: Criteria): string[] {
  return [...new Set(criteria.all(`${NARROWBAND}.`).map(({ source }) => source))];
}

function partsOfCurve({ id, televisionSystem, colourSystem }: Assignment): string[] {
  const system = televisionSystem?.toUpperCase() ?? "";
  const missing = [
    ...(SYSTEMS.includes(system) ? [] : [SYSTEM_WANTED]),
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
