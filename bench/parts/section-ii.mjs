import assert from "node:assert/strict";
import { EUROPE, randomStations } from "../../test/baseline/random-stations.mjs";
import { ge06, MAIN_STATION_DBW, medianRow, report, timed } from "../support.mjs";

const random = randomStations(ge06, 2006);

/** The whole of `examine` on a station that stands up to 10 km from its coastal Plan site, with up to 6 dB less. */
function examination() {
  const entry = random.station(random.coastalSite(EUROPE), { fragment: "GE06D", erpDbw: MAIN_STATION_DBW });
  const notice = {
    ...entry,
    ...ge06.destination(entry, random.between(0, 360), random.between(0, 10)),
    fragment: "NTFD_RR",
    provision: "GE06-5.1.2",
    erpDbw: entry.erpDbw - random.between(0, 6),
  };
  const { ms, result } = timed(() => ge06.examine(notice, { plan: [entry] }));
  const { outcome, summary } = ge06.findingOf(result, "digital-conformity");
  assert(outcome === "favourable" || outcome === "unfavourable", summary);
  return { ms, outcome };
}

Array.from({ length: 10 }, examination);
const runs = Array.from({ length: 31 }, examination);
const favourable = runs.filter(({ outcome }) => outcome === "favourable").length;
report([medianRow("Section II examination of an assignment", runs, 50, `new coastal sites, ${favourable} favourable`)]);
