// The plain way to usable field strengths, which the fast code is held against: every interferer at every point, each
// path split by itself, and no bounds. It takes from the toolkit only single fields, ratios, geodesy and the data.
const AZIMUTHS_DEG = Array.from({ length: 36 }, (_, index) => 10 * index);

export const sumDb = (levels) => 10 * Math.log10(levels.reduce((sum, level) => sum + 10 ** (level / 10), 0));

/** @param ge06 The toolkit: its sources in a test, its build in the benchmark. */
export function plainOf({
  ge06FieldStrength,
  protectionRatio,
  Criteria,
  ZoneMap,
  destination,
  distanceKm,
  azimuthDeg,
}) {
  const criteria = Criteria.standard();
  const zones = ZoneMap.standard();
  const bandOf = ({ frequencyMhz }) => (frequencyMhz < 350 ? "vhf" : "uhf");
  const scalingDb = (record) =>
    (record.planningConfiguration === "RPC1" ? 20 : 30) *
    Math.log10(record.frequencyMhz / (bandOf(record) === "vhf" ? 200 : 650));

  /** What a record that goes by a configuration, or an analogue one, needs. */
  function needsOf(record) {
    if (record.system === "analogue-tv") {
      return {
        minimum: record.frequencyMhz < 350 ? 55 : record.frequencyMhz < 582 ? 65 : 70,
        correction: 0,
        fixed: true,
      };
    }
    const name = record.planningConfiguration;
    const sigma = name === "RPC3" || name === "RPC5" ? { vhf: 6.3, uhf: 7.8 }[bandOf(record)] : 5.5;
    return {
      minimum: criteria.value(`${name.toLowerCase()}.minimum-field.${bandOf(record)}`) + scalingDb(record),
      correction: (name === "RPC4" ? 2.33 : 1.64) * Math.SQRT2 * sigma,
      fixed: name === "RPC1" && record.kind === "assignment",
    };
  }

  function field({ site, frequencyMhz, effectiveHeightM, erpDbw }, point, timePercent) {
    const path = distanceKm(site, point) > 1.001 ? zones.split(site, point) : [{ zone: zones.zoneAt(point), km: 1 }];
    return ge06FieldStrength({ frequencyMhz, timePercent, effectiveHeightM, erpDbw, path });
  }

  /** What a station sends towards a point: a component for each polarisation. */
  function componentsOf(station, point) {
    const deg = azimuthDeg(station, point);
    const antenna = station.antennas?.[0] ?? station;
    const erpOf = ({ erpDbw, attenuationDb }) => erpDbw - (attenuationDb ? onAzimuth(attenuationDb, deg) : 0);
    const parts = antenna.components
      ? [
          ["H", erpOf(antenna.components.horizontal)],
          ["V", erpOf(antenna.components.vertical)],
        ]
      : polarised(antenna.polarisation, erpOf(antenna));
    const effectiveHeightM = onAzimuth(antenna.effectiveHeightsM, deg);
    const { frequencyMhz } = station;
    return parts.map(([polarisation, erpDbw]) => ({
      site: station,
      frequencyMhz,
      effectiveHeightM,
      erpDbw,
      polarisation,
    }));
  }

  /** RN1 or RN5, behind one test point. */
  function referenceNetworkAt(allotment, testPoint, point) {
    const isDab = allotment.system === "T-DAB";
    const figure = (name) =>
      criteria.value(`network.${isDab ? "rn5" : "rn1"}.${allotment.planningConfiguration.toLowerCase()}.${name}`);
    const centre = destination(testPoint, azimuthDeg(testPoint, point) + 180, (figure("diameter") * Math.sqrt(3)) / 4);
    const outer = [30, 90, 150, 210, 270, 330].map((deg) => {
      const site = destination(centre, azimuthDeg(centre, point) + deg, figure("spacing"));
      const isOutward = apartDeg(azimuthDeg(site, point), azimuthDeg(site, centre)) >= 60;
      return [site, figure(`erp.${bandOf(allotment)}`) - (isDab && isOutward ? 12 : 0)];
    });
    return [...outer, [centre, figure(isDab ? "centre-erp.vhf" : `erp.${bandOf(allotment)}`)]].flatMap(([site, dbw]) =>
      polarised(allotment.polarisation ?? "U", dbw + scalingDb(allotment)).map(([polarisation, erpDbw]) => ({
        site,
        frequencyMhz: allotment.frequencyMhz,
        effectiveHeightM: 150,
        erpDbw,
        polarisation,
      })),
    );
  }

  /** The sets of transmitters of which the strongest counts: the stations, and the reference network at each point. */
  function alternativesOf(network, point) {
    const stations = network.filter(({ kind }) => kind !== "allotment").flatMap((each) => componentsOf(each, point));
    const placed = network
      .filter(({ kind }) => kind === "allotment")
      .flatMap((each) => each.subAreas[0].points.map((testPoint) => referenceNetworkAt(each, testPoint, point)));
    return [stations, ...placed].filter((each) => each.length > 0);
  }

  function fieldDbuvm(network, point, timePercent, lessDb = () => 0) {
    const of = (transmitters) => sumDb(transmitters.map((each) => field(each, point, timePercent) - lessDb(each)));
    return Math.max(...alternativesOf(network, point).map(of));
  }

  function testPointsOf(record) {
    if (record.kind === "allotment") return record.subAreas[0].points;
    return AZIMUTHS_DEG.map((deg) => {
      let [near, far] = [1, 400];
      for (let step = 0; step < 20; step++) {
        const km = Math.sqrt(near * far);
        if (fieldDbuvm([record], destination(record, deg, km), 50) >= needsOf(record).minimum) near = km;
        else far = km;
      }
      return destination(record, deg, near);
    });
  }

  const ratios = new Map();
  function ratioOf(wanted, interferer) {
    const key = [wanted, interferer]
      .map((each) => [each.system, each.frequencyMhz, each.planningConfiguration, each.systemTypes])
      .join();
    if (!ratios.has(key)) {
      try {
        ratios.set(key, protectionRatio(wanted, interferer));
      } catch {
        ratios.set(key, undefined);
      }
    }
    return ratios.get(key);
  }

  /** @param own The wanted record's network. */
  function nuisanceDbuvm(wanted, own, network, point) {
    const ratio = ratioOf(wanted, network[0]);
    if (!ratio) return -Infinity;
    const { correction, fixed } = needsOf(wanted);
    const strengths = fixed ? own.map((each) => fieldDbuvm([each], point, 50)) : [];
    const pointedAt = own[strengths.indexOf(Math.max(...strengths))];
    const lessDb = ({ site, polarisation }) => {
      if (!fixed) return 0;
      if (["HV", "VH"].includes(wanted.polarisation + polarisation)) return 16;
      const [fromDeg, mostDb] = bandOf(wanted) === "vhf" ? [27, 12] : [20, 16];
      const deg = apartDeg(azimuthDeg(point, site), azimuthDeg(point, pointedAt));
      return mostDb * Math.min(1, Math.max(0, (deg - fromDeg) / (60 - fromDeg)));
    };
    return Math.max(
      fieldDbuvm(network, point, 1, lessDb) + ratio.ratioDb + correction,
      ratio.continuousDb === undefined ? -Infinity : fieldDbuvm(network, point, 50, lessDb) + ratio.continuousDb,
    );
  }

  /** Records by SFN, or else each alone. */
  function networksOf(records) {
    const networks = new Map();
    for (const record of records) {
      const key = record.sfnId ? `${record.administration} ${record.sfnId}` : record;
      networks.set(key, [...(networks.get(key) ?? []), record]);
    }
    return [...networks.values()];
  }

  function isInReach(record, network) {
    const placesOf = (each) => each.subAreas?.[0].points ?? [each];
    return network.flatMap(placesOf).some((a) => placesOf(record).some((b) => distanceKm(a, b) <= 1000));
  }

  /** The usable field strength of a record at any point, among the other records. */
  function usableOf(wanted, records) {
    const networks = networksOf(records.includes(wanted) ? records : [wanted, ...records]);
    const own = networks.find((network) => network.includes(wanted));
    const others = networks.filter((each) => each !== own && Math.abs(each[0].frequencyMhz - wanted.frequencyMhz) < 20);
    const near = others.filter((network) => isInReach(wanted, network));
    const nuisanceAt = (network, point) => nuisanceDbuvm(wanted, own, network, point);
    const at = (point) => sumDb([needsOf(wanted).minimum, ...near.map((network) => nuisanceAt(network, point))]);
    return { own, near, nuisanceAt, at };
  }

  const worst = (rows) => rows.reduce((a, b) => (b.increaseDb > a.increaseDb ? b : a));
  const rowOf = (id, nuisance, before) => {
    const after = sumDb([nuisance, before]);
    return { id, nuisanceDbuvm: nuisance, beforeDbuvm: before, afterDbuvm: after, increaseDb: after - before };
  };

  /** A row for every victim and every interferer, however little it matters. The proposal is a network. */
  function compatibility(proposal, records) {
    const victims = records.filter(
      (each) => each.kind !== "other-service" && ratioOf(each, proposal[0]) && isInReach(each, proposal),
    );
    const caused = victims.map((victim) => {
      const { at, nuisanceAt } = usableOf(victim, records);
      return worst(testPointsOf(victim).map((point) => rowOf(victim.id, nuisanceAt(proposal, point), at(point))));
    });
    if (proposal[0].kind === "other-service") return { caused, received: [] };
    const { near, nuisanceAt } = usableOf(proposal[0], [...proposal, ...records]);
    const levels = testPointsOf(proposal[0]).map((point) => near.map((network) => nuisanceAt(network, point)));
    const without = (all, index) => sumDb([needsOf(proposal[0]).minimum, ...all.toSpliced(index, 1)]);
    const received = near.flatMap((network, index) =>
      ratioOf(proposal[0], network[0])
        ? worst(levels.map((all) => rowOf(network.map(({ id }) => id).join(), all[index], without(all, index))))
        : [],
    );
    return { caused, received };
  }

  return { compatibility, fieldDbuvm, needsOf, usableOf };
}

function polarised(polarisation, erpDbw) {
  const half = erpDbw - 10 * Math.log10(2);
  return ["M", "U"].includes(polarisation) ? ["H", "V"].map((each) => [each, half]) : [[polarisation, erpDbw]];
}

function apartDeg(a, b) {
  const deg = Math.abs(a - b) % 360;
  return Math.min(deg, 360 - deg);
}

function onAzimuth(table, azimuthDeg) {
  const [before, after] = [Math.floor(azimuthDeg / 10) % 36, Math.ceil(azimuthDeg / 10) % 36];
  return table[before] + ((table[after] - table[before]) * (azimuthDeg % 10)) / 10;
}
