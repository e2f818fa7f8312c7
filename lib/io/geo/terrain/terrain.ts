import { basename } from "node:path";
import type { Criteria } from "../../../criteria/criteria";
import { azimuthDeg, destination, distanceKm } from "../../../geography/geodesy";
import { effectiveHeightsOver, type AntennaSite, type Ground } from "../../../geography/terrain";
import { ZoneMap } from "../../../geography/zone-map";
import { round } from "../../../model/numbers";
import type { Position } from "../../../model/records";
import { isSea } from "../../../propagation/zones";
import type { Box } from "../grids/definitions";
import { TILE_NAME, tileOf } from "./hgt";
import { findTerrain, naming, type TerrainFile } from "./terrain-files";

export interface TerrainHeights {
  readonly effectiveHeightsM: number[];
  /** The names of the files that gave heights. */
  readonly files: readonly string[];
  /** The ground at the site: as stated, or else the terrain's. */
  readonly siteAltitudeM: number;
  readonly hasSeaWithoutData: boolean;
  readonly doubts: readonly string[];
}

/** The map's coast can be this far inland of the true one, or out to sea of it. */
const COAST_TOLERANCE_KM = 2;
/** A model rounds off a summit, but seldom by more than this. */
const DOUBTFUL_ALTITUDE_M = 50;
/** No rounding explains this: one of the two is in another unit, or the site is elsewhere. */
const IMPOSSIBLE_ALTITUDE_M = 1000;

/** A set of terrain files. It reads each header once, however many sites it is asked about. */
export class Terrain {
  private constructor(
    private readonly files: readonly TerrainFile[],
    private readonly seaTiles: ReadonlySet<string>,
    private readonly criteria: Criteria,
  ) {}

  static async open(paths: readonly string[], criteria: Criteria, seaTiles: readonly string[] = []): Promise<Terrain> {
    const sea = new Set(seaTiles.map(checkedTile));
    return new Terrain(await findTerrain(paths), sea, criteria);
  }

  /** Throws for the first file whose header cannot be used, so that a batch says it once. */
  async check(): Promise<void> {
    for (const { path, raster } of this.files) await naming(path, raster);
  }

  /** Whether any file may hold some of the ground round a site. */
  async isNear(site: Position): Promise<boolean> {
    const box = this.boxRound(site);
    for (const { path, raster } of this.files) if ((await naming(path, raster)).mayHold(box)) return true;
    return false;
  }

  /** Throws if some of the land round the site has no height. */
  async heightsOf(site: AntennaSite): Promise<TerrainHeights> {
    const used = new Set<TerrainFile>();
    let hasSeaWithoutData = false;
    const ground = async (positions: readonly Position[]): Promise<Ground> => {
      const found = await this.ground(site, positions, used);
      hasSeaWithoutData = found.heightsM.includes(undefined);
      return found;
    };
    const { effectiveHeightsM, terrainAtSiteM } = await effectiveHeightsOver(site, ground, this.criteria);
    const doubts = altitudeDoubts(site.siteAltitudeM, terrainAtSiteM);
    for (const { path, raster } of used) {
      const { doubt } = await raster();
      if (doubt) doubts.push(`${basename(path)} ${doubt}.`);
    }
    const files = [...used].map(({ path }) => basename(path));
    const siteAltitudeM = site.siteAltitudeM ?? round(terrainAtSiteM ?? NaN, 1);
    return { effectiveHeightsM, files, siteAltitudeM, hasSeaWithoutData, doubts };
  }

