import { Criteria } from "../../../criteria/criteria";
import type { AntennaSite } from "../../../geography/terrain";
import type { Antenna } from "../../../model/antenna";
import { optionsCheck } from "../../../model/options";
import type { Ge06Record } from "../../../model/records";
import * as is from "../../../model/shapes";
import { listed } from "../../../model/wording";
import { checkRecord } from "../../../records/checks/check";
import { ANALYSIS_OPTIONS } from "../../../records/options";
import type { Terrain, TerrainHeights } from "./terrain";

export interface TerrainOptions {
  /**
   * Tiles that you know to be all sea, such as `N50W007`. What the map has as sea needs no file anyway; this also
   * passes over islets and the coast, to 2 km inland.
   */
  readonly seaTiles?: readonly string[];
  /** Your own figures for the 3 and 15 km. */
  readonly criteria?: Criteria;
}

const checkOptions = optionsCheck<TerrainOptions>({
  seaTiles: is.listOf(is.text),
  criteria: ANALYSIS_OPTIONS.criteria,
});

/**
 * A station's 36 effective heights in m, at 0°, 10°, ... 350°: its antenna's altitude less the mean ground height from
 * 3 to 15 km, from 400 samples. Land with no height is refused by name; sea with none is at 0 m, and so is a void within
 * 2 km of it. A site altitude over 50 m from the terrain's prints a warning, and one over 1000 m from it is refused.
 * @param paths SRTM .hgt tiles (1″ or 3″), GeoTIFFs, archives or folders of them. Where they overlap, the first that
 * has a height is used, so a later one can fill voids.
 */
export async function effectiveHeights(
  station: AntennaSite,
  paths: string | readonly string[],
  options: TerrainOptions = {},
): Promise<number[]> {
  checkOptions("effectiveHeights", options);
  const { effectiveHeightsM, doubts } = await (await terrainAt(paths, options)).heightsOf(station);
  // A list of numbers has no place for a warning.
  for (const doubt of doubts) process.emitWarning(station.id ? `${station.id}: ${doubt}` : doubt);
  return effectiveHeightsM;
}

/**
 * A copy of a record with the effective heights that it lacks, as `effectiveHeights` gives them. Its warnings, which
 * stay on every result, name the files. Heights that the record has are kept.
 */
export async function withTerrain<T extends Ge06Record>(
  record: T,
  paths: string | readonly string[],
  options: TerrainOptions = {},
): Promise<T> {
  checkOptions("withTerrain", options);
  checkRecord(record);
  return (await filledFrom(await terrainAt(paths, options), record)).record;
}

async function terrainAt(paths: string | readonly string[], { criteria, seaTiles }: TerrainOptions): Promise<Terrain> {
  return (await import("./terrain")).Terrain.open([paths].flat(), criteria ?? Criteria.standard(), seaTiles);
}

/** The site of a record that transmits from one and lacks effective heights. */
export function siteLackingHeights(record: Ge06Record): AntennaSite | undefined {
  if (record.kind === "allotment" || record.noticeType === "G13") return undefined;
  const { id, latitude, longitude, siteAltitudeM } = record;
  const antennas = record.kind === "assignment" ? [record] : record.antennas;
  if (latitude === undefined || longitude === undefined) return undefined;
  return antennas.some((each) => !each.effectiveHeightsM) ? { id, latitude, longitude, siteAltitudeM } : undefined;
}

/** `withTerrain` on terrain that is open already, with the doubts apart. */
export async function filledFrom<T extends Ge06Record>(
  terrain: Terrain,
  record: T,
): Promise<{ record: T; doubts: string[] }> {
  const site = siteLackingHeights(record);
  if (!site) return { record, doubts: [] };
  const [origins, doubts] = [new Set<string>(), new Set<string>()];
  const fill = async <A extends Antenna>(antenna: A): Promise<A> => {
    if (antenna.effectiveHeightsM) return antenna;
    const found = await terrain.heightsOf({ ...site, antennaHeightM: antenna.antennaHeightM });
    origins.add(originOf(site, antenna, found));
    found.doubts.forEach((doubt) => doubts.add(doubt));
    const { effectiveHeightsM } = found;
    return { ...antenna, effectiveHeightsM, maxEffectiveHeightM: Math.max(...effectiveHeightsM) };
  };
  const filled =
    record.kind === "other-service"
      ? { ...record, antennas: await Promise.all(record.antennas.map(fill)) }
      : await fill(record as T & Antenna);
  const warnings = [...(record.warnings ?? []), ...origins, ...[...doubts].map((doubt) => `${record.id}: ${doubt}`)];
  return { record: { ...filled, warnings }, doubts: [...doubts] };
}

function originOf(site: AntennaSite, { maxEffectiveHeightM }: Antenna, found: TerrainHeights): string {
  const source = found.files.length > 0 ? `the terrain in ${listed(found.files)}` : "the map, which has only sea there";
  const ground = site.siteAltitudeM === undefined ? `, which puts the site at ${found.siteAltitudeM} m` : "";
  const sea = found.hasSeaWithoutData ? " Where there is no data at sea or on the coast, sea level was taken." : "";
  const replaced =
    maxEffectiveHeightM === undefined ? "" : ` They replace its stated maximum of ${maxEffectiveHeightM} m.`;
  return `The effective heights of ${site.id} were calculated from ${source}${ground}.${sea}${replaced}`;
}
