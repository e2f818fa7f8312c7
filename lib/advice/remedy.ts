// What the two remedies share: turning limits on a field into a pattern for one antenna.
import { asNetwork } from "../records/networks";
import type { Criterion } from "../criteria/criteria";
import { azimuthDeg } from "../geography/geodesy";
import { toPosition, type Vector } from "../geography/vectors";
import { AZIMUTHS_DEG, combineComponents, currentComponents, erpByAzimuthDbw, type Radiation } from "../model/antenna";
import { dbToPower, powerToDb } from "../model/decibels";
import { round } from "../model/numbers";
import type { Assignment, OtherService, Position } from "../model/records";
import { type Context, freshContext } from "../records/context";
import type { Station } from "../records/networks";
import type { PathConditions } from "../analysis/fields/paths";
import { cutToLimits, floorToTenth, type PowerLimit, raiseToLimits } from "./pattern-solver";
import { fieldSourceOf } from "../analysis/fields/sources";
import { type ByAzimuth, transmittersOf } from "../analysis/fields/transmitters";
import { notExaminedText } from "../rules/wording";

/** Advice on power and pattern. When no pattern would do, `summary` says why and the last two members are absent. */
export interface Remedy<Notice extends Assignment | OtherService = Assignment | OtherService> {
  readonly kind?: "remedy";
  readonly id: string;
  /** What the pattern is to achieve, such as "conform to Plan entry DOVER". */
  readonly aim: string;
  readonly summary: string;
  readonly warnings: readonly string[];
  readonly criteria: readonly Criterion[];
  /** The e.r.p. in dBW as notified, at 0°, 10°, ... 350°. */
  readonly notifiedErpDbw: readonly number[];
  /** The largest e.r.p. in dBW on each of those azimuths, to 0.1 dB. All 36 can be used together. */
  readonly maxErpDbw?: readonly number[];
  /** The notice with its power cut where it must be and nowhere raised, to 0.1 dB, ready to be filed or examined again. */
  readonly record?: Notice;
}

/** Keeps a field clear of the very edge of a limit, where floating-point error could decide. */
export const CLEAR_DB = 2e-5;

/** The total field at a point may not exceed this. */
export interface FieldLimit {
  readonly point: Vector;
  readonly maxDbuvm: number;
}

/** The one antenna whose pattern a remedy shapes. */
function soleAntenna(notice: Station, ctx: Context): { site: Position; erpDbwAt: ByAzimuth } {
  const [{ place, erpDbwAt }, ...more] = transmittersOf(notice, ctx);
  if (more.length === 0 && place.shape === "point") return { site: place, erpDbwAt };
  throw new RangeError(`${notice.id} has several antennas or no fixed site; a remedy shapes one antenna at one site`);
}

/** The e.r.p. that each limit leaves to the notice, once the other stations have had their share. -Infinity if none. */
export function powerLimits(
  notice: Station,
  others: readonly Station[],
  limits: readonly FieldLimit[],
  conditions: PathConditions,
  ctx: Context,
): PowerLimit[] {
  const given = limitsFromSite(notice, others, limits, conditions, ctx);
  const filed = asFiled(notice);
  if (filed === notice) return given;
  return [
    ...given,
    ...limitsFromSite(filed, others, limits, conditions, ctx).map((limit) => ({ ...limit, onceFiled: true })),
  ];
}

/** The station at the whole seconds of arc that the Bureau's keys hold. */
export function asFiled<Notice extends Station>(notice: Notice): Notice {
  const { latitude, longitude } = notice;
  if (latitude === undefined || longitude === undefined) return notice;
  const [north, east] = [latitude, longitude].map((deg) => (Math.sign(deg) * Math.round(Math.abs(deg) * 3600)) / 3600);
  const isMoved = Math.abs(north - latitude) + Math.abs(east - longitude) > 1e-9;
  return isMoved ? { ...notice, latitude: north, longitude: east } : notice;
}

function limitsFromSite(
  notice: Station,
  others: readonly Station[],
  limits: readonly FieldLimit[],
  conditions: PathConditions,
  ctx: Context,
): PowerLimit[] {
  const { site, erpDbwAt } = soleAntenna(notice, ctx);
  const own = fieldSourceOf(asNetwork([notice]), conditions, ctx);
  const rest = others.length > 0 ? fieldSourceOf(asNetwork(others), conditions, ctx) : undefined;
  // Of the many limits along one radial, only the lowest matters.
  const lowestByAzimuth = new Map<number, number>();
  for (const { point, maxDbuvm } of limits) {
    const left = dbToPower(maxDbuvm) - dbToPower(rest?.dbuvmAt(point) ?? -Infinity);
    const deg = round(azimuthDeg(site, toPosition(point)), 6) % 360;
    const maxErpDbw = left > 0 ? erpDbwAt(deg) + powerToDb(left) - own.dbuvmAt(point) : -Infinity;
    if (maxErpDbw < (lowestByAzimuth.get(deg) ?? Infinity)) lowestByAzimuth.set(deg, maxErpDbw);
  }
  return [...lowestByAzimuth].map(([deg, maxErpDbw]) => ({ azimuthDeg: deg, maxErpDbw }));
}

