import { date as iso } from "../../notices/values";
import { valuesOf, type Column, type Layout } from "../columns/column";

/** Spreadsheets count days from here. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;
/** Serial numbers for 1927 to 2173. A smaller number is likelier a year. */
const SERIALS = { min: 10_000, max: 99_999 };
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const TIME_OF_DAY = /[T ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?(Z|[AP]M|[+-]\d\d:?\d\d)?$/i;

/** The date of a spreadsheet's day number, as YYYY-MM-DD. */
export function dateOfSerial(serial: number): string | undefined {
  if (!(serial >= SERIALS.min && serial <= SERIALS.max)) return undefined;
  return new Date(SERIAL_EPOCH_MS + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}

/** A cell's date as YYYY-MM-DD. The option, or else the column's other dates, settle one such as 01/02/2024. */
export function dateOf(text: string, column: Column, layout: Layout): string {
  const [dayFirst, monthFirst] = dateReadings(text);
  const date = dayFirst ?? monthFirst;
  if (!date) throw new RangeError("expected a date such as 2024-12-31, with all four digits of the year");
  if (!dayFirst || !monthFirst || dayFirst === monthFirst) return date;
  const orders = layout.remembered(`dates of ${column.header}`, () => {
    const shown = valuesOf(column)
      .map(dateReadings)
      .filter(([a, b]) => !a !== !b);
    return [...new Set(shown.map(([a]) => (a ? "day-first" : "month-first")))];
  });
  const order = layout.options.dateOrder ?? (orders.length === 1 && orders[0]);
  if (order) return order === "day-first" ? dayFirst : monthFirst;
  throw new RangeError(
    `it could be ${dayFirst} or ${monthFirst}. Give the dateOrder option (--date-order): day-first or month-first`,
  );
}

/** What a text means with the day first, and with the month first. */
function dateReadings(cell: string): (string | undefined)[] {
  const text = cell.slice(0, 60).replace(TIME_OF_DAY, "");
  const either = (date?: string) => [date, date];
  if (/^\d{5}([.,]\d+)?$/.test(text)) return either(dateOfSerial(parseInt(text)));
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return either(isoDate(yearFirst[1], yearFirst[2], yearFirst[3]));
  const [, a = "", separator, b = "", year] = /^(\w+)([-/. ]) ?(\w+)[-/., ] ?(\d{4})$/.exec(text) ?? [];
  const [dayFirst, monthFirst] = [isoDate(year, b, a), isoDate(year, a, b)];
  if (/[a-z]/i.test(text)) return either(dayFirst ?? monthFirst);
  // No one writes the month first with points.
  return separator === "." ? either(dayFirst) : [dayFirst, monthFirst];
}

function isoDate(year: string, month: string, day: string): string | undefined {
  const number = MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1 || month;
  return iso.read(`${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}`);
}
