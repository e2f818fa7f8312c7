import { markAnswer, type Exercise } from "../../live/marking";
import { tag } from "../../live/svg";
import { optionsCheck } from "../../model/options";
import { display } from "../../output/display";
import { cardText } from "../../output/terminal";
import { paragraph, type Card } from "../../present/document/blocks";
import { cardHtml } from "../../present/document/card-html";
import * as is from "../../model/shapes";

const BADGES = {
  "not-yet": { text: "Not yet", tone: "neutral" },
  right: { text: "Right", tone: "good" },
  wrong: { text: "Wrong", tone: "bad" },
} as const;

const checkExercise = optionsCheck<Exercise>({
  expected: is.anything,
  hint: is.text,
  within: is.checkedLater(is.number),
});

/**
 * Marks an answer in a notebook: "not yet" while it is `undefined`, "right", or "wrong" with the hint. A wrong answer
 * never stops the notebook. Case and the order of a list do not count.
 *
 *     checkAnswer(answer, { expected: contours.affected, hint: "Draw the contours." });
 */
export function checkAnswer(answer: unknown, exercise: Exercise): void {
  checkExercise("checkAnswer", exercise);
  const { mark, remark } = markAnswer(answer, exercise);
  const card: Card = { title: "Your answer", badge: BADGES[mark], blocks: [paragraph(remark)] };
  // In the book, an exercise that is still open becomes a field to answer it in.
  const html =
    mark === "not-yet"
      ? tag("div", { "data-ge06-exercise": JSON.stringify(exercise) }, cardHtml(card))
      : cardHtml(card);
  display({ "text/html": html, "text/plain": cardText(card) });
}
