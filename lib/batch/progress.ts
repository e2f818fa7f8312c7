import type { SingleBar } from "cli-progress";
import { inNotebook, updatableDisplay } from "../output/display";
import { lazyModule } from "../runtime/lazy";
import type { Attempt, BatchOptions } from "./types";

const cliProgress = lazyModule<typeof import("cli-progress")>("cli-progress");

/** A batch that ends sooner shows no bar in a terminal. */
const QUIET_MS = 1000;
const NOTEBOOK_REFRESH_MS = 250;
/** Where standard error is a log, it gets a line this often. */
const LOG_REFRESH_MS = 5000;

interface Tally {
  readonly title: string;
  readonly total: number;
  done: number;
  refused: number;
}

interface View {
  update(): void;
  finish(): void;
}

/** Counts the entries of a batch, and shows the count wherever the `progress` option asks. */
export function progressOf(
  title: string,
  total: number,
  progress: BatchOptions["progress"] = true,
): { count(entry: Attempt<unknown>): void; finish(): void } {
  const tally: Tally = { title, total, done: 0, refused: 0 };
  const view = progress === true ? (inNotebook() ? notebookBar : terminalBar)(tally) : undefined;
  return {
    count({ error }) {
      tally.done++;
      if (error !== undefined) tally.refused++;
      if (typeof progress === "function") progress(tally.done, total);
      view?.update();
    },
    finish: () => view?.finish(),
  };
}

/** A bar in per cent, which appears only if a reader reports to it. */
export function readingProgress(progress: BatchOptions["progress"]): {
  onProgress(share: number): void;
  finish(): void;
} {
  let bar: ReturnType<typeof progressOf> | undefined;
  let percent = 0;
  return {
    onProgress(share) {
      bar ??= progressOf("Reading the database, in per cent", 100, progress);
      for (; percent < Math.floor(share * 100); percent++) bar.count({ result: true });
      if (share >= 1) bar.finish();
    },
    finish: () => void (percent < 100 && bar?.finish()),
  };
}

function terminalBar(tally: Tally): View {
  const started = performance.now();
  let bar: SingleBar | undefined;
  return {
    update() {
      const { title, total, done } = tally;
      const elapsedMs = performance.now() - started;
      const left = durationText((elapsedMs / done) * (total - done));
      if (bar) return bar.update(done, { left });
      if (elapsedMs < (process.stderr.isTTY ? QUIET_MS : LOG_REFRESH_MS) || done === total) return;
      bar = new (cliProgress().SingleBar)({
        format: `${title} [{bar}] {value} of {total}, {left} left`,
        barsize: 30,
        stream: process.stderr,
        linewrap: true,
        clearOnComplete: true,
        noTTYOutput: true,
        notTTYSchedule: LOG_REFRESH_MS,
      });
      bar.start(total, done, { left });
    },
    finish: () => bar?.stop(),
  };
}

function durationText(ms: number): string {
  return ms < 100_000 ? `${Math.ceil(ms / 1000)} s` : `${Math.round(ms / 60_000)} min`;
}

/** It shows counts and no times, so a stored notebook is the same after every run. */
function notebookBar(tally: Tally): View {
  const replace = updatableDisplay();
  let drawnAt = 0;
  const draw = (ending = ""): void => {
    const { title, total, done, refused } = tally;
    const text = `${title}: ${done} of ${total}${refused > 0 ? `, ${refused} refused (see problems)` : ""}${ending}`;
    const html = `<div><progress value="${done}" max="${total}"></progress> ${text}</div>`;
    replace({ "text/plain": text, "text/html": html });
    drawnAt = performance.now();
  };
  draw();
  return {
    update() {
      if (performance.now() - drawnAt >= NOTEBOOK_REFRESH_MS) draw();
    },
    finish: () => draw(tally.done < tally.total ? ". Interrupted" : ""),
  };
}
