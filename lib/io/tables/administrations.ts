// Whose stations a list holds, where it does not say. The map is coarse, so the list's other rows count as evidence.
import { administrationOf } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import type { Ge06Record } from "../../model/records";
import { wholeAreaOf } from "../../records/builders/home";
import { areaNear, centreOf, implausiblePosition, slipInto } from "../../records/checks/sites";
import type { Draft } from "./rows/read-row";
import type { RowReader } from "./rows/row-reader";

/** Who notifies a record, and what is to be said about that. Without an administration, the messages are an error. */
interface Attribution {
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

const texts = (...all: (string | false | undefined)[]) => all.filter((text): text is string => Boolean(text));

/** Palestine is an administration, whose stations are notified in one of two geographical areas. */
export function withPalestinianArea(row: RowReader, draft: Draft): Draft {
  // A row with a notice type says what was notified, right or wrong.
  const site = draft.area === "PSE" && !row.filled("notice-type") && centreOf(draft as Ge06Record);
  const area = site && ["XGZ", "XWB"].find((each) => Boundaries.standard().distanceToAreaKm(site, each) <= BORDER_KM);
  if (!area) return draft;
  row.warn(`Palestine (PSE) is an administration, so the area ${area} was taken from the site`);
  return {
    ...draft,
    administration: draft.administration ?? row.layout.options.administration?.toUpperCase() ?? "PSE",
    area,
  };
}

/** @param option The `administration` option. */
export function attribute(drafts: readonly Ge06Record[], option?: string): (at: number) => Attribution {
  const isStated = (draft: Ge06Record) => draft.administration ?? option ?? statedArea(draft);
  const areas = drafts.map((draft) => (isStated(draft) ? statedArea(draft) : areaOfSite(draft)));
  const counts = new Map<string | undefined, number>();
  for (const area of areas) counts.set(area, (counts.get(area) ?? 0) + 1);
  const usual = [...counts].find(([, count]) => count >= MAJORITY * areas.length)?.[0];
  return (at) =>
    isStated(drafts[at]) ? fromStatement(drafts[at], option) : fromSite(drafts[at], areas[at], usual, drafts.length);
}

function statedArea(record: Ge06Record): string | undefined {
  if (record.kind === "other-service") return record.area ?? record.serviceArea?.area;
  return record.area ?? wholeAreaOf(record) ?? (record.kind === "allotment" ? record.subAreas[0]?.area : undefined);
}

function areaOfSite(record: Ge06Record): string | undefined {
  const site = centreOf(record);
  return site && areaNear(site);
}

function fromStatement(draft: Ge06Record, option?: string): Attribution {
  const [stated, area, site] = [draft.administration ?? option, statedArea(draft), centreOf(draft)];
  const administration = stated ?? administrationOf(area as string);
  // Without a stated area, a site in any area of the administration is at home.
  const home = area ?? (administrationOf(areaOfSite(draft) ?? "") !== administration && administration);
  const messages = texts(
    !stated && `No administration is stated, so it was taken from the area. ${ADVICE}`,
    site && home && implausiblePosition(site, home),
  );
  return { administration, area: draft.area, messages };
}

/** @param usual The area in which most of the list lies. */
function fromSite(
  draft: Ge06Record,
  located: string | undefined,
  usual: string | undefined,
  rows: number,
): Attribution {
  const site = centreOf(draft);
  const settled = located === usual && rows >= TELLING_ROWS;
  const near = site && !settled ? Boundaries.standard().administrationsWithin([site], BORDER_KM) : [];
  const atHome = usual !== undefined && [administrationOf(located ?? ""), ...near].includes(administrationOf(usual));
  const slip = site && usual && !atHome && slipInto(site, usual);
  const hint = slip && `It would lie in ${usual}, like most of the list, if ${slip}`;
  if (!located)
    return { messages: texts("No administration is stated, and the site is on no territory", hint, ADVICE) };
  const area = atHome && administrationOf(located) !== administrationOf(usual) ? usual : located;
  const administration = administrationOf(area);
  const neighbours = near.filter((other) => other !== administration).join(", ");
  const messages = texts(
    `No administration is stated, so ${administration} was taken from the site. ${ADVICE}`,
    area !== located
      ? `The map puts the site just inside ${located}, but it is within ${BORDER_KM} km of ${area}, where most of the list lies, and was taken as there`
      : neighbours &&
          `The site is within ${BORDER_KM} km of ${neighbours}, so the map cannot tell for sure that it is in ${area}`,
    hint && `The site lies in ${area}. ${hint}`,
  );
  return { administration, area, messages };
}
