import { serialize } from "node:v8";
import { Piscina } from "piscina";

/** How many requests per thread may be out at once. It bounds the results that wait for their turn. */
const REQUESTS_AHEAD = 8;

/** Serialises a value into memory that threads share. `v8.deserialize` reads it back. */
export function share(value: unknown): Uint8Array {
  const bytes = serialize(value);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** Threads that each run the default export of one module. */
export class WorkerPool<Request, Reply> {
  private readonly pool: Piscina<Request, Reply>;

  constructor(
    module: URL,
    private readonly threads: number,
  ) {
    this.pool = new Piscina({
      filename: module.href,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      // A thread that blocks between requests would hold back what it has printed.
      atomics: "disabled",
    });
    // A thread that dies rejects its request, and that is where the fault is reported.
    this.pool.on("error", () => undefined);
  }

  /** Runs one request. It rejects if the worker throws or dies; the pool then replaces that thread. */
  run(request: Request): Promise<Reply> {
    return this.pool.run(request);
  }

  /** Yields the results of `start` in the order of `items`, keeping every thread busy. */
  async *inOrder<Item, Result>(
    items: Iterable<Item>,
    start: (item: Item) => Promise<Result>,
  ): AsyncGenerator<Result> {
    const pending: Promise<Result>[] = [];
    for (const item of items) {
      pending.push(start(item));
      if (pending.length >= this.threads * REQUESTS_AHEAD) yield* pending.splice(0, 1);
    }
    while (pending.length > 0) yield* pending.splice(0, 1);
  }

  /** Ends the threads, abandoning what they have not finished. */
  close(): Promise<void> {
    return this.pool.destroy();
  }
}
