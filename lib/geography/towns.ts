import type { Position } from "../model/records";
import { once } from "../runtime/lazy";
import { readDataCsv } from "../runtime/package-files";
import { checkedVector, EARTH_RADIUS_KM } from "./geodesy";
import { dot, toVector } from "./vectors";

/** A town of the planning area, from GeoNames (CC BY 4.0), placed to within a kilometre. */
export interface Town extends Position {
  readonly name: string;
  /** For ranking only: the list leaves out most people, so a sum of these is no population. */
  readonly population: number;
}

const towns = once(() =>
  readDataCsv<keyof Town>("geography", "towns.csv").map((row) => {
    const [latitude, longitude, population] = [row.latitude, row.longitude, row.population].map(Number);
    const town: Town = Object.freeze({ name: row.name, latitude, longitude, population });
    return { town, point: toVector(town) };
  }),
);

/** The towns within `km` of a position, largest first: capitals, all of 50,000 people, and smaller ones 25 km apart. */
export function townsNear(centre: Position, km: number): Town[] {
  const origin = checkedVector(centre);
  const cosine = Math.cos(Math.min(km / EARTH_RADIUS_KM, Math.PI));
  return towns()
    .filter(({ point }) => dot(point, origin) >= cosine)
    .map(({ town }) => town);
}
