// What can be wrong with a record whose every value is well formed.
import { isArea } from "../../geography/areas";
import type { Ge06Record, Place, Position } from "../../model/records";
import { frequencyDoubts } from "./frequencies";
import { implausiblePosition } from "./sites";

/** Warnings about a notice's ITU symbols, its frequency and where its sites lie. */
export function doubtsAbout(record: Ge06Record): string[] {
  const places = record.kind === "other-service" ? placesOf(record) : [];
  const symbols = [
    ["t_adm", record.administration],
    ["t_ctry", record.area],
    ["t_geo_area", record.kind === "allotment" ? record.wholeArea : undefined],
    ...(record.coordinatedWith ?? []).map((symbol) => ["t_adm in <COORD>", symbol]),
    ...places.map(({ shape, area }) => [shape === "zone" ? "t_zone_id" : "t_ctry", area]),
  ];
  const doubts = symbols
    .filter(([, symbol]) => symbol !== undefined && !isArea(symbol))
    .map(
      ([key, symbol]) => `${key} is ${symbol}, which is no ITU symbol. They differ from ISO codes: D, F, G, SUI, HOL`,
    );

  const site = siteOf(record);
  const sites = [{ site, area: record.area }, ...places.map((place) => ({ site: siteOf(place), area: place.area }))];
  for (const { site, area } of sites) {
    const doubt = site && area && implausiblePosition(site, area);
    if (doubt) doubts.push(doubt);
  }
  return [...new Set(doubts), ...frequencyDoubts(record)];
}

/** The site of a station, or the centre of a circular service area. */
export function siteOf(thing: Ge06Record | Place): Position | undefined {
  if ("serviceArea" in thing && thing.serviceArea) return siteOf(thing.serviceArea);
  const { latitude, longitude } = thing as Partial<Position>;
  return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
}

function placesOf({ serviceArea, antennas }: Extract<Ge06Record, { kind: "other-service" }>): Place[] {
  const stations = antennas.flatMap(({ receivers = [], transmitters = [] }) => [...receivers, ...transmitters]);
  return serviceArea ? [serviceArea, ...stations] : stations;
}
