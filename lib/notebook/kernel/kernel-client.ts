import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dealer, Subscriber } from "zeromq";
import { lazyModule } from "../../runtime/lazy";
import { decodeMessage, encodeRequest, type Message, type NewSession } from "./kernel-messages";
import { type KernelProcess, LOOPBACK, spawnKernel } from "./kernel-process";

const zeromq = lazyModule<typeof import("zeromq")>("zeromq");

const START_LIMIT_MS = 120_000;
const GREETING_INTERVAL_MS = 200;

/** A running tslab kernel, spoken to as Jupyter does. Always `stop` it. */
export class Kernel {
  private readonly shell: Dealer = new (zeromq().Dealer)({ linger: 0, sendTimeout: 0 });
  private readonly iopub: Subscriber = new (zeromq().Subscriber)({ linger: 0, receiveHighWaterMark: 0 });
  private readonly events = new EventEmitter<{ reply: [Message]; broadcast: [Message] }>();
  private readonly death: Promise<never>;

  private constructor(private readonly process: KernelProcess) {
    this.death = process.ended.then((how) => Promise.reject(new Error(`The kernel ended unexpectedly: ${how}`)));
    this.death.catch(() => undefined);
    this.shell.connect(`tcp://${LOOPBACK}:${process.ports.shell_port}`);
    this.iopub.connect(`tcp://${LOOPBACK}:${process.ports.iopub_port}`);
    this.iopub.subscribe();
    void this.relay(this.shell, "reply");
    void this.relay(this.iopub, "broadcast");
  }

  /** Starts a kernel in a folder, and waits until it answers. The signal ends it at any time. */
  static async start(folder: string, signal?: AbortSignal): Promise<Kernel> {
    const process = await spawnKernel(folder);
    signal?.addEventListener("abort", process.kill);
    void process.ended.then(() => signal?.removeEventListener("abort", process.kill));
    const kernel = new Kernel(process);
    try {
      signal?.throwIfAborted();
      await kernel.greet();
      return kernel;
    } catch (error) {
      await kernel.stop();
      throw error;
    }
  }

  /** Calls the listener with every output and change of status that the kernel broadcasts, until the next session. */
  onBroadcast(listener: (message: Message) => void): void {
    this.events.on("broadcast", listener);
  }

  /** Begins another notebook, in a folder given by its absolute path. */
  async startSession(folder: string): Promise<void> {
    this.events.removeAllListeners("broadcast");
    const session: NewSession = { newSessionIn: folder };
    await this.request("execute_request", { code: "", ...session });
  }

  /** Sends a request, and gives the reply's content once all the output that came before it has been broadcast. */
  async request(type: string, content: object): Promise<Message["content"]> {
    const { id, frames } = encodeRequest(this.process.key, type, content);
    // Listen first: on a busy machine the reply can be delivered before `send` has returned.
    const reply = this.next("reply", (message) => message.parentId === id);
    const idle = this.next(
      "broadcast",
      ({ parentId, content }) => parentId === id && content.execution_state === "idle",
    );
    await this.shell.send(frames);
    const [answer] = await Promise.race([Promise.all([reply, idle]), this.death]);
    return answer.content;
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.process.ended;
    this.shell.close();
    this.iopub.close();
  }

  /** Broadcasts are lost until the subscription has reached the kernel, so ask until one is heard. */
  private async greet(): Promise<void> {
    const heard = this.next("broadcast", () => true);
    const deadline = Date.now() + START_LIMIT_MS;
    while (Date.now() < deadline) {
      await this.shell.send(encodeRequest(this.process.key, "kernel_info_request", {}).frames);
      if (await Promise.race([heard, this.death, sleep(GREETING_INTERVAL_MS)])) return;
    }
    throw new Error(`The kernel did not answer within ${START_LIMIT_MS / 1000} s.`);
  }

  private next(event: "reply" | "broadcast", wanted: (message: Message) => boolean): Promise<Message> {
    return new Promise((resolve) => {
      const listener = (message: Message) => {
        if (!wanted(message)) return;
        this.events.off(event, listener);
        resolve(message);
      };
      this.events.on(event, listener);
    });
  }

  private async relay(socket: Dealer | Subscriber, event: "reply" | "broadcast"): Promise<void> {
    for await (const frames of socket) {
      const message = decodeMessage(this.process.key, frames);
      if (message) this.events.emit(event, message);
    }
  }
}
