import { decodeText } from "../../files/text";
import type { Block } from "../table";
import { readDelimited } from "./delimited";
import { blocksOf, type HeaderScore } from "./header-block";
import { isWorkbook, readWorkbook } from "./workbook";

/** The tables in a workbook or delimited text whose columns have fixed names, such as criteria or places. */
export function blocksIn(
  bytes: Buffer,
  score: HeaderScore,
  { encoding, headerRows }: { encoding?: string; headerRows?: number } = {},
): Block[] {
  const sheets = isWorkbook(bytes) ? readWorkbook(bytes) : [readDelimited(decodeText(bytes, { encoding }).text, score)];
  return sheets.flatMap((sheet) => blocksOf(sheet, score, headerRows)).filter(({ rows }) => rows.length > 0);
}
