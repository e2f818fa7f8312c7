// The page's side of the workers.
import type { Calculations, Reply, Request } from "../protocol";
import { loadScript, unpacked } from "./dom";

type Ask = <Call extends keyof Calculations>(
  call: Call,
  ...args: Parameters<Calculations[Call]>
) => Promise<ReturnType<Calculations[Call]>>;

/** The engine lies beside this script, unless the page itself carries both. */
const SCRIPT_URL = (document.currentScript as HTMLScriptElement | null)?.src;

let engineUrl: Promise<string> | undefined;

async function loadEngine(): Promise<string> {
  if (SCRIPT_URL) await loadScript(SCRIPT_URL.replace(/explorer\.js/, "engine.js"));
  const source = await unpacked((window as Window & { ge06Engine?: string }).ge06Engine ?? "");
  // A page that was opened from disk may start a worker only from a blob.
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

/** A worker that all the explorers of a page share. It starts when it is first asked. */
export class Engine {
  private worker?: Promise<Worker>;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  /** A notebook drops an explorer whenever its cell is run again. */
  private readonly forgotten = new FinalizationRegistry((session: number) => void this.send({ session, args: [] }));

  /** The calculations of one explorer. */
  open(scenario: string): Ask {
    const session = ++this.lastId;
    let unsent: string | undefined = scenario;
    const ask: Ask = (call, ...args) => {
      const request = { session, scenario: unsent, call, args };
      unsent = undefined;
      return this.send(request) as never;
    };
    this.forgotten.register(ask, session);
    return ask;
  }

  private async send(request: Omit<Request, "id">): Promise<unknown> {
    const worker = await (this.worker ??= this.start());
    const id = ++this.lastId;
    const reply = await new Promise<Reply>((resolve) => {
      this.waiting.set(id, resolve);
      worker.postMessage({ id, ...request });
    });
    this.waiting.delete(id);
    if ("error" in reply) throw new Error(reply.error);
    return reply.result;
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(await (engineUrl ??= loadEngine()));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.waiting.get(data.id)?.(data);
    worker.onerror = ({ message = "The browser stopped the calculation" }) =>
      this.waiting.forEach((settle, id) => settle({ id, error: message }));
    return worker;
  }
}

/**
 * Work of which only the last request matters: one runs at a time, and those that came meanwhile count as one.
 * `onBusy` is told when a run of them begins and ends.
 */
export function latestOnly(work: () => Promise<void>, onBusy?: (busy: boolean) => void): () => Promise<void> {
  let [running, again] = [false, false];
  return async () => {
    again = true;
    if (running) return;
    running = true;
    onBusy?.(true);
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = false;
      onBusy?.(false);
    }
  };
}
