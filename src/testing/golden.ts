import { existsSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { applyCodemod } from "../change/apply-codemod.js";
import type { Codemod } from "../change/codemod.js";
import type { ProjectCodemod, ProjectContext } from "../change/project.js";
import { unifiedDiff } from "../edit/text/unified-diff.js";
import { DiskTree } from "../node/disk-tree.js";
import { encode } from "../node/encoding.js";
import { attempt } from "../node/file-errors.js";
import { readSource, writeSources } from "../node/index.js";
import { projectOnDisk } from "../node/open-project.js";
import { HASKELL_ENDING } from "../project/locations.js";
import { fileError } from "../syntax/errors.js";
import {
  EXPECTED_ENDING,
  failure,
  type GoldenOptions,
  type GoldenResult,
  listFiles,
  mismatch,
  withoutExpectedEnding,
} from "./cases.js";
import { runFolderCases } from "./folder-cases.js";

/**
 * Runs a codemod on each `X.hs` in and below a folder, and compares its output with `X.hs.expected`.
 * For a `projectCodemod`, each folder `X` in it is a case, and the folder `X.expected` is the whole result.
 * A missing or orphan `.expected` is a failure, and so is a folder with no case. Never throws.
 */
export function runGolden(
  codemod: Codemod<ProjectContext> | ProjectCodemod,
  folder: string | URL,
  options: GoldenOptions = {},
): GoldenResult[] {
  const root = typeof folder === "string" ? folder : fileURLToPath(folder);
  try {
    if (typeof codemod !== "function") return runFolderCases(codemod, root, options);
    const inputs = new Set(attempt("read", root, () => listFiles(root)).map(withoutExpectedEnding));
    const cases = [...inputs].filter((input) => HASKELL_ENDING.test(input)).sort();
    if (cases.length === 0) throw fileError(root, "no golden case here: add X.hs and X.hs.expected");
    return cases.map((input) => runCase(codemod, input, options));
  } catch (error) {
    return [failure(root, error)];
  }
}

/** As `runGolden`, but throws an error that shows every failure and its diff. It suits any test runner. */
export function assertGolden(
  codemod: Codemod<ProjectContext> | ProjectCodemod,
  folder: string | URL,
  options?: GoldenOptions,
): void {
  const results = runGolden(codemod, folder, options);
  const failures = results.filter(({ status }) => status === "failed");
  if (failures.length === 0) return;
  const reports = failures.map(({ message, diff }) => `${message}\n${showInvisibles(diff)}`);
  throw new Error([`${failures.length} of ${results.length} golden cases failed\n`, ...reports].join("\n"));
}

function runCase(
  codemod: Codemod<ProjectContext>,
  file: string,
  { update = false, ...options }: GoldenOptions,
): GoldenResult {
  const expectedPath = file + EXPECTED_ENDING;
  if (!existsSync(file) && existsSync(expectedPath)) {
    return failure(expectedPath, `there is no ${file}: add it, or delete this file`);
  }
  try {
    const input = readSource(file);
    const project = projectOnDisk(new DiskTree(), [file], options);
    const actual = applyCodemod(codemod, project, project.model.files.given[0]).text;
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
