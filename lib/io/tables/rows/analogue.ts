// What lists of analogue television give in their own way: the vision carrier, its offset, and names such as PAL-G.
import { nearestBand } from "../../../records/spectrum/emission";
import { Criteria } from "../../../criteria/criteria";
import { round } from "../../../model/numbers";
import type { Assignment } from "../../../model/records";
import { carrierToCentreMhz, channelsWithCarrier } from "../../../records/checks/frequencies";
import { amountOf } from "../cells/amounts";
import { analogueStandard } from "../cells/names";
import type { Column } from "../columns/column";
import { FIELDS, meaningNamed } from "../columns/meanings";
import { defined } from "../table";
import type { RowReader } from "./row-reader";

type Offset = Pick<Assignment, "offsetKhz" | "visionOffsetKhz" | "visionOffsetTwelfths">;

const OFFSETS = ["offset", "vision-offset", "vision-offset-twelfths"];
const PLAIN_FIELDS = FIELDS.assignment.filter(({ meaning }) => !OFFSETS.includes(meaning));
/** Twelfths of the line frequency, plus or minus: `8P`, `8M`. */
const LETTERED_OFFSET = /^(\d\d?) ?([PM])$/i;

/** The plain fields of an analogue assignment. */
export function analogueFields(row: RowReader, frequencyMhz: number): Partial<Assignment> {
  const offsets = OFFSETS.map((meaning) => row.each(meaning, (cell, of) => offsetIn(row, `${cell}`, of))[0]);
  const offset = defined<Offset>({}, ...offsets);
  const isStated = (offset.visionOffsetKhz ?? offset.visionOffsetTwelfths) !== undefined;
  return defined<Partial<Assignment>>(
    namedStandard(row, frequencyMhz),
    row.fields(PLAIN_FIELDS),
    offset,
    !isStated && { visionOffsetKhz: readCarrier(row)?.offsetKhz || undefined },
  );
}

/** The centre of the channel whose vision carrier the row gives, and how far the carrier is from its nominal place. */
export function readCarrier(row: RowReader): { centreMhz: number; offsetKhz: number } | undefined {
  const [column, carrierMhz] = [row.filled("vision-carrier"), row.number("vision-carrier")];
  if (!column || carrierMhz === undefined) return undefined;
  const statedMhz = statedWidthMhz(row, carrierMhz);
  const channels = channelsWithCarrier(carrierMhz).filter(({ widthMhz }) => widthMhz === (statedMhz ?? widthMhz));
  const widthMhz = channels.length === 1 ? channels[0].widthMhz : statedMhz;
  if (widthMhz === undefined)
    row.fail(column, "its channel could be 7 or 8 MHz wide. Give the television system, as in PAL-B or SECAM-D");
  const shiftedMhz = round(carrierMhz + carrierToCentreMhz(widthMhz), 6);
  const centreMhz = channels[0]?.centreMhz ?? shiftedMhz;
  return { centreMhz, offsetKhz: round((shiftedMhz - centreMhz) * 1000, 3) };
}

function statedWidthMhz(row: RowReader, carrierMhz: number): number | undefined {
  const system = row.text("television-system")?.toUpperCase() ?? namedStandard(row, carrierMhz).televisionSystem;
  if (!system && nearestBand(carrierMhz, Criteria.standard()) === "vhf") return undefined;
  return Criteria.standard().value(`bandwidth.television.${system === "B" ? "narrow" : "wide"}`);
}

/** Of a pair such as B/G or D/K, B and D are the systems of Band III. */
function namedStandard(row: RowReader, frequencyMhz: number): Partial<Assignment> {
  const standard = analogueStandard(row.text("system") ?? row.layout.options.system ?? "");
  if (!standard) return {};
  const inBandThree = nearestBand(frequencyMhz, Criteria.standard()) === "vhf";
  const { colour, letters } = standard;
  const fitting = letters.length > 1 ? letters.filter((letter) => /^[BD]/.test(letter) === inBandThree) : letters;
  return { colourSystem: colour as "PAL" | "SECAM", televisionSystem: fitting.length === 1 ? fitting[0] : undefined };
}

function offsetIn(row: RowReader, text: string, column: Column): Offset {
  const { meaning, header } = column;
  const [, size, letter] = LETTERED_OFFSET.exec(text) ?? [];
  if (letter) return { visionOffsetTwelfths: /m/i.test(letter) ? 0 - Number(size) : Number(size) };
  if (meaning === "vision-offset-twelfths") return { visionOffsetTwelfths: row.number(meaning) };
  // A notice's t_offset is another key than the offset of its vision carrier.
  if (meaning === "offset" && (/^t_/i.test(header) || row.layout.has("kind")))
    return { offsetKhz: row.number(meaning) };
  const value = row.checked(amountOf(row, text, column), column, meaningNamed(meaning).codec);
  if (value === 0 || row.unitOf(column) || /hz/i.test(text)) return { visionOffsetKhz: value };
  const choices = ["vision-offset kHz", "vision-offset-twelfths"];
  return row.ask(column, "could be in kHz or in twelfths of the line frequency", choices);
}
