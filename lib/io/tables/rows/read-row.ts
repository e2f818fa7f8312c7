import type { Ge06Record, Place, Position, RecordBase, SubArea, Suppression } from "../../../model/records";
import { COUNTS_AS } from "../../../records/checks/frequencies";
import * as keys from "../../notices/keys";
import { symbol, text } from "../../notices/values";
import { areasLike, areaSymbol, systemNamed, type StatedSystem } from "../cells/names";
import { FIELDS, KEPT_KEY } from "../columns/meanings";
import { defined, TableError } from "../table";
import { analogueFields } from "./analogue";
import { readBroadcastingAntenna, readOtherAntennas, readPolarisation } from "./antenna";
import { inferSystem, leaveOut, readBandwidth, readFrequency, readSystem } from "./emission";
import { readHours } from "./hours";
import { readOtherSite, readSite } from "./position";
import type { RowReader } from "./row-reader";
import { readGeometry, readStructure, type Geometry } from "./structures";

type NoticeType = Ge06Record["noticeType"];

/** A record that may still lack what only the whole list can give: its id and its administration. */
export type Draft = Partial<RecordBase> & Pick<Ge06Record, "kind" | "frequencyMhz">;

const STATION_TYPES = Object.entries(keys.STATION_TYPES) as [NoticeType, { kind: Draft["kind"]; system?: string }][];
const MAX_SUB_AREA_POINTS = 99;

/** The request, such as SUPPRESS or TB2, of a row that describes no station. */
export function requestOf(row: RowReader): string | undefined {
  const codes = [row.text("action"), row.text("notice-type")].map((code) => code?.toUpperCase());
  return codes.find((code) => /^(TB\d|SUPPRESS|WITHDRAW)$/.test(code ?? ""));
}

function readTarget(row: RowReader) {
  return { targetFrequencyMhz: row.number("target-frequency"), targetSite: readOtherSite(row, "target") };
}

/** What a SUPPRESS row takes out: the target that it names, or else the station that it repeats. */
export function readSuppression(row: RowReader): Suppression {
  const [targetId, given] = [row.text("target-id"), readTarget(row)];
  const ownId = row.text("id") ?? targetId;
  const place =
    (ownId ?? given.targetSite) ? given : { targetFrequencyMhz: readFrequency(row), targetSite: readSite(row) };
  const administration = readSymbol(row, "administration") ?? row.layout.options.administration?.toUpperCase();
  if (!administration || !(ownId ?? (place.targetFrequencyMhz && place.targetSite)))
    throw new TableError("A SUPPRESS row needs its administration, and its target's id or frequency and site");
  const noticeType = row.code("notice-type", keys.NOTICE_TYPE.codec) ?? "";
  const fragment = row.code("fragment", keys.FRAGMENT.codec);
  const id = ownId ?? `${place.targetFrequencyMhz} MHz`;
  return defined({ kind: "suppression", id, administration, noticeType, fragment, targetId }, place);
}

export function readRow(row: RowReader): Draft {
  const shape = readGeometry(row);
  const { noticeType, frequencyMhz } = identify(row, shape);
  const type = keys.STATION_TYPES[noticeType];
  const [administration, area] = [readSymbol(row, "administration"), readSymbol(row, "area")];
  const site = () =>
    readSite(row, shape.point, area ?? administration ?? row.layout.options.administration?.toUpperCase());
  return defined<Draft>(
    { kind: type.kind, id: row.text("id"), administration, area, frequencyMhz },
    type,
    { noticeType },
    noticeType === "G02" ? analogueFields(row, frequencyMhz) : row.fields(FIELDS[type.kind]),
    type.kind === "assignment" && { ...needed(site()), bandwidthMhz: readBandwidth(row, true) },
    type.kind === "assignment" && readBroadcastingAntenna(row),
    type.kind === "allotment" && allotmentParts(row, shape),
    type.kind === "other-service" && otherServiceParts(row, noticeType, shape, site()),
    readTarget(row),
    {
      systemName: systemNameOf(row, type),
      hours: readHours(row),
      coordinatedWith: row.list("coordinated-with", symbol),
      uninterpreted: readKept(row),
      warnings: row.list("warnings", text),
    },
  );
}

/** DVB-T2 and DAB+ count as the Agreement's systems, and keep their names. */
function systemNameOf(row: RowReader, type: object): string | undefined {
  const stated = row.text("system") ?? row.layout.multiplex ?? row.layout.options.system ?? "";
  const name = /T2$/i.test(stated) ? "DVB-T2" : /(\+|plus)$/i.test(stated) ? "DAB+" : undefined;
  return name && "system" in type && COUNTS_AS[name] === type.system ? name : undefined;
}

function identify(row: RowReader, shape: Geometry): { noticeType: NoticeType; frequencyMhz: number } {
  const own = readSystem(row);
  if (own === "sound") leaveOut();
  const notified = row.code("notice-type", keys.NOTICE_TYPE.codec);
  if (notified) {
    const [noticeType, type] = STATION_TYPES.find(([name]) => name === notified) ?? [];
    if (!noticeType) throw new TableError(`A ${notified} notice is no station. Give sub-areas as GeoJSON polygons`);
    const system = (type?.system ?? "other-service") as StatedSystem;
    if (own && own !== "television" && own !== system && system !== "other")
      throw new TableError(`The notice type ${noticeType} does not go with the system ${own}`);
    return { noticeType, frequencyMhz: readFrequency(row, system) };
  }
  const stated = own ?? (isOtherService(row) ? "other-service" : undefined);
  const option = systemNamed(row.layout.options.system ?? "");
  const frequencyMhz = readFrequency(row, stated ?? (option === "other-service" ? option : undefined));
  const given = stated && stated !== "television" ? stated : (option ?? stated);
  if (given === "other-service") return { noticeType: otherServiceType(row, shape), frequencyMhz };
  const system = given === undefined || given === "television" ? inferSystem(row, frequencyMhz, given) : given;
  const isArea = shape.rings || ["sub-areas", "whole-area", "missing-sub-area-ids"].some((each) => row.filled(each));
  const kind = isArea ? "allotment" : "assignment";
  const found = STATION_TYPES.find(([, type]) => type.kind === kind && type.system === system);
  if (!found) throw new TableError(`The row is an area, and an allotment is DVB-T or T-DAB, not ${system}`);
  if (!stated && given && !row.filled("frequency")) readFrequency(row, given);
  return { noticeType: found[0], frequencyMhz };
}

