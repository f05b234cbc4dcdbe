import type { FileWrite } from "../../node/writer/steps.js";
import { type Diagnostic, diagnosticOf } from "../report/diagnostic.js";
import type { Finding } from "../report/reporter.js";
import type { InputFile } from "./input-file.js";
import type { Task } from "./task.js";

/** What came of a task on one file. There is no value if the task threw or passed the file over. */
export interface Outcome<Result> {
  readonly path: string;
  readonly value?: Result;
  readonly diagnostics: readonly Diagnostic[];
}

/** The outcome of an edit. It has no value if the file stays as it is. */
export type ChangeOutcome = Outcome<FileWrite | undefined> & {
  /** What else there is to show of the file. */
  readonly shown?: Finding;
};

/** The outcome for a file that could not be worked on at all. */
export function failedOutcome(path: string, error: unknown): Outcome<never> {
  return { path, diagnostics: [diagnosticOf(error, path)] };
}

/** Runs a task on one file, on the main thread or in a worker. It never throws. */
export async function runTask<Result>(
  task: Task<Result>,
  path: string,
  read: () => InputFile,
): Promise<Outcome<Result>> {
  let file: InputFile | undefined;
  try {
    file = task.read?.(path) ?? read();
    const value = task.mayMatch?.(file.text, file.path) === false ? undefined : await task.process(file);
    return { path, value, diagnostics: file.diagnostics };
  } catch (error) {
    if (!file) return failedOutcome(path, error);
    file.reportError(error);
    return { path, diagnostics: file.diagnostics };
  }
}
