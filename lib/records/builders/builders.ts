// Records typed by hand, and copies with a change.
import { deepEqual } from "fast-equals";
import { checkIsRecord } from "../../model/check-record";
import { antennasOf } from "../../model/kinds";
import type { Allotment, Assignment, Ge06Record, OtherService } from "../../model/records";
import { isObject } from "../../model/shapes";
import { badValueOf } from "../checks/check";
import { areaNear, centreOf } from "../checks/sites";
import { draftAllotment, draftAssignment, draftOtherService } from "./drafts";
import { administrationNote, homeOf, wholeAreaOf } from "./home";
import { checkInput, type AllotmentInput, type Changes, type OtherServiceInput, type StationInput } from "./inputs";
import { NOTES, warningsAfter } from "./warnings";

type Kind = Ge06Record["kind"];
type Input = Partial<Pick<Ge06Record, "id" | "administration" | "area" | "warnings">>;

const DRAFTS = { assignment: draftAssignment, allotment: draftAllotment, "other-service": draftOtherService };

/** Fields that hold a code, which a file may give in either case. */
const CODE_FIELDS = new Set(
  `administration area wholeArea fragment provision action noticeType polarisation planningConfiguration referenceNetwork
  spectrumMask assignmentCode systemVariant receptionMode televisionSystem colourSystem emissionClass stationClass
  systemTypes coordinatedWith`.split(/\s+/),
);

/** Fields that hold lists or objects of ours. A user's own are left as they are, and so is `source`. */
const PARTS = new Set(
  `attenuationDb effectiveHeightsM components horizontal vertical subAreas points antennas receivers transmitters
  serviceArea`.split(/\s+/),
);

/**
 * A broadcasting station typed by hand, and checked as a file is. It needs a site, a channel or frequency, an e.r.p.
 * and a height, and is non-directional unless it has notches or a pattern. Any field of an `Assignment` may be given.
 *
 *     station({ latitude: 48.58, longitude: 7.79, channel: 27, erpKw: 10, effectiveHeightM: 150 })
 */
export function station(input: StationInput): Assignment {
  const record = made("station", "assignment", undefined, input) as Assignment;
  if (record.erpDbw === undefined) throw new TypeError("station: the e.r.p. is missing; give erpKw, erpW or erpDbw");
  if ((record.maxEffectiveHeightM ?? record.antennaHeightM) === undefined) {
    throw new TypeError("station: the height is missing; give effectiveHeightM, or the 36 effectiveHeightsM");
  }
  return record;
}

/**
 * An allotment typed by hand, and checked as a file is. It needs `points` or a `wholeArea`, and a channel or frequency.
 * Its contour also needs the `planningConfiguration` and, for DVB-T, the `referenceNetwork`.
 *
 *     allotment({ points, channel: "12B", planningConfiguration: "RPC5" })
 */
export function allotment(input: AllotmentInput): Allotment {
  return made("allotment", "allotment", undefined, input) as Allotment;
}

/**
 * A station of another primary service typed by hand, and checked as a file is. With `transmitters` it is a receiving
 * station (G13), with a `serviceArea` a typical one (G14), and otherwise a transmitter (G11 of class FX, or G12).
 *
 *     otherService({ latitude: 52.2, longitude: 21, frequencyMhz: 650, bandwidthMhz: 0.025, stationClass: "FB",
 *       erpW: 100, effectiveHeightM: 50, receivers: [{ latitude: 52.2, longitude: 21, radiusKm: 20 }] })
 */
export function otherService(input: OtherServiceInput): OtherService {
  return made("otherService", "other-service", undefined, input) as OtherService;
}

/**
 * A checked copy of a record, for a "what if". It takes the keys of `station`, `allotment` or `otherService`, and
 * `undefined` takes a field away. The copy keeps its id, so give another one if it is to stand beside the original.
 *
 * What depends on a change follows it. Power densities and the components of mixed polarisation follow the e.r.p.
 * All 36 effective heights follow the antenna's height or the greatest of them. The area follows the site, and so does
 * an administration that was never stated. The system and the width of the channel follow a channel or block.
 *
 *     change(dover, { erpKw: 1, notches: [{ fromDeg: 90, toDeg: 150, db: 10 }] })
 */
export function change<Changed extends Ge06Record>(record: Changed, changes: Changes<Changed>): Changed {
  checkIsRecord(record);
  return made("change", record.kind, record, changes) as Changed;
}

