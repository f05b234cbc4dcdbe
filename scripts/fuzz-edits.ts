// Makes seeded random edits to the Haskell files in a folder, in memory, and shows the smallest that fail.
// Usage: npx tsx scripts/fuzz-edits.ts DIR [SEED] [COUNT] [SHOWN]
import { fuzz, modulesIn } from "../test/support/fuzz.js";

const MOST_LINES_SHOWN = 40;

const [folder, ...numbers] = process.argv.slice(2);
const [seed = 1, count = 1000, shown = 10] = numbers.map(Number);
if (!folder || ![seed, count, shown].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error("usage: npx tsx scripts/fuzz-edits.ts DIR [SEED] [COUNT] [SHOWN]");
  process.exit(2);
}

const modules = await modulesIn(folder);
if (modules.length === 0) {
  console.error(`${folder}: no Haskell files`);
  process.exit(2);
}
const { made, failures } = fuzz(modules, seed, count);
for (const failure of failures.toSorted((a, b) => a.report.length - b.report.length).slice(0, shown)) {
  console.log(
    `=== seed ${failure.seed}\n${failure.report.split("\n").slice(0, MOST_LINES_SHOWN).join("\n")}`,
  );
}
const total = Object.values(made).reduce((sum, each) => sum + each);
const kinds = Object.entries(made).map(([kind, edits]) => `${edits} ${kind}`);
console.log(`${failures.length} of ${total} edits failed (${kinds.join(", ")})`);
process.exitCode = failures.length > 0 ? 1 : 0;
