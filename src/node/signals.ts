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

/** Runs `work`, which is told when the process is to stop. That signal takes effect once `work` has tidied up. */
export async function untilInterrupted<Result>(
  work: (interruption: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  }
}
