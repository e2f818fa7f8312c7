// The options that calculations share, as their checks know them.
import { recordList } from "../model/check-record";
import type { MisplacedKey, ObjectRules } from "../model/object-shape";
import { BOUNDARIES, CRITERIA, optionsCheck, ZONE_MAP } from "../model/options";
import * as is from "../model/shapes";
import type { AnalysisOptions } from "./context";

export const ANALYSIS_OPTIONS: is.Shapes<AnalysisOptions> = {
  plan: recordList,
  list: recordList,
  register: recordList,
  notices: recordList,
  criteria: CRITERIA,
  boundaries: BOUNDARIES,
  zones: ZONE_MAP,
  analogueEnded: is.flag,
  asOf: is.date,
};

const ofTheRecord: MisplacedKey = {
  shape: is.number,
  advice: "It belongs to the record: use change(record, { ... })",
  // With a percentage of time, the object also serves a function of field strength.
  agrees: (_value, options: is.Fields) => "timePercent" in options,
};

/** A "what if" that was put among the options. */
export const WHAT_IFS: ObjectRules = {
  misplaced: {
    erpDbw: ofTheRecord,
    effectiveHeightM: ofTheRecord,
    frequencyMhz: ofTheRecord,
    // A word under this key, such as a programme's name, is the user's own.
    channel: {
      ...ofTheRecord,
      shape: is.either(is.number, is.text),
      agrees: (value) => !/^\d+[A-D]?$/i.test(String(value)),
    },
    notches: { ...ofTheRecord, shape: is.either(is.listOf(is.anyObject), is.anyObject) },
  },
};

export const checkAnalysisOptions = optionsCheck<AnalysisOptions>(ANALYSIS_OPTIONS, WHAT_IFS);
