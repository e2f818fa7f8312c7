import type * as Model from "../../../model/records";
import * as keys from "../../notices/keys";
import { symbol, text } from "../../notices/values";
import { areasLike, areaSymbol } from "../cells/areas";
import { readStructure } from "../cells/structures";
import { systemNamed, type StatedSystem } from "../cells/systems";
import { FIELDS, KEPT_KEY } from "../columns/meanings";
import { TableError } from "../table";
import { analogueFields } from "./analogue";
import { readBroadcastingAntenna, readOtherAntennas, readPolarisation } from "./antenna";
import { defined } from "./defined";
import { inferSystem, leaveOut, readBandwidth, readFrequency, readSystem } from "./emission";
import { readGeometry, type Shape } from "./geometry";
import { readHours } from "./hours";
import { readOtherSite, readSite } from "./position";
import type { RowReader } from "./row-reader";

type NoticeType = Model.Ge06Record["noticeType"];

/** A record that may still lack what only the whole list can give: its id and its administration. */
export type Draft = Partial<Pick<Model.RecordBase, "id" | "administration">> &
  Omit<Model.RecordBase, "id" | "administration"> & { readonly kind: Model.Ge06Record["kind"] };

const STATION_TYPES = Object.entries(keys.STATION_TYPES) as [NoticeType, { kind: Draft["kind"]; system?: string }][];
const BROADCASTING_CLASSES = /^B[CT]$/i;
const MAX_SUB_AREA_POINTS = 99;

/** The request, such as SUPPRESS or TB2, of a row that describes no station. */
export function requestOf(row: RowReader): string | undefined {
  const codes = [row.text("action"), row.text("notice-type")].map((code) => code?.toUpperCase());
  return codes.find((code) => /^(TB\d|SUPPRESS|WITHDRAW)$/.test(code ?? ""));
}

function readTargetPlace(row: RowReader): Pick<Model.RecordBase, "targetFrequencyMhz" | "targetSite"> {
  return { targetFrequencyMhz: row.number("target-frequency"), targetSite: readOtherSite(row, "target") };
}

/** What a SUPPRESS row takes out: the target that it names, or else the station that it repeats. */
export function readSuppression(row: RowReader): Model.Suppression {
  const [targetId, given] = [row.text("target-id"), readTargetPlace(row)];
  const ownId = row.text("id") ?? targetId;
  const place =
    (ownId ?? given.targetSite) ? given : { targetFrequencyMhz: readFrequency(row), targetSite: readSite(row) };
  const administration = readSymbol(row, "administration") ?? row.conventions.options.administration?.toUpperCase();
  if (!administration || !(ownId ?? (place.targetFrequencyMhz && place.targetSite)))
    throw new TableError("A SUPPRESS row needs its administration, and its target's id or frequency and site");
  const [noticeType = "", fragment] = [
    row.code("notice-type", keys.NOTICE_TYPE.codec),
    row.code("fragment", keys.FRAGMENT.codec),
  ];
  const id = ownId ?? row.text("name") ?? `${place.targetFrequencyMhz} MHz`;
  return defined({ kind: "suppression", id, administration, noticeType, fragment, targetId }, place);
}

export function readRow(row: RowReader): Draft {
  const shape = readGeometry(row);
  const { noticeType, frequencyMhz } = identify(row, shape);
  const type = keys.STATION_TYPES[noticeType];
  const [administration, area] = [readSymbol(row, "administration"), readSymbol(row, "area")];
  const site = (): Model.Position | undefined =>
    readSite(row, shape.point, area ?? administration ?? row.conventions.options.administration?.toUpperCase());
  return defined<Draft>(
    { kind: type.kind, id: row.text("id"), administration, area, frequencyMhz },
    type,
    { noticeType },
    noticeType === "G02" ? analogueFields(row, frequencyMhz) : row.fields(FIELDS[type.kind]),
    type.kind === "assignment" && assignmentParts(row, site()),
    type.kind === "allotment" && allotmentParts(row, shape),
    type.kind === "other-service" && otherServiceParts(row, noticeType, shape, site()),
    readTargetPlace(row),
    {
      hours: readHours(row),
      coordinatedWith: row.list("coordinated-with", symbol),
      uninterpreted: readKept(row),
      warnings: row.list("warnings", text),
    },
  );
}

