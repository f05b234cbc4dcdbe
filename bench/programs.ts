// Builds or installs the programs that are measured. All of it goes into bench/dist and bench/node_modules.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { CommandLine } from "./commands.js";

export interface GhcPeer {
  readonly command: CommandLine;
  readonly hasExactprint: boolean;
}

/** Those that are at hand, and wanted. */
export interface Peers {
  readonly treeSitter: boolean;
  readonly astGrep?: string;
  readonly ghc?: GhcPeer;
}

const BENCH = fileURLToPath(new URL(".", import.meta.url));
const ROOT = join(BENCH, "..");
const PACKAGE = join(BENCH, "dist", "package");

/** The built `exactprint` command. */
export const EXACTPRINT = join(PACKAGE, "dist", "exactprint.js");

/** The path of a file in this folder. */
export const benchFile = (name: string): string => join(BENCH, name);

/** Inside the built package, where the package's name means that build. */
export const CONTESTANT = join(PACKAGE, "contestant.js");

/** Builds the current sources as they ship, and the contestant, so that no loader runs in a measured process. */
export async function buildProduct(): Promise<void> {
  execFileSync(process.execPath, ["scripts/build.js", "--no-types", "--out", PACKAGE], { cwd: ROOT });
  copyFileSync(join(ROOT, "package.json"), join(PACKAGE, "package.json"));
  await build({
    entryPoints: [benchFile("contestant.ts")],
    outfile: CONTESTANT,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["hs-exactprint"],
  });
}

/** Runs a step that a peer needs. If it fails, it says that the peer is left out, and why. */
function prepare(peer: string, command: string, args: readonly string[]): { output: string } | undefined {
  const shell = process.platform === "win32";
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: BENCH, encoding: "utf8", shell });
  if (status === 0) return { output: stdout.trim() };
  console.error(`Leaving out ${peer}: ${error?.message ?? stderr.trim().split("\n").slice(0, 3).join("\n")}`);
  return undefined;
}

/** Installs the peers that npm has on first use, and says whether one is there. */
function installed(peer: string, folder: string): boolean {
  if (existsSync(benchFile(`node_modules/${folder}`))) return true;
  console.error(`Installing ${peer} into bench/node_modules`);
  // These packages ship their binaries, so no install script needs to run.
  return prepare(peer, "npm", ["ci", "--ignore-scripts"]) !== undefined;
}

export const installTreeSitter = (): boolean => installed("tree-sitter", "tree-sitter-haskell");

/** The path of ast-grep's own binary, which spares it the start of the script that npm wraps it in. */
export function installAstGrep(): string | undefined {
  if (!installed("ast-grep", "@ast-grep")) return undefined;
  const scope = benchFile("node_modules/@ast-grep");
  const native = readdirSync(scope).find((name) => name.startsWith("cli-"));
  return native && join(scope, native, process.platform === "win32" ? "ast-grep.exe" : "ast-grep");
}

/** Compiles Peer.hs with the GHC on PATH. Gives its command line, and whether it has ghc-exactprint. */
export function buildGhcPeer(wantsExactprint: boolean): GhcPeer | undefined {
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
