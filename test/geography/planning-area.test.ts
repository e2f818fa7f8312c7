import * as turf from "@turf/turf";
import { expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { Boundaries } from "../../lib/geography/boundaries";
import { hasTerritoryInPlanningArea, inPlanningArea, planningAreaOutline } from "../../lib/geography/planning-area";
import { at, lonLat, turfDestination } from "./helpers";

const geography = { boundaries: Boundaries.standard(), criteria: Criteria.standard() };

const PLACES = [
  ["Reykjavík", 64.14, -21.9, true],
  ["Flores in the Azores", 39.44, -31.2, true],
  ["Cabo Verde", 17.05, -25.15, true],
  ["Cape Town", -33.93, 18.42, true],
  ["Réunion", -20.88, 55.45, true],
  ["Mauritius", -20.16, 57.5, true],
  ["Muscat", 23.59, 58.41, true],
  ["Tehran", 35.69, 51.39, true],
  ["Zahedan", 29.5, 60.86, true],
  ["Choman in Iraq", 36.63, 44.89, true],
  ["Tashkent", 41.3, 69.24, true],
  ["Vladivostok", 43.14, 131.93, true],
  ["Petropavlovsk", 53.04, 158.67, true],
  ["the North Sea", 56, 3, true],
  ["the Caspian", 42, 50.5, true],
  ["the Kara Sea", 76, 75, true],
  ["Ulaanbaatar", 47.92, 106.92, false],
  ["Anadyr", 64.73, 177.5, false],
  ["Uelen, beyond 180°", 66.15, -169.85, false],
  ["Marion Island", -46.9, 37.75, false],
  ["Rodrigues", -19.71, 63.42, false],
  ["Cayenne", 4.92, -52.31, false],
  ["Nuuk", 64.18, -51.72, false],
  ["Kabul", 34.53, 69.17, false],
  ["Karachi", 24.86, 67.01, false],
  ["the Sea of Okhotsk", 54, 149, false],
  ["the Chukchi Sea", 72, -170, false],
];

test.each(PLACES)("%s", (_, latitude, longitude, inside) => {
  expect(inPlanningArea(at(latitude, longitude), geography)).toBe(inside);
});

test("the outline for a map holds the same places", () => {
  const outline = planningAreaOutline(geography);
  const wrong = PLACES.filter(([, y, x, inside]) => turf.booleanPointInPolygon([x, y], outline) !== inside);
  expect(wrong).toEqual([]);
});

test("the western line is a great circle", () => {
  const [longitude, latitude] = turf.midpoint([-10, 72], [-50, 40]).geometry.coordinates;
  expect(inPlanningArea(at(latitude, longitude + 0.01), geography)).toBe(true);
  expect(inPlanningArea(at(latitude, longitude - 0.01), geography)).toBe(false);
});

test("a notice is believed about its area within 5 km of it, and no further", () => {
  const zahedan = at(29.5, 60.86);
  const [outline] = turf
    .flatten(turf.polygonToLine(geography.boundaries.polygonsOf("PAK")))
    .features.sort((a, b) => b.geometry.coordinates.length - a.geometry.coordinates.length);
  const border = turf.nearestPointOnLine(outline, lonLat(zahedan));
  const beyond = (km) => turfDestination(zahedan, turf.bearing(lonLat(zahedan), border), border.properties.dist + km);
  expect(inPlanningArea(beyond(2), geography)).toBe(false);
  expect(inPlanningArea(beyond(2), geography, "IRN")).toBe(true);
  expect(inPlanningArea(beyond(10), geography, "IRN")).toBe(false);
  expect(inPlanningArea(at(64.73, 177.5), geography, "RUS")).toBe(false);
});

test("the limits are criteria, and are recorded as read", () => {
  const criteria = Criteria.standard().with({ "planning-area.east-limit": 179 });
  expect(inPlanningArea(at(64.73, 177.5), { ...geography, criteria })).toBe(true);
  expect(criteria.used().map(({ id }) => id)).toContain("planning-area.east-limit");
});

test("administrations with and without territory in it", () => {
  const has = (symbol) => hasTerritoryInPlanningArea(symbol, geography);
  expect(["F", "RUS", "IRN", "CVA", "MAU", "DNK", "CPV", "KGZ", "XGZ", "AOE"].filter((s) => !has(s))).toEqual([]);
  expect(["USA", "MNG", "AFG", "PAK", "B", "CHN", "CAN", "MLD", "ZZZ"].filter(has)).toEqual([]);
});
