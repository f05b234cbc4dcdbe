import { realpathSync, statSync } from "node:fs";
import { fileError } from "../syntax/errors.js";
import { DiskTree } from "./disk-tree.js";
import { attempt } from "./file-errors.js";
import { library } from "./libraries.js";
import { statIfPresent } from "./paths.js";
import { STANDARD_INPUT } from "./read-source.js";
import { type FoundPath, walk, type WalkFilter } from "./walk.js";

const GLOB_CHARACTERS = /[*?[{(]/;

/**
 * The Haskell files that files, folders and globs name: each once, in the order of the arguments, and sorted
 * within one. Folders and globs leave out `dist-newstyle`, `.stack-work` and `node_modules`, and what .gitignore
 * names unless git tracks it or a package lists it. A file named outright, and `-`, is always kept. Rejects with
 * `SourceError` for a path or glob that names nothing.
 */
export async function findHaskellFiles(paths: readonly string[]): Promise<string[]> {
  return haskellFilesIn(paths);
}

export function haskellFilesIn(paths: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const { path, realPath } of paths.flatMap(expand)) {
    if (!byRealPath.has(realPath)) byRealPath.set(realPath, path);
  }
  return [...byRealPath.values()];
}

function expand(path: string): FoundPath[] {
  if (path === STANDARD_INPUT) return [{ path, realPath: path }];
  return attempt("read", path, () => {
    if (GLOB_CHARACTERS.test(path) && !statIfPresent(path)) return expandGlob(path);
    const stats = statSync(path);
    if (stats.isDirectory()) return walk(path, new DiskTree().packages);
    // A pipe, as from the shell's <(...), has no real path.
    return [{ path, realPath: stats.isFile() ? realpathSync.native(path) : path }];
  });
}

function expandGlob(pattern: string): FoundPath[] {
  const { base, glob } = library("picomatch").scan(pattern, { unescape: true });
  const root = base || ".";
  const found =
    glob && statIfPresent(root)?.isDirectory() ? walk(root, new DiskTree().packages, globFilter(glob)) : [];
  if (found.length === 0) throw fileError(pattern, "no Haskell file matches this pattern");
  return found;
}

/** A glob that matches a folder takes all that is in it, as if the shell had expanded it. */
function globFilter(glob: string): WalkFilter {
  const matcher = (patterns: string | string[]): ((path: string) => boolean) =>
    library("picomatch")(patterns, { dot: true });
  // Up to the first part that can span folders, each part rules folders out by their name alone.
  const parts = glob.split("/").filter(Boolean);
  const spanning = parts.findIndex((part) => /\*\*|[{(]/.test(part));
  const leading = (spanning < 0 ? parts : parts.slice(0, spanning)).map(matcher);
  return {
    takesFile: matcher([glob, `${parts.join("/")}/**`]),
    entersFolder(path) {
      const names = path.split("/");
      return leading.at(names.length - 1)?.(names[names.length - 1]) ?? true;
    },
  };
}
