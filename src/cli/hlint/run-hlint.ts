import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { describeFailure } from "../../node/file-errors.js";
import { STANDARD_INPUT } from "../../node/read-source.js";
import type { Hint, HintSpan } from "../../refactor/hlint/hints.js";
import { parseSteps } from "../../refactor/hlint/read-hints.js";
import { UsageError } from "../arguments/usage-error.js";

/** What hlint says about one file. */
export interface FileHints {
  readonly hints: Hint[];
  /** Why hlint could not read the file, if so. */
  failure?: { readonly message: string; readonly place: Pick<HintSpan, "startLine" | "startCol"> };
}

/** How to call hlint. */
export interface HlintCall {
  readonly options: readonly string[];
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The text of the path `-`. */
  readonly standardInput?: string;
}

/** The fields of an entry of `hlint --json` that are used here. */
interface Idea {
  readonly hint: string;
  readonly file: string;
  readonly startLine: number;
  readonly startColumn: number;
  readonly refactorings: string;
}

/** Below the system's limit on the length of a command line. */
const MAX_PATH_CHARACTERS = process.platform === "win32" ? 25_000 : 400_000;

/** The key of a path in the result of `runHlint`. */
export function keyOf(path: string): string {
  return path === STANDARD_INPUT ? path : resolve(path);
}

/** Runs the hlint on PATH: once, unless the paths are too many for one command line. */
export function runHlint(paths: readonly string[], call: HlintCall): Map<string, FileHints> {
  const byFile = new Map<string, FileHints>();
  for (const idea of commandLines(paths).flatMap((some) => ideasFor(some, call))) {
    const found = byFile.get(keyOf(idea.file)) ?? { hints: [] };
    byFile.set(keyOf(idea.file), found);
    const steps = parseSteps(idea.refactorings, "<hlint>");
    if (steps.length > 0) found.hints.push({ description: idea.hint, steps });
    else if (idea.hint.startsWith("Parse error")) {
      const place = { startLine: Math.max(idea.startLine, 1), startCol: Math.max(idea.startColumn, 1) };
      found.failure = { message: idea.hint.split("\n", 1)[0], place };
    }
  }
  return byFile;
}

function commandLines(paths: readonly string[]): string[][] {
  const lines: string[][] = [];
  let length = Infinity;
  for (const path of paths) {
    if (length > MAX_PATH_CHARACTERS) {
      lines.push([]);
      length = 0;
    }
    // To hlint, -a.hs is a flag and @a.hs a file of flags.
    lines[lines.length - 1].push(/^[-@]./.test(path) ? `./${path}` : path);
    length += path.length + 1;
  }
  return lines;
}

/** Without a UTF-8 locale, a Haskell program cannot print a hint that is not ASCII, or open such a path. */
function withUtf8(variables: HlintCall["variables"]): HlintCall["variables"] {
  const locale = variables.LC_ALL || variables.LC_CTYPE || variables.LANG || "";
  const utf8 = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";
  // On Linux a locale that is named may not be installed, which comes to the same as none.
  const isUsable = /utf-?8/i.test(locale) && process.platform !== "linux";
  return isUsable ? variables : { ...variables, LC_ALL: utf8 };
}

function ideasFor(paths: readonly string[], { options, variables, standardInput }: HlintCall): Idea[] {
  const { error, stdout, stderr } = spawnSync("hlint", ["--json", "--no-exit-code", ...options, ...paths], {
    env: withUtf8(variables),
    input: paths.includes(STANDARD_INPUT) ? standardInput : undefined,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error && "code" in error && error.code === "ENOENT") {
    throw new UsageError(
      "hlint is not on PATH. Install it (cabal install hlint, or your system's package) and try again",
    );
  }
  if (error && !stderr) throw new UsageError(`cannot run hlint: ${describeFailure(error)}`);
  const ideas = parseJson(stdout);
  if (Array.isArray(ideas) && ideas.every(isIdea)) return ideas;
  throw new UsageError(`hlint gave no list of hints:\n${(stderr || stdout).trimEnd()}`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isIdea(value: unknown): value is Idea {
  const { hint, file, refactorings } = (value ?? {}) as Partial<Record<keyof Idea, unknown>>;
  return [hint, file, refactorings].every((field) => typeof field === "string");
}
