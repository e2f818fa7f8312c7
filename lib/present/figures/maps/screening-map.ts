import { counted } from "../../../model/wording";
import { siteOf } from "../../../records/checks/sites";
import { hasBureauList } from "../../../rules/screening/screened";
import type { ScreenedNotice, Screening } from "../../../rules/screening/screening-types";
import { screeningTitle } from "../../document/screening";
import type { Figure } from "../kit/figure";
import { COLOURS, DASHES } from "../kit/theme";
import type { AreaLayer, Site, SiteLayer } from "./layers";
import { drawMap, type MapOptions } from "./map";

/** More contours than this would hide the map, and only their sites are drawn. */
const MOST_CONTOURS = 60;

/** The listed notices of a screening with their contours, or nothing if none has a place. */
export function screeningMap(screening: Screening, options: MapOptions): Figure[] {
  const { administration, notices, unread, isExtract } = screening;
  if (!notices.some((notice) => placeOf(notice))) return [];
  const isDrawn = notices.length <= MOST_CONTOURS;
  const missed = notices.filter(({ askToBeIncluded }) => askToBeIncluded);
  const groups = [
    {
      name: `The Bureau ${missed.every(hasBureauList) ? "does not" : "is not known to"} name ${administration}`,
      members: missed,
      style: { colour: COLOURS.vermilion, dash: DASHES.solid, symbol: "diamond" },
    },
    {
      name: administration ? `The Bureau names ${administration}` : "Proposal in Part A",
      members: notices.filter(({ askToBeIncluded, replyBy }) => replyBy && !askToBeIncluded),
      style: { colour: COLOURS.blue, dash: DASHES.dashed, symbol: "triangle-up" },
    },
    {
      name: "No reply is due",
      members: notices.filter(({ replyBy }) => !replyBy),
      style: { colour: COLOURS.muted, dash: DASHES.dotted, symbol: "circle" },
    },
  ];
  const areas = groups.map(({ name, members, style }): AreaLayer => {
    const shapes = isDrawn ? members.flatMap(shapesOf) : [];
    return { name: `${name}: contour`, shapes, ...style, widthPx: 1.5, detailPx: 0.6 };
  });
  const sites = groups.map(({ name, members, style }): SiteLayer => ({
    name,
    sites: members.flatMap((each) => placeOf(each) ?? []),
    ...style,
    sizePx: 10,
  }));
  const title = screeningTitle(screening);
  const subtitle = administration
    ? `${counted(notices.length, "new notice concerns", "new notices concern")} it`
    : `${unread.length > 0 ? "We could read" : "It publishes"} ${counted(notices.length, "notice")}`;
  const notes = [
    ...(unread.length > 0 ? ["What could not be read is not shown."] : []),
    ...(isDrawn ? [] : ["The contours of so many notices are left out."]),
    ...(isExtract ? ["The contours rest on the free extract, which is not the whole Plan or List."] : []),
  ];
  const tints = administration
    ? [{ name: `Territory of ${administration}`, colour: COLOURS.tint, administrations: [administration] }]
    : [];
  return [drawMap({ title, subtitle, caption: `${title}. ${subtitle}.`, notes, tints, areas, sites }, options)];
}

/** The contours that are tested against territory; where there is a union, that alone. */
function shapesOf({ contours }: ScreenedNotice): AreaLayer["shapes"] {
  const features = contours?.features.filter(({ properties }) => properties.role !== "other-service") ?? [];
  const union = features.filter(({ properties }) => properties.role === "combined");
  return (union.length > 0 ? union : features)
    .map(({ geometry }) => geometry)
    .filter(({ coordinates }) => coordinates.length > 0);
}

function placeOf({ id, record, contours }: ScreenedNotice): Site | undefined {
  const place = siteOf(record) ?? contours?.features[0].properties.referencePoint;
  return place && { ...place, label: id };
}
