// Service areas, receivers and polygons.
import type { Place, Position } from "../../model/records";
import { entriesOf, entriesOfFields } from "./entries";
import { AREA, GEO_TYPE, POSITION_KEYS, RADIUS, ZONE } from "./keys";
import type { SectionReader } from "./section-reader";
import { section, withKept, type Section } from "./tree";

const MIN_POINTS = 3;

export function readPosition(reader: SectionReader): Position | undefined {
  const [, second] = reader.peek({ name: "t_long" });
  if (second && !reader.has({ name: "t_lat" })) {
    const cause = "One known program writes a point's latitude under a second t_long";
    return reader.error(`t_long is given twice and t_lat is missing. ${cause}: change this one to t_lat`, second.line);
  }
  const { latitude, longitude } = reader.fields(POSITION_KEYS);
  return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
}

/** The `<POINT>` sections as an open ring. */
export function readRing(reader: SectionReader): Position[] | undefined {
  const read = reader.parts("POINT").map(readPosition);
  const points = read.filter((point) => point !== undefined);
  if (points.length < read.length) return undefined;
  const [first, last] = [points[0], points[points.length - 1]];
  if (points.length > 1 && first.latitude === last.latitude && first.longitude === last.longitude) points.pop();
  if (points.length >= MIN_POINTS) return points;
  return reader.error(`The area has ${points.length} different <POINT> sections; expected at least ${MIN_POINTS}`);
}

export function writeRing(points: readonly Position[]): Section[] {
  return points.map((point) => section("POINT", entriesOfFields(POSITION_KEYS, point)));
}

/** The place that a section's `t_geo_type` and its keys describe. Without the type, the keys show it. */
export function readShape(reader: SectionReader): Place | undefined {
  const shape = reader.has(GEO_TYPE) ? reader.one(GEO_TYPE) : impliedShape(reader);
  if (shape === "zone") {
    const area = reader.one(ZONE);
    return area === undefined ? undefined : { shape, area };
  }
  if (shape === "polygon") {
    const points = readRing(reader);
    return points && { shape, points };
  }
  const position = shape && readPosition(reader);
  if (shape !== "circle") return position && { shape: "point", ...position };
  const radiusKm = reader.one(RADIUS);
  return position && radiusKm !== undefined ? { shape, ...position, radiusKm } : undefined;
}

export function writeShape(place: Place): Pick<Section, "entries" | "sections"> {
  const type = entriesOf(GEO_TYPE, place.shape);
  if (place.shape === "zone") return { entries: [...type, ...entriesOf(ZONE, place.area)], sections: [] };
  if (place.shape === "polygon") return { entries: type, sections: writeRing(place.points) };
  const radius = place.shape === "circle" ? entriesOf(RADIUS, place.radiusKm) : [];
  return { entries: [...type, ...entriesOfFields(POSITION_KEYS, place), ...radius], sections: [] };
}

/** The `<RX_STATION>` or `<TX_STATION>` sections of an antenna. */
export function readStations(antenna: SectionReader, name: string): Place[] {
  return antenna.objects(name).flatMap((reader) => {
    const place = readShape(reader);
    if (!place) return [];
    const area = place.shape === "zone" ? undefined : reader.one(AREA);
    return [{ ...place, ...(area && { area }), ...reader.leftovers() }];
  });
}

export function writeStations(name: string, places: readonly Place[] = []): Section[] {
  return places.map((place) => {
    const { entries, sections } = writeShape(place);
    const area = place.shape === "zone" ? [] : entriesOf(AREA, place.area);
    return withKept(section(name, [...entries, ...area], sections), place.uninterpreted);
  });
}

function impliedShape(reader: SectionReader): Place["shape"] {
  if (reader.has(ZONE)) return "zone";
  if (reader.has(RADIUS)) return "circle";
  return reader.section.sections.some(({ name }) => name === "POINT") ? "polygon" : "point";
}
