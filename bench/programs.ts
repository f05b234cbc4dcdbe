// Builds or installs the programs that are measured. All of it goes into bench/dist and bench/node_modules.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const BENCH = fileURLToPath(new URL(".", import.meta.url));
const ROOT = join(BENCH, "..");
const PACKAGE = join(BENCH, "dist", "package");

/** The built `exactprint` command. */
export const EXACTPRINT = join(PACKAGE, "dist", "exactprint.js");

/** The path of a file in this folder. */
export const benchFile = (name) => join(BENCH, name);

/** Imports an entry of the built product: `index`, `node` or `lexer`. */
export const product = (entry) => import(pathToFileURL(join(PACKAGE, "dist", `${entry}.js`)).href);

/** Builds the current sources as they ship, and beside them the lexer, which has no public entry. */
export async function buildProduct() {
  execFileSync(process.execPath, ["scripts/build.js", "--no-types", "--out", PACKAGE], { cwd: ROOT });
  copyFileSync(join(ROOT, "package.json"), join(PACKAGE, "package.json"));
  const outfile = join(PACKAGE, "dist", "lexer.js");
  await build({ entryPoints: [join(ROOT, "src/lexer/index.ts")], outfile, bundle: true, format: "esm" });
}

/** Runs a step that a peer needs. If it fails, it says that the peer is left out, and why. */
function prepare(peer, command, args) {
  const shell = process.platform === "win32";
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: BENCH, encoding: "utf8", shell });
  if (status === 0) return { output: stdout.trim() };
  console.error(`Leaving out ${peer}: ${error?.message ?? stderr.trim().split("\n").slice(0, 3).join("\n")}`);
  return undefined;
}

/** Installs the peers that npm has on first use, and says whether one is there. */
function installed(peer, folder) {
  if (existsSync(benchFile(`node_modules/${folder}`))) return true;
  console.error(`Installing ${peer} into bench/node_modules`);
  // These packages ship their binaries, so no install script needs to run.
  return prepare(peer, "npm", ["ci", "--ignore-scripts"]) !== undefined;
}

export const installTreeSitter = () => installed("tree-sitter", "tree-sitter-haskell");

/** The path of ast-grep's own binary, which spares it the start of the script that npm wraps it in. */
export function installAstGrep() {
  if (!installed("ast-grep", "@ast-grep")) return undefined;
  const scope = benchFile("node_modules/@ast-grep");
  const native = readdirSync(scope).find((name) => name.startsWith("cli-"));
  return native && join(scope, native, process.platform === "win32" ? "ast-grep.exe" : "ast-grep");
}

/** Compiles Peer.hs with the GHC on PATH. Gives its command line, and whether it has ghc-exactprint. */
export function buildGhcPeer(wantsExactprint) {
  const libdir = prepare("GHC", "ghc", ["--print-libdir"])?.output;
  if (!libdir) return undefined;
  const hasExactprint =
    wantsExactprint && !!prepare("ghc-exactprint", "ghc-pkg", ["latest", "ghc-exactprint"]);
  const folder = benchFile(hasExactprint ? "dist/ghc-exactprint" : "dist/ghc");
  const program = join(folder, "peer");
  mkdirSync(folder, { recursive: true });
  const options = [
    "-O",
    "-package",
    "ghc",
    "-with-rtsopts=-A64m",
    ...(hasExactprint ? ["-DEXACTPRINT"] : []),
  ];
  const built = prepare("GHC (Peer.hs needs 9.0)", "ghc", [
    ...options,
    "-outputdir",
    folder,
    "-o",
    program,
    "Peer.hs",
  ]);
  return built && { command: [program, libdir], hasExactprint };
}
