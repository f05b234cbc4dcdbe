import { getSystemErrorMap } from "node:util";
import { fileError, SourceError } from "../syntax/errors.js";

/** A refusal at a place that another tool reported: a line from 1, and a column from 0. */
export function fileErrorAtLine(path: string, line: number, column: number, reason: string): SourceError {
  const padding = "\n".repeat(line - 1) + " ".repeat(column);
  return fileError(path, reason, padding, padding.length);
}

/** The system's words for a failed call, such as "permission denied", or else the error's message. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder, not a file";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? error.message;
}

/** Runs `action`, and reports its failure as `path:1:1: cannot VERB: cause`. */
export function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof SourceError ? error : fileError(path, `cannot ${verb}: ${describeFailure(error)}`);
  }
}
