import type { Ge06Record, Problem, Suppression } from "../../model/records";
import { NotCovered, TableError, type Table } from "./table";

type Place = Pick<Table, "file" | "sheet">;

const LINES_LISTED = 10;

/** Collects problems. A warning that many rows share is given once, with their lines. */
export class Report {
  readonly suppressions: Suppression[] = [];
  readonly nameless: Ge06Record[] = [];
  private readonly single: Problem[] = [];
  private readonly shared = new Map<Table, Map<string, number[]>>();

  add(severity: Problem["severity"], { file, sheet }: Place, message: string, line?: number): void {
    const place = sheet === undefined ? "" : `Sheet ${JSON.stringify(sheet)}: `;
    this.single.push({ severity, file, ...(line && { line }), message: place + message });
  }

  /** The result of some work on a file, a table or the row at `line`, or nothing and an error in the report. */
  attempt<T>(place: Place, work: () => T[], line?: number): T[] {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      if (error instanceof NotCovered) this.warnOfRow(place as Table, line ?? 0, error.message);
      else this.add("error", error.table ?? place, error.message, error.line ?? line);
      return [];
    }
  }

  warnOfRow(table: Table, line: number, message: string): void {
    const byMessage = this.shared.get(table) ?? new Map<string, number[]>();
    this.shared.set(table, byMessage);
    if (!byMessage.get(message)?.push(line)) byMessage.set(message, [line]);
  }

  finish(): Problem[] {
    for (const [table, byMessage] of this.shared) {
      for (const [message, lines] of byMessage) this.add("warning", table, message + which(lines, table), lines[0]);
    }
    return this.single;
  }
}

function which(lines: readonly number[], table: Table): string {
  if (lines.length === 1) return "";
  if (lines.length === table.rows.length) return ` (all ${lines.length} rows)`;
  const distinct = [...new Set(lines)];
  return ` (${lines.length} rows: lines ${distinct.slice(0, LINES_LISTED).join(", ")}${distinct[LINES_LISTED] ? ", …" : ""})`;
}
