// Which rows belong to GE06, and what each of them is. Most rows do not.
import { Criteria } from "../../criteria/criteria";
import { inPlanningArea } from "../../geography/planning-area";
import type { IficSet } from "../../model/ific";
import type { Ge06Record } from "../../model/records";
import { once } from "../../runtime/lazy";
import { NOTICE_TYPE, STATION_TYPES } from "../notices/keys";
import { codeOf, isFalse, isTrue, type Row } from "./tables";

/** Enough to decide on a row, but for where it stands. */
export const DECIDING_COLUMNS = ["terrakey", "intent", "fragment", "notice_typ", "stn_cls", "is_digital", "freq_assgn"];

const REGISTER = "NTFD_RR";
const REGISTER_TYPES = new Set(["G02", "GT1", "GS1", "GB1", "DT1", "DS1", "G11", "G12", "G13", "G14"]);

const bandsMhz = once(() => {
  const criteria = Criteria.standard();
  return ["vhf", "uhf"].map((band) => ["lower", "upper"].map((edge) => criteria.value(`band.${band}.${edge}`)));
});

/** Frequency alone does not tell: other services outside the Agreement use the same bands. */
export function mayBeGe06(row: Row): boolean {
  const fragment = codeOf(row.fragment) ?? "";
  // It is kept to be reported, since it could be a new notice.
  if (fragment === "") return /^[GD]/.test(codeOf(row.notice_typ) ?? "");
  if (fragment !== REGISTER) return fragment.startsWith("GE06") || fragment === "RC06";
  if (REGISTER_TYPES.has(codeOf(row.notice_typ) ?? "")) return true;
  const mhz = Number(row.freq_assgn);
  return isAnalogueTelevision(row) && bandsMhz().some(([lower, upper]) => mhz >= lower && mhz <= upper);
}

/** Television from before the Agreement counts only in the planning area. A row with no site is kept, to be reported. */
export function isOutsideGe06(row: Row): boolean {
  if (codeOf(row.fragment) !== REGISTER || REGISTER_TYPES.has(codeOf(row.notice_typ) ?? "")) return false;
  const [latitude, longitude] = [Number(row.lat_dec), Number(row.long_dec)];
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) return false;
  return !inPlanningArea({ latitude, longitude }, {}, codeOf(row.ctry));
}

export function setOf(row: Row): IficSet {
  if (codeOf(row.intent) !== "RECORDED") return "notices";
  const fragment = codeOf(row.fragment);
  return fragment === REGISTER ? "register" : fragment === "GE06L" ? "list" : "plan";
}

/** The type under which a row is read, or nothing if it has none of ours. Older forms hold the same particulars. */
export function stationTypeOf(row: Row): Ge06Record["noticeType"] | undefined {
  const stored = codeOf(row.notice_typ) ?? "";
  const type = NOTICE_TYPE.codec.read(/^T1[1-4]$/.test(stored) ? `G${stored.slice(1)}` : stored);
  if (type && type in STATION_TYPES) return type as Ge06Record["noticeType"];
  if (isAnalogueTelevision(row)) return "G02";
  // A TB form asks for something to be done with a record, and its row repeats that record.
  const service = { BT: "T", BC: "S" }[codeOf(row.stn_cls) ?? ""];
  if (!type?.startsWith("TB") || !isTrue(row.is_digital) || !service) return undefined;
  return `G${service}${isTrue(row.is_allot) ? 2 : 1}` as Ge06Record["noticeType"];
}

function isAnalogueTelevision(row: Row): boolean {
  return codeOf(row.stn_cls) === "BT" && isFalse(row.is_digital);
}
