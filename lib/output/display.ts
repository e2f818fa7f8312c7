import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";

/** One output in several forms, keyed by MIME type. The viewer shows the richest that it knows. */
export interface MimeBundle {
  readonly "text/plain": string;
  readonly [mimeType: string]: unknown;
}

type WriteDisplayData = (content: object, update: boolean) => void;

const TSLAB_MESSAGING = join("tslab", "dist", "jupyter.js");
const loadedModules = createRequire(__filename).cache;

/**
 * tslab's public `display` sends one MIME type at a time, so this takes its internal writer. It is looked up among the
 * loaded modules: that finds the copy of tslab that is running, and loads nothing outside a kernel.
 */
function kernelWriter(): WriteDisplayData | undefined {
  return Object.keys(loadedModules)
    .filter((file) => file.endsWith(TSLAB_MESSAGING))
    .map((file) => loadedModules[file]?.exports.lastWriteDisplayData as WriteDisplayData | null)
    .find((writer) => writer != null);
}

/** Whether the code runs in a notebook cell. */
export function inNotebook(): boolean {
  return kernelWriter() !== undefined;
}

/** Adds an output to the running cell. Outside a notebook, prints its plain text. */
export function display(bundle: MimeBundle): void {
  const write = kernelWriter();
  if (write) write({ data: bundle, metadata: {}, transient: {} }, false);
  else console.log(bundle["text/plain"]);
}

/**
 * An output that changes in place, such as a progress bar: the first call adds it and later calls replace it, so a
 * stored notebook keeps only the last. Outside a notebook, each call prints the plain text.
 */
export function updatableDisplay(): (bundle: MimeBundle) => void {
  const transient = { display_id: randomUUID() };
  let added = false;
  return (bundle) => {
    const write = kernelWriter();
    if (!write) return display(bundle);
    write({ data: bundle, metadata: {}, transient }, added);
    added = true;
  };
}