function isOtherService(row: RowReader): boolean {
  const [stationClass, types = ""] = [row.text("station-class"), row.text("system-types")];
  if (stationClass) return !/^B[CT]$/i.test(stationClass);
  return row.text("kind") === "other-service" || (/^[A-Z][A-Z\d]{1,2}([\s,;]|$)/.test(types) && !systemNamed(types));
}

function otherServiceType(row: RowReader, shape: Geometry): NoticeType {
  const hasArea = shape.rings || ["radius", "zone", "service-area"].some((each) => row.filled(each));
  const fixed = /^FX$/i.test(row.text("station-class") ?? "") || /^fixed/i.test(row.text("system") ?? "");
  const [noticeType, what] = hasArea ? ["G14", "a typical station"] : [fixed ? "G11" : "G12", "a transmitter"];
  const taken = `${what} of another primary service (${noticeType})`;
  row.warn(`No notice type is stated, so the station was taken as ${taken}. A receiving station needs the type G13`);
  return noticeType as NoticeType;
}

function readSymbol(row: RowReader, meaning: string): string | undefined {
  return row.read(meaning, (cell) => {
    const found = areaSymbol(`${cell}`);
    if (found) return found;
    const like = areasLike(`${cell}`);
    const hint = like && `. Was ${like} meant?`;
    throw new RangeError(`expected an ITU symbol such as D, F, G, HOL or POL, a country's name or its ISO code${hint}`);
  });
}

function needed(site?: Position): Position {
  if (site) return site;
  throw new TableError("The row gives no position");
}

function allotmentParts(row: RowReader, { rings = [] }: Geometry) {
  const listed = readStructure(row, "subAreas");
  const named = row.list("missing-sub-area-ids", text);
  const owner = row.text("id") ?? row.text("name") ?? `line-${[...row.rows.values()][0].line}`;
  // The geometry decides, since that is what someone edits on a map.
  const drawn = rings.map((points, at) => {
    const id = named?.length === rings.length ? named[at] : `${owner}-${at + 1}`;
    return { id, ...(listed?.length === rings.length && listed[at]), points };
  });
  const subAreas = listed && (rings.length === 0 || sameRings(listed, rings)) ? listed : drawn;
  if (subAreas === drawn && rings.some((points) => points.length > MAX_SUB_AREA_POINTS))
    row.warn(`A polygon has more than the ${MAX_SUB_AREA_POINTS} points that a notice allows`);
  if (subAreas.length === 0 && !named && !row.filled("whole-area"))
    throw new TableError("The allotment has no area; expected a polygon, t_contour_id or t_geo_area");
  return { polarisation: readPolarisation(row), subAreas, missingSubAreaIds: listed || !rings[0] ? named : undefined };
}

/** GeoJSON winds its rings anticlockwise, so the points may be in another order than notified. */
function sameRings(subAreas: readonly SubArea[], rings: readonly Position[][]): boolean {
  const spelt = (points: readonly Position[]) =>
    [...new Set(points.map(({ latitude, longitude }) => `${latitude} ${longitude}`))].sort().join();
  return subAreas.length === rings.length && subAreas.every(({ points }, at) => spelt(points) === spelt(rings[at]));
}

function otherServiceParts(row: RowReader, noticeType: NoticeType, shape: Geometry, site?: Position) {
  const receiver = { ...readStructure(row, "receiver"), ...row.fields(FIELDS.receiver) };
  return {
    ...(noticeType === "G14" ? { serviceArea: readServiceArea(row, shape, site) } : needed(site)),
    bandwidthMhz: readBandwidth(row, false),
    antennas: readOtherAntennas(row, site),
    receiver: Object.keys(receiver).length > 0 ? receiver : undefined,
  };
}

function readServiceArea(row: RowReader, { rings }: Geometry, site?: Position): Place {
  const listed = readStructure(row, "serviceArea");
  if (listed) return listed;
  if (rings?.[1]) throw new TableError("A service area is one polygon; give each part as a feature of its own");
  if (rings) return { shape: "polygon", points: rings[0] };
  const [area, radiusKm] = [readSymbol(row, "zone"), row.number("radius")];
  if (area) return { shape: "zone", area };
  if (radiusKm !== undefined) return { shape: "circle", ...needed(site), radiusKm };
  throw new TableError("A typical station (G14) needs a service area: a radius, a zone or a polygon");
}

/** Columns headed by notice keys that the toolkit does not interpret are kept, as they are in a notice. */
function readKept(row: RowReader) {
  const listed = readStructure(row, "uninterpreted");
  const added = row.each(KEPT_KEY, (cell, { header }) => [header.toLowerCase(), String(cell)] as const);
  if (added.length === 0) return listed;
  return { keys: [...(listed?.keys ?? []), ...added], sections: listed?.sections ?? [] };
}
