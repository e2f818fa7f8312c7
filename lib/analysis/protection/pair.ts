// What the tables of protection ratios share: how two emissions lie, and how a table is read.
import { MissingDataError } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record, OtherService } from "../../model/records";
import type { Context } from "../../records/context";
import { channelsOf, nearestChannel } from "../../records/spectrum/channels";
import { bandwidthMhz, nearestBand } from "../../records/spectrum/emission";
import type { Reception } from "./reception";

export interface Ratio {
  /** For analogue television, the ratio against tropospheric interference. */
  readonly ratioDb: number;
  readonly continuousDb?: number;
  /** Where it stands, such as `A.3.3-11`. */
  readonly table: string;
}

/** The corners of a curve in ascending offset: the offset, the ratio and, for analogue television, the continuous one. */
export type Curve = readonly (readonly number[])[];

export interface Channel {
  readonly centreMhz: number;
  readonly widthMhz: number;
}

/** How an interferer's nominal channel lies to the wanted one. */
export interface Placing {
  readonly relation: "co-channel" | "overlapping" | "adjacent" | "next" | "apart";
  readonly isAbove: boolean;
  /** Negative for a gap. */
  readonly overlapMhz: number;
  readonly wantedMhz: number;
  readonly widthMhz: number;
}

/** What is missing is ours, not a record's. */
export class NoTableError extends MissingDataError {}

const HERTZ_DECIMALS = 6;

/** One wanted service, as the tables see it. What it reads is kept, since it meets thousands of interferers. */
export class Wanted {
  private readonly curves = new Map<string, Curve>();
  private readonly channels = new Map<string, Channel>();

  constructor(
    readonly record: BroadcastingRecord,
    /** Asked for only by the tables that need it. */
    readonly reception: () => Reception,
    readonly ctx: Context,
  ) {}

  curve(id: string, read: () => Curve = () => this.pointsOf(id)): Curve {
    let curve = this.curves.get(id);
    if (!curve) this.curves.set(id, (curve = read()));
    return curve;
  }

  /** The ratio of a curve at an offset, or undefined outside it. `id` is its criteria's, where that is not the table's. */
  onCurve(table: string, offsetMhz: number, id = idOf(table)): Ratio | undefined {
    return ratioOn(this.curve(id), offsetMhz, table);
  }

  /** How far from the wanted centre the widest of some curves reaches. */
  reachMhz(tables: readonly string[]): number {
    return Math.max(...tables.flatMap((table) => this.curve(idOf(table)).map(([offsetMhz]) => Math.abs(offsetMhz))));
  }

  placingOf(interferer: Ge06Record): Placing {
    const [own, other] = [this.channelOf(this.record), this.channelOf(interferer)];
    const apartMhz = round(other.centreMhz - own.centreMhz, HERTZ_DECIMALS);
    const overlapMhz = round((own.widthMhz + other.widthMhz) / 2 - Math.abs(apartMhz), HERTZ_DECIMALS);
    let relation: Placing["relation"] = "apart";
    if (apartMhz === 0 && own.widthMhz === other.widthMhz) relation = "co-channel";
    else if (overlapMhz > 0) relation = "overlapping";
    else if (overlapMhz === 0) relation = "adjacent";
    else if (-overlapMhz < Math.min(own.widthMhz, other.widthMhz)) relation = "next";
    return { relation, isAbove: apartMhz > 0, overlapMhz, wantedMhz: own.widthMhz, widthMhz: other.widthMhz };
  }

  isNarrow(widthMhz: number): boolean {
    return widthMhz <= this.ctx.criteria.value("bandwidth.television.narrow");
  }

  /** The error for a pair that is near in frequency and has no table. */
  noTable(interferer: Ge06Record, pair: string): MissingDataError {
    return new NoTableError(interferer.id, [`a protection ratio: we have no table for ${pair}`]);
  }

  private pointsOf(id: string): Curve {
    const { criteria } = this.ctx;
    const ratios = criteria.has(`${id}.point-1.ratio`) ? ["ratio"] : ["tropospheric", "continuous"];
    return criteria.points(id, ["offset", ...ratios]).sort((a, b) => a[0] - b[0]);
  }

