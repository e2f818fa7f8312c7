import type { Ge06Record, Problem } from "../model/records";
import { problemAt } from "./files/problems";

/** A warning for each record whose id an earlier one of the same administration has. */
export function duplicateIds(records: readonly Ge06Record[]): Problem[] {
  const first = new Map<string, Ge06Record>();
  return records.flatMap((record) => {
    const key = `${record.administration} ${record.id}`;
    const onChannel = `${key} ${Math.round(record.frequencyMhz * 1000)} kHz`;
    const twin = first.get(onChannel);
    const earlier = twin ?? first.get(key);
    if (!twin) first.set(onChannel, record);
    if (!earlier) {
      first.set(key, record);
      return [];
    }
    const place = `${earlier.source?.file}${earlier.source?.line ? ` line ${earlier.source.line}` : ""}`;
    const outcome = twin
      ? "Both records are loaded, but they count as one station in a sum"
      : "Both records are loaded, each on its own frequency, but the id alone does not tell them apart";
    return [problemAt(record, "warning", `The id is a duplicate of the one in ${place}. ${outcome}`)];
  });
}
