import { stopIfPressed } from "../../runtime/interruption";

export interface PendingCall {
  readonly name: string;
  /** The stack trace of the call. */
  readonly calledAt: string;
  /** Resolves when the call has ended, well or not. */
  readonly ended: Promise<unknown>;
}

type ToolkitFunction = (...args: unknown[]) => unknown;

/** Stands between the cells and the toolkit: each call heeds the stop button, and one that is not awaited is not lost. */
export class ToolkitCalls {
  readonly pending = new Set<PendingCall>();
  private readonly failures = new WeakMap<object, string>();
  private watched?: object;

  /** The toolkit as the cells get it. */
  watch(toolkit: object): object {
    const isFunction = (name: string, value: unknown): value is ToolkitFunction =>
      typeof value === "function" && /^[a-z]/.test(name);
    const members = Object.entries(toolkit).map(([name, value]) => [
      name,
      isFunction(name, value) ? new Proxy(value, { apply: (call, _this, args) => this.call(name, call, args) }) : value,
    ]);
    return (this.watched ??= Object.defineProperty(Object.fromEntries(members), "__esModule", { value: true }));
  }

  /** The stack trace of the call that ended in this error. */
  calledAt(error: unknown): string | undefined {
    return this.failures.get(Object(error));
  }

  private call(name: string, toolkitFunction: ToolkitFunction, args: unknown[]): unknown {
    stopIfPressed();
    const result = toolkitFunction(...args);
    if (!(result instanceof Promise)) return result;
    const calledAt = new Error().stack ?? "";
    const ended = result
      .catch((error: unknown) => this.failures.set(Object(error), calledAt))
      .finally(() => this.pending.delete(call));
    const call: PendingCall = { name, calledAt, ended };
    this.pending.add(call);
    // A promise of its own, so that a failure which the cell does not handle still counts as unhandled.
    return ended.then(() => result);
  }
}
