// The map in the page: the site to drag, and the part of the globe to show.
import { azimuthDeg, destination, distanceKm } from "../../geography/geodesy";
import { round } from "../../model/numbers";
import type { Position } from "../../model/records";
import { MAP_PX, type MapFrame, type Viewport } from "../protocol";
import { box, button, element, fill, onDrag, pointIn } from "./dom";
import type { State } from "./fields";

const ARROWS: Readonly<Record<string, number>> = { ArrowUp: 0, ArrowRight: 90, ArrowDown: 180, ArrowLeft: 270 };
const SPAN_KM = { least: 10, most: 9000 };
/** The map widens to hold a contour that has outgrown it, once the controls have been still for so long. */
const WIDEN_AFTER_MS = 450;

export class MapPane {
  /** What the next frame is to show. The first frame chooses. */
  viewport?: Viewport;
  readonly moves = box("moves");
  readonly root: HTMLElement;
  private readonly picture = box("picture");
  private readonly legend = box("legend");
  private readonly handle = element("button", { type: "button", class: "ge06-handle" });
  private frame?: MapFrame;
  private first?: Viewport;
  private isHeld = false;
  /** Once the user has chosen what to look at, the map stays there. */
  private isChosen = false;
  private timer?: number;

  constructor(
    private readonly state: State,
    private readonly redraw: () => void,
  ) {
    const zoom = (factor: number) => (): void => this.zoom(factor);
    const tools = box(
      "zoom",
      button("+", zoom(1 / 1.6), "Zoom in"),
      button("−", zoom(1.6), "Zoom out"),
      button("Fit", () => this.lookAt(this.frame?.fitting, false), "Fit the map to the contours"),
    );
    const map = box("map", this.picture, this.moves, ...(state.has("latitude") ? [this.siteHandle()] : []), tools);
    const note = box(
      "small",
      "Azimuthal equidistant. Boundaries are approximate and imply no opinion on the status of any territory. Towns: GeoNames.",
    );
    this.root = element("div", {}, map, this.legend, note);
    this.pan(map);
  }

  show(frame: MapFrame): void {
    if (frame.viewport.centre.latitude !== this.frame?.viewport.centre.latitude) this.picture.style.translate = "";
    this.frame = frame;
    this.first ??= frame.viewport;
    this.viewport ??= frame.viewport;
    fill(this.picture, frame.svg);
    fill(this.legend, frame.legend);
    this.placeHandle();
    this.widenSoon();
  }

  reset(): void {
    this.viewport = this.first;
    this.isChosen = false;
  }

  private widenSoon(): void {
    clearTimeout(this.timer);
    const { fits = true, fitting } = this.frame ?? {};
    if (fits || this.isHeld || this.isChosen || JSON.stringify(fitting) === JSON.stringify(this.viewport)) return;
    this.timer = window.setTimeout(() => this.lookAt(fitting, false), WIDEN_AFTER_MS);
  }

  private lookAt(viewport: Viewport | undefined, isChosen: boolean): void {
    this.viewport = viewport;
    this.isChosen = isChosen;
    this.redraw();
  }

  private zoom(factor: number): void {
    if (!this.viewport) return;
    const spanKm = Math.min(Math.max(this.viewport.spanKm * factor, SPAN_KM.least), SPAN_KM.most);
    this.lookAt({ centre: factor < 1 && this.state.has("latitude") ? this.site : this.viewport.centre, spanKm }, true);
  }

  /** A finger scrolls the page, so only a mouse moves the map. */
  private pan(map: HTMLElement): void {
    onDrag(map, (press) => {
      if (press.pointerType !== "mouse" || (press.target as Element).closest("button")) return undefined;
      const [fromX, fromY] = pointIn(map, press, MAP_PX.width);
      return {
        move: ({ clientX, clientY }) =>
          (this.picture.style.translate = `${clientX - press.clientX}px ${clientY - press.clientY}px`),
        end: (release) => {
          const [x, y] = pointIn(map, release, MAP_PX.width);
          if (!this.viewport || Math.hypot(x - fromX, y - fromY) < 3) return void (this.picture.style.translate = "");
          const centre = this.placeAt(MAP_PX.width / 2 + fromX - x, MAP_PX.height / 2 + fromY - y);
          this.lookAt({ centre, spanKm: this.viewport.spanKm }, true);
        },
      };
    });
  }

  private siteHandle(): HTMLElement {
    const { handle } = this;
    handle.title = handle.ariaLabel = "Site: drag it, or move it with the arrow keys";
    handle.append(element("span", { "aria-hidden": "true" }, "Drag me"));
    onDrag(handle, () => {
      this.isHeld = true;
      clearTimeout(this.timer);
      const within = (px: number, most: number): number => Math.min(Math.max(px, 4), most - 4);
      return {
        move: (event) => {
          const [x, y] = pointIn(this.picture, event, MAP_PX.width);
          this.moveTo(this.placeAt(within(x, MAP_PX.width), within(y, MAP_PX.height)));
        },
        end: () => {
          this.isHeld = false;
          this.widenSoon();
        },
      };
    });
    handle.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      this.moveTo(destination(this.site, ARROWS[event.key], this.kmPerPx * (event.shiftKey ? 25 : 5)));
    });
    this.state.watch(() => this.placeHandle());
    return handle;
  }

  private moveTo({ latitude, longitude }: Position): void {
    this.handle.replaceChildren();
    this.state.set({ latitude: round(latitude, 4), longitude: round(longitude, 4) });
  }

  private get site(): Position {
    return { latitude: this.state.get("latitude"), longitude: this.state.get("longitude") };
  }

  private get kmPerPx(): number {
    return (this.frame?.viewport.spanKm ?? 0) / MAP_PX.height;
  }

  // On an azimuthal equidistant map, a pixel's distance and azimuth from the middle are those on the globe.

  private placeAt(x: number, y: number): Position {
    const [east, north] = [x - MAP_PX.width / 2, MAP_PX.height / 2 - y];
    const centre = this.frame?.viewport.centre as Position;
    return destination(centre, (Math.atan2(east, north) * 180) / Math.PI, Math.hypot(east, north) * this.kmPerPx);
  }

  private placeHandle(): void {
    if (!this.frame || !this.state.has("latitude")) return;
    const { centre } = this.frame.viewport;
    const [px, angle] = [distanceKm(centre, this.site) / this.kmPerPx, (azimuthDeg(centre, this.site) * Math.PI) / 180];
    this.handle.style.left = `${50 + (100 * px * Math.sin(angle)) / MAP_PX.width}%`;
    this.handle.style.top = `${50 - (100 * px * Math.cos(angle)) / MAP_PX.height}%`;
  }
}
