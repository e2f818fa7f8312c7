import { Boundaries } from "../../../geography/boundaries";
import { BOUNDARIES, optionsCheck } from "../../../model/options";
import type { Shapes } from "../../../model/shapes";
import type { AnalysisOptions } from "../../../records/context";
import { placeText } from "../../../rules/wording";
import { fileName } from "../../formatting";
import { compose, type Drawing } from "../kit/compose";
import { FIGURE_OPTIONS, type Figure, type FigureOptions, type PlotlyObject } from "../kit/figure";
import { COLOURS } from "../kit/theme";
import { graticule } from "./graticule";
import { landOf, type Ground, type Tint } from "./ground";
import {
  areaTraces,
  outlineOf,
  placesOf,
  siteTrace,
  uncrowded,
  type AreaLayer,
  type Site,
  type SiteLayer,
} from "./layers";
import { areaLettering, siteName } from "./lettering";
import { scaleBar } from "./scale-bar";
import { COST, Space } from "./space";
import { townsOn } from "./towns";
import { MAP_ROOM, MapView, type Framing } from "./view";

/** What every map accepts. Give it the boundaries that you gave to the analysis. */
export interface MapOptions extends FigureOptions, Pick<AnalysisOptions, "boundaries"> {}

export const MAP_OPTIONS: Shapes<MapOptions> = { ...FIGURE_OPTIONS, boundaries: BOUNDARIES };

export const checkMapOptions = optionsCheck<MapOptions>(MAP_OPTIONS);

/** What a map shows over the land and sea. */
export interface MapContent extends Pick<Drawing, "title" | "subtitle" | "caption" | "notes"> {
  /** By default the map holds all its areas and sites. */
  readonly framing?: Partial<Framing>;
  readonly tints?: readonly Tint[];
  /** Colours in place of land and sea, with their own lettering. */
  readonly ground?: (view: MapView, space: Space) => Ground & { readonly lettering: readonly PlotlyObject[] };
  readonly areas?: readonly AreaLayer[];
  readonly sites?: readonly SiteLayer[];
  /** Names that have no mark, such as those of areas. Each is written beside its point if there is room. */
  readonly names?: readonly Site[];
}

const LEAST_KM = 150;
/** More names than this would hide the map. They stay in the hover text. */
const MAX_SITE_NAMES = 40;

export function drawMap(content: MapContent, options: MapOptions = {}): Figure {
  const { boundaries = Boundaries.standard() } = options;
  const given = (content.sites ?? []).filter((layer) => layer.sites.length > 0);
  const view = new MapView({ places: placesOf(content.areas ?? [], given), leastKm: LEAST_KM, ...content.framing });
  const sites = given.map((layer) => uncrowded(layer, view));
  const crowding = sites.every((layer) => given.includes(layer))
    ? []
    : ["Where sites crowd, one mark stands for several."];
  const land = landOf(view, boundaries, content.tints ?? [], !content.ground);
  const areas = (content.areas ?? [])
    .filter(({ shapes }) => shapes.length > 0)
    .map((layer) => ({ layer, outline: outlineOf(layer, view) }));

  const space = new Space(view);
  for (const { outline } of land.areas)
    for (const line of outline.edges ?? outline.rings) space.takeLine(line, COST.border);
  for (const { outline } of areas) for (const line of outline.edges ?? outline.rings) space.takeLine(line, COST.line);
  for (const { sites: marked, sizePx = 11 } of sites) {
    for (const site of marked)
      space.take({ centre: view.toPx(view.project(site)), width: sizePx - 2, height: sizePx - 2 });
  }
  const scale = scaleBar(view, space);
  const ground = content.ground?.(view, space) ?? { shapes: [], keys: [], lettering: [] };
  const named = [...sites.flatMap((layer) => layer.sites), ...(content.names ?? [])].filter(
    (site) => site.label !== undefined,
  );
  const lettering = [
    ...(named.length > MAX_SITE_NAMES ? [] : named).flatMap((site) =>
      siteName(site.label ?? "", view.project(site), view, space),
    ),
    ...land.areas.flatMap((area) => areaLettering(area, view, space)),
  ];
  const towns = townsOn(view, space);

  const { trace: grid, xaxis, yaxis } = graticule(view);
  return compose(
    {
      title: content.title,
      subtitle: content.subtitle,
      caption: content.caption,
      notes: [...(content.notes ?? []), ...crowding, ...smallPrint(view, boundaries), ...towns.notes],
      plotHeightPx: view.heightPx,
      room: MAP_ROOM,
      data: [
        grid,
        ...areas.flatMap(({ layer, outline }) => areaTraces(layer, outline, view)),
        ...towns.data,
        ...sites.map((layer) => siteTrace(layer, view)),
        ...ground.keys,
        ...land.keys,
      ],
      layout: {
        plot_bgcolor: COLOURS.sea,
        xaxis,
        yaxis,
        shapes: [...ground.shapes, ...land.shapes, ...scale.shapes],
        annotations: [...ground.lettering, ...towns.lettering, ...lettering, ...scale.annotations],
      },
    },
    options,
  );
}

function smallPrint({ centre }: MapView, { source }: Boundaries): string[] {
  return [
    `Azimuthal equidistant projection centred on ${placeText(centre, 2)}, from where distances and azimuths are true.`,
    `Boundaries${source ? `, from ${fileName(source.file)},` : ""} are approximate and imply no opinion on the status of any territory.`,
  ];
}
