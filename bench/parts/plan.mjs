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

function examination(proposal) {
  const { ms, result } = timed(() => ge06.examine(proposal, { plan, list }));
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
    return [
      medianRow(
        `one ${kind} proposal against a Plan and List of 100,000`,
        pairs.map(({ fresh }) => fresh),
        200,
        what,
      ),
      medianRow(
        "  the same proposal with 3 dB less",
        pairs.map(({ changed }) => changed),
        200,
        "proposals",
      ),
    ];
  }),
);

function weakened(record) {
  return record.antennas
    ? { ...record, antennas: record.antennas.map(weakened) }
    : { ...record, erpDbw: record.erpDbw - 3 };
}
