// The plain way to a station's contour, which the fast code is held against: one call of `ge06FieldStrength` for each
// point, and Turf for the geography. It shares only that function and the data with the toolkit. Its longitudes and
// latitudes are a flat sheet, so it is not for a contour that reaches a pole or crosses 180°.
import * as turf from "@turf/turf";

const EARTH_RADIUS_KM = 6371;
const RADIALS_DEG = Array.from({ length: 360 }, (_, azimuthDeg) => azimuthDeg);
const IN_RADIANS = { units: "radians" };

/** @param ge06 The toolkit: its sources in a test, its build in the benchmark. */
export function baselineOf({ ge06FieldStrength, Criteria, ZoneMap, Boundaries, administrationOf }) {
  const criteria = Criteria.standard();
  const [reachKm, stepKm] = [criteria.value("contour.reach"), criteria.value("contour.step")];
  const stepsKm = Array.from({ length: Math.floor(reachKm / stepKm) + 1 }, (_, step) => step * stepKm);
  const zones = withBoxes(ZoneMap.standard().toGeoJson().features);
  const territories = withBoxes(Boundaries.standard().toGeoJson().features);

  function triggerDbuvm({ system, frequencyMhz }) {
    const column = criteria.all(`trigger.broadcasting.${system.toLowerCase()}.`).find(({ id }) => {
      const [lowerMhz, upperMhz] = id.split(".").at(-1).split("-").map(Number);
      return frequencyMhz >= lowerMhz && frequencyMhz < upperMhz;
    });
    return column.value;
  }

  /** The field in dB(µV/m) at the end of a path that leaves a station on an azimuth. */
  function fieldDbuvm(station, azimuthDeg, path) {
    return ge06FieldStrength({
      frequencyMhz: station.frequencyMhz,
      timePercent: criteria.value("contour.broadcasting.time"),
      rxHeightM: criteria.value("contour.broadcasting.receiver-height"),
      effectiveHeightM: onAzimuth(station.effectiveHeightsM, azimuthDeg),
      erpDbw: station.erpDbw - onAzimuth(station.attenuationDb, azimuthDeg),
      path,
    });
  }

  /** The zones along each of the 360 radials, as sections from the site outwards. */
  function radialPaths(station) {
    const radials = RADIALS_DEG.map((azimuthDeg) => turf.lineString(stepsKm.map((km) => at(station, azimuthDeg, km))));
    const nearby = clipped(zones, turf.bbox(turf.featureCollection(radials)));
    return radials.map((radial, azimuthDeg) => sectionsAlong(station, azimuthDeg, radial, nearby, reachKm));
  }

  /** The other administrations whose territory a contour crosses or encloses, in or out of the planning area. */
  function reached(station, distancesKm) {
    const ring = [...RADIALS_DEG, 0].map((azimuthDeg) => at(station, azimuthDeg, distancesKm[azimuthDeg]));
    const contour = turf.polygon([ring]);
    const symbols = clipped(territories, turf.bbox(contour))
      .filter((territory) => turf.booleanIntersects(contour, territory))
      .map(({ properties }) => administrationOf(properties.area));
    return [...new Set(symbols)].filter((symbol) => symbol !== station.administration).sort();
  }

  /** The broadcasting contour of a station that has a pattern and 36 effective heights. */
  function contour(station) {
    const trigger = triggerDbuvm(station);
    const paths = radialPaths(station);
    const distancesKm = paths.map((path, azimuthDeg) => {
      const reaches = (km) => km > 0 && fieldDbuvm(station, azimuthDeg, firstKm(path, km)) >= trigger;
      return stepsKm.findLast(reaches) ?? 0;
    });
    return { triggerDbuvm: trigger, paths, distancesKm, reached: reached(station, distancesKm) };
  }

  return { stepKm, contour, fieldDbuvm, reached };
}

/** The first `km` of a path. */
export function firstKm(path, km) {
  const sections = [];
  let leftKm = km;
  for (const section of path) {
    if (leftKm <= 0) break;
    sections.push({ zone: section.zone, km: Math.min(section.km, leftKm) });
    leftKm -= section.km;
  }
  return sections;
}

function sectionsAlong(station, azimuthDeg, radial, zones, reachKm) {
  const nearby = clipped(zones, turf.bbox(radial));
  const crossingsKm = nearby
    .flatMap((zone) => turf.lineIntersect(radial, zone).features)
    .map((crossing) => turf.distance([station.longitude, station.latitude], crossing, IN_RADIANS) * EARTH_RADIUS_KM);
  const endsKm = [...new Set([0, ...crossingsKm.filter((km) => km < reachKm), reachKm])].sort((a, b) => a - b);
  return endsKm.slice(1).map((endKm, index) => {
    const middle = at(station, azimuthDeg, (endsKm[index] + endKm) / 2);
    // A later polygon of the map covers an earlier one.
    const { zone } = nearby.findLast((polygon) => turf.booleanPointInPolygon(middle, polygon)).properties;
    return { zone, km: endKm - endsKm[index] };
  });
}

/** The parts of polygons in and just round a box, so that Turf is not given a whole continent for each line. */
function clipped(polygons, [west, south, east, north]) {
  const box = [west - 0.01, south - 0.01, east + 0.01, north + 0.01];
  const meets = ({ bbox }) => bbox[0] <= box[2] && bbox[2] >= box[0] && bbox[1] <= box[3] && bbox[3] >= box[1];
  const parts = polygons.filter(meets).map((polygon) => turf.bboxClip(polygon, box));
  return withBoxes(parts.filter(({ geometry }) => geometry.coordinates.length > 0));
}

function withBoxes(features) {
  return features.map((feature) => ({ ...feature, bbox: turf.bbox(feature) }));
}

function at({ longitude, latitude }, azimuthDeg, km) {
  return turf.getCoord(turf.destination([longitude, latitude], km / EARTH_RADIUS_KM, azimuthDeg, IN_RADIANS));
}

/** A table with a value every 10°, linear in between. */
function onAzimuth(table, azimuthDeg) {
  const [before, after] = [Math.floor(azimuthDeg / 10), Math.ceil(azimuthDeg / 10) % 36];
  return table[before] + ((table[after] - table[before]) * (azimuthDeg % 10)) / 10;
}
