export { administrationOf, allAreas, areaName } from "./areas";
export type { GeographicalArea } from "./areas";
export { Boundaries } from "./boundaries";
export type { AreaOutline, Reached } from "./boundaries";
export { azimuthDeg, destination, distanceKm } from "./geodesy";
export { hasTerritoryInPlanningArea, inPlanningArea, planningAreaOutline } from "./planning-area";
export { ZoneMap } from "./zone-map";
export type { ZoneOutline } from "./zone-map";
