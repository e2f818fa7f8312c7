// A row may describe several emissions, each with columns of its own: "MUX1 channel", "MUX1 ERP", "MUX2 channel", ...
import { valuesOf, type Column } from "./column";
import { readHeader } from "./headers";
import { FREQUENCY, IGNORED } from "./meanings";
import { mentions, plain, wordsOf } from "./words";

const LONGEST_LABEL_WORDS = 4;

/** The words of a header, with a number set apart as in "ERP1". */
const piecesOf = (header: string) => wordsOf(header.replace(/(?<=\p{L})(?=\d)/gu, " "));
const isMultiplex = (label: string) => /\b\d\d?$/.test(label) || mentions("label", label).includes("multiplex");
/** "Old" and "New", or two years, are states of one emission. */
const isState = (label: string) => /\b(19|20)\d\d\b/.test(label) || mentions("label", label).includes("state");

/** The columns, with those of each multiplex read without its label and marked with it. */
export function withMultiplexes(columns: readonly Column[]): readonly Column[] {
  const found = columns.flatMap((column) => {
    const label = labelOf(column, columns);
    return label === undefined ? [] : { label, mapped: column.mapped };
  });
  // A map that picks one of several columns picks one emission, unless the headers say that they are multiplexes.
  const onlyMapped = found.some(({ mapped }) => mapped) && !found.some(({ label }) => isMultiplex(label));
  const chosen = found.filter(({ label, mapped }) => mapped || (!onlyMapped && !isState(label)));
  const labels = [...new Set(chosen.map(({ label }) => label))].sort((a, b) => b.length - a.length);
  if (labels.length < 2 || labels.includes("")) return columns;
  return columns.map((column) => {
    const { header, stem = header, mapped } = column;
    const multiplex = labels.find((label) => without(stem, label) !== stem);
    if (!multiplex) return column;
    const unread = column.unread?.filter((part) => without(part, multiplex) === part);
    return { ...column, ...(!mapped && readHeader(without(stem, multiplex))), unread, multiplex };
  });
}

/** What the header of a column of frequencies or channels says besides that. */
function labelOf(column: Column, columns: readonly Column[]): string | undefined {
  const { meaning, mapped, header, unread = [] } = column;
  const isOpen = meaning === IGNORED && !mapped;
  if (isOpen ? !/\d/.test(String(valuesOf(column, 1))) : !FREQUENCY.test(meaning)) return undefined;
  if (!mapped && !isOpen) return piecesOf(unread.join(" ")).join(" ");
  const words = piecesOf(header);
  for (let length = 0; length <= LONGEST_LABEL_WORDS; length++) {
    const labels = words.map((_, at) => words.slice(at, at + length).join(" "));
    const label = labels.find((each) => FREQUENCY.test(readHeader(without(header, each))?.meaning ?? ""));
    if (label !== undefined) return label;
  }
  if (!mapped) return undefined;
  const hasTwin = columns.some((other) => other !== column && other.mapped && other.meaning === meaning);
  return hasTwin ? (/\d+$/.exec(header)?.[0] ?? words.join(" ")) : "";
}

/** A header less a label, if it has that label. */
function without(header: string, label: string): string {
  const [words, { length }] = [piecesOf(header), label.split(" ")];
  const at = words.findIndex((_, from) => plain(words.slice(from, from + length).join(" ")) === plain(label));
  return at < 0 ? header : [...words.slice(0, at), ...words.slice(at + length)].join(" ");
}
