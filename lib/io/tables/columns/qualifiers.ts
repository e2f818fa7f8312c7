// What changes the meaning of a column's numbers from outside its header: another column, a note, or a cell of the
// header that was not understood. Each is used or refused, since ignoring it would misread the numbers.
import { filledOf, LEAVE_OUT, quoted } from "../table";
import { ask } from "./choices";
import { gives, isUnread, nameOf, valuesOf, type Column } from "./column";
import { readHeader, unitsIn } from "./headers";
import { IGNORED, meaningNamed, takesUnit } from "./meanings";
import { isUnit, unitNamed } from "./units";
import { mentions, squeezed, wordsOf, wordValue } from "./words";

const SAMPLED_VALUES = 200;

/** What a power or a height can be counted from, other than what its meaning supposes. */
const REFERENCES = [
  { value: "eirp", changes: /^erp/, instead: "eirp", says: "powers are e.i.r.p." },
  { value: "sea", changes: /^antenna-height$/, instead: "site-altitude", says: "heights are above sea level" },
];

const isMeasured = ({ meaning }: Column) => ![undefined, "position"].includes(meaningNamed(meaning).quantity);

/** The columns, with each column of units tied to those that it is for. What cannot be tied is added to `errors`. */
export function withUnitColumns(columns: readonly Column[], errors: string[]): Column[] {
  const tied = [...columns];
  for (const [at, column] of columns.entries()) {
    const targets = column.meaning === "unit" || isUnread(column) ? targetsOf(column, columns, columns[at - 1]) : [];
    const places = targets?.map((target) => columns.indexOf(target));
    if (!places || places.some((place) => tied[place].unitColumn)) {
      errors.push(
        `${nameOf(column)} holds units, but it is not clear for which column. Say so in its header, or ${LEAVE_OUT}`,
      );
    } else if (places.length > 0) {
      tied[at] = { ...column, meaning: "unit", note: `of ${targets?.map(({ header }) => quoted(header)).join(", ")}` };
      const note = `in the unit of ${quoted(column.header)}`;
      for (const place of places) tied[place] = { ...tied[place], unitColumn: tied[at], note };
    } else if (column.meaning === "unit") tied[at] = { ...column, meaning: IGNORED };
  }
  return tied;
}

/** The columns whose unit a column gives: none if it is not one of units, and undefined if that is unclear. */
function targetsOf(column: Column, columns: readonly Column[], previous = column): Column[] | undefined {
  const words = wordsOf(column.header.replace(/(?<=\p{Ll})(?=Unit)/u, " "));
  const roles = words.map((word) => wordValue("header", word));
  if (column.meaning !== "unit" && !roles.includes("unit") && column.header !== "") return [];
  const subject = words
    .filter((word, at) => !["unit", "of"].includes(roles[at] ?? "") && !/^\d+$/.test(word))
    .join(" ");
  const values = valuesOf(column, SAMPLED_VALUES);
  if (subject && !column.mapped && values.length > 0) {
    // "ERP unit" is for the e.r.p., and "Height unit" for every height whose header gives none.
    const exact = columns.filter(({ header }) => squeezed(header) === squeezed(subject));
    if (exact.length > 0) return exact.filter(isMeasured);
    const [quantity, named] = [wordValue("quantity", subject), readHeader(subject)?.meaning];
    const fits = ({ meaning }: Column) => (quantity ? meaningNamed(meaning).quantity === quantity : meaning === named);
    const fitting = columns.filter(isMeasured).filter(fits);
    if (fitting.length > 0) return fitting.some(({ unit }) => !unit) ? fitting.filter(({ unit }) => !unit) : fitting;
  }
  const suits = (other: Column) =>
    isMeasured(other) && values.some((each) => takesUnit(other.meaning, unitNamed(each)));
  if (suits(previous) && (!subject || column.mapped || previous.multiplex)) return [previous];
  return columns.some((other) => suits(other) && !other.unit) ? undefined : [];
}

/** Why another unit or reference may hold for a column than it was read with. */
export function contradictionOf(column: Column, columns: readonly Column[]): string | undefined {
  const { meaning, table, index, unread = [] } = column;
  if (isUnread(column) && wordValue("reference", String(valuesOf(column, 1)))) {
    const values = valuesOf(column).map((value) => wordValue("reference", value));
    const { says } = REFERENCES.find(({ value, changes }) => values.includes(value) && gives(columns, changes)) ?? {};
    return says && `${nameOf(column)} says that ${says}. Give those in a column of their own, and ${LEAVE_OUT}`;
  }
  if (column.mapped || column.unitColumn || !isMeasured(column)) return undefined;
  const { quantity = "" } = meaningNamed(meaning);
  const notes = (table.notes ?? []).flatMap(({ cells }) => {
    const [own, text] = [String(cells[index]), filledOf(cells).join(" ")];
    return isUnit(own) ? own : !column.unit || mentions("quantity", text).includes(quantity) ? text : [];
  });
  const unit = column.unit ?? (quantity === "height" ? "m" : "");
  for (const text of [...unread, ...notes]) {
    // A note on heights above the sea is about the sites, where the table gives those.
    const isForSites = !unread.includes(text) && gives(columns, /site-altitude/);
    const said = mentions("reference", text).filter((value) => value !== "sea" || !isForSites);
    const { instead } = REFERENCES.find(({ value, changes }) => said.includes(value) && changes.test(meaning)) ?? {};
    const other = unit ? unitsIn(text, meaning).find((each) => each !== unit) : undefined;
    const choices = [`${meaning} ${unit}`, `${instead ?? meaning} ${other ?? unit}`, "ignore"];
    if (other ?? instead) return ask(column, `is at odds with ${quoted(text)}`, choices);
  }
  return undefined;
}
