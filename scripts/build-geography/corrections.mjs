// What the atlas lacks or draws wrongly. All positions and sizes here are recalled; no source was opened.
import { box, oval, region } from "./shapes.mjs";

/** Ground that passes from one area to another, within a window. */
export const TRANSFERS = [
  // The atlas draws most of Western Sahara in Morocco. The United Nations shows the border at 27° 40′ N.
  ["MRC", "AOE", box(-18, 20, -8, 27 + 40 / 60)],
  ["SDN", "XBY", box(27 + 50 / 60, 9, 29, 10 + 10 / 60)],
  // The atlas draws Monaco ten times its size. It is put back below.
  ["MCO", "F", box(7.3, 43.7, 7.5, 43.8)],
];

/** Area, name, latitude, longitude, and km from east to west and from north to south. */
const ISLANDS_AND_ENCLAVES = [
  ["ALB", "Sazan", 40.494, 19.28, 2, 4.5],
  ["BEL", "Baarle-Hertog", 51.44, 4.93, 1.5, 1.5],
  ["BHR", "Hawar", 25.65, 50.77, 4, 16],
  ["D", "Büsingen", 47.696, 8.69, 4, 2],
  ["D", "Helgoland", 54.182, 7.885, 1.2, 1.8],
  ["DNK", "Saltholm", 55.64, 12.76, 3, 7],
  ["E", "Alborán", 35.939, -3.036, 0.6, 0.4],
  ["F", "Chausey", 48.875, -1.83, 1.5, 1],
  ["FIN", "Utö", 59.782, 21.372, 1, 1],
  ["GIB", "the north of Gibraltar", 36.145, -5.349, 1.4, 2],
  ["GNE", "Corisco", 0.915, 9.32, 4, 5],
  ["GRC", "Ereikoussa", 39.885, 19.585, 2.5, 2.5],
  ["GRC", "Farmakonisi", 37.29, 27.087, 1.5, 3],
  ["GRC", "Kastellorizo", 36.145, 29.585, 3, 3.5],
  ["GRC", "Othonoi", 39.85, 19.4, 4, 3.5],
  ["GRC", "Pserimos", 36.94, 27.15, 5, 3.5],
  ["HRV", "Palagruža", 42.392, 16.255, 1.4, 0.4],
  ["I", "Campione", 45.969, 8.971, 1.4, 2],
  ["I", "Gorgona", 43.43, 9.9, 1.5, 2],
  ["QAT", "Halul", 25.675, 52.41, 1, 1.5],
  ["S", "Ven", 55.907, 12.697, 3.5, 3],
  ["TUN", "La Galite", 37.527, 8.93, 5, 2],
  ["UAE", "Das", 25.15, 52.873, 1.2, 2.4],
  ["UKR", "Zmiinyi", 45.255, 30.204, 0.6, 0.5],
  ["UZB", "Shohimardon", 39.98, 71.805, 5, 5],
];

/** Ground that an area gains, from the sea or from its neighbour. */
export const ADDITIONS = [
  // The atlas gives the Vatican no area. This box is about its size, 0.5 km², and in its place.
  { label: "CVA", polygon: box(12.4483, 41.9005, 12.4577, 41.9063) },
  {
    label: "MCO",
    polygon: region("7.409 43.729, 7.418 43.724, 7.431 43.736, 7.44 43.749, 7.437 43.752, 7.413 43.735"),
  },
  ...ISLANDS_AND_ENCLAVES.map(([label, , ...size]) => ({ label, polygon: oval(...size) })),
];
