// Constructed stations at random places, the same for the same seed. The tests and the benchmark share them.

/** Boxes of west, south, east and north. */
export const EUROPE = [-10, 36, 40, 70];
export const AFRICA_AND_ARABIA = [-17, -34, 58, 36];
export const ARCHIPELAGOS = {
  Aegean: [24.2, 36.3, 27, 39.3],
  Denmark: [10.2, 54.6, 12.5, 55.9],
  Hebrides: [-7.6, 56.3, -6.1, 58.5],
  Canaries: [-18.2, 27.6, -13.4, 29.3],
};

const COASTAL_KM = 10;
const MODULUS = 2 ** 31 - 1;
const AZIMUTHS_DEG = Array.from({ length: 36 }, (_, index) => index * 10);

/** Centre frequencies in MHz: Band III and UHF television channels, and the T-DAB blocks 5A to 12D. */
export const VHF_CHANNELS_MHZ = Array.from({ length: 8 }, (_, index) => 177.5 + 7 * index);
export const UHF_CHANNELS_MHZ = Array.from({ length: 49 }, (_, index) => 474 + 8 * index);
export const BLOCKS_MHZ = [174.928, 181.936, 188.928, 195.936, 202.928, 209.936, 216.928, 223.936].flatMap((first) =>
  [0, 1, 2, 3].map((block) => Number((first + 1.712 * block).toFixed(3))),
);

/** @param ge06 The toolkit: its sources in a test, its build in the benchmark. */
export function randomStations({ Boundaries, administrationOf, destination }, seed) {
  const boundaries = Boundaries.standard();
  let state = seed;
  let count = 0;
  // Park and Miller's generator.
  const between = (low, high) => low + ((high - low) * (state = (state * 48271) % MODULUS)) / MODULUS;
  const oneOf = (choices) => choices[Math.floor(between(0, choices.length))];
  const tenths = (value) => Math.round(value * 10) / 10;

  /** A place on land within a box, with its area and administration. */
  function site([west, south, east, north], suits = () => true) {
    for (;;) {
      const position = { latitude: between(south, north), longitude: between(west, east) };
      const area = boundaries.areaAt(position);
      if (area && suits(position)) return { ...position, area, administration: administrationOf(area) };
    }
  }

  function coastalSite(box) {
    const isSeaTowards = (position, azimuthDeg) => !boundaries.areaAt(destination(position, azimuthDeg, COASTAL_KM));
    return site(box, (position) => [0, 90, 180, 270].some((azimuthDeg) => isSeaTowards(position, azimuthDeg)));
  }

  /** 36 values that rise and fall round the horizon, from `low` to `high`. */
  function lobes(low, high) {
    const [turns, phaseDeg] = [oneOf([1, 2, 3]), oneOf(AZIMUTHS_DEG)];
    const share = (deg) => (1 - Math.cos(((turns * (deg - phaseDeg)) / 180) * Math.PI)) / 2;
    return AZIMUTHS_DEG.map((deg) => tenths(low + (high - low) * share(deg)));
  }

  const pattern = () => lobes(0, between(3, 25));

  const dvbT = (frequencyMhz = oneOf([...VHF_CHANNELS_MHZ, ...UHF_CHANNELS_MHZ])) => ({
    noticeType: "GT1",
    system: "DVB-T",
    planningConfiguration: "RPC2",
    spectrumMask: "N",
    frequencyMhz,
  });
  const tDab = (frequencyMhz = oneOf(BLOCKS_MHZ)) => ({
    noticeType: "GS1",
    system: "T-DAB",
    planningConfiguration: "RPC4",
    spectrumMask: "1",
    frequencyMhz,
  });

  /** A directional station in hilly ground: one in four T-DAB, 100 W to 200 kW, now and then below its surroundings. */
  function station(place, changes = {}) {
    const lowestM = between(-40, 300);
    return {
      kind: "assignment",
      id: `STATION-${++count}`,
      ...place,
      ...(between(0, 1) < 0.25 ? tDab() : dvbT()),
      erpDbw: tenths(between(20, 53)),
      polarisation: "H",
      directional: true,
      attenuationDb: pattern(),
      effectiveHeightsM: lobes(lowestM, lowestM + between(50, 700)),
      ...changes,
    };
  }

  return { between, oneOf, site, coastalSite, pattern, dvbT, tDab, station };
}
