import workerCode from "./edit-worker.ts?code";
import type { Outcome } from "./edit.js";
import type { State } from "./state.js";

/** An edit that nobody waits for any more may go on this long, as a new worker is slow to warm up. */
const PATIENCE_MS = 1000;

/** Runs edits on another thread, so that typing never waits. Only the latest edit is reported. */
export class EditRunner {
  private readonly url = URL.createObjectURL(new Blob([workerCode], { type: "text/javascript" }));
  private worker = this.startWorker();
  private isBusy = false;
  private waiting: State | undefined;
  private deadline: number | undefined;

  constructor(private readonly report: (outcome: Outcome) => void) {}

  run(state: State): void {
    this.waiting = state;
    if (!this.isBusy) return this.next();
    this.deadline ??= setTimeout(() => {
      this.worker.terminate();
      this.worker = this.startWorker();
      this.next();
    }, PATIENCE_MS);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.url);
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome>) => {
      if (!this.waiting) this.report(data);
      this.next();
    });
    return worker;
  }

  private next(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.isBusy = this.waiting !== undefined;
    if (this.waiting) this.worker.postMessage(this.waiting);
    this.waiting = undefined;
  }
}