export function noRemedy<Notice extends Station>(
  notice: Notice,
  aim: string,
  cause: string,
  ctx: Context,
): Remedy<Notice> {
  return described(notice, aim, `No pattern can ${aim}: ${cause}.`, ctx);
}

/** @param easedDb How far the notified pattern may pass the limits. Nothing is raised beyond them. */
export function remedyWithin<Notice extends Station>(
  notice: Notice,
  aim: string,
  all: readonly PowerLimit[],
  ctx: Context,
  easedDb = 0,
): Remedy<Notice> {
  const { erpDbwAt } = soleAntenna(notice, ctx);
  // A notice that is within its limits is not cut for the rounding of its site.
  const given = all.filter(({ onceFiled }) => !onceFiled);
  const limits = given.every(({ azimuthDeg, maxErpDbw }) => erpDbwAt(azimuthDeg) <= maxErpDbw) ? given : all;
  if (limits.some(({ maxErpDbw }) => maxErpDbw === -Infinity)) {
    return noRemedy(notice, aim, "the other stations of its network are too strong without it", ctx);
  }
  const notifiedDbw = AZIMUTHS_DEG.map(erpDbwAt);
  const cutDbw = cutToLimits(
    notifiedDbw,
    limits.map((limit) => (limit.isFirm ? limit : { ...limit, maxErpDbw: limit.maxErpDbw + easedDb })),
  );
  const ceilingDbw = Math.max(ctx.criteria.value("notice.max-erp"), ...notifiedDbw);
  const maxErpDbw = raiseToLimits(
    cutDbw,
    AZIMUTHS_DEG.map(() => ceilingDbw),
    limits,
  ).map((dbw) => round(dbw, 6));
  const cutsDb = notifiedDbw.map((dbw, index) => dbw - cutDbw[index]);
  const deepestDb = Math.max(...cutsDb);
  const summary =
    deepestDb > 0
      ? `To ${aim}, the e.r.p. must be cut on ${cutsDb.filter((db) => db > 0).length} of the 36 azimuths, by up to ${round(deepestDb, 1)} dB at ${AZIMUTHS_DEG[cutsDb.indexOf(deepestDb)]}°.`
      : `The e.r.p. needs no cut to ${aim}.`;
  // A beam is no 36-point pattern, so only an assignment that needs no cut can stay as it is.
  const mostDb = ctx.criteria.value("notice.max-attenuation");
  const record = deepestDb === 0 && notice.kind === "assignment" ? notice : withPattern(notice, cutDbw, mostDb);
  const peakDbw = Math.max(...AZIMUTHS_DEG.map(soleAntenna(record, freshContext(ctx)).erpDbwAt));
  const capped =
    peakDbw < Math.max(...cutDbw) - 0.2
      ? ` A notice can state no more than ${mostDb} dB of attenuation, so the e.r.p. is also held to ${round(peakDbw, 1)} dBW on every azimuth.`
      : "";
  return { ...described(notice, aim, summary + capped, ctx), maxErpDbw, record };
}

function described(notice: Station, aim: string, summary: string, ctx: Context): Remedy<never> {
  const notifiedErpDbw = AZIMUTHS_DEG.map(soleAntenna(notice, ctx).erpDbwAt).map((dbw) => round(dbw, 6));
  return {
    kind: "remedy",
    id: notice.id,
    aim,
    summary: ctx.unexamined.size > 0 ? `${summary} ${notExaminedText([...ctx.unexamined])}` : summary,
    warnings: [...ctx.warnings],
    criteria: ctx.criteria.used(),
    notifiedErpDbw,
  };
}

/** The notice with this e.r.p. on the 36 azimuths, as the Bureau's keys can state it: rounded down, and no deeper than `mostDb`. */
export function withPattern<Notice extends Station>(
  notice: Notice,
  erpDbw: readonly number[],
  mostDb = Infinity,
): Notice {
  const total = { ...stated(erpDbw, mostDb), directional: true };
  if (notice.kind !== "assignment") {
    const { components, notifiedAsEirp, ...antenna } = notice.antennas[0];
    return { ...notice, antennas: [{ ...antenna, ...total }] };
  }
  const components = currentComponents(notice);
  if (!components) return { ...notice, ...total };
  // Each polarisation has a power and a pattern of its own, and takes the same cut.
  const notifiedDbw = erpByAzimuthDbw(notice.erpDbw ?? NaN, notice.attenuationDb);
  const [horizontal, vertical] = [components.horizontal, components.vertical].map((part) => {
    const partDbw = erpByAzimuthDbw(part.erpDbw ?? NaN, part.attenuationDb);
    return stated(
      partDbw.map((dbw, at) => dbw + erpDbw[at] - notifiedDbw[at]),
      mostDb,
    );
  });
  return { ...notice, ...total, ...combineComponents(horizontal, vertical), components: { horizontal, vertical } };
}

function stated(byAzimuthDbw: readonly number[], mostDb: number): Radiation {
  const ceilingDbw = Math.min(...byAzimuthDbw) + mostDb;
  // An e.r.p. that is a hair under a tenth by rounding alone stays that tenth.
  const floored = byAzimuthDbw.map((dbw) => floorToTenth(round(Math.min(dbw, ceilingDbw), 5)));
  const erpDbw = Math.max(...floored);
  return { erpDbw, attenuationDb: floored.map((dbw) => round(erpDbw - dbw, 1)) };
}
