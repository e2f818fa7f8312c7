import type { BBox } from "geojson";
import { centreOfGravity, EARTH_RADIUS_KM } from "../../../geography/geodesy";
import { checkRange, round } from "../../../model/numbers";
import type { Position } from "../../../model/records";
import { lazyModule } from "../../../runtime/lazy";
import { paddedRange, type Xy } from "../kit/marks";
import { WIDTH_PX } from "../kit/theme";

const proj4 = lazyModule<typeof import("proj4")>("proj4");

export const MAP_ROOM = { left: 56, right: 16, above: 0, below: 24 };
export const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;
const PLOT_WIDTH_PX = WIDTH_PX - MAP_ROOM.left - MAP_ROOM.right;
/** A higher map would not be legible in half a page of a paper. */
const PLOT_HEIGHT_PX = { least: 400, most: 440 };

export interface Framing {
  /** Where the projection is centred. By default, the middle of the places. */
  readonly centre?: Position;
  /** What must be in the picture. */
  readonly places: readonly Position[];
  /** The least that the picture spans, in km. */
  readonly leastKm: number;
  /** Space on each side, as a share of the places' extent. */
  readonly margin?: number;
  /** By default, what suits the places. */
  readonly heightPx?: number;
}

/** The part of the globe that a map shows: azimuthal equidistant, in km east (x) and north (y) of its centre. */
export class MapView {
  readonly centre: Position;
  readonly widthPx = PLOT_WIDTH_PX;
  readonly heightPx: number;
  readonly kmPerPx: number;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** Decimals of a km that keep a point within a third of a pixel. */
  readonly decimals: number;
  private readonly projection: { forward(lonLat: number[]): number[]; inverse(xy: number[]): number[] };

  constructor({ places, centre = centreOfGravity(places), leastKm, margin = 0.1, heightPx }: Framing) {
    for (const { latitude, longitude } of [...places, centre]) {
      checkRange("A place's latitude", latitude, -90, 90, "degrees");
      checkRange("A place's longitude", longitude, -180, 180, "degrees");
    }
    this.centre = { latitude: centre.latitude, longitude: centre.longitude };
    const sphere = `+R=${EARTH_RADIUS_KM * 1000} +no_defs`;
    const origin = `+lat_0=${centre.latitude.toFixed(6)} +lon_0=${centre.longitude.toFixed(6)}`;
    this.projection = proj4()(`+proj=longlat ${sphere}`, `+proj=aeqd ${origin} ${sphere} +units=km`);
    const points = places.map((place) => this.project(place));
    const [x, y] = [0, 1].map((part) =>
      paddedRange(
        points.map((point) => point[part]),
        margin,
        margin,
        0,
      ),
    );
    const [wideKm, highKm] = [x, y].map(([from, to]) => Math.max(to - from, leastKm));
    const wantedPx = Math.round((PLOT_WIDTH_PX * highKm) / wideKm);
    const isAnyShape = highKm === leastKm && wideKm === leastKm;
    const { least, most } = PLOT_HEIGHT_PX;
    this.heightPx = heightPx ?? (isAnyShape ? least : Math.min(Math.max(wantedPx, least), most));
    this.kmPerPx = Math.max(wideKm / this.widthPx, highKm / this.heightPx);
    this.decimals = Math.max(0, Math.ceil(-Math.log10(this.kmPerPx / 1.5)));
    const about = ([from, to]: number[], px: number) =>
      [-1, 1].map((side) => round((from + to + side * px * this.kmPerPx) / 2, 3)) as [number, number];
    this.x = about(x, this.widthPx);
    this.y = about(y, this.heightPx);
  }

  project({ longitude, latitude }: Position): Xy {
    const [x, y] = this.projection.forward([longitude, latitude]);
    return [x, y];
  }

  unproject([x, y]: Xy): Position {
    const [longitude, latitude] = this.projection.inverse([x, y]);
    return { longitude, latitude };
  }

  /** Pixels from the bottom left corner of the plot. */
  toPx([x, y]: Xy): Xy {
    return [(x - this.x[0]) / this.kmPerPx, (y - this.y[0]) / this.kmPerPx];
  }

  fromPx([x, y]: Xy): Xy {
    return [this.x[0] + x * this.kmPerPx, this.y[0] + y * this.kmPerPx];
  }

  /** Whether a point, in pixels, is inside the frame. */
  holds([x, y]: Xy): boolean {
    return x > 0 && x < this.widthPx && y > 0 && y < this.heightPx;
  }

  /** The plot and a few pixels round it, so that the cut edges of shapes stay out of sight. */
  get clipBox(): BBox {
    const [left, bottom] = this.fromPx([-4, -4]);
    const [right, top] = this.fromPx([this.widthPx + 4, this.heightPx + 4]);
    return [left, bottom, right, top];
  }

  /** From the centre to beyond the farthest corner. */
  get radiusKm(): number {
    const [across, up] = [this.x, this.y].map((range) => Math.max(...range.map(Math.abs)));
    return Math.min(1.05 * Math.hypot(across, up), Math.PI * EARTH_RADIUS_KM);
  }
}
