// Measures hs-exactprint beside its peers on a folder of Haskell. docs/performance.md gives the method.
import { statSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { resolve } from "node:path";
import { Command } from "commander";
import { count, listOption } from "../scripts/measuring.js";
import { MEASURES } from "./measures.js";
import { buildGhcPeer, buildProduct, installAstGrep, installTreeSitter, type Peers } from "./programs.js";
import { formatTable, type Row } from "./table.js";
import { chooseWorkload } from "./workload.js";

const PEERS = ["tree-sitter", "ast-grep", "ghc", "ghc-exactprint"];

const program = new Command("npm run bench --")
  .argument("<folder>", "Haskell projects to measure on")
  .addOption(listOption("--only <measures>", "take only these", Object.keys(MEASURES)))
  .addOption(listOption("--without <peers>", "leave out these", PEERS))
  .option("--every <n>", "use every nth file", count, 1)
  .option("--rounds <n>", "timed rounds, of which the median is reported", count, 5)
  .option("--json", "print the results as JSON")
  .parse();
const {
  only = Object.keys(MEASURES),
  without = [],
  every,
  rounds,
  json,
} = program.opts<{ only?: string[]; without?: string[]; every: number; rounds: number; json?: boolean }>();

// npm runs scripts in the project's root, wherever it was called.
const folder = resolve(process.env.INIT_CWD ?? ".", program.args[0]);
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
  program.error(`error: ${folder} is not a folder`);

await buildProduct();
const peers: Peers = {
  treeSitter: !without.includes("tree-sitter") && installTreeSitter(),
  astGrep: without.includes("ast-grep") ? undefined : installAstGrep(),
  ghc: without.includes("ghc") ? undefined : buildGhcPeer(!without.includes("ghc-exactprint")),
};
const workload = await chooseWorkload(folder, every, peers);
if (workload.files.length === 0) program.error(`error: ${folder} has no file that every parser accepts`);

const setting = {
  processor: `${availableParallelism()} × ${cpus()[0]?.model.trim()}`,
  node: process.version,
  loadAtStart: loadavg()[0],
  found: workload.found,
  files: workload.files.length,
  bytes: workload.bytes,
};
const results: Row[] = [];
// Measures that share a function take their turns together.
for (const measure of new Set(only.map((name) => MEASURES[name]))) {
  console.error(`Measuring ${only.filter((name) => MEASURES[name] === measure).join(", ")}`);
  results.push(...(await measure({ folder, workload, peers, rounds, only })));
}
console.log(json ? JSON.stringify({ ...setting, results }, null, 2) : formatTable(setting, results));
