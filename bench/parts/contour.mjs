import { baselineOf } from "../../test/baseline/baseline.mjs";
import { AFRICA_AND_ARABIA, EUROPE, randomStations } from "../../test/baseline/random-stations.mjs";
import { ge06, MAIN_STATION_DBW, median, medianRow, report, timed } from "../support.mjs";

const SITES = 21;

const random = randomStations(ge06, 2006);
const coastal = (box) => random.station(random.coastalSite(box), { erpDbw: MAIN_STATION_DBW });
const contourOf = (station) => timed(() => ge06.coordinationContours(station));

// The code is warmed up south of the equator, so that nothing of Europe's zones has been looked at.
const [west, south, east] = AFRICA_AND_ARABIA;
const elsewhere = Array.from({ length: 20 }, () => coastal([west, south, east, 0]));
elsewhere.forEach(contourOf);

const stations = Array.from({ length: SITES }, () => coastal(EUROPE));
const [unseen, again] = [[], []];
for (const station of stations) {
  unseen.push(contourOf(station));
  again.push(contourOf({ ...station, erpDbw: random.between(30, 53) }));
  again.push(contourOf({ ...station, attenuationDb: random.pattern() }));
}

const baseline = baselineOf(ge06);
baseline.contour(elsewhere[0]);
const plain = stations.map((station) => timed(() => baseline.contour(station)));
const alike = plain.flatMap(({ result }, at) => {
  const { distancesKm } = unseen[at].result.features[0].properties;
  return result.distancesKm.filter((km, azimuthDeg) => km === distancesKm[azimuthDeg]);
});

report([
  medianRow("contour of a coastal 50 kW station, at a new site", unseen, 20, "sites in Europe"),
  medianRow("  the baseline, on the same stations", plain, undefined, "sites"),
  {
    work: "  the baseline's time over the toolkit's",
    value: median(plain.map(({ ms }, at) => ms / unseen[at].ms)),
    unit: "times",
    atLeast: 100,
    note: `median over the sites; ${alike.length} of ${SITES * 360} radials have the same distance in both`,
  },
  medianRow("the same site with another power or pattern", again, 5, "changes"),
]);
