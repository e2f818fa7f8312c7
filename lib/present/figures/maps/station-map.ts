import { Boundaries } from "../../../geography/boundaries";
import type { Ge06Record, Place } from "../../../model/records";
import { counted } from "../../../model/wording";
import { labelOf } from "../../../rules/wording";
import { kindText } from "../../document/characteristics";
import { decimal } from "../../formatting";
import type { Figure } from "../kit/figure";
import { entriesOf, RECORDS } from "../kit/subjects";
import { COLOURS, seriesStyle } from "../kit/theme";
import { circle, type AreaLayer, type Shape, type Site, type SiteLayer } from "./layers";
import { checkMapOptions, drawMap, type MapOptions } from "./map";
import { RECEIVER, TRANSMITTER } from "./sources";

/** A site or an area of a record. Those of one `group` share an entry in the legend. */
interface Located {
  readonly record: Ge06Record;
  readonly group: string;
  readonly place: Place;
  /** Whether this is the record's own site, which carries its name. */
  readonly isMain?: boolean;
}

const RECEIVERS = "Receiving station";
const MARKS = [
  TRANSMITTER,
  { symbol: "circle", colour: COLOURS.vermilion, sizePx: 9 },
  { symbol: "diamond", colour: COLOURS.blue, sizePx: 9 },
  { symbol: "triangle-down", colour: COLOURS.purple, sizePx: 11 },
  { symbol: "cross", colour: COLOURS.orange, sizePx: 10 },
  { symbol: "star", colour: COLOURS.muted, sizePx: 11 },
];
/** More sites than this get small marks. */
const CROWD = 150;

/** Whether a record says where it is. An allotment whose sub-areas were not read does not. */
export function hasPlace(record: Ge06Record): boolean {
  return locate(record).length > 0;
}

/** Where one or more records are: their sites, allotment areas, service areas and receivers. */
export function stationMap(records: Ge06Record | readonly Ge06Record[], options: MapOptions = {}): Figure {
  checkMapOptions("stationMap", options);
  const all = entriesOf(records, RECORDS).map(({ item }) => item);
  const located = all.flatMap(locate);
  if (located.length === 0) throw new RangeError("None of the records has a site or an area to put on a map");
  const unplaced = all.filter((record) => !hasPlace(record)).length;
  const subject = all.length === 1 ? labelOf(all[0]) : counted(all.length, "record");
  return drawMap(
    {
      title: `Location of ${subject}`,
      subtitle: unplaced > 0 ? `Not drawn, for want of a site or an area: ${counted(unplaced, "record")}` : undefined,
      caption: `Location of ${subject}${unplaced > 0 ? `, but for ${unplaced} with no site or area` : ""}.`,
      framing: { leastKm: 260, margin: 0.12 },
      areas: areaLayers(located, options.boundaries ?? Boundaries.standard()),
      sites: siteLayers(located),
    },
    options,
  );
}

function locate(record: Ge06Record): Located[] {
  const group = kindText(record);
  if (record.kind === "allotment") {
    const drawn = record.subAreas.map(({ points }): Place => ({ shape: "polygon", points }));
    const places: Place[] = record.wholeArea ? [{ shape: "zone", area: record.wholeArea }] : drawn;
    return places.map((place) => ({ record, group, place }));
  }
  const { latitude, longitude } = record;
  const site: Located[] =
    latitude === undefined || longitude === undefined
      ? []
      : [
          {
            record,
            group: record.noticeType === "G13" ? RECEIVERS : group,
            place: { shape: "point", latitude, longitude },
            isMain: true,
          },
        ];
  if (record.kind === "assignment") return site;
  const others = (name: string, places: readonly Place[] = []): Located[] =>
    places.map((place) => ({
      record,
      group: place.shape === "point" ? name : `Area of ${name.toLowerCase()}s`,
      place,
    }));
  return [
    ...site,
    ...others("Typical station", record.serviceArea && [record.serviceArea]),
    ...record.antennas.flatMap(({ receivers, transmitters }) => [
      ...others(RECEIVERS, receivers),
      ...others("Transmitting station", transmitters),
    ]),
  ];
}

function grouped<T>(items: readonly (readonly [group: string, item: T])[]): [string, T[]][] {
  const groups = new Map<string, T[]>(items.map(([group]) => [group, []]));
  for (const [group, item] of items) groups.get(group)?.push(item);
  return [...groups];
}

function areaLayers(located: readonly Located[], boundaries: Boundaries): AreaLayer[] {
  const shapeOf = (place: Place): Shape | undefined => {
    if (place.shape === "circle") return [circle(place, place.radiusKm)];
    if (place.shape === "polygon") return [place.points];
    return place.shape === "zone" ? boundaries.polygonsOf(place.area) : undefined;
  };
  const shapes = located.flatMap(({ group, place }) =>
    [shapeOf(place)].filter((shape) => shape !== undefined).map((shape) => [group, shape] as const),
  );
  return grouped(shapes).map(([name, ofGroup], index) => ({
    name,
    shapes: ofGroup,
    ...seriesStyle(index),
    widthPx: 1.5,
    opacity: 0.14,
    detailPx: 0.5,
  }));
}

/** Emissions from one mast share a mark, and a mast is named once. */
function siteLayers(located: readonly Located[]): SiteLayer[] {
  const points = located.flatMap(({ place, ...rest }) =>
    place.shape === "point" ? [{ ...rest, place, at: `${place.latitude},${place.longitude}` }] : [],
  );
  const named = new Set<string>();
  const siteOf = ([at, here]: [string, typeof points]): Site => {
    const { record, place, isMain } = here[0];
    const isFirst = isMain && !named.has(at) && named.add(at);
    const frequencies = [...new Set(here.map((one) => decimal(one.record.frequencyMhz, 4)))].join(", ");
    const name = record.name ?? record.id;
    return {
      latitude: place.latitude,
      longitude: place.longitude,
      hover: `${name}: ${frequencies} MHz`,
      ...(isFirst && { label: name }),
    };
  };
  const groups = grouped(points.map((point) => [point.group, point] as const));
  const others = groups.map(([name]) => name).filter((name) => name !== RECEIVERS);
  // Receivers come first, so that one at a transmitter's site does not hide it.
  return groups
    .sort(([a], [b]) => others.indexOf(a) - others.indexOf(b))
    .map(([name, ofGroup]) => ({
      name,
      sites: grouped(ofGroup.map((point) => [point.at, point] as const)).map(siteOf),
      ...(name === RECEIVERS ? RECEIVER : MARKS[others.indexOf(name) % MARKS.length]),
      ...(points.length > CROWD && { sizePx: 6 }),
    }));
}
