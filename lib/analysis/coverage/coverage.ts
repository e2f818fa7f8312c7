// Where a station or an SFN can be received (Annex 2 Chapter 3).
import { townsNear } from "../../geography/towns";
import { toPosition, toVector } from "../../geography/vectors";
import { powerToDb } from "../../model/decibels";
import { round } from "../../model/numbers";
import { objectOf } from "../../model/object-shape";
import { optionsCheck } from "../../model/options";
import type { Assignment, Ge06Record } from "../../model/records";
import * as is from "../../model/shapes";
import { outlinesOf } from "../fields/sources";
import { Background } from "../interference/background";
import { assumedOf, basisOf, COMPATIBILITY_OPTIONS, contextFor, inPartText, lackOf } from "../interference/basis";
import { zonesRound } from "../interference/ceilings";
import { identityOf, noteSetting } from "../interference/compatibility";
import { levelOf } from "../interference/effects";
import { Study } from "../interference/study";
import type { Victim } from "../interference/victim";
import type { Coverage, CoverageArea, CoverageOptions, CoverageProperties, InhabitedPlace } from "./coverage-types";
import { Grid, type Search } from "./isolines";
import { holds, type Ring, Sheet, signedAreaKm2, type Xy } from "./sheet";
import { WHAT_IFS } from "../../records/options";

/** Cells to the range of the transmitters over land, or to the radius of a wide network. */
const CELLS_TO_RANGE = 32;
const CELLS_TO_RADIUS = 100;
const CELLS_TO_LATTICE = 8;
/** An outline of fewer corners is traced again on a finer grid. */
const FEWEST_CORNERS = 100;
const FINEST_CELL_KM = 0.05;
/** Each square of this side has its own ranking of the interferers. */
const TILE_KM = 80;
/** A place that lacks this much, as a ratio of powers, is not worked out further. */
const FAR_SHORT = 10;

const place = objectOf<InhabitedPlace>({
  name: is.text,
  latitude: is.required(is.within([-90, 90, "degrees"])),
  longitude: is.required(is.within([-180, 180, "degrees"])),
  inhabitants: is.required(is.within([0, 1e10, "people"])),
});
const checkOptions = optionsCheck<CoverageOptions>({ ...COMPATIBILITY_OPTIONS, places: is.listOf(place, 1) }, WHAT_IFS);

/**
 * What a station covers, with the rest of its SFN among the `notices` and the `plan`. The noise-limited area is always
 * given, and the interference-limited one with a `plan` or a `list`. The model knows no terrain beyond the effective
 * heights, and no self-interference. To see what a proposal takes from a neighbour:
 *
 *     compare(coverage(trier, { plan }), coverage(trier, { plan: [...plan, proposal] }))
 *
 * @throws MissingDataError when the record lacks what its field needs, or does not say how it is received.
 */
export function coverage(record: Ge06Record, options: CoverageOptions = {}): Coverage {
  checkOptions("coverage", options);
  const ctx = contextFor(record, options);
  if (record.kind !== "assignment") {
    const why =
      record.kind === "allotment" ? "an allotment, which has no transmitters" : "a station of another service";
    throw new TypeError(`coverage takes a broadcasting station, and ${record.id} is ${why}`);
  }
  const study = new Study(record, ctx, assumedOf(options));
  const victim = study.asVictim();
  const sheet = new Sheet(study.source.centre);
  const search = searchOf(study, victim, sheet);
  const places = options.places ?? townsNear(toPosition(study.source.centre), search.extentKm * Math.SQRT2);
  const sizeOf = (each: (typeof places)[number]): number =>
    "inhabitants" in each ? each.inhabitants : each.population;
  const featureOf = (role: CoverageProperties["role"], rings: readonly Ring[]): CoverageArea => {
    const inside = [...places].filter((each) => isInside(rings, sheet.placeOf(toVector(each)), search.extentKm));
    const properties = {
      id: record.id,
      role,
      areaKm2: round(
        rings.reduce((sum, ring) => sum + signedAreaKm2(ring), 0),
        1,
      ),
      towns: inside.sort((a, b) => sizeOf(b) - sizeOf(a)).flatMap(({ name }) => name ?? []),
      ...(options.places && { people: inside.reduce((sum, each) => sum + sizeOf(each), 0) }),
    };
    return { type: "Feature", geometry: sheet.geometryOf(rings), properties };
  };

  const { minimumPower, reception } = victim.protection;
  const wantedDb = (xy: Xy): number => powerToDb(study.emitter.wantedAt(sheet.pointAt(xy)).power / minimumPower);
  const features = [featureOf("noise-limited", traced(wantedDb, search))];
  if (ctx.records.plan || ctx.records.list) {
    features.push(featureOf("interference-limited", amongInterferers(record, study, victim, sheet, search)));
    if (!ctx.records.plan) ctx.unexamined.add("interference from broadcasting (no Plan was given)");
    noteSetting(study);
  } else study.grounds.close();
  ctx.readings.add("coverage-model");
  const sources = outlinesOf({ ...study.emitter.network, allotments: [] }, ctx);
  const basis = basisOf(
    record,
    options,
    [...study.grounds.lacks.values()].map((lack) => lackOf(lack, "interferer")),
    ctx,
  );
  return {
    kind: "coverage",
    type: "FeatureCollection",
    features,
    ...identityOf(record),
    summary: [areasText(features), inPartText(basis.notExamined), MODEL_TEXT].filter(Boolean).join(" "),
    reception: reception.name,
    minimumFieldDbuvm: levelOf(minimumPower),
    summedWith: study.emitter.network.stations.filter((station) => station !== record).map(({ id }) => id),
    sources,
    ...basis,
  };
}

