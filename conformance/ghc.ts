// Running GHC, and the Haskell programs that ask it about a package.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

export function run(program: string, args: readonly string[], cwd: string, failure: string): string {
  if (!existsSync(cwd)) throw new Error(`There is no folder ${cwd}`);
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${failure}:\n${error?.message ?? stderr}`);
  return stdout;
}

export function inScratchFolder<Result>(work: (scratch: string) => Result): Result {
  const scratch = mkdtempSync(join(tmpdir(), "hs-exactprint-ghc-"));
  try {
    return work(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The program that a source compiles to. It is kept for later runs. */
export function compiled(source: string, flags: readonly string[] = []): string {
  const version = run("ghc", ["--numeric-version"], ".", "GHC 9.0 is not on PATH").trim();
  if (!version.startsWith("9.0.")) throw new Error(`The GHC on PATH is ${version}, and 9.0 is needed`);
  const hash = createHash("sha256")
    .update([version, ...flags].join(" "))
    .update(readFileSync(source))
    .digest("hex")
    .slice(0, 12);
  const program = join(tmpdir(), `hs-exactprint-${basename(source, ".hs")}-${hash}`);
  if (existsSync(program)) return program;
  return inScratchFolder((scratch) => {
    const built = join(scratch, "program");
    run(
      "ghc",
      ["-v0", "-dynamic", "-package", "ghc", ...flags, "-outputdir", scratch, "-o", built, source],
      scratch,
      `Cannot compile ${source}`,
    );
    // Moved only when whole, since another run may be looking for it.
    renameSync(built, program);
    return program;
  });
}

/** The flags and targets that compile a package, from its file `ghc-args`. */
export function ghcArgumentsOf(folder: string): string[] {
  return readFileSync(join(folder, "ghc-args"), "utf8").split(/\s+/).filter(Boolean);
}
