import type { Criteria } from "../criteria/criteria";
import { AZIMUTHS_DEG } from "../model/antenna";
import { MissingDataError } from "../model/missing-data";
import { checkRange, round } from "../model/numbers";
import type { Position } from "../model/records";
import { isSea } from "../propagation/zones";
import { checkedVector, destination } from "./geodesy";
import { ZoneMap } from "./zone-map";

/** What an effective height depends on. An `Assignment` will do. */
export interface AntennaSite extends Position {
  readonly id?: string;
  /** Height of the antenna above ground, in m. */
  readonly antennaHeightM?: number;
  /** Ground height at the site, in m above sea level. Without it, the terrain's own height there is taken. */
  readonly siteAltitudeM?: number;
}

/** Ground heights in m above sea level. Where there is none, there is sea. */
export interface Ground {
  readonly heightsM: readonly (number | undefined)[];
  readonly atSiteM?: number;
}

/** Samples along each radial: every 30 m from 3 to 15 km, which is as fine as 1″ tiles. */
const SAMPLES = 400;
const LOWEST_LAND_M = -500;
const HIGHEST_LAND_M = 9000;
const CASPIAN_SURFACE_M = -28;

/** The antenna's altitude less the mean ground height from 3 to 15 km, in m, at 0°, 10°, ... 350°. */
export async function effectiveHeightsOver(
  site: AntennaSite,
  groundAt: (positions: readonly Position[]) => Promise<Ground>,
  criteria: Criteria,
): Promise<{ effectiveHeightsM: number[]; terrainAtSiteM?: number }> {
  const { antennaHeightM, siteAltitudeM } = site;
  checkedVector(site);
  if (antennaHeightM === undefined) throw new MissingDataError(site.id ?? "The site", ["antenna height (t_hgt_agl)"]);
  checkRange("antennaHeightM", antennaHeightM, 0, HIGHEST_LAND_M, "m");
  if (siteAltitudeM !== undefined) checkRange("siteAltitudeM", siteAltitudeM, LOWEST_LAND_M, HIGHEST_LAND_M, "m");

  const positions = samplePositions(site, criteria);
  const ground = await groundAt(positions);
  const heightsM = ground.heightsM.map((heightM, index) => surfaceM(positions[index], heightM));
  const atSiteM = surfaceM(site, ground.atSiteM);
  const antennaM = (siteAltitudeM ?? atSiteM) + antennaHeightM;
  const effectiveHeightsM = AZIMUTHS_DEG.map((_, radial) => {
    const profileM = heightsM.slice(radial * SAMPLES, (radial + 1) * SAMPLES);
    return round(antennaM - profileM.reduce((sum, heightM) => sum + heightM) / SAMPLES, 1);
  });
  const isKnown = ground.atSiteM !== undefined || siteAltitudeM === undefined;
  return { effectiveHeightsM, terrainAtSiteM: isKnown ? atSiteM : undefined };
}

/** The middles of equal steps along each radial, radial after radial. */
function samplePositions(site: Position, criteria: Criteria): Position[] {
  const fromKm = criteria.value("effective-height.from");
  const toKm = criteria.value("effective-height.to");
  checkRange("effective-height.from", fromKm, 0, toKm, "km");
  const stepKm = (toKm - fromKm) / SAMPLES;
  return AZIMUTHS_DEG.flatMap((azimuthDeg) =>
    Array.from({ length: SAMPLES }, (_, step) => destination(site, azimuthDeg, fromKm + (step + 0.5) * stepKm)),
  );
}

/** Whether a height can be real. One below all land is the sea bed, or else a void that its file does not declare. */
export function isGroundAt(position: Position, heightM: number): boolean {
  return heightM < HIGHEST_LAND_M && (heightM >= LOWEST_LAND_M || isSea(ZoneMap.standard().zoneAt(position)));
}

/** Some models give the sea bed, but a wave travels over the water. Land below sea level keeps its height. */
function surfaceM(position: Position, heightM = -Infinity): number {
  if (heightM >= 0) return heightM;
  // A void on land gets here only next to a coast, where the map may be wrong.
  if (heightM >= LOWEST_LAND_M && !isSea(ZoneMap.standard().zoneAt(position))) return heightM;
  const { latitude, longitude } = position;
  const isCaspian = latitude > 36 && latitude < 48 && longitude > 46 && longitude < 55;
  return Math.max(heightM, isCaspian ? CASPIAN_SURFACE_M : 0);
}
