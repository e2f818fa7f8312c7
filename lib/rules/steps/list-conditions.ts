// The conditions under which an assignment of another service conforms to its List entry.
import { deepEqual } from "fast-equals";
import { emissionBand } from "../../records/spectrum/emission";
import { MissingDataError } from "../../model/missing-data";
import { ownPlace, receiversOf, transmittingPlaces } from "../../records/other-service";
import { areasOfPlace, RADIALS_DEG } from "../../analysis/fields/places";
import { Footprint } from "../../analysis/fields/footprint";
import { type Transmitter, transmittersOf } from "../../analysis/fields/transmitters";
import { powerSumDb } from "../../model/decibels";
import { round } from "../../model/numbers";
import type { OtherService, Place } from "../../model/records";
import { SAME_SITE_KM } from "../../records/changes";
import type { Context } from "../../records/context";
import type { Reasoning } from "../rule";
import { bandText, km } from "../wording";
import { listed } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["list-conformity"]>;

/** One condition. Gives why it fails, as a clause. */
type Check = (notice: OtherService, entry: OtherService, work: Work) => string[];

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
    return place;
  });
  const distanceKm = beyondKm([notified], [agreed], work.ctx);
  const what = notice.serviceArea ? "service area" : "site";
  const away = `${notice.serviceArea ? "reaches" : "lies"} ${km(distanceKm, 3)} from the entry's`;
  const same = distanceKm <= SAME_SITE_KM;
  work.record({ distanceKm });
  work.step(`The ${what} ${same ? `is ${notice.serviceArea ? "within " : ""}the entry's` : away}.`);
  return same ? [] : [`its ${what} ${away}`];
};

/** The far ends of the link: the receivers of a transmitting station, and the transmitters that a G13 hears. */
const checkPlaces: Check = (notice, entry, work) => {
  const ends = {
    transmitting: (record: OtherService) => record.antennas.flatMap((antenna) => transmittingPlaces(record, antenna)),
    receiving: (record: OtherService) => receiversOf(record, work.ctx).map(({ place }) => place),
  };
  const failures = Object.entries(ends).flatMap(([end, placesOf]) => {
    const [given, agreed] = [notice, entry].map(placesOf);
    if (given.length === 0 && agreed.length > 0) work.notExamined(`the ${end} places (the notice names none)`);
    // `checkSite` has compared the station's own place with the entry's, which settles it if the entry has this end there.
    const isSettled = agreed.length === 0 || agreed.some((place) => deepEqual(place, ownPlace(entry)));
    const notified = given.filter((place) => !isSettled || !deepEqual(place, ownPlace(notice)));
    if (notified.length === 0) return [];
    if (agreed.length === 0) {
      throw new MissingDataError(entry.id, [
        `the ${end} station or area (<${end === "receiving" ? "RX" : "TX"}_STATION>)`,
      ]);
    }
    const distanceKm = beyondKm(notified, agreed, work.ctx);
    const beyond = `${end} places reach up to ${km(distanceKm, 3)} beyond the entry's`;
    work.step(distanceKm > SAME_SITE_KM ? `The ${beyond}.` : `Every ${end} place lies within the entry's.`);
    return distanceKm > SAME_SITE_KM ? [`its ${beyond}`] : [];
  });
  work.record({ placesInside: failures.length === 0 });
  return failures;
};

/** How far the furthest part of some places lies outside others. */
function beyondKm(places: readonly Place[], within: readonly Place[], ctx: Context): number {
  const footprintOf = (some: readonly Place[]): Footprint =>
    new Footprint(
      some.filter((place) => place.shape === "point"),
      some.flatMap((place) => areasOfPlace(place, ctx)),
    );
  const others = places.filter((place) => !within.some((each) => deepEqual(each, place)));
  if (others.length === 0) return 0;
  const agreed = footprintOf(within);
  // An area whose boundary lies within several of the entry's can still have its middle in none.
  const positions = others
    .map((place) => footprintOf([place]))
    .flatMap((each) => [each.referencePoint, ...each.positions]);
  return round(
    positions.reduce((most, position) => Math.max(most, agreed.distanceKm(position)), 0),
    3,
  );
}

