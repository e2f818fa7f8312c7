// Builds data/grids from PROJ's copy of the EPSG registry: node scripts/build-grids.mjs [PROJ.DB]
// It needs `projinfo` (Debian's proj-bin or conda-forge's proj) and a built dist/.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import Papa from "papaparse";
import { inPlanningArea } from "../dist/geography/planning-area.js";

/** The projections on which proj4 agrees with PROJ. */
const PROJECTIONS = /^\+proj=(utm|tmerc|lcc|sterea|stere|somerc|omerc|krovak|laea|cass|merc|aea|labrd|poly|bonne) /;
/** A datum on one of these ellipsoids that lists no shift is within 2 m of WGS 84, unless it is "Intermediate". */
const GEOCENTRIC_ELLIPSOIDS = [7019, 7030, 1025];
const [TRANSLATION, POSITION_VECTOR, COORDINATE_FRAME, ABOUT_A_POINT, LONGITUDE_ROTATION] = [
  9603, 9606, 9607, 9636, 9601,
];
const ARC_SECOND = Math.PI / 180 / 3600;

// SQLite locks beside the file, and PROJ's folder may be read-only.
const folder = mkdtempSync(join(tmpdir(), "ge06-grids-"));
writeFileSync(join(folder, "proj.db"), readFileSync(process.argv[2] ?? "/usr/share/proj/proj.db"));
const db = new sqlite.Database(join(folder, "proj.db"), { readOnly: true });

const tidy = (value) => Number(value.toFixed(6)) + 0;
const unit = (code) => db.get("select conv_factor f from unit_of_measure where auth_name='EPSG' and code=?", code)?.f;
const current = (table, more = "") =>
  db.all(`select * from ${table} where auth_name='EPSG' and not deprecated ${more} order by code`);
const axesOf = (crs) =>
  db.all(
    "select * from axis where coordinate_system_auth_name='EPSG' and coordinate_system_code=? order by coordinate_system_order",
    crs.coordinate_system_code,
  );
const esriName = (table, code) =>
  db.get("select alt_name n from alias_name where table_name=? and auth_name='EPSG' and code=? and source='ESRI'", [
    table,
    code,
  ])?.n;

function areaOf(table, code) {
  const parts = db.all(
    `select e.* from usage u join extent e on e.auth_name=u.extent_auth_name and e.code=u.extent_code
     where object_table_name=? and object_auth_name='EPSG' and object_code=?`,
    [table, code],
  );
  const eastOf = (part) => part.east_lon + (part.east_lon < part.west_lon ? 360 : 0);
  const box = [
    Math.min(...parts.map((part) => part.west_lon)),
    Math.min(...parts.map((part) => part.south_lat)),
    Math.max(...parts.map(eastOf)),
    Math.max(...parts.map((part) => part.north_lat)),
  ].map(tidy);
  return { box, atSea: parts.every(({ description }) => /offshore/.test(description) && !/onshore/.test(description)) };
}

/** Whether a quarter of a box lies in the planning area. */
function isOurs([west, south, east, north]) {
  const shares = [0.1, 0.3, 0.5, 0.7, 0.9];
  const points = shares.flatMap((x) =>
    shares.map((y) => ({ longitude: (west + x * (east - west)) % 360, latitude: south + y * (north - south) })),
  );
  return west > -90 && west < 170 && points.filter((point) => inPlanningArea(point)).length >= points.length / 4;
}

/** The seven parameters in proj's convention, with a rotation about a point moved to the centre of the Earth. */
function helmertOf(row) {
  const shift = [row.tx, row.ty, row.tz].map((value) => value * unit(row.translation_uom_code));
  if (row.method_code === TRANSLATION) return shift.map(tidy);
  const sign = row.method_code === POSITION_VECTOR ? 1 : -1;
  const [rx, ry, rz] = [row.rx, row.ry, row.rz].map((value) => sign * value * unit(row.rotation_uom_code));
  const scale = row.scale_difference * unit(row.scale_difference_uom_code);
  const [x, y, z] = [row.px ?? 0, row.py ?? 0, row.pz ?? 0];
  const pivot = [scale * x - rz * y + ry * z, rz * x + scale * y - rx * z, rx * y - ry * x + scale * z];
  const angles = [rx, ry, rz].map((radians) => radians / ARC_SECOND);
  return [...shift.map((metres, axis) => metres - pivot[axis]), ...angles, scale * 1e6].map(tidy);
}

/** A datum's shifts to WGS 84 or ETRS89, the most accurate first, without those that a better one covers. */
function shiftsOf(code) {
  const methods = [TRANSLATION, POSITION_VECTOR, COORDINATE_FRAME, ABOUT_A_POINT];
  const rows = current(
    "helmert_transformation",
    `and source_crs_auth_name='EPSG' and source_crs_code=${code} and target_crs_code in (4326, 4258)
     and method_code in (${methods})`,
  );
  const all = rows.map((row) => ({
    accuracyM: (row.accuracy ?? 999) + (row.target_crs_code === 4326 ? 0 : 1),
    helmert: helmertOf(row),
    ...areaOf("helmert_transformation", row.code),
  }));
  const ranked = all
    .filter(({ atSea }) => !atSea || all.every((each) => each.atSea))
    .reverse()
    .sort((a, b) => a.accuracyM - b.accuracyM);
  const holds = (a, b) => a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3];
  const kept = ranked.filter(({ box }, at) => !ranked.slice(0, at).some((better) => holds(better.box, box)));
  if (kept.length > 0) return kept;
  const [onGreenwich] = current(
    "other_transformation",
    `and source_crs_code=${code} and method_code=${LONGITUDE_ROTATION}`,
  );
  return onGreenwich ? shiftsOf(onGreenwich.target_crs_code) : [];
}

