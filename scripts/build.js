// Bundles the entry points into dist/. Usage: build.js [--no-types] [--out FOLDER]
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const ENTRY_POINTS = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  testing: "src/testing/index.ts",
  exactprint: "src/cli/exactprint.ts",
  refactor: "src/cli/refactor.ts",
  worker: "src/cli/worker.ts",
  "lsp-input": "src/lsp/transport/input-thread.ts",
};

/** Imported file by file, these would take longer to load than a small run takes. */
const BUNDLED = ["chevrotain", "chalk", "diff", "fflate"];

const { values: flags } = parseArgs({
  options: { "no-types": { type: "boolean" }, out: { type: "string", default: "." } },
});
const dist = join(flags.out, "dist");

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

rmSync(dist, { recursive: true, force: true });
await build({
  entryPoints: ENTRY_POINTS,
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external,
  logLevel: "warning",
});

if (!flags["no-types"]) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  // `npm run typecheck` does the checking, which takes most of the time.
  const options = ["--noCheck", "--project", "tsconfig.build.json", "--outDir", join(dist, "types")];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}