const checkKind: Check = (notice, entry, work) => {
  const [notified, agreed] = [notice, entry].map(({ stationClass }) => stationClass?.toUpperCase());
  const failures = [
    ...(notice.noticeType === entry.noticeType
      ? []
      : [`it is a ${notice.noticeType} notice, and the entry a ${entry.noticeType}`]),
    ...(notified && agreed && notified !== agreed
      ? [`its class of station is ${notified}, and the entry's ${agreed}`]
      : []),
  ];
  if (failures.length === 0 && notified !== agreed)
    throw new MissingDataError(notified ? entry.id : notice.id, ["the class of station (t_stn_cls)"]);
  work.record({ sameKind: failures.length === 0 });
  work.step(
    failures.length > 0
      ? `The kind of station differs: ${listed(failures)}.`
      : `The notice type, ${notice.noticeType}, ${notified ? `and the class of station, ${notified}, are` : "is"} the entry's.`,
  );
  return failures;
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
  const [notified, agreed] = [notice, entry].map((record) => byPlace(transmittersOf(record, work.ctx), work.ctx));
  const worstOf = (name: string, unit: string, excessAt: ExcessAt) => {
    const compared = (own: Transmitter[], theirs: Transmitter[]) => {
      const excesses = RADIALS_DEG.map((azimuthDeg) => round(excessAt(own, theirs, azimuthDeg), 2));
      const excess = Math.max(...excesses);
      return { excess, azimuthDeg: RADIALS_DEG[excesses.indexOf(excess)] };
    };
    // A place may use the best of the entry's that hold it. One that lies in none is held to them all.
    const [{ excess, azimuthDeg }] = notified
      .flatMap((own) => {
        const holding = agreed.filter(([{ place }]) => beyondKm([own[0].place], [place], work.ctx) <= SAME_SITE_KM);
        const each = (holding.length > 0 ? holding : agreed).map((theirs) => compared(own, theirs));
        return holding.length > 0 ? each.sort((a, b) => a.excess - b.excess)[0] : each;
      })
      .sort((a, b) => b.excess - a.excess);
    const failure = `${name} exceeds the entry's by up to ${excess} ${unit}, on azimuth ${azimuthDeg}°`;
    work.step(`The ${excess > 0 ? failure : `${name} exceeds the entry's on no azimuth`}.`);
    return { excess, azimuthDeg, failures: excess > 0 ? [`its ${failure}`] : [] };
  };
  const erp = worstOf("e.r.p.", "dB", erpExcessDb);
  const height = worstOf("effective height", "m", (own, theirs, deg) => highestM(own, deg) - highestM(theirs, deg));
  work.record({
    worstExcessDb: erp.excess,
    worstAzimuthDeg: erp.azimuthDeg,
    worstHeightExcessM: height.excess,
    worstHeightAzimuthDeg: height.azimuthDeg,
  });
  return [...erp.failures, ...height.failures];
};

type ExcessAt = (own: readonly Transmitter[], theirs: readonly Transmitter[], azimuthDeg: number) => number;

/** Places that differ only by the rounding of their coordinates are one. */
function byPlace(transmitters: readonly Transmitter[], ctx: Context): Transmitter[][] {
  const groups: Transmitter[][] = [];
  const isWithin = (a: Transmitter, b: Transmitter): boolean => beyondKm([a.place], [b.place], ctx) <= SAME_SITE_KM;
  for (const each of transmitters) {
    const group = groups.find(([first]) => isWithin(each, first) && isWithin(first, each));
    if (!group?.push(each)) groups.push([each]);
  }
  return groups;
}

function highestM(transmitters: readonly Transmitter[], azimuthDeg: number): number {
  return Math.max(...transmitters.map((each) => each.effectiveHeightMAt(azimuthDeg)));
}

/** The power at or above each notified height, so that a low antenna's power cannot be moved up to a weak one's height. */
const erpExcessDb: ExcessAt = (own, theirs, deg) => {
  const fromDbw = (all: readonly Transmitter[], heightM: number): number =>
    powerSumDb(all.filter((each) => each.effectiveHeightMAt(deg) >= heightM).map((each) => each.erpDbwAt(deg)));
  const heightsM = own.map((each) => each.effectiveHeightMAt(deg));
  const mostM = highestM(theirs, deg);
  return Math.max(...heightsM.map((heightM) => fromDbw(own, heightM) - fromDbw(theirs, Math.min(heightM, mostM))));
};

/** No condition that we know of turns on it, so a change is owned up to and fails nothing. */
const notePolarisation: Check = (notice, entry, work) => {
  const [notified, agreed] = [notice, entry].map(({ antennas }) => [
    ...new Set(antennas.flatMap(({ polarisation }) => polarisation ?? [])),
  ]);
  if (agreed.length > 0 && notified.some((each) => !agreed.includes(each)))
    work.notExamined(`the change of polarisation (${listed(agreed)} in the entry, ${listed(notified)} in the notice)`);
  return [];
};

export const LIST_CONDITIONS = [
  checkEmission,
  checkSite,
  checkPlaces,
  checkKind,
  checkSystemType,
  checkRadiation,
  notePolarisation,
];
