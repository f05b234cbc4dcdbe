import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** A folder with package.json and dist/, built from the sources when a test of this run first asks. */
export function builtPackage(): string {
  const folder = join(inject("buildFolder"), "package");
  if (existsSync(folder)) return folder;
  const draft = `${folder}-${process.pid}`;
  mkdirSync(draft, { recursive: true });
  execFileSync(process.execPath, ["scripts/build.js", "--no-types", "--out", draft], { cwd: ROOT });
  copyFileSync(join(ROOT, "package.json"), join(draft, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(draft, "node_modules"), "junction");
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another test file may have finished the same build first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** The path of a built command. */
export function builtProgram(name: "exactprint" | "refactor"): string {
  return join(builtPackage(), "dist", `${name}.js`);
}
