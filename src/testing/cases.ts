// What golden cases of files and of folders share.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describeFailure } from "../node/file-errors.js";
import type { SourceFile } from "../node/read-source.js";
import { fileError, SourceError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";

export const EXPECTED_ENDING = ".expected";

export interface GoldenOptions {
  /** Writes each `.expected` file that is missing or differs, where that would have been a failure. */
  readonly update?: boolean;
  /** For every case. Extensions and macros come after those of the enclosing package. */
  readonly parseOptions?: ParseOptions;
  /** Folders with the source of dependencies. */
  readonly libraries?: readonly string[];
}

/** How one case went. */
export interface GoldenResult {
  /** The input, `X.hs` or the folder `X`; or the `.expected` that has none; or the folder, if it holds no case. */
  readonly file: string;
  readonly status: "passed" | "updated" | "failed";
  /** Why it failed, beginning `path:line:col:`. Empty unless it did. */
  readonly message: string;
  /** From the expected text to the codemod's output. Empty unless they were compared and differ. */
  readonly diff: string;
}

/** Unlike a search for sources, this honours no .gitignore: a case must not drop out unseen. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    if (item.name.startsWith(".")) return [];
    return item.isDirectory() ? listFiles(path) : [path];
  });
}

export function withoutExpectedEnding(path: string): string {
  return path.endsWith(EXPECTED_ENDING) ? path.slice(0, -EXPECTED_ENDING.length) : path;
}

export function mismatch(file: string, expected: SourceFile | undefined, actual: string): SourceError {
  if (!expected) return fileError(file, `there is no ${file}${EXPECTED_ENDING}: update mode writes it`);
  let offset = 0;
  while (expected.text[offset] === actual[offset]) offset++;
  return fileError(expected.path, "the output (+) is not as expected (-)", expected.text, offset);
}

export function failure(file: string, cause: unknown): GoldenResult {
  const { message } = cause instanceof SourceError ? cause : fileError(file, describeFailure(cause));
  return { file, status: "failed", message, diff: "" };
}
