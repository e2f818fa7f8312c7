// The options that calculations share, as their checks know them.
import { recordList } from "../model/check-record";
import { optionsCheck } from "../model/options";
import { date, flag, isObject, type Shape, type Shapes } from "../model/shapes";
import type { AnalysisOptions } from "./context";

/** An object of one of our classes. It is told by a method, since a notebook may have loaded the toolkit twice. */
function objectWith(method: string, expected: string): Shape {
  return { expected, isType: (value) => isObject(value) && typeof value[method] === "function" };
}

export const ANALYSIS_OPTIONS: Shapes<AnalysisOptions & { asOf?: string }> = {
  plan: recordList,
  list: recordList,
  register: recordList,
  notices: recordList,
  criteria: objectWith("recording", "criteria, such as await loadCriteria(file) or Criteria.standard().with(changes)"),
  boundaries: objectWith("areaAt", "boundaries, such as await loadBoundaries(file)"),
  zones: objectWith("zoneAt", "a map of zones, such as await loadZones(file)"),
  analogueEnded: flag,
  asOf: date,
};

export const checkAnalysisOptions = optionsCheck<AnalysisOptions>(ANALYSIS_OPTIONS);
