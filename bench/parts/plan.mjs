import assert from "node:assert/strict";
import { randomStations } from "../../test/baseline/random-stations.mjs";
import { CENTRAL_EUROPE, otherService, planAndList, repeat } from "../records.mjs";
import { ge06, MAIN_STATION_DBW, medianRow, report, timed } from "../support.mjs";

const PROPOSALS = 7;

const random = randomStations(ge06, 2006);
const entries = planAndList(random);

const KINDS = {
  "DVB-T": (site) => random.station(site, { ...random.dvbT(), erpDbw: MAIN_STATION_DBW }),
  "T-DAB": (site) => random.station(site, { ...random.tDab(), erpDbw: 40 }),
  OPS: (site) => otherService(random, site),
};

function examination(proposal) {
  const { ms, result } = timed(() => ge06.examine(proposal, entries));
  assert(["agreement-required", "favourable"].includes(result.conclusion), result.summary);
  return { ms };
}

report(
  Object.entries(KINDS).flatMap(([kind, proposalAt]) => {
    const first = examination(proposalAt(random.site(CENTRAL_EUROPE)));
    // What the entries on a frequency suffer already is kept, so a second proposal there costs less than the first.
    const pairs = repeat(PROPOSALS, () => proposalAt(random.site(CENTRAL_EUROPE))).map((proposal) => ({
      fresh: examination(proposal),
      changed: examination(weakened(proposal)),
    }));
    const what = `in central Europe, after a first of ${Math.round(first.ms)} ms`;
    const runs = (which) => pairs.map((pair) => pair[which]);
    return [
      medianRow(`one ${kind} proposal against a Plan and List of 100,000`, runs("fresh"), 1000, what),
      medianRow("  the same proposal with 3 dB less", runs("changed"), undefined, "proposals"),
    ];
  }),
);

function weakened(record) {
  return record.antennas
    ? { ...record, antennas: record.antennas.map(weakened) }
    : { ...record, erpDbw: record.erpDbw - 3 };
}
