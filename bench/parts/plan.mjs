import assert from "node:assert/strict";
import { randomStations } from "../../test/baseline/random-stations.mjs";
import { anySite, otherService, planOf, repeat } from "../records.mjs";
import { ge06, MAIN_STATION_DBW, medianRow, report, timed } from "../support.mjs";

const PROPOSALS = 7;
/** Where the Plan is densest, and most borders and seas are within reach. */
const CENTRAL_EUROPE = [0, 44, 25, 57];

const random = randomStations(ge06, 2006);
const plan = planOf(random, 70_000);
const list = repeat(30_000, () => otherService(random, anySite(random), { fragment: "GE06L" }));

const KINDS = {
  "DVB-T": (site) => random.station(site, { ...random.dvbT(), erpDbw: MAIN_STATION_DBW }),
  "T-DAB": (site) => random.station(site, { ...random.tDab(), erpDbw: 40 }),
  OPS: (site) => otherService(random, site),
};

function examination(proposalAt) {
  const proposal = proposalAt(random.site(CENTRAL_EUROPE));
  const { ms, result } = timed(() => ge06.examine(proposal, { plan, list }));
  assert(["agreement-required", "favourable"].includes(result.conclusion), result.summary);
  return { ms };
}

report(
  Object.entries(KINDS).map(([kind, proposalAt]) => {
    const first = examination(proposalAt);
    const runs = repeat(PROPOSALS, () => examination(proposalAt));
    const what = `in central Europe, after a first of ${Math.round(first.ms)} ms`;
    return medianRow(`one ${kind} proposal against a Plan and List of 100,000`, runs, 200, what);
  }),
);
