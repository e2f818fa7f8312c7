import type { MultiPolygon, Polygon } from "geojson";
import { toVector } from "../../geography/vectors";
import { dbToPower, powerToDb } from "../../model/decibels";
import type { Ge06Record } from "../../model/records";
import type { Context } from "../../records/context";
import { asNetwork, membersOf, networkOf } from "../../records/networks";
import { conditionsOf } from "../contours/contour";
import type { ContourSource } from "../contours/contour-types";
import { Fan } from "../fields/fan";
import { RayModel } from "../fields/paths";
import { outlinesOf } from "../fields/sources";
import { Ceilings, zonesRound } from "../interference/ceilings";
import { Emitter } from "../interference/emitter";
import { Source } from "../interference/source";
import { broadcastingTrigger, type Trigger } from "../triggers/triggers";
import { Grid } from "./isolines";
import { Sheet, type Xy } from "./sheet";

const LEVELS_ABOVE_TRIGGER_DB = [0, 10, 20, 30, 40];
const CELLS_TO_RANGE = 70;
const CELLS_TO_LATTICE = 10;

export interface FieldLevels {
  readonly trigger: Trigger;
  /** From the trigger upwards. */
  readonly levels: readonly { readonly fieldDbuvm: number; readonly geometry: Polygon | MultiPolygon }[];
  readonly sources: readonly ContourSource[];
}

/** Where the field that a record's broadcasting contour is drawn from reaches the trigger, and steps above it. */
export function fieldLevelsOf(record: Ge06Record, ctx: Context): FieldLevels {
  const network = record.kind === "other-service" ? asNetwork([record]) : networkOf(record, ctx);
  const trigger = broadcastingTrigger(record, ctx);
  const model = new RayModel(conditionsOf(record, trigger), ctx);
  const models = { at: () => ({ tropospheric: model, continuous: model }) };
  const emitter = new Emitter(network, ctx, models);
  const source = new Source(membersOf(network), ctx, models, emitter);
  const reachKm = ctx.criteria.value("contour.reach");
  const rangeKm = (zones: readonly number[]): number =>
    source.radiusKm + Math.min(reachKm, new Ceilings(model, zones).rangeKm(emitter, dbToPower(trigger.triggerDbuvm)));
  const extentKm = rangeKm(zonesRound(source.centre, reachKm, ctx.zones));
  const cellKm = Math.max(rangeKm([0]), extentKm / 4) / CELLS_TO_RANGE;
  const sheet = new Sheet(source.centre);
  const fieldDbuvm = (xy: Xy): number => {
    if (Math.hypot(...xy) > extentKm) return -Infinity;
    const fan = new Fan(sheet.pointAt(xy), ctx.zones, extentKm + source.radiusKm);
    return powerToDb(emitter.nuisanceAt({ fan }, { tropospheric: 1, continuous: 0 }, "ranked"));
  };
  const sources = outlinesOf(network, ctx);
  const seeds = sources.map(({ points: [first] }) => sheet.placeOf(toVector(first)));
  const grid = new Grid(fieldDbuvm, { cellKm, extentKm, latticeKm: CELLS_TO_LATTICE * cellKm, seeds });
  const levels = LEVELS_ABOVE_TRIGGER_DB.map((db) => ({
    fieldDbuvm: trigger.triggerDbuvm + db,
    geometry: sheet.geometryOf(grid.ringsAt(trigger.triggerDbuvm + db)),
  }));
  return { trigger, levels, sources };
}
