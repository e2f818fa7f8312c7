// What must hold of any case. The sampling here is Turf's and the public model's, and shares no step with the search.
import fc from "fast-check";
import { expect, test } from "vitest";
import { avoidingPattern, Boundaries, conformingPattern, coordinationContours, examine } from "../../lib";
import { asFiled, highestOn, link, moved, named, station } from "./situations";

const SEED = 2006;
const boundaries = Boundaries.standard();

/** Borders, straits, islands and enclaves, each with the neighbours that are sampled. */
const SCENES = [
  ["F", 48.55, 7.6, ["D", "SUI"]],
  ["F", 50.85, 1.9, ["G", "BEL"]],
  ["DNK", 55.75, 12.35, ["S", "D"]],
  ["TUR", 36.35, 29.7, ["GRC"]],
  ["I", 43.85, 12.5, ["SMR", "HRV"]],
  ["MRC", 35.7, -5.6, ["E"]],
  ["QAT", 25.5, 51.1, ["BHR", "ARS"]],
  ["EST", 59.3, 27.8, ["RUS", "FIN"]],
].map(([administration, latitude, longitude, neighbours]) => ({ administration, latitude, longitude, neighbours }));

const tenths = (min, max) => fc.noBias(fc.integer({ min: 10 * min, max: 10 * max })).map((n) => n / 10);
const table = (min, max) => fc.array(tenths(min, max).map(Math.round), { minLength: 36, maxLength: 36 });
const antenna = fc.record({
  deg: tenths(0, 360),
  km: tenths(0, 40),
  erpDbw: tenths(-10, 30),
  attenuationDb: fc.oneof(table(0, 0), table(0, 30)).map((dbs) => dbs.map((db) => db - Math.min(...dbs))),
  effectiveHeightsM: fc.oneof(table(10, 40), table(10, 500)),
});

/** Each with its trigger since the end of analogue protection. */
const EMISSIONS = [
  { frequencyMhz: 198.5, triggerDbuvm: 17 },
  { frequencyMhz: 746, triggerDbuvm: 25 },
  { frequencyMhz: 225.648, triggerDbuvm: 12, system: "T-DAB", noticeType: "GS1" },
];

/** A network of three on its own territory. */
const anyNetwork = fc
  .tuple(fc.constantFrom(...SCENES), fc.constantFrom(...EMISSIONS), antenna, antenna, antenna)
  .map(([{ administration, neighbours, ...centre }, { triggerDbuvm, ...emission }, ...antennas]) => ({
    neighbours,
    triggerDbuvm,
    stations: antennas.map(({ deg, km, ...rest }, at) =>
      station({ id: `S${at}`, sfnId: "N", administration, ...emission, ...moved(centre, deg, km), ...rest }),
    ),
  }))
  .filter(({ stations }) => stations.every((each) => boundaries.areaAt(each) === each.administration));

const networks = (numRuns) => fc.sample(anyNetwork, { seed: SEED, numRuns });
const contoursOf = (stations) => coordinationContours(stations[0], { notices: stations });

test("the order of the input changes nothing", () => {
  for (const { stations, neighbours } of networks(4)) {
    const [proposal, second, third] = stations;
    const list = ["NV", "FK", "XN"].map((code, at) => {
      const place = moved(proposal, 120 * at, 30);
      const entry = { id: code, administration: neighbours[at % neighbours.length], systemTypes: [code], ...place };
      return link({ ...entry, frequencyMhz: proposal.frequencyMhz }, { receivers: [{ shape: "point", ...place }] });
    });
    const told = (options) => {
      const { conclusion, summary, affected, alsoReached, findings } = examine(proposal, options);
      return { conclusion, summary, affected, alsoReached, findings: findings.map(({ values }) => values) };
    };
    expect(told({ notices: [third, second, proposal], list: list.toReversed() })).toEqual(
      told({ notices: stations, list }),
    );
  }
});

