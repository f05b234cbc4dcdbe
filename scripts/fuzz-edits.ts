// Makes seeded random edits to the Haskell files in a folder, in memory, and shows the smallest that fail.
// Usage: node scripts/fuzz-edits.js DIR [SEED] [COUNT] [SHOWN]
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const MOST_LINES_SHOWN = 40;

const [folder, ...numbers] = process.argv.slice(2);
const [seed = 1, count = 1000, shown = 10] = numbers.map(Number);
if (!folder || ![seed, count, shown].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error("usage: node scripts/fuzz-edits.js DIR [SEED] [COUNT] [SHOWN]");
  process.exit(2);
}

/** Bundles the generator with the current sources, inside node_modules so that it finds the dependencies. */
async function loadFuzzer() {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const temporary = mkdtempSync(join(root, "node_modules", ".fuzz-"));
  try {
    const outfile = join(temporary, "fuzz.mjs");
    const entryPoints = [join(root, "test", "support", "fuzz.ts")];
    await build({
      entryPoints,
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(temporary, { recursive: true });
  }
}

const { fuzz, modulesIn } = await loadFuzzer();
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
