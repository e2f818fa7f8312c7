import { createHash } from "node:crypto";
import type * as Model from "../../model/records";
import * as keys from "./keys";
import { readPosition, readRing, readShape, readStations } from "./places";
import { readBroadcastingRadiation, readOtherRadiation } from "./radiation";
import { SectionReader, type Draft } from "./section-reader";
import { readSuppression, readTargetPlace } from "./targets";
import type { Fault, Section } from "./tree";

/** What a `<NOTICE>` turned out to be. With an error among the faults, it is none of the three. */
export interface NoticeReading {
  /** An allotment has no sub-areas yet: all that it names are in `missingSubAreaIds`. */
  readonly record?: Model.Ge06Record;
  readonly subArea?: Model.SubArea;
  /** For a notice that describes no station: its type or action, such as `TB2` or `SUPPRESS`. */
  readonly request?: string;
  /** With the request `SUPPRESS`, if it names a target. */
  readonly suppression?: Model.Suppression;
  readonly administration?: string;
  readonly faults: readonly Fault[];
}

const MAX_SUB_AREA_POINTS = 99;

/** @param headAdministration The `t_adm` of the file's `<HEAD>`. A notice's own `t_adm` comes first. */
export function readNotice(notice: Section, headAdministration?: string, source?: Model.Source): NoticeReading {
  const reader = new SectionReader(notice);
  const { faults } = reader;
  const type = reader.one(keys.NOTICE_TYPE);
  const administration = reader.has(keys.ADMINISTRATION)
    ? reader.one(keys.ADMINISTRATION)
    : (headAdministration ?? reader.error("t_adm is missing; expected the administration's ITU symbol in <HEAD>"));
  if (!type) return { faults };

  const action = requestedAction(reader);
  if (action === "SUPPRESS" && type !== "GA1") {
    const found = readSuppression(reader, type, administration ?? "");
    const suppression = found && { ...found, ...(source && { source }) };
    return reader.failed ? { faults } : { request: action, suppression, administration, faults };
  }
  const request = type.startsWith("TB") ? type : action;
  if (request) return reader.failed ? { faults } : { request, administration, faults };
  if (type === "GA1") {
    const subArea = readSubArea(reader);
    return reader.failed ? { faults } : { subArea, administration, faults };
  }
  const record = readStation(reader, type as Model.Ge06Record["noticeType"], administration);
  if (reader.failed) return { faults };
  if (record.id === undefined) {
    record.id = idFromContent(record);
    reader.warn(`t_adm_ref_id is missing, so the record is called ${record.id}`);
  }
  if (faults.length > 0) record.warnings = faults.map(({ message }) => message);
  if (source) record.source = source;
  // An object that grew field by field is a slow, large dictionary in V8. Its copy is compact.
  return { record: { ...record } as Model.Ge06Record, administration, faults };
}

function requestedAction(reader: SectionReader): string | undefined {
  const actions = new Set(reader.peek(keys.ACTION).map(({ value }) => keys.ACTION.codec.read(value)));
  if (actions.has("SUPPRESS") || actions.has("WITHDRAW") || actions.has(undefined)) {
    return reader.one(keys.ACTION) ?? "unreadable";
  }
  return undefined;
}

function readStation(
  reader: SectionReader,
  noticeType: Model.Ge06Record["noticeType"],
  administration?: string,
): Draft<Model.RecordBase> {
  const type = keys.STATION_TYPES[noticeType];
  const record: Draft<Model.RecordBase> = Object.assign({}, type, { noticeType, administration });
  if (type.kind === "assignment") readAssignment(reader, record);
  else if (type.kind === "allotment") readAllotment(reader, record);
  else readOtherService(reader, record);

  readHours(reader, record);
  Object.assign(record, readTargetPlace(reader));
  const coordinatedWith = reader.parts("COORD").flatMap((coord) => coord.all(keys.ADMINISTRATION));
  if (coordinatedWith.length > 0) record.coordinatedWith = [...new Set(coordinatedWith)];
  reader.checkPlaces();
  return Object.assign(record, reader.leftovers());
}