test("a Plan or a register gives, in any order, what it gives once its changes are applied by hand", () => {
  const history = fc.record({ fate: fc.constantFrom("kept", "changed", "renamed", "suppressed"), byDb: tenths(-9, 9) });
  const histories = fc.sample(fc.tuple(history, history, history), { seed: SEED, numRuns: 8 });
  for (const [run, { stations }] of networks(8).entries()) {
    const [filed, applied] = [[...stations], []];
    for (const [at, { fate, byDb }] of histories[run].entries()) {
      const old = stations[at];
      const next = { ...old, id: fate === "renamed" ? `${old.id}-B` : old.id, erpDbw: old.erpDbw + byDb };
      if (fate !== "kept")
        filed.push({ ...next, targetId: old.id, action: fate === "suppressed" ? "SUPPRESS" : "MODIFY" });
      if (fate !== "suppressed") applied.push(fate === "kept" ? old : next);
    }
    const proposal = { ...stations[0], id: "NEW", ...moved(stations[0], 0, 2) };
    const onAir = (records) => records.map((each) => ({ ...each, fragment: "NTFD_RR" }));
    const told = (options) => {
      const { affected, alsoReached, features } = coordinationContours(proposal, options);
      return { affected, alsoReached, distancesKm: features[0].properties.distancesKm };
    };
    const expected = told({ plan: applied });
    for (const order of fc.sample(fc.shuffledSubarray(filed, { minLength: filed.length }), {
      seed: SEED,
      numRuns: 3,
    })) {
      expect(told({ plan: order })).toEqual(expected);
      expect(told({ plan: [], register: onAir(order) })).toEqual(expected);
    }
  }
});

test("more power, more height or another member never loses an administration", () => {
  for (const { stations } of networks(24)) {
    const [first, second] = stations;
    const before = named(contoursOf([first]));
    const higher = { ...first, effectiveHeightsM: first.effectiveHeightsM.map((m) => m + 30) };
    for (const grown of [[{ ...first, erpDbw: first.erpDbw + 0.7 }], [higher], [first, second]]) {
      expect(named(contoursOf(grown)), JSON.stringify(grown)).toEqual(expect.arrayContaining(before));
    }
  }
});

test("a neighbour is named when a dense sampling of its territory finds the trigger just reached", () => {
  let tried = 0;
  for (const [run, network] of networks(16).entries()) {
    const stations = network.stations.slice(0, run % 3 === 0 ? 2 : 1);
    const { triggerDbuvm } = network;
    for (const neighbour of network.neighbours) {
      const moreDb = triggerDbuvm + 0.05 - highestOn(neighbour, stations, 200);
      const tuned = stations.map((each) => ({ ...each, erpDbw: each.erpDbw + moreDb }));
      if (tuned.some(({ erpDbw }) => erpDbw > 53 || erpDbw < -50)) continue;
      expect(named(contoursOf(tuned)), JSON.stringify(tuned)).toContain(neighbour);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(20);
});

test("a remedy passes when it is saved with the Bureau's keys alone and examined again", async () => {
  for (const { stations, neighbours, triggerDbuvm } of networks(7)) {
    const entry = { ...stations[0], sfnId: undefined };
    const proposal = { ...entry, erpDbw: 40.37 };
    const spared = await asFiled(avoidingPattern(proposal, neighbours[0]).record);
    expect(named(examine(spared))).not.toContain(neighbours[0]);
    expect(highestOn(neighbours[0], [spared], 150)).toBeLessThan(triggerDbuvm);

    const plan = [await asFiled(entry)];
    const notice = { ...proposal, provision: "GE06-5.1.2", planEntryId: entry.id };
    expect(examine(notice, { plan }).conclusion).toBe("unfavourable");
    const conforming = await asFiled(conformingPattern(notice, { plan }).record);
    expect(examine(conforming, { plan }).conclusion).toBe("favourable");
  }
});
