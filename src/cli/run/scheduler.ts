import { setImmediate as nextTurn } from "node:timers/promises";
import { Packed } from "../../node/packed.js";
import type { WorkerPool } from "../../node/worker-pool.js";
import type { CommonFlags } from "../arguments/flags.js";
import { type Batch, type BatchPlan, planBatches } from "./batches.js";
import type { Inputs } from "./inputs.js";
import { failedOutcome, type Outcome, runTask } from "./outcome.js";
import type { Job, Task } from "./task.js";

type Pool = WorkerPool<Batch, Outcome<unknown>[]>;

/** So many outcomes wait for their turn as they are. */
const HELD_WHOLE = 16;

/** Beyond those, so many bytes of them wait packed, and the rest compressed too. */
const HELD_BYTES = 2 ** 24;

/** Runs a batch in a worker. If the worker dies, only the file that kills it fails. */
async function runBatch(pool: Pool, batch: Batch): Promise<Outcome<unknown>[]> {
  try {
    return await pool.run(batch);
  } catch (error) {
    if (batch.paths.length === 1) return [failedOutcome(batch.paths[0], error)];
    const singles = batch.paths.map((path) => runBatch(pool, { ...batch, paths: [path] }));
    return (await Promise.all(singles)).flat();
  }
}

/** An outcome that comes before its turn may wait long, so it waits packed. */
async function* inOrderOf<Result>(
  paths: readonly string[],
  outcomes: AsyncIterable<Outcome<Result>>,
): AsyncGenerator<Outcome<Result>> {
  const early = new Map<string, Outcome<Result> | Packed<Outcome<Result>>>();
  let [next, held] = [0, 0];
  for await (const outcome of outcomes) {
    const isWhole = outcome.path === paths[next] || early.size < HELD_WHOLE;
    const waiting = isWhole ? outcome : new Packed(outcome, HELD_BYTES - held);
    if (waiting instanceof Packed) held += waiting.size;
    early.set(outcome.path, waiting);
    for (let due = early.get(paths[next]); due; due = early.get(paths[++next])) {
      early.delete(paths[next]);
      if (due instanceof Packed) held -= due.size;
      yield due instanceof Packed ? due.open() : due;
    }
  }
}

/** Runs jobs over files, on this thread or in workers, and gives the outcomes in the order of the files. */
export class Scheduler {
  private pool: Pool | undefined;
  private jobsRun = 0;

  constructor(
    private readonly inputs: Inputs,
    private readonly flags: CommonFlags,
    private readonly workerModule: URL | undefined,
  ) {}

  async *run<Result>(paths: readonly string[], job: Job<Result>): AsyncGenerator<Outcome<Result>> {
    // Prepared here even if workers do the work, so that bad settings stop the run once, before it starts.
    const task = await job.prepare();
    const order = task.order?.(paths);
    const outcomes = this.runInTurn(order ?? paths, task, job);
    yield* order ? inOrderOf(paths, outcomes) : outcomes;
  }

  private async *runInTurn<Result>(
    paths: readonly string[],
    task: Task<Result>,
    job: Job<Result>,
  ): AsyncGenerator<Outcome<Result>> {
    const plan = this.planWorkers(paths);
    if (plan && this.workerModule) {
      yield* this.runInWorkers(plan, job, this.workerModule);
      return;
    }
    for (const path of paths) {
      yield await runTask(task, path, () => this.inputs.read(path));
      await nextTurn(); // Lets a closed pipe be noticed.
    }
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  planWorkers(paths: readonly string[]): BatchPlan | undefined {
    if (
      !this.workerModule ||
      this.flags.jobs === 1 ||
      paths.some((path) => this.inputs.isStandardInput(path))
    )
      return undefined;
    const plan = planBatches(paths, this.flags.jobs);
    return plan.threads > 1 ? plan : undefined;
  }

  private async *runInWorkers<Result>(
    plan: BatchPlan,
    job: Job<Result>,
    module: URL,
  ): AsyncGenerator<Outcome<Result>> {
    const { share, WorkerPool } = await import("../../node/worker-pool.js");
    const pool = (this.pool ??= new WorkerPool(module, plan.threads));
    const common = { serial: this.jobsRun++, id: job.id, settings: share(job.settings), flags: this.flags };
    for await (const outcomes of pool.inOrder(plan.batches, (paths) =>
      runBatch(pool, { ...common, paths }),
    )) {
      yield* outcomes as Outcome<Result>[];
    }
  }
}
