import type { FeatureCollection, Geometry } from "geojson";
import type { Ge06Record } from "../../model/records";
import type { OutputRow } from "./types";

/** Records as rows for CSV or XLSX, one row each. */
export function recordsToRows(records: readonly Ge06Record[]): OutputRow[] {
  throw new Error(`Tables are not written yet (${records.length} records)`);
}

/** Records as RFC 7946 features, one each. */
export function recordsToGeoJson(records: readonly Ge06Record[]): FeatureCollection<Geometry | null> {
  throw new Error(`Tables are not written yet (${records.length} records)`);
}
