// The script of a page: it brings its explorers to life, and lets its exercises be answered.
import { element } from "./dom";
import { mountExercise } from "./exercise";
import { messageOf, mountExplorer } from "./explorer";

/** Gives the function that mounts whatever is new in the page. A notebook calls it again for each output. */
export function install(styleSheet: string): () => void {
  document.head.append(element("style", {}, styleSheet));
  return () => {
    document.querySelectorAll<HTMLElement>(".output > [data-ge06-exercise]").forEach(mountExercise);
    for (const root of document.querySelectorAll<HTMLElement>(".ge06-explorer:not([data-state])")) {
      // An untrusted notebook keeps the picture, and drops the data.
      if (!root.querySelector("script[data-ge06-scenario]")) continue;
      const note = root.querySelector(".ge06-note") ?? element("p");
      note.textContent = "The controls are on their way…";
      root.dataset.state = "loading";
      mountExplorer(root).then(
        () => (root.dataset.state = "live"),
        (error) => {
          root.dataset.state = "still";
          note.textContent = `This is a still picture, as the controls could not start: ${messageOf(error)}.`;
        },
      );
    }
  };
}
