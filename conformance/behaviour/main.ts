// Applies seeded random refactorings to programs full of traps, and has GHC compare what they print.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import fc from "fast-check";
import { SourceError } from "../../src/index.js";
import { inScratchFolder } from "../ghc.js";
import { type Picker, randomStep, type Texts } from "./steps.js";

const PROGRAMS = fileURLToPath(new URL("programs", import.meta.url));

/** Each step works on what the last has left. */
const STEPS_IN_A_TRIAL = 4;
/** A program that has lost its sharing may never end. */
const PATIENCE_MS = 30_000;

interface Tally {
  done: number;
  refused: number;
  unchanged: number;
}

function outputOf(texts: Texts): string {
  return inScratchFolder((cwd) => {
    for (const [path, text] of texts) writeFileSync(join(cwd, path), text);
    const { status, stdout, stderr, error } = spawnSync("ghc", ["-v0", "-w", "-e", "main", "Main.hs"], {
      cwd,
      encoding: "utf8",
      timeout: PATIENCE_MS,
    });
    return status === 0 ? stdout : `failed: ${error?.message ?? stderr}`;
  });
}

function pickerFor(seed: number): Picker {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 100 });
  return (items) => items[(numbers.pop() as number) % items.length];
}

/** The program after each step that changed it. */
function stagesOf(
  start: Texts,
  pick: Picker,
  tallies: Map<string, Tally>,
): { title: string; texts: Texts }[] {
  const stages: { title: string; texts: Texts }[] = [];
  for (let index = 0; index < STEPS_IN_A_TRIAL; index++) {
    const texts = new Map(stages.at(-1)?.texts ?? start);
    const { kind, title, run } = randomStep(texts, pick, `part${index}`);
    const tally = tallies.get(kind) ?? { done: 0, refused: 0, unchanged: 0 };
    tallies.set(kind, tally);
    try {
      const { changes } = run();
      for (const change of changes) if ("text" in change) texts.set(change.path, change.text);
      tally[changes.length > 0 ? "done" : "unchanged"]++;
      if (changes.length > 0) stages.push({ title, texts });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      tally.refused++;
    }
  }
  return stages;
}

const { trials, seed } = new Command("behaviour")
  .option("--trials <n>", "how many trials of each program", Number, 5)
  .option("--seed <n>", "the seed of the first trial", Number, 1)
  .parse()
  .opts<{ trials: number; seed: number }>();

const tallies = new Map<string, Tally>();
let faults = 0;
for (const name of readdirSync(PROGRAMS)) {
  const start = new Map([["Main.hs", readFileSync(join(PROGRAMS, name), "utf8")]]);
  const expected = outputOf(start);
  if (expected.startsWith("failed")) throw new Error(`${name} ${expected}`);
  for (let trial = seed; trial < seed + trials; trial++) {
    const stages = stagesOf(start, pickerFor(trial), tallies);
    if (stages.length === 0 || outputOf(stages[stages.length - 1].texts) === expected) continue;
    const guilty = stages.findIndex(({ texts }) => outputOf(texts) !== expected);
    faults++;
    console.log(
      `${name}, seed ${trial}: ${stages
        .slice(0, guilty + 1)
        .map(({ title }) => title)
        .join(", then ")}\n${outputOf(stages[guilty].texts)}`,
    );
  }
}
console.table(Object.fromEntries(tallies));
console.log(`${faults} of ${trials * readdirSync(PROGRAMS).length} trials changed what the program prints.`);
process.exitCode = faults > 0 ? 1 : 0;
