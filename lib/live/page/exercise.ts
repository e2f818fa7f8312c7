// An exercise in the book, answered in a field and marked as `checkAnswer` marks it in a notebook.
import { markAnswer, type Answer, type Exercise } from "../marking";
import { element, labelFor } from "./dom";

export function mountExercise(place: HTMLElement): void {
  const exercise = JSON.parse(place.dataset.ge06Exercise ?? "") as Exercise;
  const { placeholder, read } = readerOf(exercise.expected);
  const input = element("input", { type: "text", placeholder, required: "", autocomplete: "off", size: 28 });
  const remark = element("p", { "aria-live": "polite" });
  const form = element(
    "form",
    { class: "ge06-live ge06-answer" },
    labelFor(input, "Your answer"),
    input,
    element("button", {}, "Check"),
    remark,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const marking = markAnswer(read(input.value.trim()), exercise);
    const [text, tone] = marking.mark === "right" ? ["Right", "good"] : ["Wrong", "bad"];
    remark.replaceChildren(element("b", { class: "ge06-pill", "data-tone": tone }, text), ` ${marking.remark}`);
  });
  place.replaceWith(form);
}

/** Reads what was typed as the kind of answer that is expected. What is not of that kind stays text, and is wrong. */
function readerOf(expected: Answer): { placeholder: string; read(typed: string): Answer } {
  const words = (typed: string): string[] => typed.split(/[\s,;"'[\]]+/).filter(Boolean);
  if (Array.isArray(expected)) {
    const read = (typed: string): string[] => words(typed).filter((word) => !/^(and|none)$/i.test(word));
    return { placeholder: "a list with commas, or none", read };
  }
  if (typeof expected === "number") {
    const read = (typed: string): Answer => {
      const [, digits] = /^([+-]?\d*[.,]?\d+)\s*[^\d]*$/.exec(typed.replace("−", "-")) ?? [];
      return digits ? Number(digits.replace(",", ".")) : typed;
    };
    return { placeholder: "a number", read };
  }
  if (typeof expected === "string") return { placeholder: "a word", read: (typed) => words(typed).join(" ") };
  const read = (typed: string): Answer =>
    /^(yes|true)$/i.test(typed) ? true : /^(no|false)$/i.test(typed) ? false : typed;
  return { placeholder: "yes or no", read };
}
