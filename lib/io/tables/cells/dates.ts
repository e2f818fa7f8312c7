import type { TableOptions } from "../types";

type DateOrder = NonNullable<TableOptions["dateOrder"]>;

/** Spreadsheets count days from here. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;
/** Serial numbers for 1927 to 2173. A smaller number is likelier a year. */
const SERIALS = { min: 10_000, max: 99_999 };
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const TIME_OF_DAY = /[T ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?(Z|[AP]M|[+-]\d\d:?\d\d)?$/i;

/** The date of a spreadsheet's day number, as YYYY-MM-DD. */
export function dateOfSerial(serial: number): string | undefined {
  if (!(serial >= SERIALS.min && serial <= SERIALS.max)) return undefined;
  return new Date(SERIAL_EPOCH_MS + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}

/** What a text can mean as a date, as YYYY-MM-DD: nothing, one date, or two as for 01/02/2024. */
export function dateReadings(cell: string): { date: string; order?: DateOrder }[] {
  const text = cell.slice(0, 60).replace(TIME_OF_DAY, "");
  const one = (date?: string): { date: string }[] => (date ? [{ date }] : []);
  if (/^\d{5}([.,]\d+)?$/.test(text)) return one(dateOfSerial(parseInt(text)));
  const [, ...yearFirst] = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (yearFirst.length > 0) return one(isoDate(yearFirst[0], yearFirst[1], yearFirst[2]));
  const [, a, separator, b, year] = /^(\w+)([-/. ]) ?(\w+)[-/., ] ?(\d{4})$/.exec(text) ?? [];
  if (!year) return [];
  if (monthNamed(a)) return one(isoDate(year, monthNamed(a), b));
  // No one writes the month first with points.
  if (monthNamed(b) || separator === ".") return one(isoDate(year, monthNamed(b) || b, a));
  const [dayFirst, monthFirst] = [isoDate(year, b, a), isoDate(year, a, b)];
  if (dayFirst === monthFirst) return one(dayFirst);
  return [
    ...(dayFirst ? [{ date: dayFirst, order: "day-first" as const }] : []),
    ...(monthFirst ? [{ date: monthFirst, order: "month-first" as const }] : []),
  ];
}

function monthNamed(word: string): number {
  return MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1;
}

function isoDate(year: string, month: string | number, day: string): string | undefined {
  const text = `${year}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(text) ? text : undefined;
}
