// A row may describe several emissions, each with columns of its own: "MUX1 channel", "MUX1 ERP", "MUX2 channel", ...
import { valuesOf, type Column } from "./column";
import { readParts } from "./column-header";
import { IGNORED } from "./column-map";
import { wordsOf } from "./headers";
import { FREQUENCY_MEANINGS } from "./meanings";
import { mentions, plain } from "./words";

const LONGEST_LABEL_WORDS = 4;

/** The words of a header, with a number set apart as in "ERP1". */
const piecesOf = (header: string): string[] => wordsOf(header.replace(/(?<=\p{L})(?=\d)/gu, " "));
const isFrequency = (reading?: { meaning: string }): boolean => FREQUENCY_MEANINGS.includes(reading?.meaning ?? "");
const isMultiplex = (label: string): boolean =>
  /\b\d\d?$/.test(label) || mentions("label", label).includes("multiplex");
/** "Old" and "New", or two years, are states of one emission. */
const isState = (label: string): boolean => /\b(19|20)\d\d\b/.test(label) || mentions("label", label).includes("state");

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
    const multiplex = labels.find((label) => without(column.stem, label) !== undefined);
    if (multiplex === undefined) return column;
    const reading = column.mapped ? undefined : readParts([without(column.stem, multiplex) ?? ""]);
    const unread = column.unread?.filter((part) => without(part, multiplex) === undefined);
    return { ...column, unread, ...reading, multiplex };
  });
}

/** What the header of a column of frequencies or channels says besides that. */
function labelOf(column: Column, columns: readonly Column[]): string | undefined {
  const { meaning, mapped, stem, unread = [] } = column;
  if (mapped || meaning !== IGNORED ? !isFrequency(column) : !/\d/.test(String(valuesOf(column, 1)))) return undefined;
  if (!mapped && meaning !== IGNORED) return piecesOf(unread.join(" ")).join(" ");
  const words = piecesOf(stem);
  for (let length = 0; length <= LONGEST_LABEL_WORDS; length++) {
    for (let at = 0; at + length <= words.length; at++) {
      const label = words.slice(at, at + length).join(" ");
      if (isFrequency(readParts([without(stem, label) ?? stem]))) return label;
    }
  }
  const hasTwin = columns.some((other) => other !== column && other.mapped && other.meaning === meaning);
  return mapped ? (hasTwin ? (/\d+$/.exec(stem)?.[0] ?? words.join(" ")) : "") : undefined;
}

/** A header less a label, if it has that label. */
function without(header: string, label: string): string | undefined {
  const [words, { length }] = [piecesOf(header), label.split(" ")];
  const at = words.findIndex((_, from) => plain(words.slice(from, from + length).join(" ")) === plain(label));
  return at < 0 ? undefined : [...words.slice(0, at), ...words.slice(at + length)].join(" ");
}
