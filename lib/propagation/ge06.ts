import { Criteria } from "../criteria/criteria";
import { checkChoice } from "../model/numbers";
import { CRITERIA, optionsCheck } from "../model/options";
import { CURVE_RX_HEIGHT_M } from "./curve-field";
import { distanceBracket, heightBracket } from "./curves";
import { CURVE_ERP_DBW } from "./formulas";
import { Ge06Model } from "./ge06-model";
import { checkedLengthKm, checkLink, LINK, type Link } from "./limits";
import { ZONES, type ZoneSection } from "./zones";

/** The curves start here. */
export const SHORTEST_PATH_KM = 1;
const LONGEST_PATH_KM = 5000;

export interface Ge06FieldStrengthInput extends Link {
  /** Percentage of time for which the field is exceeded: 1, 10 or 50. */
  readonly timePercent: number;
  /** The path's sections, 1 to 5000 km in all. Beyond 1000 km the curves are extrapolated. */
  readonly path: readonly ZoneSection[];
  /** Your own figures for the zones' refractivity gradients. */
  readonly criteria?: Criteria;
}

const checkKeys = optionsCheck<Ge06FieldStrengthInput>({ ...LINK, criteria: CRITERIA });

/**
 * Field strength in dB(µV/m) at 50 % of locations by the Agreement's model (Annex 2 Chapter 2), with its nine zones.
 * An argument out of range is refused with its name, value and range.
 */
export function ge06FieldStrength(input: Ge06FieldStrengthInput): number {
  checkKeys("ge06FieldStrength", input);
  checkLink(input);
  const { frequencyMhz, timePercent, path, erpDbw = CURVE_ERP_DBW, rxHeightM = CURVE_RX_HEIGHT_M } = input;
  const distance = distanceBracket(checkedLengthKm(path, SHORTEST_PATH_KM, LONGEST_PATH_KM));
  const kmByZone = new Float64Array(ZONES.length);
  path.forEach(({ zone, km }, index) => {
    checkChoice(`path[${index}].zone`, zone, ZONES);
    kmByZone[ZONES.indexOf(zone)] += km;
  });
  const model = new Ge06Model({ frequencyMhz, timePercent, rxHeightM }, input.criteria ?? Criteria.standard());
  return model.pathDbuvm(kmByZone, heightBracket(input.effectiveHeightM), distance) + erpDbw - CURVE_ERP_DBW;
}
