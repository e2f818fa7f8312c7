import type { Converter } from "proj4";
import type { Position } from "../../../model/records";
import { lazyModule, once } from "../../../runtime/lazy";
import { definitionNamed, shortNames, utmZone, WGS_84, type Box, type Definition } from "./definitions";

const proj4 = lazyModule<typeof import("proj4")>("proj4");

/** A coordinate reference system, with its shift to WGS 84. */
export interface Grid {
  readonly name: string;
  /** True when its coordinates are longitude and latitude on some datum, and no eastings and northings. */
  readonly geographic: boolean;
  readonly definition: Definition;
  /** From coordinates in the grid's unit and in the order of GIS files. Throws a RangeError if they are not on it. */
  toPosition(easting: number, northing: number): Position;
  fromPosition(position: Position): [easting: number, northing: number];
}

/** A zone's grid is often used for the whole country, so only positions well beyond its area are refused. */
const OFF_THE_GRID_DEG = 5;
const NEAR_THE_AREA_DEG = 0.25;

/** The grid of a name, an EPSG code of the planning area, or a proj or WKT definition. Any other is refused by name. */
export function gridOf(crs: string): Grid {
  const text = crs
    .trim()
    .replace(/^urn:(?:x-)?ogc:def:crs:(?:OGC:[\d.]*:|(EPSG):(?:[\d.]*:)?)/i, "$1")
    .replace(/^https?:\/\/www\.opengis\.net\/def\/crs\/(?:OGC|(EPSG))\/[\d.]+\//i, "$1");
  const definition = /^\+\w+=/.test(text)
    ? ofProj(text)
    : /^[A-Z_]+\[/.test(text)
      ? ofWkt(text)
      : definitionNamed(text);
  if (!definition) {
    throw new RangeError(
      `"${crs}" is no known grid; expected ${shortNames().join(", ")}, a UTM zone such as UTM 33N, ` +
        "the EPSG code of a grid of the planning area, or a proj string",
    );
  }
  try {
    return build(definition);
  } catch {
    throw new RangeError(`"${definition.name}" is not a definition that proj4 can use`);
  }
}

function ofProj(proj: string): Definition {
  return { name: proj, proj: proj.replace(/\s*\+axis=neu/, ""), xIsSecond: proj.includes("+axis=neu") };
}

/** A .prj file seldom gives its datum's shift, so the registry's entry of the same code or name comes first. */
function ofWkt(wkt: string): Definition {
  const name = /^\w+\[\s*"([^"]*)"/.exec(wkt)?.[1] ?? wkt;
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(wkt)?.[1];
  const known = definitionNamed(code ?? "") ?? definitionNamed(name);
  if (known && isGeographic(known.proj) === isGeographic(wkt)) return known;
  if (/TOWGS84|ABRIDGEDTRANSFORMATION|(SPHEROID|ELLIPSOID)\["(WGS|GRS)[ _]?(19)?8[04]"/.test(wkt)) {
    return { name, proj: wkt };
  }
  const datumName = /GEOG(?:CS|CRS)\[\s*"([^"]*)"/.exec(wkt)?.[1] ?? name;
  const [shift] = definitionNamed(datumName)?.datum?.shifts ?? [];
  if (!shift || !wkt.includes("SPHEROID[")) {
    throw new RangeError(`the grid "${name}" is on the datum "${datumName}", whose shift to WGS 84 is not known`);
  }
  return { name, proj: wkt.replace(/SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\]/, `$&,TOWGS84[${shift.towgs84}]`) };
}

const isGeographic = (proj: string): boolean => /(^|\s)\+proj=(longlat|latlong)|^GEOG/.test(proj);

