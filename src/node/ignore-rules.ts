import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Ignore } from "ignore";
import { library } from "./libraries.js";
import { foldersUpFrom, pathBelow } from "./paths.js";

interface IgnoreFile {
  /** The absolute folder that the patterns are relative to. */
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The ignore files in force in a folder, the nearest first. */
export type IgnoreRules = readonly IgnoreFile[];

/**
 * The rules that reach an absolute folder from those above it, up to the root of its repository. The folder
 * was asked for by name, so a file that ignores it as a whole has no say.
 */
export function rulesAbove(start: string): IgnoreRules {
  const rules: IgnoreFile[] = [];
  for (const folder of foldersUpFrom(start)) {
    const isRepository = existsSync(join(folder, ".git"));
    if (folder !== start) rules.push(...readIgnoreFiles(folder, isRepository));
    if (isRepository) break;
  }
  return rules.filter((file) => !isIgnored([file], start, true));
}

/** The rules inside a folder that is not ignored, given those outside it and the names it holds. */
export function rulesWithin(outer: IgnoreRules, folder: string, names: readonly string[]): IgnoreRules {
  if (names.includes(".git")) return readIgnoreFiles(folder, true);
  const own = names.includes(".gitignore") ? readIgnoreFiles(folder, false) : [];
  return [...own, ...outer.map((file) => admitFolder(file, folder))];
}

/** The nearest file with a matching pattern decides. */
export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(`${pathBelow(folder, path)}${isFolder ? "/" : ""}`);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Where a nearer file has brought a folder back, this one must not go on ignoring all that is in it. */
function admitFolder(file: IgnoreFile, folder: string): IgnoreFile {
  if (!isIgnored([file], folder, true)) return file;
  const literal = pathBelow(file.folder, folder)?.replace(/[\\*?[\]]/g, "\\$&");
  return { folder: file.folder, patterns: newPatterns().add(file.patterns).add(`!/${literal}/`) };
}

function readIgnoreFiles(folder: string, isRepository: boolean): IgnoreFile[] {
  return (isRepository ? [".gitignore", ".git/info/exclude"] : [".gitignore"]).flatMap((name) => {
    const text = readIfPossible(join(folder, name));
    return /^[^#\s]/m.test(text) ? [{ folder, patterns: newPatterns().add(text) }] : [];
  });
}

/** Like git, we go on without an ignore file that cannot be read. */
function readIfPossible(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function newPatterns(): Ignore {
  return library("ignore")({ ignorecase: false, allowRelativePaths: true });
}
