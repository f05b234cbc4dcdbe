// The entry point of a worker thread: it runs a job on batches of files.
import { deserialize } from "node:v8";
import { DiskTree } from "../node/disk-tree.js";
import { readSource } from "../node/read-source.js";
import { COMMANDS } from "./commands/index.js";
import { InputFile, type SourceFlags } from "./input-file.js";
import { type Outcome, runTask } from "./outcome.js";
import { prepareTask, type Task, type TaskId } from "./task.js";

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

const tree = new DiskTree();
let current: { readonly serial: number; readonly task: Promise<Task<unknown>> } | undefined;

async function prepare({ id, settings }: Batch): Promise<Task<unknown>> {
  await COMMANDS[id.split("/")[0]].load();
  return prepareTask(id, deserialize(settings));
}

export default async function runBatch(batch: Batch): Promise<Outcome<unknown>[]> {
  if (current?.serial !== batch.serial) current = { serial: batch.serial, task: prepare(batch) };
  const task = await current.task;
  const outcomes: Outcome<unknown>[] = [];
  for (const path of batch.paths) {
    outcomes.push(await runTask(task, path, () => new InputFile(readSource(path), batch.flags, tree)));
  }
  return outcomes;
}
