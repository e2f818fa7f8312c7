import assert from "node:assert/strict";
import { EUROPE, randomStations } from "../../test/baseline/random-stations.mjs";
import { allotmentRound } from "../records.mjs";
import { ge06, report, timed } from "../support.mjs";

const RADIUS_KM = 60;
const PLACES = [
  ["the Cyclades", { administration: "GRC", area: "GRC", latitude: 37.1, longitude: 25.2 }, 650],
  ["the Danish islands", { administration: "DNK", area: "DNK", latitude: 55.2, longitude: 11 }, 198.5],
  ["Åland", { administration: "FIN", area: "FIN", latitude: 60.2, longitude: 20.5 }, 522],
];

const random = randomStations(ge06, 2006);
// A station's contour loads the curves and maps. The first allotment still meets its own code cold.
ge06.coordinationContours(random.station(random.site(EUROPE)));

report(
  PLACES.map(([name, place, frequencyMhz]) => {
    const allotment = allotmentRound(random, place, RADIUS_KM, 36, random.dvbT(frequencyMhz));
    const { ms, result } = timed(() => ge06.coordinationContours(allotment));
    assert(result.affected.length > 0);
    return { work: `allotment of 36 points, RN1: ${name}, ${frequencyMhz} MHz`, value: ms, unit: "ms", atMost: 300 };
  }),
);
