import type { InputFile } from "./input-file.js";

type Awaitable<T> = T | Promise<T>;

/** The work on one file. Its result must survive `structuredClone`: plain data, no nodes or spans. */
export interface Task<Result> {
  /** Gives the file, if the task has its own way to read one. */
  readonly read?: (path: string) => InputFile;
  /** A quick look at the text. A file for which it is false is passed over without being parsed. */
  readonly mayMatch?: (text: string, path: string) => boolean;
  /** The order in which it is quickest to work on some files. They are reported in the order given. */
  readonly order?: (paths: readonly string[]) => readonly string[];
  /** What this throws, or reports as an error, fails that file and no other. */
  readonly process: (file: InputFile) => Awaitable<Result>;
}

/** Makes a task from its settings, once in each thread. The settings must survive `structuredClone`. */
export type TaskPreparer<Settings, Result> = (settings: Settings) => Awaitable<Task<Result>>;

/** `command/purpose`. A worker finds the task by loading that command. */
export type TaskId = `${string}/${string}`;

/** A task with its settings. */
export interface Job<Result> {
  readonly id: TaskId;
  readonly settings: unknown;

  readonly prepare: () => Awaitable<Task<Result>>;
}

const preparers = new Map<TaskId, TaskPreparer<never, unknown>>();

/** Defines a task, at the top level of a command's file. Call the result with settings to get a job. */
export function defineTask<Settings, Result>(
  id: TaskId,
  prepare: TaskPreparer<Settings, Result>,
): (settings: Settings) => Job<Result> {
  preparers.set(id, prepare);
  return (settings) => ({ id, settings, prepare: () => prepare(settings) });
}

/** Prepares a task from the id and settings of a job. Its command must have been loaded. */
export function prepareTask(id: TaskId, settings: unknown): Awaitable<Task<unknown>> {
  const prepare = preparers.get(id);
  if (!prepare) throw new Error(`no task is defined as ${id}`);
  return prepare(settings as never);
}
