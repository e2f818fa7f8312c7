// What passes between a page and the worker that calculates for it.
import type { Position } from "../model/records";
import type { Figure } from "../present/figures/kit/figure";

export type Setting = number | string | readonly number[];

/** Values by the keys of their fields. */
export type Settings = Readonly<Record<string, Setting>>;

interface Labelled<Value extends Setting> {
  readonly key: string;
  readonly label: string;
  /** As notified. */
  readonly value: Value;
}

export interface Slider extends Labelled<number> {
  readonly type: "slider";
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** How its value is written, if not as a bare number. */
  readonly reads?: "power" | "clock";
}

export type Field =
  | Slider
  | (Labelled<number> & { readonly type: "number"; readonly min: number; readonly max: number })
  | (Labelled<number | string> & {
      readonly type: "choice";
      readonly choices: readonly { readonly value: number | string; readonly text: string }[];
    })
  | (Labelled<readonly number[]> & { readonly type: "pattern" });

/** The part of the globe on the map: `spanKm` from its top to its bottom. */
export interface Viewport {
  readonly centre: Position;
  readonly spanKm: number;
}

export const MAP_PX = { width: 648, height: 540 };

/** The e.r.p. in dBW on the 36 azimuths. */
export interface Patterns {
  readonly maximumDbw: number;
  readonly nowDbw: readonly number[];
  readonly notifiedDbw: readonly number[];
  readonly plannedDbw?: readonly number[];
}

export interface MapFrame {
  readonly svg: string;
  readonly legend: string;
  readonly viewport: Viewport;
  /** The viewport that would hold all that is drawn, and whether this one does. */
  readonly fitting: Viewport;
  readonly fits: boolean;
}

/** All that a page shows for one setting of the controls. The panels are HTML, with users' text escaped. */
export interface Frame {
  readonly panels: Readonly<Record<"status" | "moves" | "summary" | "findings" | "harm" | "warnings", string>>;
  /** The `change(...)` that gives this station. */
  readonly code: string;
  /** A chart of the finding, in place of the map. */
  readonly chart?: Figure;
  readonly map?: MapFrame;
  readonly patterns?: Patterns;
}

/** What stays the same, whatever the settings. */
export interface Outline {
  readonly title: string;
  readonly subtitle: string;
  readonly fields: readonly Field[];
  /** It follows one rule, so its finding stands in place of the whole case. */
  readonly ofOneRule: boolean;
}

/** What a page can ask of the worker. `settings` hold only what the user has changed. */
export interface Calculations {
  outline(): Outline;
  frame(settings: Settings, drawing: { viewport?: Viewport; charts: boolean }): Frame;
  notice(settings: Settings): { name: string; text: string };
}

export interface Request {
  readonly id: number;
  readonly session: number;
  /** The JSON of a scenario, sent with a session's first request. */
  readonly scenario?: string;
  /** None ends the session. */
  readonly call?: keyof Calculations;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & ({ readonly result: unknown } | { readonly error: string });
