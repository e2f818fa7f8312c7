// Constructed records in bulk. `random` is what `randomStations` gives.
import { AFRICA_AND_ARABIA, EUROPE } from "../test/baseline/random-stations.mjs";
import { ge06 } from "./support.mjs";

/** Where the Plan is densest, and most borders and seas are within reach. */
export const CENTRAL_EUROPE = [0, 44, 25, 57];
const RUSSIA_AND_KAZAKHSTAN = [40, 43, 135, 62];

/** A site in the planning area: half of them in Europe, where stations stand closest. */
export function anySite(random) {
  const share = random.between(0, 1);
  if (share < 0.85) return random.site(share < 0.5 ? EUROPE : AFRICA_AND_ARABIA);
  const boundaries = ge06.Boundaries.standard();
  return random.site(RUSSIA_AND_KAZAKHSTAN, (position) => ["RUS", "KAZ"].includes(boundaries.areaAt(position)));
}

let count = 0;

/** An allotment whose boundary wanders round a place, on the channel and system of `emission`. */
export function allotmentRound(random, { administration, area, ...centre }, radiusKm, points, emission) {
  const pointAt = (at) => ge06.destination(centre, (at * 360) / points, radiusKm * random.between(0.8, 1.2));
  return {
    ...emission,
    ...(emission.system === "DVB-T" ? { noticeType: "GT2", referenceNetwork: "RN1" } : { noticeType: "GS2" }),
    kind: "allotment",
    id: `ALLOTMENT-${++count}`,
    administration,
    area,
    subAreas: [{ id: "1", points: Array.from({ length: points }, (_, at) => pointAt(at)) }],
  };
}

/** A base station with mobiles round it or, one time in three, a fixed link, anywhere in the two bands. */
export function otherService(random, site, changes = {}) {
  const isLink = random.between(0, 3) < 1;
  const [lowMhz, highMhz] = random.between(0, 2) < 1 ? [174, 230] : [470, 862];
  const { latitude, longitude } = site;
  const receiver = isLink
    ? { shape: "point", ...ge06.destination(site, random.between(0, 360), random.between(10, 40)) }
    : { shape: "circle", latitude, longitude, radiusKm: Math.round(random.between(10, 40)) };
  const antenna = {
    erpDbw: Math.round(random.between(10, 25)),
    polarisation: "V",
    directional: false,
    effectiveHeightsM: Array(36).fill(Math.round(random.between(20, 150))),
    receivers: [receiver],
  };
  return {
    kind: "other-service",
    id: `SERVICE-${++count}`,
    ...site,
    ...(isLink
      ? { noticeType: "G11", stationClass: "FX", systemTypes: ["FK"], bandwidthMhz: 0.5 }
      : { noticeType: "G12", stationClass: "FB", systemTypes: ["NB"], bandwidthMhz: 0.025 }),
    frequencyMhz: Number(random.between(lowMhz + 0.5, highMhz - 0.5).toFixed(3)),
    hours: { fromMinute: 0, toMinute: 1440 },
    antennas: [antenna],
    ...changes,
  };
}

/** Of every 20 entries, 11 are digital stations on their own, 3 form an SFN, 2 are allotments and 4 are analogue. */
export function planOf(random, size) {
  const entries = [];
  while (entries.length < size) {
    const digital = () => random.station(anySite(random), { fragment: "GE06D" });
    const allotment = () => {
      const emission = random.between(0, 2) < 1 ? random.tDab() : random.dvbT();
      return { ...allotmentRound(random, anySite(random), random.between(20, 60), 24, emission), fragment: "GE06D" };
    };
    const analogue = () => analogueEntry(random, anySite(random));
    entries.push(
      ...repeat(11, digital),
      ...networkRound(random, digital()),
      ...repeat(2, allotment),
      ...repeat(4, analogue),
    );
  }
  return entries.slice(0, size);
}

export function planAndList(random) {
  const plan = planOf(random, 70_000);
  const list = repeat(30_000, () => otherService(random, anySite(random), { fragment: "GE06L" }));
  // Like those that `load` gives, the copies share their hidden classes in V8, as the generator's spreads do not.
  return {
    plan: plan.map((record) => Object.assign({}, record)),
    list: list.map((record) => Object.assign({}, record)),
  };
}

export function repeat(times, make) {
  return Array.from({ length: times }, () => make());
}

function networkRound(random, first) {
  return [0, 120, 240].map((azimuthDeg) => ({
    ...first,
    ...ge06.destination(first, azimuthDeg, random.between(10, 40)),
    id: `${first.id}-${azimuthDeg}`,
    sfnId: first.id,
  }));
}

function analogueEntry(random, site) {
  const { planningConfiguration, spectrumMask, ...station } = random.station(site, random.dvbT());
  const televisionSystem = station.frequencyMhz < 230 ? "B" : "G";
  return {
    ...station,
    noticeType: "G02",
    fragment: "GE06A",
    system: "analogue-tv",
    televisionSystem,
    colourSystem: "PAL",
  };
}
