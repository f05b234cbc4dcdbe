import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { SourceFlags } from "./input-file.js";
import type { TaskId } from "./task.js";

/** A batch is large enough to outweigh its messages, and small enough for the threads to end together. */
const BATCH_BYTES = 128 * 1024;

/** What opening and reading a file costs, as so many bytes of parsing. */
const BYTES_PER_FILE = 2 * 1024;

/** A thread compiles the parser anew, which pays off only over about this much source. */
const BYTES_PER_THREAD = 4 * 1024 * 1024;

/** That compiling runs beside the thread, on another core. Only this much source each is worth every core. */
const BYTES_PER_CORE = 24 * 1024 * 1024;

/** How a run is spread over threads. With one thread there are no workers. */
export interface BatchPlan {
  readonly threads: number;
  readonly batches: readonly (readonly string[])[];
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0; // Reading the file will report the fault.
  }
}

/** The number of threads, if none is asked for, for so many bytes of source. */
export function defaultThreads(bytes: number, cores: number): number {
  const withSpareCores = Math.min(cores / 2, bytes / BYTES_PER_THREAD);
  return Math.floor(Math.max(1, withSpareCores, Math.min(cores, bytes / BYTES_PER_CORE)));
}

/** Groups files, in order, into batches. `jobs` is the number of threads asked for, if any. */
export function planBatches(paths: readonly string[], jobs: number | undefined): BatchPlan {
  const batches: string[][] = [];
  let total = 0;
  let room = 0;
  for (const path of paths) {
    if (room <= 0) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    batches[batches.length - 1].push(path);
    const cost = sizeOf(path) + BYTES_PER_FILE;
    room -= cost;
    total += cost;
  }
  const wanted = jobs ?? defaultThreads(total, availableParallelism());
  return { threads: Math.max(Math.min(wanted, batches.length), 1), batches };
}

/** Some files, and the job to run on them. */
export interface Batch {
  /** Tells the jobs of one run apart. */
  readonly serial: number;
  readonly id: TaskId;
  /** Serialised in shared memory, so that a project-wide index is not copied with every batch. */
  readonly settings: Uint8Array;
  readonly flags: SourceFlags;
  readonly paths: readonly string[];
}
