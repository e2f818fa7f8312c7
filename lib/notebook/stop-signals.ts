const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Handles Ctrl-C, a request to end and a closed terminal, until the function that it returns is called. */
export function onStopSignal(handler: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, handler);
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, handler));
}
