import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Ignore } from "ignore";
import { coreSetting, gitFolders, userGitFile } from "./git-index.js";
import { library } from "./libraries.js";
import { foldersUpFrom, pathBelow } from "./paths.js";

interface IgnoreFile {
  /** The absolute folder that the patterns are relative to. */
  readonly folder: string;
  readonly patterns: Ignore;
  readonly ignoresCase: boolean;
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
  return { ...file, patterns: newPatterns(file.ignoresCase).add(file.patterns).add(`!/${literal}/`) };
}

/** A repository's root also has its `info/exclude`, and then the user's own file. */
function readIgnoreFiles(folder: string, isRepository: boolean): IgnoreFile[] {
  const files = [join(folder, ".gitignore")];
  if (isRepository) {
    const users =
      coreSetting(folder, "excludesFile")?.replace(/^~(?=\/)/, homedir()) ?? userGitFile("ignore");
    files.push(join(gitFolders(folder).common, "info/exclude"), resolve(folder, users));
  }
  return files.flatMap((file) => {
    const text = readIfPossible(file).replace(/^\uFEFF/, "");
    if (!/^[^#\s]/m.test(text)) return [];
    const root = [...foldersUpFrom(folder)].find((each) => existsSync(join(each, ".git")));
    const ignoresCase =
      root !== undefined && /^(?:true|yes|on|1)$/i.test(coreSetting(root, "ignoreCase") ?? "");
    return [{ folder, ignoresCase, patterns: newPatterns(ignoresCase).add(text) }];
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

function newPatterns(ignorecase: boolean): Ignore {
  return library("ignore")({ ignorecase, allowRelativePaths: true });
}
