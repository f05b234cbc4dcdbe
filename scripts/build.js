// Bundles the entry points into dist/. With --no-types it leaves out the type declarations.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const ENTRY_POINTS = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  testing: "src/testing/index.ts",
  exactprint: "src/cli/exactprint.ts",
  refactor: "src/cli/refactor.ts",
  worker: "src/cli/worker.ts",
};

// Chevrotain takes longer to import unbundled than a whole run over a small file.
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => name !== "chevrotain");

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external,
  logLevel: "warning",
});

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly"], { stdio: "inherit" });
}
