// What a name or a code stands for: the grids that have short names, UTM zones, and the extract in data/grids.
import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";

export type Box = readonly [west: number, south: number, east: number, north: number];

/** A Helmert shift to WGS 84, and where it holds. */
export interface Shift {
  readonly towgs84: string;
  readonly areaDeg?: Box;
}

export interface Datum {
  readonly name: string;
  /** The ellipsoid and the prime meridian, as proj parameters. */
  readonly proj: string;
  /** The most accurate first. */
  readonly shifts: readonly Shift[];
}

export interface Definition {
  readonly name: string;
  /** Without a `datum`, it has to be complete. */
  readonly proj: string;
  readonly datum?: Datum;
  /** The UTM zone, such as `30N`, when it was named without a datum. */
  readonly bareZone?: string;
  /** The grid gives the letter X to its second coordinate, the northing. */
  readonly xIsSecond?: boolean;
  readonly degreesPerUnit?: number;
  /** Coordinates beyond this belong to another grid. */
  readonly extentKm?: Box;
  /** Where the registry says that it is used. */
  readonly areaDeg?: Box;
}

const LONG_LAT = "+proj=longlat";
const SWISS = "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1";
const UTM_EXTENT_KM: Box = [-500, 0, 1500, 10_000];

const datum = (name: string, proj: string, towgs84?: string): Datum => ({
  name,
  proj,
  shifts: towgs84 ? [{ towgs84 }] : [],
});
export const WGS_84 = datum("WGS 84", "+datum=WGS84");
const ETRS89 = datum("WGS 84", "+ellps=GRS80");
const ED50 = datum("ED50", "+ellps=intl", "-87,-98,-121");
const CH1903 = datum("CH1903", "+ellps=bessel", "674.374,15.056,405.346");

/** These come before the extract, so that their results stay the same whichever edition of the registry it is from. */
const SHORT_NAMES: readonly (Definition & { readonly aliases: readonly string[] })[] = [
  {
    name: "WGS 84",
    aliases: ["EPSG:4326", "EPSG:4979", "CRS84", "ETRS89", "EPSG:4258", "EPSG:4937", "GCS_WGS_1984"],
    proj: LONG_LAT,
    datum: WGS_84,
  },
  { name: "ED50", aliases: ["EPSG:4230"], proj: LONG_LAT, datum: ED50 },
  {
    name: "OSGB",
    aliases: ["OSGB36", "BNG", "British", "British National Grid", "EPSG:27700"],
    proj: "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000",
    datum: datum("OSGB36", "+ellps=airy", "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489"),
    extentKm: [0, 0, 700, 1300],
  },
  {
    name: "Irish",
    aliases: ["Irish Grid", "TM75", "TM65", "EPSG:29903", "EPSG:29902"],
    proj: "+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=1.000035 +x_0=200000 +y_0=250000",
    datum: datum("TM75", "+a=6377340.189 +rf=299.3249646", "482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15"),
    extentKm: [0, 0, 500, 500],
  },
  {
    name: "ITM",
    aliases: ["EPSG:2157"],
    proj: "+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000",
    datum: ETRS89,
    extentKm: [400, 500, 900, 1000],
  },
  {
    name: "LV03",
    aliases: ["CH1903", "EPSG:21781"],
    proj: `${SWISS} +x_0=600000 +y_0=200000`,
    datum: CH1903,
    xIsSecond: true,
    extentKm: [440, 30, 880, 340],
  },
  {
    name: "LV95",
    aliases: ["CH1903+", "EPSG:2056"],
    proj: `${SWISS} +x_0=2600000 +y_0=1200000`,
    datum: CH1903,
    xIsSecond: true,
    extentKm: [2440, 1030, 2880, 1340],
  },
  { name: "Web Mercator", aliases: ["EPSG:3857", "WGS_1984_Web_Mercator_Auxiliary_Sphere"], proj: "EPSG:3857" },
];

export const shortNames = (): string[] => SHORT_NAMES.map(({ name }) => name);

/** EPSG's runs of codes for UTM zones, which hold beyond the planning area too. */
const UTM_FAMILIES: Readonly<Record<string, readonly [Datum, half: string]>> = {
  326: [WGS_84, "N"],
  327: [WGS_84, "S"],
  258: [ETRS89, "N"],
  230: [ED50, "N"],
};

const squeezed = (name: string): string => name.toUpperCase().replace(/[\s_:/(),-]|ZONE/g, "");
const boxOf = (numbers: readonly string[]): Box => numbers.map(Number) as unknown as Box;