  private async ground(site: AntennaSite, positions: readonly Position[], used: Set<TerrainFile>): Promise<Ground> {
    const heightsM = new Map<Position, number>();
    const voidIn = new Map<Position, string>();
    const box = this.boxRound(site);
    let open = [...positions, site];
    for (const file of this.files) {
      if (open.length === 0) break;
      const found = await naming(file.path, async () => {
        const raster = await file.raster();
        return raster.mayHold(box) ? raster.heightsAt(open) : [];
      });
      found.forEach((heightM, at) => {
        if (heightM === undefined) return;
        used.add(file);
        if (Number.isNaN(heightM)) voidIn.set(open[at], file.path);
        else heightsM.set(open[at], heightM);
      });
      if (found.length > 0) open = open.filter((position) => !heightsM.has(position));
    }
    const isDeclaredSea = (position: Position): boolean => this.seaTiles.has(tileOf(position));
    const unknown = open.filter((position) => {
      // The site's own height counts on every azimuth, so the map alone is not trusted for it.
      if (position === site) return site.siteAltitudeM === undefined && !(isDeclaredSea(site) && isNearSea(site));
      return !(voidIn.has(position) || isDeclaredSea(position) ? isNearSea(position) : isAtSea(position));
    });
    const uncovered = unknown.filter((position) => !voidIn.has(position));
    const faults = [
      ...describeGaps(
        uncovered.filter((position) => !isDeclaredSea(position)),
        site,
      ),
      ...describeFalseSea(uncovered.filter(isDeclaredSea), site),
      ...describeVoids(unknown, voidIn, site),
    ];
    if (faults.length > 0) throw new RangeError(faults.join(" "));
    return { heightsM: positions.map((position) => heightsM.get(position)), atSiteM: heightsM.get(site) };
  }

  private boxRound({ latitude, longitude }: Position): Box {
    const northDeg = this.criteria.value("effective-height.to") / 110;
    const eastDeg = northDeg / Math.cos((Math.min(Math.abs(latitude) + northDeg, 89.9) * Math.PI) / 180);
    return [
      longitude - eastDeg,
      Math.max(latitude - northDeg, -90),
      longitude + eastDeg,
      Math.min(latitude + northDeg, 90),
    ];
  }
}

function checkedTile(name: string): string {
  const tile = TILE_NAME.exec(name)?.[0];
  if (!tile) throw new RangeError(`seaTiles holds ${JSON.stringify(name)}; expected a tile's name, such as N50W007`);
  return tile.toUpperCase();
}

const isAtSea = (position: Position): boolean => isSea(ZoneMap.standard().zoneAt(position));

function isNearSea(position: Position): boolean {
  const isSeaAt = (km: number): boolean =>
    [0, 45, 90, 135, 180, 225, 270, 315].some((deg) => isAtSea(destination(position, deg, km)));
  return isAtSea(position) || isSeaAt(COAST_TOLERANCE_KM / 2) || isSeaAt(COAST_TOLERANCE_KM);
}

function altitudeDoubts(statedM: number | undefined, terrainM: number | undefined): string[] {
  if (statedM === undefined || terrainM === undefined || Math.abs(statedM - terrainM) <= DOUBTFUL_ALTITUDE_M) return [];
  const doubt =
    `The site altitude is given as ${statedM} m, but the terrain there is at ${Math.round(terrainM)} m. ` +
    "Check the altitude, the position and the terrain's unit.";
  if (Math.abs(statedM - terrainM) > IMPOSSIBLE_ALTITUDE_M) throw new RangeError(doubt);
  return [doubt];
}

const tilesOf = (positions: readonly Position[]): string => [...new Set(positions.map(tileOf))].sort().join(", ");

function describeGaps(uncovered: readonly Position[], site: Position): string[] {
  if (uncovered.length === 0) return [];
  const place = placeOf(uncovered[0], site);
  return [`The terrain is missing in ${tilesOf(uncovered)}, first at ${place}. Add the files that cover it.`];
}

function describeFalseSea(onLand: readonly Position[], site: Position): string[] {
  if (onLand.length === 0) return [];
  const place = placeOf(onLand[0], site);
  return [`seaTiles lists ${tilesOf(onLand)}, but the map has land there, first at ${place}. Add the terrain for it.`];
}

function describeVoids(unknown: readonly Position[], voidIn: ReadonlyMap<Position, string>, site: Position): string[] {
  return [...new Set(unknown.flatMap((position) => voidIn.get(position) ?? []))].map((file) => {
    const own = unknown.filter((position) => voidIn.get(position) === file);
    const remedy =
      own[0] === site ? "Give the site's altitude" : "Use a void-filled edition, or add a file that fills it";
    return `${file} has a void under ${own.length} of the points, first at ${placeOf(own[0], site)}. ${remedy}.`;
  });
}

function placeOf(position: Position, site: Position): string {
  const km = distanceKm(site, position);
  const where = km === 0 ? "the site" : `${km.toFixed(1)} km out at ${Math.round(azimuthDeg(site, position)) % 360}°`;
  return `latitude ${position.latitude.toFixed(4)}, longitude ${position.longitude.toFixed(4)} (${where})`;
}