const MODEL_TEXT = "The model knows no terrain beyond the effective heights, and no self-interference.";

function isInside(rings: readonly Ring[], xy: Xy, extentKm: number): boolean {
  return Math.abs(xy[0]) <= extentKm && Math.abs(xy[1]) <= extentKm && holds(rings, xy);
}

function searchOf({ source, emitter, scene }: Study, { protection }: Victim, sheet: Sheet): Search {
  const rangeKm = (zones: readonly number[]): number =>
    scene.ceilings(protection.frequencyMhz, "continuous", zones).rangeKm(emitter, protection.minimumPower);
  const overLandKm = rangeKm([0]);
  const cellKm = Math.max(overLandKm / CELLS_TO_RANGE, (overLandKm + source.radiusKm) / CELLS_TO_RADIUS);
  return {
    cellKm,
    latticeKm: CELLS_TO_LATTICE * cellKm,
    extentKm: source.radiusKm + rangeKm(zonesRound(source.centre, scene.reachKm, scene.ctx.zones)),
    seeds: sitesOf(source.members, sheet),
  };
}

function sitesOf(records: readonly Ge06Record[], sheet: Sheet): Xy[] {
  return records.flatMap((record) => (record.kind === "assignment" ? [sheet.placeOf(toVector(record))] : []));
}

/** The rings within which a margin in dB is not negative. */
function traced(marginDb: (xy: Xy) => number, search: Search): Ring[] {
  const rings = new Grid(marginDb, search).ringsAt(0);
  const isFine = rings.flat().length >= FEWEST_CORNERS || search.cellKm / 4 < FINEST_CELL_KM;
  return isFine ? rings : traced(marginDb, { ...search, cellKm: search.cellKm / 4 });
}

function amongInterferers(record: Assignment, study: Study, victim: Victim, sheet: Sheet, search: Search): Ring[] {
  const { protection } = victim;
  const { source, emitter, grounds } = study;
  const tiles = new Map<string, Background>();
  const backgroundAt = (xy: Xy): Background => {
    const [x, y] = xy.map((km) => Math.round(km / TILE_KM) * TILE_KM);
    let background = tiles.get(`${x} ${y}`);
    if (!background) {
      background = new Background(protection, source, source, {
        centre: sheet.pointAt([x, y]),
        radiusKm: 0.72 * TILE_KM,
      });
      tiles.set(`${x} ${y}`, background);
      grounds.noteSum(record, source, background);
    }
    return background;
  };
  const known = new Map<string, number>();
  const marginDb = (xy: Xy): number => {
    const point = sheet.pointAt(xy);
    const { power, strongest } = emitter.wantedAt(point);
    if (power * FAR_SHORT < protection.minimumPower) return powerToDb(power / protection.minimumPower);
    const key = xy.join();
    if (!known.has(key)) {
      const viewer = protection.viewerAt(point, strongest, record.polarisation);
      known.set(key, powerToDb(power / backgroundAt(xy).usablePower(viewer, power * FAR_SHORT)));
    }
    return known.get(key) as number;
  };
  // An interferer inside the area may make a hole in it.
  const inside = backgroundAt([0, 0]).interferers.filter((each) => each.source.gapKm(source) < search.extentKm);
  const holes = inside.flatMap(({ source: other }) =>
    other.members[0].kind === "other-service" ? [sheet.placeOf(other.centre)] : sitesOf(other.members, sheet),
  );
  const covered = holes.filter((xy) => emitter.wantedAt(sheet.pointAt(xy)).power >= protection.minimumPower);
  return traced(marginDb, { ...search, seeds: [...search.seeds, ...covered] });
}

export function areaText({ areaKm2, people }: Pick<CoverageProperties, "areaKm2" | "people">): string {
  const whole = (value: number): string => Math.round(value).toLocaleString("en-GB");
  const area = `${areaKm2 < 10 ? areaKm2 : whole(areaKm2)} km²`;
  return people === undefined ? area : `${area} and ${whole(people)} ${people === 1 ? "person" : "people"}`;
}

function areasText([noise, interference]: readonly CoverageArea[]): string {
  const first = `Limited by noise alone, it covers ${areaText(noise.properties)}`;
  if (!interference) return `${first}. Interference was not examined, since no Plan was given.`;
  return `${first}; limited by interference, ${areaText(interference.properties)}.`;
}
