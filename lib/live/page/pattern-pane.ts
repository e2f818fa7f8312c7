// The polar plot in the page. A pointer draws on it; a keyboard has two sliders for the same.
import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG, erpByAzimuthDbw } from "../../model/antenna";
import { levelAt, MOST_ATTENUATION_DB, PATTERN_PX, patternLegend, patternSvg } from "../pattern";
import type { Patterns } from "../protocol";
import { box, fill, onDrag, pointIn } from "./dom";
import { slider, type State } from "./fields";

const KEY = "attenuationDb";
const COUNT = AZIMUTHS_DEG.length;

export class PatternPane {
  readonly root: HTMLElement;
  private readonly plot = box("polar");
  private readonly legend = box("legend");
  private patterns?: Patterns;
  /** The index of the azimuth that the sliders stand for. */
  private chosen = 0;
  private readonly azimuth = slider({ label: "Azimuth (°)", min: 0, max: 350, step: AZIMUTH_STEP_DEG }, (deg) => {
    this.chosen = deg / AZIMUTH_STEP_DEG;
    this.draw();
  });
  private readonly attenuation = slider(
    { label: "Attenuation (dB)", min: 0, max: MOST_ATTENUATION_DB, step: 0.5 },
    (db) => this.paint({ index: this.chosen, attenuationDb: db }),
  );

  constructor(private readonly state: State) {
    const sliders = [this.azimuth.row, this.attenuation.row];
    for (const row of sliders) row.classList.add("ge06-half");
    this.root = box(
      "pattern",
      box("caption", "Pattern: drag it into shape"),
      this.plot,
      this.legend,
      box("fields", ...sliders),
    );
    onDrag(this.plot, (press) => {
      const { patterns } = this;
      if (!patterns) return undefined;
      const levelOf = (event: PointerEvent) => levelAt(...pointIn(this.plot, event, PATTERN_PX), patterns);
      let last = levelOf(press);
      this.paint(last);
      return { move: (event) => this.paint(last, (last = levelOf(event))) };
    });
    state.watch(() => this.draw());
  }

  show(patterns: Patterns): void {
    this.patterns = patterns;
    fill(this.legend, patternLegend(patterns));
    this.draw();
  }

  /** From the settings and not from the last frame, so that it keeps up with the pointer. */
  private draw(): void {
    const attenuationDb = this.state.get<number[]>(KEY);
    this.azimuth.show(AZIMUTHS_DEG[this.chosen]);
    this.attenuation.show(attenuationDb[this.chosen]);
    if (!this.patterns) return;
    const nowDbw = erpByAzimuthDbw(this.patterns.maximumDbw, attenuationDb);
    fill(this.plot, patternSvg({ ...this.patterns, nowDbw }, this.chosen));
  }

  /** A quick pointer skips azimuths, so those on the short way between two levels are set too. */
  private paint(from: ReturnType<typeof levelAt>, to = from): void {
    const attenuationDb = [...this.state.get<number[]>(KEY)];
    const steps = ((to.index - from.index + 1.5 * COUNT) % COUNT) - COUNT / 2;
    for (let step = 1; step < Math.abs(steps); step++) {
      const db = from.attenuationDb + ((to.attenuationDb - from.attenuationDb) * step) / Math.abs(steps);
      attenuationDb[(from.index + Math.sign(steps) * step + COUNT) % COUNT] = Math.round(2 * db) / 2;
    }
    attenuationDb[(this.chosen = to.index)] = to.attenuationDb;
    this.state.set({ [KEY]: attenuationDb });
  }
}
