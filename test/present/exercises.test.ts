import { expect, test, vi } from "vitest";
import { markAnswer } from "../../lib/live/marking";
import { checkAnswer } from "../../lib/notebook/display/exercises";

const hint = "Look at the map.";

test.each([
  [undefined, 12, 0, "not-yet"],
  [0, 0, 0, "right"],
  [false, false, 0, "right"],
  [true, false, 0, "wrong"],
  [12.4, 12.3, 0.1, "right"],
  [12.41, 12.3, 0.1, "wrong"],
  [NaN, 12, 1, "wrong"],
  ["12", 12, 0, "wrong"],
  [" Not receivable", "not-receivable", 0, "right"],
  ["favourable", "unfavourable", 0, "wrong"],
  [["hol", "F"], ["F", "HOL"], 0, "right"],
  [["F"], ["F", "HOL"], 0, "wrong"],
  [["F", "HOL", "D"], ["F", "HOL"], 0, "wrong"],
  [[], [], 0, "right"],
  [[], ["F"], 0, "wrong"],
])("%j for %j within %d is %s", (answer, expected, within, mark) => {
  expect(markAnswer(answer, { expected, within, hint }).mark).toBe(mark);
});

test("only a wrong answer gets the hint, and only a right one is told the value", () => {
  const remark = (answer) => markAnswer(answer, { expected: 47.5, hint }).remark;
  expect(remark(50)).toBe(`50 is too high. Hint: ${hint}`);
  expect(remark(undefined)).not.toMatch(/47|Hint/);
  expect(remark(47.5)).toBe("It is 47.5.");
});

test("an exercise whose own calculation failed is refused", () => {
  expect(() => markAnswer(1, { expected: NaN, hint })).toThrow(/expects NaN/);
  expect(() => markAnswer(undefined, { expected: undefined as never, hint })).toThrow(/expects undefined/);
});

test("a wrong answer is shown, and does not stop the notebook", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  checkAnswer(["D"], { expected: ["F"], hint });
  expect(log.mock.calls[0][0]).toMatch(/WRONG[^]*1 too many, and lacks 1\. Hint/);
  log.mockRestore();
});
