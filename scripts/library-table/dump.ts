import { execFileSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Compiles one of the Haskell programs here, runs it on some interface files, and gives the path of what it prints. */
export function dump(name: string, cache: string, files: readonly string[]): string {
  const source = fileURLToPath(new URL(`${name}.hs`, import.meta.url));
  const [program, output] = [join(cache, name), join(cache, `${name}.out`)];
  const flags = ["-v0", "-O1", "-dynamic", "-package", "ghc", "-outputdir", join(cache, `build-${name}`)];
  execFileSync("ghc", [...flags, "-o", program, source], { stdio: "inherit" });
  const libdir = execFileSync("ghc", ["--print-libdir"], { encoding: "utf8" }).trim();
  const descriptor = openSync(output, "w");
  execFileSync(program, [libdir], { input: files.join("\n"), stdio: ["pipe", descriptor, "inherit"] });
  closeSync(descriptor);
  return output;
}