function identify(row: RowReader, shape: Shape): { noticeType: NoticeType; frequencyMhz: number } {
  const own = readSystem(row);
  if (own === "sound") leaveOut();
  const notified = row.code("notice-type", keys.NOTICE_TYPE.codec);
  if (notified) {
    const [noticeType, type] = STATION_TYPES.find(([name]) => name === notified) ?? [];
    if (!noticeType)
      throw new TableError(
        `A ${notified} notice is no station or allotment. Give sub-areas as GeoJSON polygons or in a notice file`,
      );
    const system = (type?.system ?? "other-service") as StatedSystem;
    if (own && own !== "television" && own !== system && system !== "other") {
      throw new TableError(`The notice type ${noticeType} does not go with the system ${own}`);
    }
    return { noticeType, frequencyMhz: readFrequency(row, system) };
  }
  const stated = own ?? (isOtherService(row) ? "other-service" : undefined);
  const frequencyMhz = readFrequency(row, stated ?? optionalSystem(row, "other-service"));
  const given = stated && stated !== "television" ? stated : (optionalSystem(row) ?? stated);
  if (given === "other-service") return { noticeType: otherServiceType(row, shape), frequencyMhz };
  const system = given === undefined || given === "television" ? inferSystem(row, frequencyMhz, given) : given;
  const isArea = shape.rings || ["sub-areas", "whole-area", "missing-sub-area-ids"].some((each) => row.filled(each));
  const kind = isArea ? "allotment" : "assignment";
  const found = STATION_TYPES.find(([, type]) => type.kind === kind && type.system === system);
  if (!found) throw new TableError(`The row is an area, and an allotment is DVB-T or T-DAB, not ${system}`);
  if (!stated && given && !row.filled("frequency")) readFrequency(row, given);
  return { noticeType: found[0], frequencyMhz };
}

/** The `system` option, or with `only`, that one value of it. */
function optionalSystem(row: RowReader, only?: StatedSystem): StatedSystem | undefined {
  const system = systemNamed(row.conventions.options.system ?? "");
  return only === undefined || system === only ? system : undefined;
}

function isOtherService(row: RowReader): boolean {
  const stationClass = row.text("station-class");
  if (stationClass) return !BROADCASTING_CLASSES.test(stationClass);
  return (
    row.text("kind") === "other-service" ||
    (/^[A-Z][A-Z\d]{1,2}([\s,;]|$)/.test(row.text("system-types") ?? "") &&
      !systemNamed(row.text("system-types") ?? ""))
  );
}

function otherServiceType(row: RowReader, shape: Shape): NoticeType {
  const hasArea = shape.rings || ["radius", "zone", "service-area"].some((each) => row.filled(each));
  const fixed = /^FX$/i.test(row.text("station-class") ?? "") || /^fixed/i.test(row.text("system") ?? "");
  const [noticeType, what] = hasArea ? ["G14", "a typical station"] : [fixed ? "G11" : "G12", "a transmitter"];
  row.warn(
    `No notice type is stated, so the station was taken as ${what} of another primary service (${noticeType}). For a receiving station, add a notice_type column with G13`,
  );
  return noticeType as NoticeType;
}

function readSymbol(row: RowReader, meaning: string): string | undefined {
  return row.read(meaning, (cell) => {
    const found = areaSymbol(String(cell));
    if (found) return found;
    const like = areasLike(String(cell));
    const hint = like.length > 0 ? `. Was ${like.join(" or ")} meant?` : "";
    throw new RangeError(`expected an ITU symbol such as D, F, G, HOL or POL, a country's name or its ISO code${hint}`);
  });
}

function needed(site?: Model.Position): Model.Position {
  if (site) return site;
  throw new TableError("The row gives no position");
}

