import { unitNamed } from "../columns/units";

export type DecimalMark = "." | ",";

/** One way to read a number. */
export interface NumberReading {
  readonly value: number;
  /** The decimal mark that this reading supposes. Left out when the text shows none either way. */
  readonly mark?: DecimalMark;
  readonly unit?: string;
}

const LONGEST_NUMBER = 48;
const NUMBER_AND_UNIT = /^([+-]?[\d.,' ]*\d[.,]?(?:e[+-]?\d+)?) ?(\D*)$/i;
const WELL_FORMED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[+-]?(\d*|(?!.*e)[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(\d*|(?!.*e)[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};
const GROUPING: Readonly<Record<DecimalMark, RegExp>> = { ".": /[,' ]/g, ",": /[.' ]/g };

/** What a text can mean as a number with an optional unit: nothing, one value, or two as for `1.234`. */
export function numberReadings(text: string): NumberReading[] {
  if (/^-?\d{1,15}$/.test(text)) return [{ value: Number(text) }];
  if (/^-?\d{1,15}\.(\d\d?|\d{4,20})$/.test(text)) return [{ value: Number(text), mark: "." }];
  const [, digits, suffix] = (text.length <= LONGEST_NUMBER && NUMBER_AND_UNIT.exec(inAscii(text))) || [];
  const unit = suffix ? unitNamed(suffix) : undefined;
  if (!digits || (suffix && !unit)) return [];
  const readings = ([".", ","] as const)
    .filter((mark) => WELL_FORMED[mark].test(digits))
    .map((mark) => ({ value: Number(digits.replace(GROUPING[mark], "").replace(",", ".")), mark, unit }));
  return readings.length === 2 && readings[0].value === readings[1].value
    ? [{ value: readings[0].value, unit }]
    : readings;
}

/** Typographic signs and spaces, and full-width, Arabic and Persian digits. */
export function inAscii(text: string): string {
  return text
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/٫/g, ".")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
}
