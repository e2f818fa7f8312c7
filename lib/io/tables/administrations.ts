// Whose stations a list holds, where it does not say. The map is coarse, so the list's other rows count as evidence.
import { administrationOf } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import { centreOfGravity } from "../../geography/geodesy";
import type { Ge06Record, Position } from "../../model/records";
import { implausiblePosition, NEAR_AREA_KM, slipInto } from "../../records/checks/sites";
import { siteOf } from "../../records/checks/doubts";
import type { Draft } from "./rows/read-row";
import type { RowReader } from "./rows/row-reader";

/** Who notifies a record, and what is to be said about that. Without an administration, the message is an error. */
export interface Attribution {
  readonly administration?: string;
  readonly area?: string;
  readonly messages: readonly string[];
}

/** Within this distance of a border, the map cannot tell the side. */
const BORDER_KM = 5;
/** The share of a list's sites that makes it one administration's list. */
const MAJORITY = 2 / 3;
/** In a list of fewer rows, a site near a border is doubted even on the side where the others lie. */
const TELLING_ROWS = 10;
const ADVICE = "Give an administration column or the administration option (--adm)";

/** Palestine is an administration, whose stations are notified in one of two geographical areas. */
const PALESTINE = { administration: "PSE", areas: ["XGZ", "XWB"] };

/** The draft with the area of its site, where a list gives Palestine as the country. */
export function withPalestinianArea(row: RowReader, draft: Draft): Draft {
  const { administration, areas } = PALESTINE;
  // A row with a notice type says what was notified, right or wrong.
  const site = draft.area === administration && !row.filled("notice-type") ? centreOf(draft) : undefined;
  if (!site) return draft;
  const kmTo = (area: string): number => Boundaries.standard().distanceToAreaKm(site, area);
  const [area] = areas.filter((each) => kmTo(each) <= BORDER_KM);
  if (!area) return draft;
  row.warn(`Palestine (${administration}) is an administration, so the area ${area} was taken from the site`);
  const stated = draft.administration ?? row.conventions.options.administration?.toUpperCase();
  return { ...draft, administration: stated ?? administration, area };
}

/** @param option The `administration` option. */
export function attribute(drafts: readonly Draft[], option?: string): Attribution[] {
  const unstated = drafts.map((draft) => !draft.administration && !option && !statedArea(draft));
  const located = drafts.map((draft, at) => (unstated[at] ? areaNear(centreOf(draft)) : undefined));
  const usual = commonest(drafts.map((draft, at) => located[at] ?? statedArea(draft)));
  return drafts.map((draft, at) =>
    unstated[at] ? fromSite(centreOf(draft), located[at], usual, drafts.length) : fromStatement(draft, option),
  );
}

function statedArea(draft: Draft): string | undefined {
  const record = draft as Ge06Record;
  if (record.area || record.kind === "assignment") return record.area;
  return record.kind === "allotment" ? (record.wholeArea ?? record.subAreas[0]?.area) : record.serviceArea?.area;
}

function centreOf(draft: Draft): Position | undefined {
  const record = draft as Ge06Record;
  const area = record.kind === "other-service" ? record.serviceArea : undefined;
  const points = record.kind === "allotment" ? record.subAreas[0]?.points : area?.shape === "polygon" && area.points;
  return points ? centreOfGravity(points) : siteOf(record);
}

function areaNear(site?: Position): string | undefined {
  return site && (Boundaries.standard().areaAt(site) ?? Boundaries.standard().nearestArea(site, NEAR_AREA_KM));
}

function commonest(areas: readonly (string | undefined)[]): string | undefined {
  const counts = new Map<string, number>();
  for (const area of areas) if (area) counts.set(area, (counts.get(area) ?? 0) + 1);
  return [...counts].find(([, count]) => count >= MAJORITY * areas.length)?.[0];
}

function fromStatement(draft: Draft, option?: string): Attribution {
  const stated = draft.administration ?? option;
  const area = statedArea(draft);
  const administration = stated ?? administrationOf(area as string);
  const site = centreOf(draft);
  // Without a stated area, a site in any area of the administration is at home.
  const home = area ?? (site && administrationOf(areaNear(site) ?? "") !== administration ? administration : undefined);
  const messages = [
    stated ? undefined : `No administration is stated, so it was taken from the area. ${ADVICE}`,
    site && home && implausiblePosition(site, home),
  ];
  return { administration, area: draft.area, messages: messages.filter((message) => message !== undefined) };
}

/** @param usual The area in which most of the list lies. */
function fromSite(
  site: Position | undefined,
  located: string | undefined,
  usual: string | undefined,
  rows: number,
): Attribution {
  const settled = located === usual && rows >= TELLING_ROWS;
  const near = site && !settled ? Boundaries.standard().administrationsWithin([site], BORDER_KM) : [];
  const atHome = usual !== undefined && [administrationOf(located ?? ""), ...near].includes(administrationOf(usual));
  const slip = site && usual && !atHome ? slipInto(site, usual) : undefined;
  const hint = slip && `It would lie in ${usual}, like most of the list, if ${slip}`;
  if (!located) {
    return {
      messages: [
        ["No administration is stated, and the site is on no territory", hint, ADVICE].filter(Boolean).join(". "),
      ],
    };
  }
  const area = atHome && administrationOf(located) !== administrationOf(usual) ? usual : located;
  const administration = administrationOf(area);
  const neighbours = near.filter((other) => other !== administration).join(", ");
  const messages = [`No administration is stated, so ${administration} was taken from the site. ${ADVICE}`];
  if (area !== located) {
    messages.push(
      `The map puts the site just inside ${located}, but it is within ${BORDER_KM} km of ${area}, where most of the list lies, and was taken as there`,
    );
  } else if (neighbours) {
    messages.push(
      `The site is within ${BORDER_KM} km of ${neighbours}, so the map cannot tell for sure that it is in ${area}`,
    );
  }
  if (hint) messages.push(`The site lies in ${area}. ${hint}`);
  return { administration, area, messages };
}
