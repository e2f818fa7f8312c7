import { emissionBand } from "../../records/spectrum/emission";
import { MissingDataError, unlessFaulty } from "../../model/missing-data";
import { ownPlace } from "../../records/other-service";
import { areasOfPlace, RADIALS_DEG } from "../../analysis/fields/places";
import { Footprint } from "../../analysis/fields/footprint";
import { type Transmitter, transmittersOf } from "../../analysis/fields/transmitters";
import { powerSumDb } from "../../model/decibels";
import { round } from "../../model/numbers";
import type { OtherService } from "../../model/records";
import { LOOK_UP_VALUES, lookUp } from "../steps/look-up";
import { isOtherService, isPlainNotification } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { bandText, km } from "../wording";
import { listed } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["list-conformity"]>;

/** About a second of arc each way: what rounding can put between two notices of one site. */
const SAME_SITE_KM = 0.05;

/** One condition. Gives why it fails, as a clause. */
type Check = (notice: OtherService, entry: OtherService, work: Work) => string[];

export const listConformity: Rule<"list-conformity", OtherService> = {
  id: "list-conformity",
  title: "Conformity with the List",
  provision: "§ 5.2.2",
  appliesTo: "Other primary services under Article 5, except under § 5.1.3",
  says:
    "An assignment conforms to its List entry when its emission lies inside the entry's, its site and system type are " +
    "the entry's, and neither its e.r.p. nor its effective height is greater on any azimuth.",
  values: {
    ...LOOK_UP_VALUES,
    emissionInside: "whether the emission lies inside the entry's",
    distanceKm: "from the entry's site, or how far the service area reaches beyond the entry's",
    sameSystemType: "whether the system types are the entry's",
    worstExcessDb: "the most by which the e.r.p. exceeds the entry's; above 0 fails",
    worstAzimuthDeg: "where that is",
    worstHeightExcessM: "the same for the effective height",
    worstHeightAzimuthDeg: "where that is",
  },

  applies: (record) => isOtherService(record) && isPlainNotification(record),

  examine(notice, work) {
    const { entry, missing, summary } = lookUp(notice, "list", work);
    if (!entry) return work.incomplete(missing, summary);
    work.follows("list-conformity");
    const faults: MissingDataError[] = [];
    const checks = [checkEmission, checkSite, checkSystemType, checkRadiation];
    // The entry usually has the notice's id, and what it lacks must not be asked of the notice.
    const agreed = { ...entry, id: `the List entry ${entry.id}` };
    const failures = checks.flatMap(
      (check) => unlessFaulty(notice.id, faults, () => check(notice, agreed, work)) ?? [],
    );
    if (failures.length > 0) {
      return {
        outcome: "unfavourable",
        summary: `The assignment does not conform to the List entry ${entry.id}: ${listed(failures)}.`,
      };
    }
    if (faults.length > 0) return work.incomplete([...new Set(faults.flatMap((fault) => work.itemsOf(fault)))]);
    return {
      outcome: "favourable",
      summary: `The assignment conforms to the List entry ${entry.id} in emission, site, system type, e.r.p. and height.`,
    };
  },
};

const checkEmission: Check = (notice, entry, work) => {
  const [notified, agreed] = [notice, entry].map((record) => emissionBand(record, work.ctx));
  const emissionInside = notified.lowerMhz >= agreed.lowerMhz && notified.upperMhz <= agreed.upperMhz;
  work.record({ emissionInside });
  work.step(
    `The emission, ${bandText(notified)}, ${emissionInside ? "lies" : "does not lie"} inside the entry's ${bandText(agreed)}.`,
  );
  return emissionInside ? [] : ["its emission reaches outside the entry's"];
};

const checkSite: Check = (notice, entry, work) => {
  const [notified, agreed] = [notice, entry].map((record) => {
    const place = ownPlace(record);
    if (!place) throw new MissingDataError(record.id, ["the site or service area"]);
    return new Footprint(place.shape === "point" ? [place] : [], areasOfPlace(place, work.ctx));
  });
  const distanceKm = round(
    notified.positions.reduce((most, position) => Math.max(most, agreed.distanceKm(position)), 0),
    3,
  );
  const what = notice.serviceArea ? "service area" : "site";
  const away = `${notice.serviceArea ? "reaches" : "lies"} ${km(distanceKm, 3)} from the entry's`;
  const same = distanceKm <= SAME_SITE_KM;
  work.record({ distanceKm });
  work.step(`The ${what} ${same ? `is ${notice.serviceArea ? "within " : ""}the entry's` : away}.`);
  return same ? [] : [`its ${what} ${away}`];
};

const checkSystemType: Check = (notice, entry, work) => {
  const [notified, agreed] = [notice, entry].map(({ systemTypes = [] }) =>
    systemTypes.map((code) => code.toUpperCase()),
  );
  if (notified.length === 0 && agreed.length === 0) {
    work.step("Neither the notice nor the entry gives a system type.");
    return [];
  }
  if (notified.length === 0 || agreed.length === 0) {
    throw new MissingDataError(notified.length === 0 ? notice.id : entry.id, ["the system type (t_system_type)"]);
  }
  const sameSystemType = notified.every((code) => agreed.includes(code));
  work.record({ sameSystemType });
  work.step(
    `The system type is ${listed(notified)}, ${sameSystemType ? "as in the entry" : `but the entry has ${listed(agreed)}`}.`,
  );
  return sameSystemType ? [] : ["its system type is not the entry's"];
};

const checkRadiation: Check = (notice, entry, work) => {
  if (
    notice.noticeType === "G13" &&
    entry.noticeType === "G13" &&
    [notice, entry].every(({ antennas }) => antennas.every(({ erpDbw }) => erpDbw === undefined))
  ) {
    work.step("Both describe a receiving station and give no power, so there is no e.r.p. or height to compare.");
    return [];
  }
  const [notified, agreed] = [notice, entry].map((record) => transmittersOf(record, work.ctx));
  const worstOf = (
    name: string,
    unit: string,
    at: (transmitters: readonly Transmitter[], azimuthDeg: number) => number,
  ) => {
    const excesses = RADIALS_DEG.map((azimuthDeg) => round(at(notified, azimuthDeg) - at(agreed, azimuthDeg), 2));
    const excess = Math.max(...excesses);
    const azimuthDeg = RADIALS_DEG[excesses.indexOf(excess)];
    const failure = `${name} exceeds the entry's by up to ${excess} ${unit}, on azimuth ${azimuthDeg}°`;
    work.step(`The ${excess > 0 ? failure : `${name} exceeds the entry's on no azimuth`}.`);
    return { excess, azimuthDeg, failures: excess > 0 ? [`its ${failure}`] : [] };
  };
  const erp = worstOf("e.r.p.", "dB", (all, deg) => powerSumDb(all.map((each) => each.erpDbwAt(deg))));
  const height = worstOf("effective height", "m", (all, deg) =>
    Math.max(...all.map((each) => each.effectiveHeightMAt(deg))),
  );
  work.record({
    worstExcessDb: erp.excess,
    worstAzimuthDeg: erp.azimuthDeg,
    worstHeightExcessM: height.excess,
    worstHeightAzimuthDeg: height.azimuthDeg,
  });
  return [...erp.failures, ...height.failures];
};
