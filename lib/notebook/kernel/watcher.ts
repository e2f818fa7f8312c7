// A thread beside the kernel's own, which a cell may keep busy for ever. It hears the stop button, and ends the kernel
// when the process that started it has gone.
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";

export interface WatcherData {
  /** Its one element becomes 1 when the button is pressed. */
  readonly pressed: Int32Array;
  readonly parentPid?: number;
}

const PARENT_CHECK_MS = 500;
const { pressed, parentPid } = workerData as WatcherData;
const neverSet = new Int32Array(new SharedArrayBuffer(4));

/** Node gives signals to the main thread alone, but will break into a script in any thread on SIGINT. */
function untilInterrupted(work: () => void): void {
  try {
    runInNewContext("for (;;) work()", { work }, { breakOnSigint: true });
  } catch {
    Atomics.store(pressed, 0, 1);
    parentPort?.postMessage("pressed");
  }
}

function watchParent(): void {
  Atomics.wait(neverSet, 0, 0, PARENT_CHECK_MS);
  try {
    if (parentPid) process.kill(parentPid, 0);
  } catch {
    process.kill(process.pid, "SIGKILL");
  }
}

// The inner script takes the signals. The outer one keeps a signal from killing the process between two of those.
for (;;) untilInterrupted(() => untilInterrupted(watchParent));
