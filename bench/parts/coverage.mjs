import assert from "node:assert/strict";
import { randomStations } from "../../test/baseline/random-stations.mjs";
import { CENTRAL_EUROPE, planAndList, repeat } from "../records.mjs";
import { ge06, MAIN_STATION_DBW, medianRow, report, timed } from "../support.mjs";

const RUNS = 5;
const SFN_RADIUS_KM = 100;

const random = randomStations(ge06, 2006);
const entries = planAndList(random);
const stationAt = (frequencyMhz) =>
  random.station(random.site(CENTRAL_EUROPE), { ...random.dvbT(frequencyMhz), erpDbw: MAIN_STATION_DBW });

function covered(notices) {
  const { ms, result } = timed(() => ge06.coverage(notices[0], { ...entries, notices }));
  assert(result.features[1].properties.areaKm2 < result.features[0].properties.areaKm2);
  return { ms };
}

function sfnOf(size) {
  const first = stationAt();
  const placeAt = (index) => ge06.destination(first, 137.5 * index, SFN_RADIUS_KM * Math.sqrt(index / size));
  return Array.from({ length: size }, (_, at) => ({
    ...first,
    ...placeAt(at),
    id: `SFN-${at}`,
    sfnId: "S",
    erpDbw: 40,
  }));
}

const first = covered([stationAt()]);
const [stations, networks] = [() => [stationAt()], () => sfnOf(20)].map((make) => repeat(RUNS, () => covered(make())));
const channels = Array.from({ length: 28 }, (_, at) => 21 + at);
const ranking = timed(() => ge06.rankChannels(stationAt(522), { ...entries, channels, progress: false }));
assert.equal(ranking.result.length, channels.length);

report([
  medianRow("coverage of a station against 100,000", stations, 500, `after a first of ${Math.round(first.ms)} ms`),
  medianRow("coverage of an SFN of 20 against them", networks, 3000, "networks"),
  { work: "rankChannels over 28 channels against them", value: ranking.ms / 1000, unit: "s", atMost: 20 },
]);
