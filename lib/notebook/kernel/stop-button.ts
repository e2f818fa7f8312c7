import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { connectStopButton } from "../../runtime/interruption";
import type { WatcherData } from "./watcher";

export interface StopButton {
  /** For a request that came as a message. */
  press(): void;
  release(): void;
}

/**
 * Jupyter's stop button sends SIGINT, which Node holds back while a cell is busy after an `await`. Here another thread
 * takes the signal and raises a flag that loops can read. Listeners for "SIGINT" are still called once the cell pauses.
 */
export function listenForStopButton(parentPid?: number): StopButton {
  leaveSigintAlone();
  const pressed = new Int32Array(new SharedArrayBuffer(4));
  const isPressed = (): boolean => pressed[0] === 1;
  const announce = (): boolean => isPressed() && process.emit("SIGINT");
  const workerData: WatcherData = { pressed, parentPid };
  new Worker(join(__dirname, "watcher.js"), { workerData }).on("message", announce).unref();
  connectStopButton(isPressed);
  return {
    press() {
      Atomics.store(pressed, 0, 1);
      announce();
    },
    release: () => void Atomics.store(pressed, 0, 0),
  };
}

/** Node would take the signal back from the other thread as soon as anything here listened for it. */
function leaveSigintAlone(): void {
  const events: NodeJS.EventEmitter = process;
  for (const listener of events.listeners("newListener") as ((...args: unknown[]) => void)[]) {
    events.off("newListener", listener);
    events.on("newListener", (event, ...rest) => event !== "SIGINT" && listener.call(process, event, ...rest));
  }
}
