/** A question that nobody waits for any more may go on this long, as a new worker is slow to warm up. */
const PATIENCE_MS = 1000;

/** Answers questions on another thread, so that typing never waits. It starts with the first question. */
export class Thread<Question, Answer> {
  private worker: Worker | undefined;
  private running: ((answer?: Answer) => void) | undefined;
  private waiting: { readonly question: Question; readonly resolve: (answer?: Answer) => void } | undefined;
  private deadline: number | undefined;

  /** `address` gives the URL of the worker's code. */
  constructor(private readonly address: () => Promise<string>) {}

  /** Gives undefined if a later question has come meanwhile. */
  async ask(question: Question): Promise<Answer | undefined> {
    const url = await this.address();
    return new Promise((resolve) => {
      this.waiting?.resolve();
      this.waiting = { question, resolve };
      if (!this.running) return this.next(url);
      this.running();
      this.deadline ??= setTimeout(() => {
        this.worker?.terminate();
        this.worker = undefined;
        this.next(url);
      }, PATIENCE_MS);
    });
  }

  private next(url: string): void {
    clearTimeout(this.deadline);
    const { waiting } = this;
    [this.running, this.waiting, this.deadline] = [waiting?.resolve, undefined, undefined];
    if (!waiting) return;
    this.worker ??= new Worker(url);
    this.worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      this.running?.(data);
      this.next(url);
    };
    this.worker.postMessage(waiting.question);
  }
}
