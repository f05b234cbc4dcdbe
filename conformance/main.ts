// Measures the built library on Haskell files, with GHC 9.0 as the judge. docs/conformance.md gives the method.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import { type HsModule, parseModule, type ParseResult, SourceError } from "hs-exactprint";
import { findHaskellFiles, projectOptions, readSource } from "hs-exactprint/node";
import { count, listOption, markdownTable, percentage } from "../scripts/measuring.js";
import * as edits from "./edit-checks.js";
import { hasJudge, startJudge } from "./judge.js";
import { checkNames, type Verdict } from "./names/check.js";
import * as readings from "./reading-checks.js";
import type { Fault, JudgedFile, Trial, TriedFile } from "./trial.js";
import { checkTypes } from "./types/check.js";

type Trials = Iterable<Trial> | AsyncIterable<Trial>;

/** It has one of the three functions. */
interface Check {
  readonly unit: string;
  readonly alone?: (file: TriedFile) => Trials;
  readonly withGhc?: (file: JudgedFile) => Trials;
  readonly ofPackage?: (folder: string) => Promise<Verdict[]>;
  /** A wrong answer is far worse than none, so only this percentage may get one. */
  readonly mostWrong?: number;
}

const CHECKS: Record<string, Check> = {
  roundtrip: { alone: readings.roundtrip, unit: "files" },
  branches: { alone: readings.branches, unit: "files" },
  keywords: { withGhc: readings.keywords, unit: "keywords" },
  owners: { withGhc: readings.owners, unit: "keywords" },
  nodes: { withGhc: readings.nodes, unit: "nodes" },
  comments: { withGhc: readings.comments, unit: "comments" },
  rename: { withGhc: edits.rename, unit: "files" },
  reorder: { withGhc: edits.reorder, unit: "files" },
  relayout: { withGhc: edits.relayout, unit: "files" },
  names: { ofPackage: checkNames, mostWrong: 0.05, unit: "names" },
  types: { ofPackage: checkTypes, mostWrong: 0.1, unit: "uses" },
};

const program = new Command("npm run conformance --")
  .argument("<paths...>", "Haskell files, or folders of them")
  .addOption(listOption("--only <checks>", "run only these", Object.keys(CHECKS)))
  .option("--every <n>", "use every nth file", count, 1)
  .option("--show <n>", "list a fault from up to n files for each check", count, 10)
  .option("--min <percent>", "exit 1 if a check holds less often than this", percentage, 100)
  .option("--keep <folder>", "save the edited texts there")
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const {
  only = Object.keys(CHECKS),
  every,
  show,
  min,
  keep,
} = program.opts<{ only?: string[]; every: number; show: number; min: number; keep?: string }>();

// npm runs scripts in the project's root, wherever it was called.
process.chdir(process.env.INIT_CWD ?? ".");

const found = await findHaskellFiles(program.args).catch(({ message }: Error) => program.error(message));
const paths = found.filter((_, index) => index % every === 0);
if (paths.length === 0) program.error("error: there is no Haskell file in these paths");

const needsGhc = only.some((name) => !CHECKS[name].alone);
if (needsGhc && !hasJudge()) {
  program.error("error: GHC 9.0 is not on PATH. Without it, run --only roundtrip,branches");
}
const judge = only.some((name) => CHECKS[name].withGhc) ? startJudge() : undefined;
const scratch = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), "hs-exactprint-conformance-"));

/** Throws if the file cannot be read. */
async function open(path: string, index: number): Promise<TriedFile | JudgedFile> {
  const options = projectOptions(path);
  const ghc = await judge?.readGenerously(path, options.extensions ?? []);
  const { text } = readSource(path);
  let result: ParseResult<HsModule> | undefined;
  const file: TriedFile = {
    text,
    options,
    parsed: () => (result ??= parseModule(text, options)),
    parsedIfPossible() {
      try {
        return file.parsed();
      } catch {
        return undefined;
      }
    },
  };
  if (!judge || !ghc) return file;
  return {
    ...file,
    ghc,
    judgeText(step, edited) {
      const copy = join(scratch, `${index}-${step}-${basename(path)}`);
      writeFileSync(copy, edited);
      return judge.read(copy, ghc.extensions);
    },
  };
}

