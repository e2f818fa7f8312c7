import type { MaximumErp } from "../../advice/maximum-erp";
import type { RankedChannel } from "../../advice/rank-channels";
import type { Coverage, CoverageComparison, CoverageProperties } from "../../analysis/coverage/coverage-types";
import { inPartText, mergedBasis } from "../../analysis/interference/basis";
import type { Basis, Compatibility } from "../../analysis/interference/compatibility-types";
import type { PairRatio } from "../../analysis/protection/protection-ratio";
import { counted, listed, someOf } from "../../model/wording";
import { labelOf, named } from "../../rules/wording";
import { decimal, FIELD_UNIT, powerText, reachedText } from "../formatting";
import { foldedAs, foldedNotes, paragraph, tableBlock, warningBlocks, type Block, type Card } from "./blocks";
import { badgeOf } from "./cards";
import * as tables from "./harm-tables";
import { tableOf, type Column } from "./result-tables";

/** The further rows of a table are folded, so that the answer fits on a screen. */
const ROWS_SHOWN = 6;
const TOWNS_NAMED = 5;

export function ratioCard(pair: PairRatio): Card {
  return {
    title: "Protection ratio",
    blocks: [
      paragraph(`${pair.wanted} needs ${tables.ratioText(pair)} against ${pair.interferer} (${pair.table}).`),
      ...warningBlocks(pair.warnings),
    ],
    criteria: pair.criteria,
  };
}

export function compatibilityCard(result: Compatibility): Card {
  const { summary, summedWith, unlistedVictims, caused } = result;
  const columns: Column<tables.HarmRow>[] = [
    ["id", "Entry", ({ members, ...row }) => `${labelOf(row)}${members ? `, in a network of ${members.length}` : ""}`],
    ...tables.only(tables.HARM_COLUMNS, "administration", "distanceKm", "protectionRatioDb"),
    ...tables.only(tables.HARM_COLUMNS, "nuisanceDbuvm", "beforeDbuvm", "afterDbuvm", "increaseDb", "marked"),
  ];
  const rowsOf = (harm: tables.HarmRow["harm"]) => tables.harmRows([result]).filter((row) => row.harm === harm);
  const unlisted = caused.length > 0 && unlistedVictims > 0;
  return cardOn(result, `Compatibility of ${labelOf(result)}`, `Notified by ${named(result.administration)}`, [
    paragraph(summary),
    ...(summedWith.length > 0 ? [paragraph(`Power-summed with ${someOf(summedWith)}.`)] : []),
    ...topAndRest("Harm caused, at each victim's worst test point", rowsOf("caused"), columns),
    ...(unlisted
      ? [
          paragraph(
            `${counted(unlistedVictims, "other victim suffers", "other victims suffer")} too little to be listed.`,
          ),
        ]
      : []),
    ...topAndRest("Harm received, at the proposal's worst test point", rowsOf("received"), columns),
  ]);
}

const AREA_COLUMNS: readonly Column<CoverageProperties>[] = [
  ...tables.only(tables.COVERAGE_COLUMNS, "role", "areaKm2", "people"),
  ["towns", "Towns", ({ towns }) => listed(towns, TOWNS_NAMED)],
];

export function coverageCard(result: Coverage): Card {
  const { summary, summedWith } = result;
  return cardOn(result, `Coverage of ${labelOf(result)}`, receptionText(result), [
    paragraph(summary),
    ...(summedWith.length > 0 ? [paragraph(`Power-summed with ${someOf(summedWith)}.`)] : []),
    tableBlock(tableOf(tables.coverageRows([result]), AREA_COLUMNS)),
  ]);
}

export function receptionText({ reception, minimumFieldDbuvm }: Coverage): string {
  return `Reception ${reception}, with a minimum field of ${decimal(minimumFieldDbuvm)} ${FIELD_UNIT}`;
}

export function coverageComparisonCard(comparison: CoverageComparison): Card {
  const { before, after, summary } = comparison;
  const columns = [...tables.only(tables.COMPARED_COLUMNS, "side"), ...AREA_COLUMNS];
  return cardOn(
    mergedBasis([before, after]),
    `Coverage of ${labelOf(before)}, before and after`,
    receptionText(after),
    [paragraph(summary), tableBlock(tableOf(tables.comparedRows(comparison), columns))],
  );
}

export function channelsCard(channels: readonly RankedChannel[]): Card {
  const basis = mergedBasis(channels);
  const sentences = [channelsText(channels), inPartText(basis.notExamined)];
  if (basis.notExamined.length > 0)
    sentences.push("A channel where something was not examined may be worse than it ranks.");
  return cardOn(basis, `Channels for ${labelOf(channels[0].record)}`, undefined, [
    paragraph(sentences.filter(Boolean).join(" ")),
    ...topAndRest("The least increase first, and then the least usable field", channels, tables.CHANNEL_COLUMNS),
  ]);
}

/** The first channel, beside the one that the proposal is on. */
export function channelsText(channels: readonly RankedChannel[]): string {
  const figures = ({ worstIncreaseDb, usableFieldDbuvm }: RankedChannel): string =>
    `a worst increase of ${worstIncreaseDb.toFixed(2)} dB` +
    (usableFieldDbuvm === undefined ? "" : ` and a usable field of ${decimal(usableFieldDbuvm)} ${FIELD_UNIT}`);
  const [first] = channels;
  const current = channels.find(({ isCurrent }) => isCurrent);
  const best = `Channel ${first.channel}${current === first ? ", the proposal's own," : ""}`;
  const opening = `${best} ${channels.length > 1 ? "comes first, with" : "gives"} ${figures(first)}.`;
  return current && current !== first
    ? `${opening} The proposal's own, ${current.channel}, gives ${figures(current)}.`
    : opening;
}

export function maximumErpCard(result: MaximumErp): Card {
  const { erpDbw, summary, contours } = result;
  const then = contours.limited ? ` At that power: ${reachedText(contours.limited)}.` : "";
  const subtitle = erpDbw === undefined ? "None found" : powerText(erpDbw);
  return cardOn(result, `Maximum e.r.p. of ${labelOf(result)}`, subtitle, [
    paragraph(summary),
    paragraph(`Affected as notified: ${reachedText(contours.notified)}.${then}`),
  ]);
}

/** A card that ends with all that its result rests on. */
function cardOn(basis: Basis, title: string, subtitle: string | undefined, blocks: readonly Block[]): Card {
  const { notExamined, readings, warnings, criteria } = basis;
  return {
    title,
    subtitle,
    ...(notExamined.length > 0 && { badge: { text: "Examined in part", tone: badgeOf("incomplete").tone } }),
    blocks: [
      ...blocks,
      ...topAndRest("Not examined", notExamined, tables.NOT_EXAMINED_COLUMNS),
      ...warningBlocks(warnings),
      ...foldedNotes(
        "Readings",
        readings.map(({ text }) => text),
      ),
    ],
    criteria,
  };
}

function topAndRest<T>(caption: string, rows: readonly T[], columns: readonly Column<T>[]): Block[] {
  if (rows.length === 0) return [];
  if (rows.length <= ROWS_SHOWN + 2) return [tableBlock(tableOf(rows, columns, caption))];
  const others = `the other ${rows.length - ROWS_SHOWN}`;
  return [
    tableBlock(tableOf(rows.slice(0, ROWS_SHOWN), columns, `${caption}: the first ${ROWS_SHOWN}`)),
    ...foldedAs(`And ${others}`, [tableBlock(tableOf(rows.slice(ROWS_SHOWN), columns, `${caption}: ${others}`))]),
  ];
}
