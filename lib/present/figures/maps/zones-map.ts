import { ZoneMap } from "../../../geography/zone-map";
import { checkRange } from "../../../model/numbers";
import { ZONE_MAP, optionsCheck } from "../../../model/options";
import type { Position } from "../../../model/records";
import * as is from "../../../model/shapes";
import { ZONE_NAMES, ZONES, type Zone } from "../../../propagation/zones";
import type { AnalysisOptions } from "../../../records/context";
import { fileName } from "../../formatting";
import type { Figure, PlotlyObject } from "../kit/figure";
import type { Xy } from "../kit/marks";
import { annotation, COLOURS, TEXT_PX, ZONE_COLOURS } from "../kit/theme";
import { colourKey, outlinesBy, shapesOf } from "./ground";
import { circle } from "./layers";
import { placeOf } from "./lettering";
import { MAP_OPTIONS, drawMap, type MapOptions } from "./map";
import type { Space } from "./space";
import type { MapView } from "./view";

export interface ZonesMapOptions extends MapOptions, Pick<AnalysisOptions, "zones"> {
  /** The middle of the map. By default it shows Europe, the north of Africa and the Gulf. */
  readonly centre?: Position;
  /** How far the map reaches from its centre: 10 to 8000 km. */
  readonly radiusKm?: number;
}

const OVERVIEW = { centre: { latitude: 32, longitude: 22 }, radiusKm: 3700 };
const SAMPLE_PX = 8;
const MAX_TRIED = 150;
const TAG_PX = 17;

const checkOptions = optionsCheck<ZonesMapOptions>({
  ...MAP_OPTIONS,
  zones: ZONE_MAP,
  centre: is.anyObject,
  radiusKm: is.checkedLater(is.number),
});

/** The propagation zones of the Agreement's model, as the toolkit or your own file draws them. */
export function zonesMap(options: ZonesMapOptions = {}): Figure {
  checkOptions("zonesMap", options);
  const { zones = ZoneMap.standard(), centre = OVERVIEW.centre } = options;
  const { radiusKm = options.centre ? 1000 : OVERVIEW.radiusKm } = options;
  checkRange("radiusKm", radiusKm, 10, 8000, "km");
  const own = zones.source ? `, with those of ${fileName(zones.source.file)} laid over it` : "";
  const origin = `The zones are the toolkit's approximation of the Agreement's map${own}.`;
  return drawMap(
    {
      title: "Propagation zones",
      caption: `Propagation zones. ${origin}`,
      notes: [origin],
      framing: { centre, places: circle(centre, radiusKm), margin: 0, leastKm: 0 },
      ground: (view, space) => {
        const samples = sampled(zones, view);
        const present = ZONES.filter((zone) => samples.some((sample) => sample.zone === zone));
        const painted = outlinesBy(
          zones.outlinesNear(centre, view.radiusKm),
          ({ properties }) => properties.zone,
          view,
        );
        return {
          shapes: painted.flatMap(({ key, outline }) => shapesOf(outline, { fillcolor: ZONE_COLOURS[key] }, view)),
          keys: present.map((zone) => colourKey(`${zone}: ${ZONE_NAMES[zone]}`, ZONE_COLOURS[zone])),
          lettering: present.map((zone) => tag(zone, samples, view, space)),
        };
      },
    },
    options,
  );
}

interface Sample {
  readonly px: Xy;
  readonly zone: Zone;
}

function sampled(zones: ZoneMap, view: MapView): Sample[] {
  const along = (px: number): number[] =>
    Array.from({ length: Math.floor(px / SAMPLE_PX) }, (_, at) => (at + 0.5) * SAMPLE_PX);
  return along(view.heightPx).flatMap((y) =>
    along(view.widthPx).map((x): Sample => ({ px: [x, y], zone: zones.zoneAt(view.unproject(view.fromPx([x, y]))) })),
  );
}

/** A zone's letter or number, deep inside it, so that the map reads without its colours. */
function tag(zone: Zone, samples: readonly Sample[], view: MapView, space: Space): PlotlyObject {
  const others = samples.filter((sample) => sample.zone !== zone);
  const depth = ([x, y]: Xy): number =>
    others.reduce(
      (least, { px }) => Math.min(least, Math.hypot(px[0] - x, px[1] - y)),
      Math.min(x, y, view.widthPx - x, view.heightPx - y),
    );
  const own = samples.filter((sample) => sample.zone === zone);
  const boxes = own
    .filter((_, index) => index % Math.ceil(own.length / MAX_TRIED) === 0)
    .map(({ px }) => ({ centre: px, width: TAG_PX, height: TAG_PX, depth: depth(px) }))
    .sort((a, b) => b.depth - a.depth);
  const box = space.cheapest(boxes.slice(0, 12));
  space.take(box);
  const style = {
    font: { size: TEXT_PX.small, weight: "bold" },
    bgcolor: COLOURS.paper,
    bordercolor: COLOURS.ink,
    borderwidth: 0.6,
    width: 11,
    borderpad: 1,
  };
  return annotation(zone, { ...placeOf(view.fromPx(box.centre), view), ...style });
}