  /** The channel that an emission counts as being in. A small offset is ignored, however it was notified. */
  private channelOf(record: Ge06Record): Channel {
    const { criteria } = this.ctx;
    const widthMhz = bandwidthMhz(record, this.ctx);
    const centreMhz = centreOf(record);
    if (record.kind === "other-service" || record.system === "T-DAB")
      return { centreMhz: record.frequencyMhz, widthMhz };
    const key = `${record.frequencyMhz} ${centreMhz} ${widthMhz}`;
    let channel = this.channels.get(key);
    if (!channel) {
      const ignoredMhz = criteria.value("protection.ignored-offset");
      const statedMhz = Math.abs(centreMhz - record.frequencyMhz) > ignoredMhz + 1e-9 ? centreMhz : record.frequencyMhz;
      const atVhf = this.isNarrow(widthMhz) ? "a3-1-3" : "vhf-8";
      const raster = nearestBand(statedMhz, criteria) === "uhf" ? "uhf" : atVhf;
      const nearest = nearestChannel(channelsOf(raster, criteria), statedMhz);
      channel = { centreMhz: Math.abs(nearest.offsetMhz) <= ignoredMhz ? nearest.centreMhz : statedMhz, widthMhz };
      this.channels.set(key, channel);
    }
    return channel;
  }
}

/** Where the criteria of one of the Agreement's tables begin: `protection.a3-3-11` for Table A.3.3-11. */
export function idOf(table: string): string {
  return `protection.a${table.slice(2).replace(".", "-")}`;
}

/** The centre of an emission, with its notified offset. */
export function centreOf(record: Ge06Record): number {
  return record.frequencyMhz + (record.kind === "other-service" ? 0 : (record.offsetKhz ?? 0) / 1000);
}

/** Linear between the corners, the higher where two share an offset, and undefined outside them. */
export function ratioOn(curve: Curve, givenOffset: number, table: string): Ratio | undefined {
  const offset = round(givenOffset, HERTZ_DECIMALS);
  let found: Ratio | undefined;
  for (let at = 1; at < curve.length && curve[at - 1][0] <= offset; at++) {
    const [from, to] = [curve[at - 1], curve[at]];
    if (offset > to[0]) continue;
    const along = (column: number): number =>
      from[0] === to[0]
        ? Math.max(from[column], to[column])
        : from[column] + ((to[column] - from[column]) * (offset - from[0])) / (to[0] - from[0]);
    const ratio = from.length > 2 ? { ratioDb: along(1), continuousDb: along(2), table } : { ratioDb: along(1), table };
    if (!found || ratio.ratioDb > found.ratioDb) found = ratio;
  }
  return found;
}

/**
 * The ratio against another service, by the curve of its system type; of several types, the highest.
 * @param tables All the curves of the wanted service, which say what is near in frequency.
 */
export function bySystemType(
  wanted: Wanted,
  interferer: OtherService,
  tables: readonly string[],
  tableOf: (code: string) => string | undefined,
): Ratio | undefined {
  const offsetMhz = interferer.frequencyMhz - centreOf(wanted.record);
  const halfWidthMhz = (interferer.bandwidthMhz ?? 0) / 2;
  const [, reachMhz] = wanted.curve(tables.join(), () => [[0, wanted.reachMhz(tables)]])[0];
  if (Math.abs(offsetMhz) > reachMhz + halfWidthMhz + 1e-9) return undefined;
  const { system } = wanted.record;
  if (!interferer.systemTypes?.length) {
    throw new MissingDataError(interferer.id, [`the system type (t_system_type), for its ratio against ${system}`]);
  }
  let highest: Ratio | undefined;
  for (const code of interferer.systemTypes) {
    const table = tableOf(code.toUpperCase());
    if (!table) throw wanted.noTable(interferer, `this ${system} against system type ${code} of this width`);
    const ratio = wanted.onCurve(table, offsetMhz);
    if (ratio && !(highest && highest.ratioDb >= ratio.ratioDb)) highest = ratio;
  }
  // A curve is drawn for a narrower signal than one that lies outside it and still covers the wanted centre.
  if (!highest && halfWidthMhz > Math.abs(offsetMhz)) {
    throw wanted.noTable(interferer, `${system} against an emission as wide as ${interferer.bandwidthMhz} MHz`);
  }
  const ownWidthMhz = bandwidthMhz(wanted.record, wanted.ctx);
  const isAside = Math.abs(offsetMhz) > ownWidthMhz / 2 && Math.abs(offsetMhz) < halfWidthMhz + ownWidthMhz / 2;
  if (isAside && 2 * halfWidthMhz > ownWidthMhz) {
    wanted.ctx.unexamined.add(
      `the full harm of an emission of ${interferer.bandwidthMhz} MHz that overlaps a channel of ${system} in part (the curves are for narrower ones)`,
    );
  }
  return highest;
}
