import type { Hours } from "../../../model/records";
import { endTime, startTime, type Codec } from "../../notices/values";
import { readStructure } from "./structures";
import { valuesOf } from "../columns/column";
import type { RowReader } from "./row-reader";

/** What a bare number stands for once a spreadsheet has had it: 600 for 0600, or 0.25 for 06:00. */
type Scale = "hhmm" | "days" | "hours";

const MINUTES_A_DAY = 1440;
const BARE_NUMBER = /^(?:[1-9]\d{0,3}|0)(?:[.,]0+)?$|^0?[.,]\d+$/;

export function readHours(row: RowReader): Hours | undefined {
  if (row.text("hours")?.startsWith("{")) return readStructure(row, "hours");
  const whole = row.read("hours", (cell) => {
    const [from, to, extra] = `${cell}`.replace(/^(h24|24 ?h|24\/7)$/i, "0000-2400").split(/ ?(?:[-–]|to) ?/);
    if (to === undefined || extra !== undefined) throw new RangeError("expected hours such as 06:00-24:00");
    return { fromMinute: minuteOf(from, startTime, "hours"), toMinute: minuteOf(to, endTime, "hours") };
  });
  const scale = row.layout.remembered("scale of hours", () => scaleOf(row));
  const fromMinute = row.read("hours-from", (cell) => minuteOf(String(cell), startTime, scale));
  const toMinute = row.read("hours-to", (cell) => minuteOf(String(cell), endTime, scale));
  if (fromMinute !== undefined && toMinute !== undefined) return { fromMinute, toMinute };
  if ((fromMinute ?? toMinute) !== undefined)
    row.warn("Only one end of the hours of operation is given, so they are not known");
  return whole;
}

function scaleOf({ layout }: RowReader): Scale | undefined {
  const cells = [...layout.of("hours-from"), ...layout.of("hours-to")].flatMap((column) => valuesOf(column));
  const numbers = cells.filter((cell) => BARE_NUMBER.test(cell)).map(bareNumber);
  if (numbers.some((value) => value > 24)) return "hhmm";
  if (numbers.some((value) => value > 1)) return "hours";
  // With only 0 and 1, a spreadsheet's whole day cannot be told from the first hour, unless there are other times.
  return cells.some((cell) => /:|^0?[.,]\d*[1-9]/.test(cell)) ? "days" : undefined;
}

const bareNumber = (text: string) => Number(text.replace(",", "."));

function minuteOf(text: string, codec: Codec<number>, scale?: Scale): number {
  const minute = codec.read(BARE_NUMBER.test(text) ? clockOfNumber(bareNumber(text), scale) : clockOfText(text));
  if (minute === undefined) throw new RangeError(`expected ${codec.expected}`);
  return minute;
}

function clockOfNumber(value: number, scale?: Scale): string {
  if (value === 1 && !scale) throw new RangeError("it could be 01:00, or a spreadsheet's 24:00. Write it as HH:MM");
  if (value < 1 || (value === 1 && scale === "days")) {
    if (scale !== "days" && value > 0) throw new RangeError("it is a fraction among whole numbers. Write it as HH:MM");
    return startTime.write(Math.round(value * MINUTES_A_DAY));
  }
  if (scale === "hhmm" && value <= 24)
    throw new RangeError(`it could be ${value} o'clock, or ${value} minutes after midnight. Write it as HH:MM`);
  return String(value <= 24 && scale === "hours" ? value * 100 : value).padStart(4, "0");
}

function clockOfText(text: string): string {
  const [, hours, minutes, half] = /^(\d\d?)[:.h](\d\d)(?::00|:59)? ?([ap]m)?$/i.exec(text) ?? [];
  if (!hours) return text;
  return `${half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours}:${minutes}`;
}
