import type { Ge06Record, Problem, Suppression } from "../../model/records";

/**
 * What columns hold, by header: `{ "Leistung": "erp kW", "Rechts": "easting", "Notes": "ignore" }`. The meaning is one
 * of those in data/tables/README.md or a notice key, with the unit after it where it has one.
 */
export type ColumnMap = Readonly<Record<string, string>>;

/** What a table leaves unsaid. Each option settles something that would otherwise be worked out or refused. */
export interface TableOptions {
  /** ITU symbol of the administration, for rows that give none. */
  readonly administration?: string;
  /** `DVB-T`, `T-DAB` or `analogue-tv`, for rows that give no system. */
  readonly system?: string;
  /** Columns whose header is not recognised, lacks a unit or should be left out. */
  readonly columns?: ColumnMap;
  /** The grid of eastings and northings: a name such as `LV95` or `UTM 33N`, an EPSG code or a proj string. */
  readonly crs?: string;
  /** The one sheet of a workbook to read, by name or by number from 1. By default, every sheet that lists stations. */
  readonly sheet?: string | number;
  /** The decimal mark, where the file leaves it open whether `1,234` is a little over one or over a thousand. */
  readonly decimal?: "." | ",";
  /** How to read a date such as `01/02/2024`, where no other date in its column shows it. */
  readonly dateOrder?: "day-first" | "month-first";
  /** The character set of a text file, such as `windows-1250`. */
  readonly encoding?: string;
}

/** What one column of a table was taken for. */
export interface ColumnUse {
  readonly file: string;
  /** The sheet, in a workbook. */
  readonly sheet?: string;
  /** The header as the file spells it. A run of pattern columns is given once, as "first … last". */
  readonly column: string;
  /** The meaning as a column map spells it, or `ignored`. */
  readonly meaning: string;
  readonly unit?: string;
  /** Why the column was ignored or how its unit was found, where that is not plain from the header. */
  readonly note?: string;
}

export interface TableResult {
  readonly records: Ge06Record[];
  readonly suppressions?: Suppression[];
  readonly problems: Problem[];
  readonly columns: ColumnUse[];
}
