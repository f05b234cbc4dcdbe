import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { applyCodemod } from "../edit/apply-codemod.js";
import type { Codemod } from "../edit/codemod.js";
import { unifiedDiff } from "../edit/unified-diff.js";
import { encode } from "../node/encoding.js";
import { attempt, describeFailure, fileError } from "../node/file-errors.js";
import { optionsFor } from "../node/file-options.js";
import { readSource, type SourceFile, writeSources } from "../node/index.js";
import { HASKELL_ENDING } from "../node/paths.js";
import { SourceError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";

const EXPECTED_ENDING = ".expected";

export interface GoldenOptions {
  /** Writes each `.expected` file that is missing or differs, where that would have been a failure. */
  readonly update?: boolean;
  /** For every case. Extensions and macros come after those of the enclosing package. */
  readonly parseOptions?: ParseOptions;
}

/** How one case went. */
export interface GoldenResult {
  /** The input, `X.hs`; or the `.expected` file that has none; or the folder, if it holds no case. */
  readonly file: string;
  readonly status: "passed" | "updated" | "failed";
  /** Why it failed, beginning `path:line:col:`. Empty unless it did. */
  readonly message: string;
  /** From the expected text to the codemod's output. Empty unless they were compared and differ. */
  readonly diff: string;
}

/**
 * Runs a codemod on each `X.hs` in and below a folder, and compares its output with `X.hs.expected`.
 * A missing or orphan `.expected` file is a failure, and so is a folder with no case. Never throws.
 */
export function runGolden(
  codemod: Codemod,
  folder: string | URL,
  options: GoldenOptions = {},
): GoldenResult[] {
  const root = typeof folder === "string" ? folder : fileURLToPath(folder);
  try {
    const inputs = new Set(attempt("read", root, () => listFiles(root)).map(withoutExpectedEnding));
    const cases = [...inputs].filter((input) => HASKELL_ENDING.test(input)).sort();
    if (cases.length === 0) throw fileError(root, "no golden case here: add X.hs and X.hs.expected");
    return cases.map((input) => runCase(codemod, input, options));
  } catch (error) {
    return [failure(root, error)];
  }
}

/** As `runGolden`, but throws an error that shows every failure and its diff. It suits any test runner. */
export function assertGolden(codemod: Codemod, folder: string | URL, options?: GoldenOptions): void {
  const results = runGolden(codemod, folder, options);
  const failures = results.filter(({ status }) => status === "failed");
  if (failures.length === 0) return;
  const reports = failures.map(({ message, diff }) => `${message}\n${showInvisibles(diff)}`);
  throw new Error([`${failures.length} of ${results.length} golden cases failed\n`, ...reports].join("\n"));
}

/** Unlike a search for sources, this honours no .gitignore: a case must not drop out unseen. */
function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    if (item.name.startsWith(".")) return [];
    return item.isDirectory() ? listFiles(path) : [path];
  });
}

function withoutExpectedEnding(path: string): string {
  return path.endsWith(EXPECTED_ENDING) ? path.slice(0, -EXPECTED_ENDING.length) : path;
}

function runCase(
  codemod: Codemod,
  file: string,
  { update = false, parseOptions }: GoldenOptions,
): GoldenResult {
  const expectedPath = file + EXPECTED_ENDING;
  if (!existsSync(file) && existsSync(expectedPath)) {
    return failure(expectedPath, `there is no ${file}: add it, or delete this file`);
  }
  try {
    const input = readSource(file);
    const actual = applyCodemod(codemod, input.text, optionsFor(file, parseOptions));
    const expected = existsSync(expectedPath) ? readSource(expectedPath) : undefined;
    if (actual === expected?.text) return { file, status: "passed", message: "", diff: "" };
    const diff = expected ? unifiedDiff(expectedPath, expected.text, actual) : "";
    if (!update) return { ...failure(file, mismatch(file, expected, actual)), diff };
    if (expected) writeSources([{ source: expected, text: actual }]);
    else attempt("write", expectedPath, () => writeFileSync(expectedPath, encode(actual, input.encoding)));
    return { file, status: "updated", message: "", diff };
  } catch (error) {
    return failure(file, error);
  }
}

function mismatch(file: string, expected: SourceFile | undefined, actual: string): SourceError {
  if (!expected) return fileError(file, `there is no ${file}${EXPECTED_ENDING}: update mode writes it`);
  let offset = 0;
  while (expected.text[offset] === actual[offset]) offset++;
  return fileError(expected.path, "the output (+) is not as expected (-)", expected.text, offset);
}

function failure(file: string, cause: unknown): GoldenResult {
  const { message } = cause instanceof SourceError ? cause : fileError(file, describeFailure(cause));
  return { file, status: "failed", message, diff: "" };
}

/** Two lines that differ only in their blanks or line ends would look the same. */
function showInvisibles(diff: string): string {
  return diff
    .split("\n")
    .map((line) => (/^[-+]/.test(line) ? line.replace(/ +\r?$|[\t\r\uFEFF]/g, symbolsFor) : line))
    .join("\n");
}

function symbolsFor(blanks: string): string {
  return blanks.replaceAll(" ", "·").replace("\t", "→").replace("\r", "␍").replace("\uFEFF", "<BOM>");
}
