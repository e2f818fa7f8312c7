import { printable } from "../../present/formatting";

const LETTER = String.raw`[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]`;

/** From one right-to-left letter to the last that follows with only spaces, digits and joining marks between, and a number that ends the name. */
const RIGHT_TO_LEFT = new RegExp(
  String.raw`(${LETTER}(?:[\p{M}\p{Cf}\p{Lm}\p{N} .'/،-]*${LETTER})*\p{M}*(?: \d+(?=$|[,:;)]|\.(?!\d)| \())?)`,
  "u",
);

const LEFT_TO_RIGHT_MARK = "\u200e";

/** A stretch of text that is written in one direction. */
export interface Stretch {
  readonly text: string;
  readonly rightToLeft: boolean;
}

/**
 * Printable text, parted by direction. A number or a second name that follows an Arabic name would be drawn to its left,
 * so an invisible mark closes the name.
 */
export function stretchesOf(text: string): Stretch[] {
  const pieces = printable(text).split(RIGHT_TO_LEFT);
  return pieces.flatMap((piece, at) => {
    const rightToLeft = at % 2 === 1;
    const drawnIn =
      !rightToLeft && at > 0 && (/^\P{L}*\d/u.test(piece) || (at < pieces.length - 1 && !/\p{L}/u.test(piece)));
    return piece ? [{ text: drawnIn ? LEFT_TO_RIGHT_MARK + piece : piece, rightToLeft }] : [];
  });
}