function readHours(reader: SectionReader, record: Draft<Model.RecordBase>): void {
  const { HOURS_FROM, HOURS_TO } = keys;
  if (reader.has(HOURS_FROM) !== reader.has(HOURS_TO)) {
    const [given, absent] = reader.has(HOURS_FROM) ? [HOURS_FROM, HOURS_TO] : [HOURS_TO, HOURS_FROM];
    const [{ line }] = reader.peek(given);
    return reader.warn(`${given.name} is given without ${absent.name}, so the hours of operation are not known`, line);
  }
  const [fromMinute, toMinute] = [reader.one(HOURS_FROM), reader.one(HOURS_TO)];
  if (fromMinute !== undefined && toMinute !== undefined) record.hours = { fromMinute, toMinute };
}

function readAssignment(reader: SectionReader, assignment: Draft<Model.Assignment>): void {
  reader.fields(keys.ASSIGNMENT_KEYS, assignment);
  readBroadcastingRadiation(reader, assignment);
}

function readAllotment(reader: SectionReader, allotment: Draft<Model.Allotment>): void {
  const wholeArea = reader.has({ name: "t_geo_area" });
  reader.fields(keys.ALLOTMENT_KEYS, allotment);
  const named = [...new Set(reader.all(keys.CONTOUR_ID))];
  allotment.subAreas = [];
  if (named.length > 0) allotment.missingSubAreaIds = named;
  if (named.length > 0 === wholeArea) {
    reader.error(`t_contour_id and t_geo_area are both ${wholeArea ? "given" : "missing"}; expected one of the two`);
  }
}

function readSubArea(reader: SectionReader): Model.SubArea | undefined {
  const id = reader.one({ ...keys.CONTOUR_ID, required: true });
  const area = reader.one(keys.AREA);
  const given = reader.section.sections.filter(({ name }) => name === "POINT").length;
  const countLine = reader.peek(keys.POINT_COUNT)[0]?.line;
  const stated = reader.one(keys.POINT_COUNT);
  const points = readRing(reader);
  if (stated !== undefined && stated !== given && stated !== points?.length) {
    reader.error(`t_nb_test_pts is ${stated}; expected ${given}, the number of <POINT> sections`, countLine);
  }
  if (id === undefined || !points) return undefined;
  if (points.length > MAX_SUB_AREA_POINTS) {
    reader.warn(`The sub-area has ${points.length} points, above the ${MAX_SUB_AREA_POINTS} that a notice allows`);
  }
  return { id, ...(area && { area }), points, ...reader.leftovers() };
}

function readOtherService(reader: SectionReader, record: Draft<Model.OtherService>): void {
  reader.fields(keys.OTHER_SERVICE_KEYS, record);
  Object.assign(record, record.noticeType === "G14" ? { serviceArea: readShape(reader) } : readPosition(reader));
  record.antennas = reader.objects("ANTENNA").map(readOtherAntenna);
  const receiver = reader.fields(keys.RECEIVER_KEYS);
  if (Object.keys(receiver).length > 0) record.receiver = receiver;
  const misplaced = [keys.RADIATED_POWER, keys.ERP_H, keys.ERP_V].flatMap((key) => reader.peek(key))[0];
  if (misplaced) {
    reader.warn(
      `${misplaced.key} is not used: a ${record.noticeType} gives t_pwr_dbw inside <ANTENNA>`,
      misplaced.line,
    );
  }
  for (const { key, line } of Object.values(keys.OTHER_ANTENNA_KEYS).flatMap((each) => reader.peek(each)))
    reader.warn(`${key} is in <NOTICE>, so it is kept but not used; expected it in <ANTENNA>`, line);
}

function readOtherAntenna(reader: SectionReader): Model.OtherServiceAntenna {
  const antenna = reader.fields(keys.OTHER_ANTENNA_KEYS);
  readOtherRadiation(reader, antenna);
  const receivers = readStations(reader, "RX_STATION");
  const transmitters = readStations(reader, "TX_STATION");
  return {
    ...antenna,
    ...(receivers.length > 0 && { receivers }),
    ...(transmitters.length > 0 && { transmitters }),
    ...reader.leftovers(),
  };
}

/** The same notice gets the same id wherever it stands and whatever its file is called. */
function idFromContent({ uninterpreted, ...record }: Draft<Model.RecordBase>): string {
  return `${record.administration}-${createHash("sha256").update(JSON.stringify(record)).digest("hex").slice(0, 8)}`;
}