function faultOf(error: unknown): Fault {
  if (!(error instanceof SourceError)) return { message: String(error).split("\n")[0] };
  return { line: error.span.startLine, column: error.span.startCol, message: error.reason };
}

async function trialsOf(
  { alone, withGhc }: Check,
  opening: Promise<TriedFile | JudgedFile>,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  try {
    const file = await opening;
    for await (const trial of ("ghc" in file && withGhc ? withGhc(file) : alone?.(file)) ?? [])
      trials.push(trial);
  } catch (error) {
    trials.push(faultOf(error));
  }
  return trials;
}

const tallies = only.map((name) => ({
  name,
  ...CHECKS[name],
  held: 0,
  wrong: 0,
  total: 0,
  files: 0,
  examples: [] as string[],
}));
mkdirSync(scratch, { recursive: true });
try {
  const byFile = tallies.filter(({ ofPackage }) => !ofPackage);
  for (const [index, path] of byFile.length > 0 ? paths.entries() : []) {
    const opening = open(path, index);
    for (const tally of byFile) {
      const trials = await trialsOf(tally, opening);
      const faults = trials.filter((trial) => trial !== undefined);
      tally.total += trials.length;
      tally.held += trials.length - faults.length;
      tally.files += Math.sign(trials.length);
      if (faults.length === 0) continue;
      const { line = 1, column = 1, message } = faults[0];
      tally.examples.push(`${path}:${line}:${column}: ${tally.name}: ${message}`);
    }
  }
} finally {
  judge?.stop();
  if (!keep) rmSync(scratch, { recursive: true });
}

const ofPackages = tallies.filter(({ ofPackage }) => ofPackage);
for (const tally of ofPackages) {
  for (const folder of program.args.filter((each) => existsSync(join(each, "ghc-args")))) {
    const verdicts = (await tally.ofPackage?.(resolve(folder))) ?? [];
    const [wrong, untold] = ["differs", "cannot tell"].map((each) =>
      verdicts.filter(({ outcome }) => outcome === each),
    );
    tally.wrong += wrong.length;
    tally.total += verdicts.length;
    tally.held += verdicts.length - wrong.length - untold.length;
    tally.files += new Set(verdicts.map(({ path }) => path)).size;
    for (const { path, line, column, outcome, message } of [...wrong, ...untold])
      tally.examples.push(`${path}:${line}:${column}: ${tally.name}: ${outcome}: ${message}`);
  }
}

for (const { name, examples } of tallies) {
  for (const example of examples.slice(0, show)) console.log(example);
  if (examples.length > show) console.log(`${name}: ${examples.length - show} more with faults`);
}
const number = (value: number): string => value.toLocaleString("en");
const rows = tallies.map(({ name, unit, held, total, files }) => [
  name,
  `${number(held)} of ${number(total)} ${unit}`,
  // Rounded down, so that 100% means all.
  total > 0 ? `${(Math.floor((10_000 * held) / total) / 100).toFixed(2)}%` : "",
  `${number(files)} of ${number(paths.length)}`,
]);
console.log(`\n${markdownTable(["Check", "Held", "Share", "Files tried"], rows)}`);
for (const { name, wrong, total } of ofPackages)
  if (total > 0) console.log(`\nWrong ${name}: ${number(wrong)}`);

const isMet =
  ofPackages.every(({ wrong, mostWrong = 0, total }) => 100 * wrong <= mostWrong * total) &&
  tallies.some(({ total }) => total > 0) &&
  tallies.every(({ held, total }) => 100 * held >= min * total);
process.exitCode = isMet ? 0 : 1;