const projOf = (code) =>
  execFileSync("projinfo", ["-q", "-o", "PROJ", "--single-line", `EPSG:${code}`], { stdio: "pipe" }).toString();
const DATUM_PARAMETER = /^\+(ellps|a|b|rf|R|pm|datum|towgs84|nadgrids|no_defs|type|units=m$)(=|$)/;

function datumOf(crs) {
  const datum = db.get("select * from geodetic_datum where auth_name='EPSG' and code=?", crs.datum_code);
  const ellipsoid = db.get("select * from ellipsoid where auth_name='EPSG' and code=?", datum.ellipsoid_code);
  const { box } = areaOf("geodetic_crs", crs.code);
  const shifts = shiftsOf(crs.code);
  const isGeocentric = GEOCENTRIC_ELLIPSOIDS.includes(ellipsoid.code) && !/Intermediate/.test(datum.name);
  if (shifts.length === 0 && !isGeocentric) return [];
  const metres = (length) => tidy(length * unit(ellipsoid.uom_code));
  const shape = ellipsoid.inv_flattening
    ? `+rf=${ellipsoid.inv_flattening}`
    : `+b=${metres(ellipsoid.semi_minor_axis)}`;
  const meridian = datum.prime_meridian_code === 8901 ? [] : (projOf(crs.code).match(/\+pm=\S+/) ?? []);
  return {
    code: crs.code,
    name: crs.name,
    esriName: esriName("geodetic_crs", crs.code),
    proj: [`+a=${metres(ellipsoid.semi_major_axis)}`, shape, ...meridian].join(" "),
    degreesPerUnit: tidy((unit(axesOf(crs)[0].uom_code) * 180) / Math.PI),
    area: box.join(" "),
    shifts: shifts.map(({ helmert, box }) => `${helmert} ${box.join(" ")}`).join("; "),
  };
}

const projections = new Map();
function projectionOf(crs, datum) {
  const key = [crs.conversion_code, crs.coordinate_system_code, /\+pm=\S+/.exec(datum.proj)].join();
  if (!projections.has(key)) {
    try {
      const parameters = projOf(crs.code).trim().split(" ");
      projections.set(key, parameters.filter((each) => !DATUM_PARAMETER.test(each)).join(" "));
    } catch {
      projections.set(key, "");
    }
  }
  return projections.get(key);
}

/** Which of the two coordinates, in the order of GIS files, the grid calls X. Unlettered axes count in EPSG's order. */
function placeOfX(crs) {
  const axes = axesOf(crs);
  const x = axes.find(({ abbrev }) => abbrev.toUpperCase() === "X") ?? axes[0];
  const inFiles = axes[0].name === "Northing" ? [axes[1], axes[0]] : axes;
  return inFiles.indexOf(x) + 1;
}

const datums = new Map(
  current("geodetic_crs", "and type='geographic 2D'")
    .flatMap(datumOf)
    .map((datum) => [datum.code, datum]),
);
const grids = current("projected_crs").flatMap((crs) => {
  const datum = datums.get(crs.geodetic_crs_code);
  const { box } = areaOf("projected_crs", crs.code);
  if (!datum || !isOurs(box)) return [];
  const proj = projectionOf(crs, datum);
  if (!PROJECTIONS.test(proj)) return [];
  const names = { code: crs.code, name: crs.name, esriName: esriName("projected_crs", crs.code) };
  return { ...names, datum: datum.code, proj, x: placeOfX(crs), area: box.join(" ") };
});
const inUse = new Set(grids.map(({ datum }) => datum));
const ourDatums = [...datums.values()].filter(
  ({ code, area }) => inUse.has(code) || isOurs(area.split(" ").map(Number)),
);
const heights = current("vertical_crs").flatMap((crs) => {
  const [axis] = axesOf(crs);
  const metresPerUnit = Number(unit(axis.uom_code).toFixed(10)) * (axis.orientation === "down" ? -1 : 1);
  return metresPerUnit === 1 ? [] : { code: crs.code, metresPerUnit };
});

for (const [name, rows] of Object.entries({ datums: ourDatums, grids, heights })) {
  writeFileSync(new URL(`../data/grids/${name}.csv`, import.meta.url), `${Papa.unparse(rows, { newline: "\n" })}\n`);
  console.log(`${name}: ${rows.length} rows`);
}
console.log("EPSG", db.get("select value from metadata where key='EPSG.VERSION'").value);
db.close();
rmSync(folder, { recursive: true });
