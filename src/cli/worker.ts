// The entry point of a worker thread: it runs a job on batches of files.
import { deserialize } from "node:v8";
import { DiskTree } from "../node/disk-tree.js";
import { readSource } from "../node/read-source.js";
import { COMMANDS } from "./commands/index.js";
import type { Batch } from "./run/batches.js";
import { InputFile } from "./run/input-file.js";
import { type Outcome, runTask } from "./run/outcome.js";
import { prepareTask, type Task } from "./run/task.js";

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
