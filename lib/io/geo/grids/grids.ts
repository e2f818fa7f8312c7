import type { Position } from "../../../model/records";
import { lazyModule } from "../../../runtime/lazy";

const proj4 = lazyModule<typeof import("proj4")>("proj4");

/** A coordinate reference system, with its shift to WGS 84. */
export interface Grid {
  readonly name: string;
  /** True when its coordinates are longitude and latitude on some datum, and no eastings and northings. */
  readonly geographic: boolean;
  /** Throws a RangeError for coordinates that are not on the grid. */
  toPosition(easting: number, northing: number): Position;
}

type Extent = readonly [west: number, south: number, east: number, north: number];

interface Definition {
  readonly names: readonly string[];
  readonly proj: string;
  /** Coordinates beyond this belong to another grid. */
  readonly extentKm?: Extent;
}

const SWISS =
  "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +ellps=bessel +towgs84=674.374,15.056,405.346";
const ED50 = "+ellps=intl +towgs84=-87,-98,-121";

/** Parameters of the EPSG registry. Each datum shift is a Helmert transformation, good to a few metres. */
const DEFINITIONS: readonly Definition[] = [
  { names: ["WGS 84", "EPSG:4326", "CRS84", "ETRS89", "EPSG:4258"], proj: "+proj=longlat +datum=WGS84" },
  { names: ["ED50", "EPSG:4230"], proj: `+proj=longlat ${ED50}` },
  {
    names: ["OSGB", "OSGB36", "BNG", "British", "British National Grid", "EPSG:27700"],
    proj:
      "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy " +
      "+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
    extentKm: [0, 0, 700, 1300],
  },
  {
    names: ["Irish", "Irish Grid", "TM75", "TM65", "EPSG:29903", "EPSG:29902"],
    proj:
      "+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=1.000035 +x_0=200000 +y_0=250000 +a=6377340.189 +rf=299.3249646 " +
      "+towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15",
    extentKm: [0, 0, 500, 500],
  },
  {
    names: ["ITM", "EPSG:2157"],
    proj: "+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000 +ellps=GRS80",
    extentKm: [400, 500, 900, 1000],
  },
  { names: ["LV03", "CH1903", "EPSG:21781"], proj: `${SWISS} +x_0=600000 +y_0=200000`, extentKm: [440, 30, 880, 340] },
  {
    names: ["LV95", "CH1903+", "EPSG:2056"],
    proj: `${SWISS} +x_0=2600000 +y_0=1200000`,
    extentKm: [2440, 1030, 2880, 1340],
  },
  { names: ["Web Mercator", "EPSG:3857"], proj: "EPSG:3857" },
];

const UTM_EXTENT_KM: Extent = [-500, 0, 1500, 10_000];
const UTM_DATUMS: Readonly<Record<string, string>> = {
  326: "+datum=WGS84",
  327: "+south +datum=WGS84",
  258: "+ellps=GRS80",
  230: ED50,
};

const squeezed = (name: string): string => name.toUpperCase().replace(/[\s_:/-]|ZONE/g, "");

/** The grid of a name, an EPSG code that is listed here, or a proj or WKT definition. */
export function gridOf(crs: string): Grid {
  const definition = definitionOf(crs.trim().replace(/^urn:ogc:def:crs:(?:OGC:[\d.]*:|(EPSG):[\d.]*:)/i, "$1"));
  if (!definition) {
    const names = DEFINITIONS.map(({ names }) => names[0]).join(", ");
    throw new RangeError(`"${crs}" is no known grid; expected ${names}, a UTM zone such as UTM 33N, or a proj string`);
  }
  try {
    return build(definition);
  } catch {
    throw new RangeError(`"${crs}" is not a definition that proj4 can use`);
  }
}

function definitionOf(crs: string): Definition | undefined {
  if (/^\+\w+=|^[A-Z]+\[/.test(crs)) return { names: [crs], proj: crs };
  const wanted = squeezed(crs).replace(/^(?=\d)/, "EPSG");
  const named = DEFINITIONS.find(({ names }) => names.some((name) => squeezed(name) === wanted));
  const code = wanted.replace(/^(?:WGS84|ETRS89)?UTM(\d\d?)(N|S|NORTH|SOUTH)$/, (_, zone: string, half: string) => {
    return `EPSG${half.startsWith("N") ? 326 : 327}${zone.padStart(2, "0")}`;
  });
  const [, family, zone] = /^EPSG(326|327|258|230)(0[1-9]|[1-5]\d|60)$/.exec(code) ?? [];
  if (!family) return named;
  return { names: [crs], proj: `+proj=utm +zone=${Number(zone)} ${UTM_DATUMS[family]}`, extentKm: UTM_EXTENT_KM };
}

function build({ names: [name], proj, extentKm }: Definition): Grid {
  const converter = proj4()(proj, "WGS84");
  const geographic = /^\+proj=(longlat|latlong)|\s\+proj=(longlat|latlong)|^GEOG/.test(proj);
  const toPosition = (easting: number, northing: number): Position => {
    const [longitude, latitude] = within(extentKm, easting, northing)
      ? converter.forward([easting, northing])
      : [NaN, NaN];
    if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return { latitude, longitude };
    throw new RangeError(`easting ${easting}, northing ${northing} is not on the grid ${name}`);
  };
  return { name, geographic, toPosition };
}

function within(extentKm: Extent | undefined, easting: number, northing: number): boolean {
  if (!extentKm) return true;
  const [west, south, east, north] = extentKm.map((km) => km * 1000);
  return easting >= west && easting <= east && northing >= south && northing <= north;
}

/** The Swiss grid that a pair fits, in either order: Swiss maps call the easting Y, and most software calls it X. */
export function swissGridFitting(a: number, b: number): "LV03" | "LV95" | undefined {
  const fits = (name: string): boolean =>
    within(DEFINITIONS.find(({ names }) => names[0] === name)?.extentKm, Math.max(a, b), Math.min(a, b));
  return (["LV03", "LV95"] as const).find(fits);
}