function assignmentParts(row: RowReader, site?: Model.Position): Partial<Model.Assignment> {
  return defined(needed(site), { bandwidthMhz: readBandwidth(row, true) }, readBroadcastingAntenna(row));
}

function allotmentParts(row: RowReader, { rings = [] }: Shape): Partial<Model.Allotment> {
  const listed = readStructure(row, "sub-areas");
  const named = row.list("missing-sub-area-ids", text);
  const subAreas =
    listed && (rings.length === 0 || sameRings(listed, rings)) ? listed : drawnSubAreas(row, rings, listed, named);
  if (subAreas.length === 0 && !named && !row.filled("whole-area")) {
    throw new TableError("The allotment has no area; expected a polygon, t_contour_id or t_geo_area");
  }
  return {
    polarisation: readPolarisation(row),
    subAreas,
    missingSubAreaIds: listed || rings.length === 0 ? named : undefined,
  };
}

/** GeoJSON winds its rings anticlockwise, so the points may be in another order than notified. */
function sameRings(subAreas: readonly Model.SubArea[], rings: readonly Model.Position[][]): boolean {
  const spelt = (points: readonly Model.Position[]): string =>
    [...new Set(points.map(({ latitude, longitude }) => `${latitude} ${longitude}`))].sort().join();
  return subAreas.length === rings.length && subAreas.every(({ points }, at) => spelt(points) === spelt(rings[at]));
}

/** The geometry decides, since that is what someone edits on a map. */
function drawnSubAreas(
  row: RowReader,
  rings: readonly Model.Position[][],
  listed?: readonly Model.SubArea[],
  named?: readonly string[],
): Model.SubArea[] {
  if (rings.some((points) => points.length > MAX_SUB_AREA_POINTS)) {
    row.warn(
      `A polygon has more than the ${MAX_SUB_AREA_POINTS} points that a notice allows. Each is a test point, so calculations will be slow`,
    );
  }
  const owner = row.text("id") ?? row.text("name") ?? `line-${[...row.rows.values()][0].line}`;
  return rings.map((points, at) => {
    const id = named?.length === rings.length ? named[at] : `${owner}-${at + 1}`;
    return { id, ...(listed?.length === rings.length && listed[at]), points };
  });
}

function otherServiceParts(
  row: RowReader,
  noticeType: NoticeType,
  shape: Shape,
  site?: Model.Position,
): Partial<Model.OtherService> {
  const receiver = { ...readStructure(row, "receiver"), ...row.fields(FIELDS.receiver) };
  return {
    ...(noticeType === "G14" ? { serviceArea: readServiceArea(row, shape, site) } : needed(site)),
    bandwidthMhz: readBandwidth(row, false),
    antennas: readOtherAntennas(row, site),
    receiver: Object.keys(receiver).length > 0 ? receiver : undefined,
  };
}

function readServiceArea(row: RowReader, { rings }: Shape, site?: Model.Position): Model.Place {
  const listed = readStructure(row, "service-area");
  if (listed) return listed;
  if (rings && rings.length > 1)
    throw new TableError("A service area is one polygon; give each part as a feature of its own");
  if (rings) return { shape: "polygon", points: rings[0] };
  const [area, radiusKm] = [readSymbol(row, "zone"), row.number("radius")];
  if (area) return { shape: "zone", area };
  if (radiusKm !== undefined) return { shape: "circle", ...needed(site), radiusKm };
  throw new TableError(
    "A typical station (G14) needs a service area: a radius round its position, a zone or a polygon",
  );
}

/** Columns headed by notice keys that the toolkit does not interpret are kept, as they are in a notice. */
function readKept(row: RowReader): Model.Uninterpreted | undefined {
  const listed = readStructure(row, "uninterpreted");
  const columns = row.layout.of(KEPT_KEY).filter((column) => row.cell(column) !== undefined);
  if (columns.length === 0) return listed;
  const added = columns.map((column) => [column.header.toLowerCase(), String(row.cell(column))] as const);
  return { keys: [...(listed?.keys ?? []), ...added], sections: listed?.sections ?? [] };
}
