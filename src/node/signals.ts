const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let holders = 0;

/**
 * Runs `action` to its end even if the process is told to stop. A signal that has a listener waits for the
 * event loop, where it then takes its usual effect.
 */
export function withSignalsHeld(action: () => void): void {
  if (holders++ === 0) for (const signal of ENDING_SIGNALS) process.prependListener(signal, deliver);
  try {
    action();
  } finally {
    // Only the second turn is sure to come after the loop has polled for signals.
    setImmediate(() => setImmediate(release));
  }
}

function release(): void {
  if (--holders === 0) for (const signal of ENDING_SIGNALS) process.off(signal, deliver);
}

function deliver(signal: NodeJS.Signals): void {
  process.off(signal, deliver);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