function build(definition: Definition): Grid {
  const { name, proj, datum, extentKm, areaDeg, degreesPerUnit: unit = 1 } = definition;
  const shifts = datum?.shifts.length ? datum.shifts : [undefined];
  const converters = shifts.map((shift) =>
    once(() => proj4()([proj, datum?.proj, shift && `+towgs84=${shift.towgs84}`].filter(Boolean).join(" "), "WGS84")),
  );
  const general = converters[converters.length - 1]();
  // As PROJ does, take the most accurate shift that holds at the place.
  const converterAt = ([longitude, latitude]: number[]): Converter =>
    converters[shifts.findIndex((shift) => holds(shift?.areaDeg, longitude, latitude))]?.() ?? general;
  // By way of radians, 50.3 would come back as 50.300000000000004.
  const isWgs84 = datum === WGS_84 && isGeographic(proj);
  const ownAxes = proj.includes("+axis=");

  const toPosition = (easting: number, northing: number): Position => {
    const point = [easting * unit, northing * unit];
    if (Number.isFinite(easting + northing) && holds(extentKm, easting / 1000, northing / 1000)) {
      const converter = shifts.length > 1 ? converterAt(general.forward(point, ownAxes)) : general;
      const [longitude, latitude] = isWgs84 ? point : converter.forward(point, ownAxes);
      const onEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
      if (onEarth && isNear(areaDeg, { latitude, longitude }, OFF_THE_GRID_DEG)) return { latitude, longitude };
    }
    throw new RangeError(`easting ${easting}, northing ${northing} is not on the grid ${name}`);
  };
  const fromPosition = ({ longitude, latitude }: Position): [number, number] => {
    if (isWgs84) return [longitude, latitude];
    const [easting, northing] = converterAt([longitude, latitude]).inverse([longitude, latitude], ownAxes);
    return [easting / unit, northing / unit];
  };
  return { name, geographic: isGeographic(proj), definition, toPosition, fromPosition };
}

function holds(box: Box | undefined, x: number, y: number, margin = 0): boolean {
  return !box || (x >= box[0] - margin && y >= box[1] - margin && x <= box[2] + margin && y <= box[3] + margin);
}

function isNear(areaDeg: Box | undefined, { longitude, latitude }: Position, marginDeg: number): boolean {
  return [longitude, longitude + 360].some((east) => holds(areaDeg, east, latitude, marginDeg));
}

/** The grid that a projection and a datum name together, such as `UTM 30N` and `ED50`. Throws if they contradict. */
export function onDatum(projected: Grid, geographic: Grid): Grid {
  const [{ bareZone, datum: own }, { datum }] = [projected.definition, geographic.definition];
  if (datum?.name === WGS_84.name || (datum && datum.name === own?.name)) return projected;
  if (datum && bareZone) return build(utmZone(`${datum.name} / UTM ${bareZone}`, bareZone, datum));
  throw new RangeError(
    `the datum ${geographic.name} does not go with the grid ${projected.name}. Name one system for both`,
  );
}

/**
 * The position of two coordinates that are called only X and Y. Many national grids call the northing X, while GIS
 * programs call the easting X. The grid's own order is taken, unless only the other lies on it.
 * @returns With a `doubt` to warn of, where both orders lie on it.
 */
export function positionOfXY(grid: Grid, x: number, y: number): { position: Position; doubt?: string } {
  if (!grid.definition.xIsSecond) return { position: grid.toPosition(x, y) };
  const fitting = (easting: number, northing: number): Position | undefined => {
    try {
      const position = grid.toPosition(easting, northing);
      return isNear(grid.definition.areaDeg, position, NEAR_THE_AREA_DEG) ? position : undefined;
    } catch {
      return undefined;
    }
  };
  const [own, other] = [fitting(y, x), fitting(x, y)];
  const settle = 'Settle it by giving the columns the meanings "easting" and "northing"';
  if (!other) return { position: own ?? grid.toPosition(y, x) };
  if (own) {
    const doubt = `X was taken as the northing and Y as the easting, as ${grid.name} has them, but the other order also lies on that grid. ${settle}`;
    return { position: own, doubt };
  }
  // The Swiss grids' ranges are apart on purpose, so that the order cannot be mistaken.
  if (grid.definition.extentKm) return { position: other };
  const doubt = `X was taken as the easting and Y as the northing, because the order of ${grid.name}, with X as the northing, lies outside its area. ${settle}`;
  return { position: other, doubt };
}

/** The Swiss grid that a pair fits, in either order: Swiss maps call the easting Y, and most software calls it X. */
export function swissGridFitting(a: number, b: number): "LV03" | "LV95" | undefined {
  const fits = (name: string): boolean =>
    holds(definitionNamed(name)?.extentKm, Math.max(a, b) / 1000, Math.min(a, b) / 1000);
  return (["LV03", "LV95"] as const).find(fits);
}
