// Measures the built library on Haskell files, with GHC 9.0 as the judge. docs/conformance.md gives the method.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import { parseModule, SourceError } from "hs-exactprint";
import { findHaskellFiles, projectOptions, readSource } from "hs-exactprint/node";
import { tsImport } from "tsx/esm/api";
import { count, listOption, markdownTable, percentage } from "../scripts/measuring.js";
import * as edits from "./edit-checks.js";
import { hasJudge, startJudge } from "./judge.js";
import * as readings from "./reading-checks.js";

const load = (path) => tsImport(path, import.meta.url);

const CHECKS = {
  roundtrip: { run: readings.roundtrip, unit: "files" },
  branches: { run: readings.branches, unit: "files" },
  keywords: { run: readings.keywords, unit: "keywords", needsGhc: true },
  owners: { run: readings.owners, unit: "keywords", needsGhc: true },
  nodes: { run: readings.nodes, unit: "nodes", needsGhc: true },
  comments: { run: readings.comments, unit: "comments", needsGhc: true },
  rename: { run: edits.rename, unit: "files", needsGhc: true },
  reorder: { run: edits.reorder, unit: "files", needsGhc: true },
  relayout: { run: edits.relayout, unit: "files", needsGhc: true },
  // These take a whole package. A wrong answer is far worse than none, so only this percentage may get one.
  names: {
    load: async () => (await load("./names/check.ts")).checkNames,
    mostWrong: 0.05,
    unit: "names",
    needsGhc: true,
  },
  types: {
    load: async () => (await load("./types/check.ts")).checkTypes,
    mostWrong: 0.1,
    unit: "uses",
    needsGhc: true,
  },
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
const { only = Object.keys(CHECKS), every, show, min, keep } = program.opts();

// npm runs scripts in the project's root, wherever it was called.
process.chdir(process.env.INIT_CWD ?? ".");

const found = await findHaskellFiles(program.args).catch(({ message }) => program.error(message));
const paths = found.filter((_, index) => index % every === 0);
if (paths.length === 0) program.error("error: there is no Haskell file in these paths");

const needsGhc = only.some((name) => CHECKS[name].needsGhc);
if (needsGhc && !hasJudge()) {
  program.error("error: GHC 9.0 is not on PATH. Without it, run --only roundtrip,branches");
}
const judge = only.some((name) => CHECKS[name].needsGhc && CHECKS[name].run) && startJudge();
const scratch = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), "hs-exactprint-conformance-"));

/** A file as the checks see it. Where it cannot be read or parsed, `text` or `parsed` throws. */
async function open(path, index) {
  const options = projectOptions(path);
  const ghc = judge && (await judge.readGenerously(path, options.extensions ?? []));
  const { text } = readSource(path);
  let result;
  const parsed = () => (result ??= parseModule(text, options));
  return {
    text,
    options,
    ghc,
    parsed,
    parsedIfPossible() {
      try {
        return parsed();
      } catch {
        return undefined;
      }
    },
    judgeText(step, edited) {
      const copy = join(scratch, `${index}-${step}-${basename(path)}`);
      writeFileSync(copy, edited);
      return judge.read(copy, ghc.extensions);
    },
  };
}

function faultOf(error) {
  if (!(error instanceof SourceError)) return { message: String(error).split("\n")[0] };
  return { line: error.span.startLine, column: error.span.startCol, message: error.reason };
}

async function trialsOf({ run, needsGhc }, opening) {
  const trials = [];
  try {
    const file = await opening;
    if (file.ghc || !needsGhc) for await (const trial of run(file)) trials.push(trial);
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
  examples: [],
}));
mkdirSync(scratch, { recursive: true });
try {
  const byFile = tallies.filter(({ run }) => run);
  for (const [index, path] of byFile.length > 0 ? paths.entries() : []) {
    const opening = open(path, index);
    for (const tally of byFile) {
      const trials = await trialsOf(tally, opening);
      const faults = trials.filter(Boolean);
      tally.total += trials.length;
      tally.held += trials.length - faults.length;
      tally.files += Math.sign(trials.length);
      if (faults.length === 0) continue;
      const { line = 1, column = 1, message } = faults[0];
      tally.examples.push(`${path}:${line}:${column}: ${tally.name}: ${message}`);
    }
  }
} finally {
  if (judge) judge.stop();
  if (!keep) rmSync(scratch, { recursive: true });
}

const ofPackages = tallies.filter(({ load }) => load);
for (const tally of ofPackages) {
  for (const folder of program.args.filter((each) => existsSync(join(each, "ghc-args")))) {
    const verdicts = await (await tally.load())(resolve(folder));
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
const number = (value) => value.toLocaleString("en");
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
  ofPackages.every(({ wrong, mostWrong, total }) => 100 * wrong <= mostWrong * total) &&
  tallies.some(({ total }) => total > 0) &&
  tallies.every(({ held, total }) => 100 * held >= min * total);
process.exitCode = isMet ? 0 : 1;
