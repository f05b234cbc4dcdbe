import type { Session } from "./session.js";

/** Work that nobody waits for. It does a short step, and says whether it had any to do. */
export type Chore = () => boolean;

/** Chores wait for a pause in typing of this length. */
const QUIET_MILLISECONDS = 100;

/** Runs chores while the client is quiet, the first that has work first. A message interrupts them. */
export class Chores {
  private timer?: NodeJS.Timeout;
  private isStopped = false;

  constructor(
    private readonly session: Session,
    private readonly chores: readonly Chore[],
    private readonly arrivals: () => number,
  ) {}

  schedule(delay = QUIET_MILLISECONDS): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.step(), delay);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private step(): void {
    const before = this.arrivals();
    const isInterrupted = (): boolean => this.arrivals() !== before;
    try {
      if (this.session.unless(isInterrupted, () => this.chores.some((chore) => chore()))) this.schedule(0);
    } catch {
      // The session has logged any fault, and a chore does not try again what has failed.
      this.schedule();
    }
  }
}
