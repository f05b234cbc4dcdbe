import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { HASKELL_ENDING } from "../project/locations.js";
import { type IgnoreRules, isIgnored, rulesAbove, rulesWithin } from "./ignore-rules.js";
import { pathBelow, statIfPresent } from "./paths.js";

const SKIPPED_FOLDERS = new Set([".git", ".stack-work", "dist-newstyle"]);

export interface FoundPath {
  /** Begins as the user wrote it. */
  readonly path: string;
  /** Absolute, with no symbolic links: the same for every way to reach the file. */
  readonly realPath: string;
}

/** Narrows a walk. Both tests take a path from the root of the walk, with `/` between names. */
export interface WalkFilter {
  entersFolder(path: string): boolean;
  takesFile(path: string): boolean;
}

interface Entry extends FoundPath {
  /** Empty for the root, and ending in `/` for any other folder. */
  readonly fromRoot: string;
  readonly isFolder: boolean;
  readonly rules: IgnoreRules;
}

/** The Haskell files below a folder, each once, sorted by path. */
export function walk(root: string, filter?: WalkFilter): FoundPath[] {
  return new Walk(root, filter).run();
}

class Walk {
  private readonly realRoot: string;
  private readonly found: FoundPath[] = [];
  private readonly seen = new Set<string>();
  /** Links wait until the rest is done, so that a file is listed under its own name if it can be. */
  private readonly links: Entry[] = [];

  constructor(
    private readonly root: string,
    private readonly filter: WalkFilter | undefined,
  ) {
    this.realRoot = realpathSync.native(root);
  }

  run(): FoundPath[] {
    const { root: path, realRoot: realPath } = this;
    this.visit({ path, realPath, fromRoot: "", isFolder: true, rules: rulesAbove(realPath) });
    for (const link of this.links) this.follow(link);
    return this.found.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  private visit(entry: Entry): void {
    if (this.seen.has(entry.realPath)) return;
    this.seen.add(entry.realPath);
    const contents = entry.isFolder ? listFolder(entry.path) : undefined;
    // A folder that cannot be listed counts as a file: reading it will report why, and the run goes on.
    if (!contents) this.found.push({ path: entry.path, realPath: entry.realPath });
    else this.visitContents(entry, contents);
  }

  /** A link to a folder above the root would widen the walk beyond what was asked for. */
  private follow(link: Entry): void {
    const realPath = realpathSync.native(link.path);
    if (pathBelow(realPath, this.realRoot) === undefined) this.visit({ ...link, realPath });
  }

  private visitContents(folder: Entry, contents: readonly Dirent[]): void {
    const names = contents.map(({ name }) => name);
    const rules = rulesWithin(folder.rules, resolve(this.realRoot, folder.fromRoot), names);
    for (const item of contents) {
      const path = join(folder.path, item.name);
      const kind = item.isSymbolicLink() ? statIfPresent(path) : item;
      const isFolder = kind?.isDirectory() ?? false;
      if (isFolder ? SKIPPED_FOLDERS.has(item.name) : !(kind?.isFile() && HASKELL_ENDING.test(path)))
        continue;
      const name = folder.fromRoot + item.name;
      if (!this.wants(name, isFolder, rules)) continue;
      const realPath = join(folder.realPath, item.name);
      const entry = { path, realPath, fromRoot: isFolder ? `${name}/` : name, isFolder, rules };
      if (item.isSymbolicLink()) this.links.push(entry);
      else this.visit(entry);
    }
  }

  private wants(fromRoot: string, isFolder: boolean, rules: IgnoreRules): boolean {
    const passes = isFolder ? this.filter?.entersFolder(fromRoot) : this.filter?.takesFile(fromRoot);
    return passes !== false && !isIgnored(rules, join(this.realRoot, fromRoot), isFolder);
  }
}

function listFolder(path: string): Dirent[] | undefined {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return undefined;
  }
}
