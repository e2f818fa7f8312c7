// What can be wrong with a record whose every value is well formed.
import { isArea } from "../geography/areas";
import type { Ge06Record, Place, Position, Problem } from "../model/records";
import { frequencyDoubts } from "./frequency-checks";
import { implausiblePosition } from "./positions/plausibility";
import { problemAt } from "./files/problems";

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

/** A warning for each record whose id an earlier one of the same administration has. */
export function duplicateIds(records: readonly Ge06Record[]): Problem[] {
  const first = new Map<string, Ge06Record>();
  return records.flatMap((record) => {
    const key = `${record.administration} ${record.id}`;
    const onChannel = `${key} ${Math.round(record.frequencyMhz * 1000)} kHz`;
    const twin = first.get(onChannel);
    const earlier = twin ?? first.get(key);
    if (!twin) first.set(onChannel, record);
    if (!earlier) {
      first.set(key, record);
      return [];
    }
    const place = `${earlier.source?.file}${earlier.source?.line ? ` line ${earlier.source.line}` : ""}`;
    const outcome = twin
      ? "Both records are loaded, but they count as one station in a sum"
      : "Both records are loaded, each on its own frequency, but the id alone does not tell them apart";
    return [problemAt(record, "warning", `The id is a duplicate of the one in ${place}. ${outcome}`)];
  });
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
