// Makes a fresh clone ready to run: installs the dependencies if any is missing, and builds if dist/ is stale.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const run = (command) => execSync(command, { stdio: "inherit" });
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });
if (!names.every((name) => existsSync(join("node_modules", name)))) {
  run("npm ci --dry-run=false --include=dev --ignore-scripts --no-audit --no-fund");
}

// `npm pack` builds in full afterwards.
if (process.argv.includes("--install-only")) process.exit();

const sources = readdirSync("src", { recursive: true }).map((name) => join("src", name));
const built = modified("dist/index.js");
if (["package.json", "scripts/build.js", "src", ...sources].some((path) => modified(path) > built)) {
  run("node scripts/build.js --no-types");
}