function made(functionName: string, kind: Kind, before: Ge06Record | undefined, typed: unknown): Ge06Record {
  const input = inCapitals(typed ?? {}) as Input;
  checkInput[kind](functionName, input);
  try {
    // A record with a bad value may be mended by the change, but says nothing about what was doubtful before.
    const wasSound = before && !badValueOf(before);
    const notes = new Set<string>();
    const draft = { kind, ...DRAFTS[kind]((before ?? blank(kind, input)) as never, input, notes) } as Ge06Record;
    const record = named(placed(checked(draft), wasSound ? before : undefined, input, notes));
    if (wasSound && changesOnlyAltitude(before, record)) notes.add(NOTES.idleSiteAltitude.text);
    const warnings = warningsAfter(wasSound ? before : undefined, record, record.warnings ?? [], notes);
    return defined({ ...record, warnings: warnings.length > 0 ? warnings : undefined });
  } catch (error) {
    if (error instanceof Error) error.message = `${functionName}: ${error.message}`;
    throw error;
  }
}

function blank(kind: Kind, input: object): object {
  return kind === "assignment" && !("directional" in input) ? { directional: false } : {};
}

function inCapitals(input: unknown): unknown {
  if (!isObject(input)) return input;
  const upper = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(upper) : typeof value === "string" ? value.toUpperCase() : value;
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, CODE_FIELDS.has(key) ? upper(value) : value]),
  );
}

/** The values are checked before the map is asked about them, and so before the record has an id. */
function checked(draft: Ge06Record): Ge06Record {
  if (draft.frequencyMhz === undefined) throw new TypeError("frequencyMhz is missing");
  if (draft.kind === "allotment" && !draft.subAreas?.length && !draft.wholeArea && !draft.missingSubAreaIds) {
    throw new TypeError("the area is missing; give points, or the ITU symbol of a wholeArea");
  }
  const badValue = badValueOf({ ...draft, id: draft.id ?? "", administration: draft.administration ?? "" });
  if (badValue) throw badValue;
  if (draft.kind === "other-service" && !draft.serviceArea && !centreOf(draft)) {
    throw new TypeError("the site is missing; give latitude and longitude, or a serviceArea");
  }
  return draft;
}

function placed(draft: Ge06Record, before: Ge06Record | undefined, input: Input, notes: Set<string>): Ge06Record {
  const whereOf = (record: Ge06Record): unknown => wholeAreaOf(record) ?? centreOf(record);
  const moved = !before || !deepEqual(whereOf(before), whereOf(draft));
  if (before && moved && keepsUnevenHeights(draft, input)) notes.add(NOTES.heightsOfOldSite.text);
  if (!moved && !("administration" in input) && !("area" in input)) return draft;

  // What was found from the site is found again.
  const oldNote = before?.warnings && administrationNote(before);
  const wasFound = oldNote !== undefined && before?.warnings?.includes(oldNote);
  const areaOf = (record: Ge06Record, site = centreOf(record)): unknown =>
    wholeAreaOf(record) ?? (site && areaNear(site));
  // A stated area may be truer than our map, so it stands until the map has the site cross a border.
  const crossed = moved && (!before || areaOf(before) !== areaOf(draft));
  const stated = {
    area: crossed || wasFound ? input.area : draft.area,
    administration: wasFound ? input.administration : draft.administration,
  };
  const record = { ...draft, ...homeOf(draft, stated), warnings: draft.warnings?.filter((each) => each !== oldNote) };
  if (!stated.administration && !stated.area && !wholeAreaOf(record)) notes.add(administrationNote(record));
  return record;
}

function changesOnlyAltitude(before: Ge06Record, after: Ge06Record): boolean {
  if (before.kind === "allotment" || after.kind === "allotment") return false;
  const [was, is] = [before, after].map((record) =>
    antennasOf(record).map((each) => each.effectiveHeightsM ?? each.maxEffectiveHeightM),
  );
  const altitudesM = [before.siteAltitudeM, after.siteAltitudeM];
  return !altitudesM.includes(undefined) && altitudesM[0] !== altitudesM[1] && deepEqual(was, is);
}

function keepsUnevenHeights(record: Ge06Record, input: object): boolean {
  if ("effectiveHeightsM" in input) return false;
  return antennasOf(record).some(({ effectiveHeightsM }) => new Set(effectiveHeightsM).size > 1);
}

/** The same input always gets the same id, and another input another, so that two typed stations count as two. */
function named(record: Ge06Record): Ge06Record {
  const id = record.id ?? `${record.administration}-${digest(JSON.stringify(record))}`;
  const first = { kind: record.kind, id };
  if (record.kind !== "allotment") return { ...first, ...record, id };
  const subAreas = record.subAreas.map((each, at) =>
    each.id ? each : { ...each, id: `${id}-${at + 1}`, area: record.area },
  );
  return { ...first, ...record, id, subAreas };
}

/** FNV-1a, since a browser has no synchronous SHA-256. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** A copy without the fields that are undefined, as `load` gives. It shares no table with what it was made from. */
function defined<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(defined) as Value;
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(entries.map(([key, each]) => [key, PARTS.has(key) ? defined(each) : each])) as Value;
}
