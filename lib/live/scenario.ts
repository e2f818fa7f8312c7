// All that a page needs in order to examine a record again, as JSON.
import { sieveOf } from "../analysis/protection/ratios";
import { Criteria } from "../criteria/criteria";
import type { Ge06Record } from "../model/records";
import { optionsIn, parcelOf, type Parcel } from "../records/parcel";
import { RECORD_LISTS } from "../records/records";
import { toolkitVersion } from "../runtime/package-files";
import type { ExploreOptions } from "./explore";

export interface Scenario {
  readonly record: Ge06Record;
  readonly options: ExploreOptions;
  /** Set when only the records that bear on this band, in MHz, were carried. */
  readonly band?: readonly [number, number];
}

interface Packed extends Omit<Scenario, "options"> {
  readonly version: string;
  readonly parcel: Parcel<ExploreOptions>;
  /** Where the record itself stands in each of `RECORD_LISTS`, or -1. JSON would make it another object there. */
  readonly places: readonly number[];
}

export function scenarioJson({ record, options, band }: Scenario): string {
  const parcel = parcelOf(options);
  // A victim lies within one sieve of the band, and its own interferers within another.
  const marginMhz = 2 * sieveOf(options.criteria ?? Criteria.standard());
  const isCarried = (one: Ge06Record): boolean =>
    !band || bearsOn(one, record, [band[0] - marginMhz, band[1] + marginMhz]);
  const carried = RECORD_LISTS.map((name) => options[name]?.filter(isCarried));
  const lists = Object.fromEntries(RECORD_LISTS.map((name, at) => [name, carried[at]]));
  const packed: Packed = {
    version: toolkitVersion(),
    record,
    band,
    parcel: { ...parcel, options: { ...parcel.options, ...lists } },
    places: carried.map((list) => list?.indexOf(record) ?? -1),
  };
  return JSON.stringify(packed);
}

export function scenarioIn(json: string): Scenario {
  const { version, record, band, parcel, places } = JSON.parse(json) as Packed;
  if (version !== toolkitVersion()) {
    throw new Error(
      `This view is from ge06 ${version}, and the page has ${toolkitVersion()}. Run ge06 kernel, and the cell, again`,
    );
  }
  const lists = RECORD_LISTS.map((name, at) => [
    name,
    parcel.options[name]?.map((one, index) => (index === places[at] ? record : one)),
  ]);
  return {
    record,
    band,
    options: optionsIn({ ...parcel, options: { ...parcel.options, ...Object.fromEntries(lists) } }),
  };
}

/** An administration's own records are found by id, and a change may take another record out, on any frequency. */
function bearsOn(other: Ge06Record, record: Ge06Record, [lowMhz, highMhz]: readonly number[]): boolean {
  if (other.administration === record.administration || (other.action ?? "ADD") !== "ADD" || other.targetId)
    return true;
  const reachMhz = other.kind === "other-service" ? (other.bandwidthMhz ?? Infinity) : 0;
  return other.frequencyMhz >= lowMhz - reachMhz && other.frequencyMhz <= highMhz + reachMhz;
}
