// Builds the extension, with the server inside. Usage: npm run vscode:package -- [--out FILE]
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

interface Manifest {
  readonly version: string;
  readonly dependencies?: Record<string, string>;
}

const HERE = fileURLToPath(new URL(".", import.meta.url));
const ROOT = join(HERE, "..", "..");
const STAGE = join(HERE, "dist", "extension");
const VSCE = join(HERE, "node_modules", "@vscode", "vsce", "vsce");

/** The server runs no codemod and starts no pool of workers. These two also hold code for one platform alone. */
const UNUSED = ["esbuild", "piscina"];

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

/** Copies what a package needs to run, keeping the layout of `node_modules`. */
function copyDependencies(folder: string, target: string): void {
  for (const name of Object.keys(manifestIn(join(ROOT, folder)).dependencies ?? {})) {
    let above = folder;
    while (above !== "." && !existsSync(join(ROOT, above, "node_modules", name))) above = dirname(above);
    const found = join(above, "node_modules", name);
    if (UNUSED.includes(name) || existsSync(join(target, found, "package.json"))) continue;
    cpSync(join(ROOT, found), join(target, found), {
      recursive: true,
      filter: (path) => !/\.(?:map|d\.[cm]?ts)$|node_modules$/.test(path),
    });
    copyDependencies(found, target);
  }
}

const { version } = manifestIn(ROOT);
const { values: flags } = parseArgs({ options: { out: { type: "string" } } });
// npm runs scripts in the project's root, wherever it was called.
const out = resolve(process.env.INIT_CWD ?? ".", flags.out ?? `exactprint-${version}.vsix`);

if (!existsSync(VSCE))
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], {
    cwd: HERE,
    stdio: "inherit",
    shell: process.platform === "win32",
  });

const server = join(STAGE, "server");
rmSync(STAGE, { recursive: true, force: true });
execFileSync(process.execPath, ["scripts/build.js", "--no-types", "--out", server], {
  cwd: ROOT,
  stdio: "inherit",
});
cpSync(join(ROOT, "package.json"), join(server, "package.json"));
copyDependencies(".", server);

// The client is copied and not bundled, so that each of its libraries keeps its licence beside it.
const client = join(STAGE, "client");
const CLIENT = join("node_modules", "vscode-languageclient");
cpSync(join(ROOT, CLIENT), join(client, CLIENT), {
  recursive: true,
  filter: (path) => !/\.(?:map|d\.ts)$/.test(path),
});
copyDependencies(CLIENT, client);
await build({
  entryPoints: [join(HERE, "src", "extension.ts")],
  outdir: client,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "cjs",
  target: "node20",
});

cpSync(join(HERE, "README.md"), join(STAGE, "README.md"));
cpSync(join(ROOT, "LICENSE"), join(STAGE, "LICENSE"));
writeFileSync(
  join(STAGE, "package.json"),
  JSON.stringify({ ...manifestIn(HERE), version, devDependencies: undefined }, null, 2),
);
writeFileSync(join(STAGE, ".vscodeignore"), "");
mkdirSync(dirname(out), { recursive: true });
execFileSync(
  process.execPath,
  [VSCE, "package", "--no-dependencies", "--allow-missing-repository", "--out", out],
  { cwd: STAGE, stdio: ["ignore", "ignore", "inherit"] },
);
console.log(`Built ${out}`);