type Registered = Definition & { readonly code: string; readonly esriName: string };

const registry = once((): Registered[] => {
  type Common = "code" | "name" | "esriName" | "proj" | "area";
  const datums = readDataCsv<Common | "degreesPerUnit" | "shifts">("grids", "datums.csv").map((row): Registered => {
    const shifts = (row.shifts ? row.shifts.split("; ") : []).map((shift) => {
      const [towgs84, ...box] = shift.split(" ");
      return { towgs84, areaDeg: boxOf(box) };
    });
    const { code, name, esriName, proj } = row;
    const own = { datum: { name, proj, shifts }, degreesPerUnit: Number(row.degreesPerUnit) };
    return { code, name, esriName, proj: LONG_LAT, areaDeg: boxOf(row.area.split(" ")), ...own };
  });
  const datumsByCode = new Map(datums.map(({ code, datum }) => [code, datum]));
  const grids = readDataCsv<Common | "datum" | "x">("grids", "grids.csv").map(({ area, datum, x, ...row }) => ({
    ...row,
    datum: datumsByCode.get(datum),
    xIsSecond: x === "2",
    areaDeg: boxOf(area.split(" ")),
  }));
  return [...datums, ...grids];
});

/** The definition of a name or an EPSG code, however it is spaced. */
export function definitionNamed(crs: string): Definition | undefined {
  const wanted = squeezed(crs).replace(/^(?=\d+$)/, "EPSG");
  const short = SHORT_NAMES.find(({ name, aliases }) => [name, ...aliases].some((each) => squeezed(each) === wanted));
  return short ?? utmNamed(crs, wanted) ?? registered(wanted);
}

function utmNamed(crs: string, wanted: string): Definition | undefined {
  const [, family, number] = /^EPSG(326|327|258|230)(0[1-9]|[1-5]\d|60)$/.exec(wanted) ?? [];
  if (family) return utmZone(crs, number + UTM_FAMILIES[family][1], UTM_FAMILIES[family][0]);
  const [, before, zone, half, after] = /^(.*)UTM(0?[1-9]|[1-5]\d|60)(NORTH|SOUTH|N|S)(.*)$/.exec(wanted) ?? [];
  if (!zone || (before && after)) return undefined;
  if (!before && !after) return { ...utmZone(crs, zone + half[0], WGS_84), bareZone: zone + half[0] };
  const on = definitionNamed(before || after);
  return on?.proj === LONG_LAT && on.datum ? utmZone(crs, zone + half[0], on.datum) : undefined;
}

/** @param zone Such as `30N`. */
export function utmZone(name: string, zone: string, on: Datum): Definition {
  const proj = `+proj=utm +zone=${parseInt(zone, 10)}${zone.endsWith("S") ? " +south" : ""}`;
  return { name, proj, datum: on, extentKm: UTM_EXTENT_KM };
}

function registered(wanted: string): Definition | undefined {
  const code = /^EPSG(\d+)$/.exec(wanted)?.[1];
  if (code) {
    const found = registry().find((each) => each.code === code);
    return found && { ...found, name: `${found.name} (EPSG:${code})` };
  }
  const isWanted = (name = ""): boolean => name !== "" && squeezed(name) === wanted;
  const found = registry().find(({ name, esriName }) => isWanted(name) || isWanted(esriName)) ?? byProjection(isWanted);
  return found && definitionNamed(found.code);
}

/** "Lambert-93" for "RGF93 v1 / Lambert-93", provided that all the grids of that name give the same positions. */
function byProjection(isWanted: (name?: string) => boolean): Registered | undefined {
  const all = registry().filter(({ name }) => isWanted(name.split(" / ")[1]));
  const effectOf = ({ proj, datum }: Registered): string =>
    [
      proj,
      datum?.proj,
      ...(datum?.shifts ?? []).map(({ towgs84 }) => towgs84).filter((each) => each !== "0,0,0"),
    ].join();
  return new Set(all.map(effectOf)).size === 1 ? all[0] : undefined;
}

const heightSystems = once(() => readDataCsv<"code" | "metresPerUnit">("grids", "heights.csv"));

/** What turns a value in an EPSG vertical system into a height in m: 0.3048 for feet, −1 for a depth. */
export function metresPerUnitOf(verticalCode: number): number {
  return Number(heightSystems().find(({ code }) => Number(code) === verticalCode)?.metresPerUnit ?? 1);
}
