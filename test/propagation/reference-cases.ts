import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";

/** The rows of a file of ITU-R reference results, as the arguments of `fieldStrength` and the expected field. */
export function referenceCases(file) {
  const text = readFileSync(join(__dirname, "../fixtures/p1546", file), "utf8");
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data.map((row) => ({
    name: `${row.profile} ${row.dataset}`,
    expectedDbuvm: row.field_dbuvm,
    input: {
      frequencyMhz: row.frequency_mhz,
      timePercent: row.time_percent,
      effectiveHeightM: row.effective_height_m,
      path: row.path.split(" ").map((section) => ({ surface: section.split(":")[0], km: +section.split(":")[1] })),
      erpDbw: 30 + 10 * Math.log10(row.erp_kw ?? 1),
      antennaHeightM: row.antenna_height_m ?? undefined,
      rxHeightM: row.rx_height_m,
      rxArea: row.rx_area,
      rxClutterM: row.rx_clutter_m,
      txClutterM: row.tx_clutter_m,
      heightAboveTerrainM: row.hb_m ?? undefined,
      rxClearanceDeg: row.rx_clearance_deg,
      txClearanceDeg: row.tx_clearance_deg,
      txGroundM: row.tx_ground_m,
      rxGroundM: row.rx_ground_m,
      locationPercent: row.location_percent,
      areaWidthM: row.area_width_m,
    },
  }));
}

const curveRows = Papa.parse(readFileSync(join(__dirname, "../../data/curves/p1546.csv"), "utf8"), {
  header: true,
  dynamicTyping: true,
}).data;

/** A field straight from the Recommendation's table, log-interpolated in distance alone. */
export function tabulated(path, frequencyMhz, timePercent, heightM, km) {
  const rows = curveRows.filter(
    (row) => row.path === path && row.frequency_mhz === frequencyMhz && row.time_percent === timePercent,
  );
  const upper =
    km > 1000
      ? rows.length - 1
      : Math.max(
          1,
          rows.findIndex((row) => row.distance_km >= km),
        );
  const [a, b] = [rows[upper - 1], rows[upper]];
  const share = Math.log(km / a.distance_km) / Math.log(b.distance_km / a.distance_km);
  return a[`h${heightM}`] + (b[`h${heightM}`] - a[`h${heightM}`]) * share;
}

/** The correction C(h1) of P.1546-6 for a negative height at 600 MHz. */
export function negativeHeightDb(heightM) {
  const nu = (3.31 * Math.atan(-heightM / 9000) * 180) / Math.PI;
  return 6.03 - 6.9 - 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
}
