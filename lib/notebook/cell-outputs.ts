import type { Message } from "./kernel/kernel-messages";
import { type DisplayOutput, type Output, textOf } from "./notebook-file";

/** Gathers the kernel's broadcasts into the outputs of the cell that is running, as Jupyter would store them. */
export class CellOutputs {
  private current: Output[] = [];
  private readonly updatable = new Map<string, { outputs: Output[]; index: number }>();

  /** The list that the next cell's outputs go into. A later cell may still update a display in it. */
  startCell(): readonly Output[] {
    return (this.current = []);
  }

  take({ type, content }: Message): void {
    if (type === "stream") return this.addText(String(content.name), String(content.text));
    if (type !== "display_data" && type !== "update_display_data") return;
    const output = { output_type: "display_data", data: content.data, metadata: content.metadata } as DisplayOutput;
    const id = (content.transient as { display_id?: string } | undefined)?.display_id;
    if (type === "display_data") {
      if (id) this.updatable.set(id, { outputs: this.current, index: this.current.length });
      this.current.push(output);
    } else {
      const place = id && this.updatable.get(id);
      if (place) place.outputs[place.index] = output;
    }
  }

  private addText(name: string, text: string): void {
    const last = this.current.at(-1);
    if (last?.output_type === "stream" && last.name === name) {
      this.current[this.current.length - 1] = { ...last, text: textOf(last.text) + text };
    } else {
      this.current.push({ output_type: "stream", name, text });
    }
  }
}
