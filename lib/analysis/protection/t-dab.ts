// The protection ratios of T-DAB.
import { MissingDataError } from "../../model/missing-data";
import type { Assignment, Ge06Record } from "../../model/records";
import { bandwidthMhz, visionCarrierMhz } from "../../records/spectrum/emission";
import { bySystemType, centreOf, type Ratio, type Wanted } from "./pair";

/** By television system, and for D and D1 by colour system. There is none for H. */
const ANALOGUE_TABLES: Readonly<Record<string, string>> = {
  I: "A.3.3-15",
  "D SECAM": "A.3.3-17",
  L: "A.3.3-18",
  B: "A.3.3-19",
  "D PAL": "A.3.3-20",
  G: "A.3.3-21",
  B1: "A.3.3-21",
  K: "A.3.3-22",
  K1: "A.3.3-22",
};

const SYSTEM_TYPES: Readonly<Record<string, readonly string[]>> = {
  "A.4.3-3": ["CA", "IA", "FK", "MT", "MA", "M1", "M2", "RA", "RA1", "RA2", "R3", "R4", "XA", "XB", "XE", "XM"],
  "A.4.3-4": ["MU"],
  "A.4.3-5": ["R1"],
};
const OTHER_SERVICE_TABLES = Object.keys(SYSTEM_TYPES);

export function ratioOfTDab(wanted: Wanted, interferer: Ge06Record): Ratio | undefined {
  const { ctx, record } = wanted;
  if (interferer.kind === "other-service") {
    const tableOf = (code: string) => OTHER_SERVICE_TABLES.find((table) => SYSTEM_TYPES[table].includes(code));
    return bySystemType(wanted, interferer, OTHER_SERVICE_TABLES, tableOf);
  }
  if (interferer.system === "T-DAB") {
    if (wanted.placingOf(interferer).overlapMhz <= 0) return undefined;
    return { ratioDb: ctx.criteria.value("protection.t-dab.co-block"), table: "CCRR/30, rule 8" };
  }
  if (interferer.system !== "DVB-T") return againstAnalogue(wanted, interferer as Assignment);
  const table = wanted.isNarrow(bandwidthMhz(interferer, ctx)) ? "A.3.3-14" : "A.3.3-13";
  return wanted.onCurve(table, centreOf(interferer) - centreOf(record));
}

function againstAnalogue(wanted: Wanted, interferer: Assignment): Ratio | undefined {
  const offsetMhz = visionCarrierMhz(interferer, wanted.ctx) - centreOf(wanted.record);
  const system = interferer.televisionSystem?.toUpperCase();
  const goesByColour = system === "D" || system === "D1";
  const table = ANALOGUE_TABLES[goesByColour ? `D ${interferer.colourSystem}` : (system ?? "")];
  if (table) return wanted.onCurve(table, offsetMhz);
  // System I has the widest curve, so it says what is near.
  if (!wanted.onCurve(ANALOGUE_TABLES.I, offsetMhz)) return undefined;
  if (!system) throw new MissingDataError(interferer.id, ["the television system (t_tran_sys)"]);
  if (goesByColour) throw new MissingDataError(interferer.id, ["the colour system (t_color)"]);
  throw wanted.noTable(interferer, `T-DAB against analogue television of system ${system}`);
}
