import { type Dirent, existsSync, readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { isGrammar } from "../lexer/preprocess/index.js";
import { HASKELL_ENDING } from "../project/locations.js";
import type { Packages } from "../project/packages/index.js";
import { listedFiles } from "../project/packages/listed-files.js";
import { isLinkedWorkTree, trackedFiles } from "./git-index.js";
import { type IgnoreRules, isIgnored, rulesAbove, rulesWithin } from "./ignore-rules.js";
import { foldersUpFrom, pathBelow, statIfPresent } from "./paths.js";
import { readSource } from "./read-source.js";

const SKIPPED_FOLDERS = new Set([".git", ".stack-work", "dist-newstyle", "node_modules"]);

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

/** The Haskell files below a folder, each once, sorted by path. What `packages` list is never ignored. */
export function walk(root: string, packages?: Packages, filter?: WalkFilter): FoundPath[] {
  return new Walk(root, packages, filter).run();
}

/** yacc and rpcgen use the endings of Happy and Alex too. */
function isHaskell(path: string): boolean {
  if (!isGrammar({ file: path })) return HASKELL_ENDING.test(path);
  try {
    return /^[\uFEFF>{ \t]*(?:module|import)\s+(?:qualified\s+)?\p{Lu}/mu.test(readSource(path).text);
  } catch {
    return false;
  }
}

class Walk {
  private readonly realRoot: string;
  private readonly found: FoundPath[] = [];
  private readonly seen = new Set<string>();
  /** Links wait until the rest is done, so that a file is listed under its own name if it can be. */
  private readonly links: Entry[] = [];
  /** What the ignore files left out, as paths from the root. */
  private readonly ignored = new Set<string>();
  /** The folders that have a `.git`, and those that have a package file. */
  private readonly repositories: string[] = [];
  private readonly packageFolders: string[] = [];

  constructor(
    private readonly root: string,
    private readonly packages: Packages | undefined,
    private readonly filter: WalkFilter | undefined,
  ) {
    this.realRoot = realpathSync.native(root);
  }

  run(): FoundPath[] {
    const { root: path, realRoot: realPath } = this;
    this.visit({ path, realPath, fromRoot: "", isFolder: true, rules: rulesAbove(realPath) });
    for (const link of this.links) this.follow(link);
    if (this.ignored.size > 0) this.readmit();
    return this.found.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Brings back the ignored modules that git tracks or a package lists. */
  private readmit(): void {
    const { realRoot } = this;
    const above = [...foldersUpFrom(realRoot)];
    const repository = above.find((folder) => existsSync(join(folder, ".git")));
    const tracked = [...new Set([...this.repositories, repository ?? realRoot])].flatMap((folder) =>
      trackedFiles(folder)
        .filter((name) => HASKELL_ENDING.test(name))
        .map((name) => join(folder, name)),
    );
    for (const file of new Set([...tracked, ...this.listed()])) {
      const names = pathBelow(realRoot, resolve(file))?.split("/") ?? [];
      const isLeftOut = names.some((_, index) => this.ignored.has(names.slice(0, index + 1).join("/")));
      if (!isLeftOut || names.some((name) => SKIPPED_FOLDERS.has(name))) continue;
      const [path, fromRoot] = [join(this.root, ...names), names.join("/")];
      if (this.filter?.takesFile(fromRoot) !== false && statIfPresent(path)?.isFile() && isHaskell(path))
        this.visit({ path, realPath: realpathSync.native(path), fromRoot, isFolder: false, rules: [] });
    }
  }

  private listed(): string[] {
    const { packages, realRoot } = this;
    if (!packages) return [];
    const enclosing = packages.folderAbove(packages.tree.locate(join(realRoot, "_")));
    return [...new Set([...this.packageFolders, enclosing ?? realRoot])]
      .flatMap((folder) => packages.in(packages.tree.locate(folder)))
      .flatMap((each) => listedFiles(packages.tree, each));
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
    // Another branch that is checked out within the project is no part of it.
    if (
      names.includes(".git") &&
      folder.fromRoot !== "" &&
      this.isInRepository(folder) &&
      isLinkedWorkTree(folder.realPath)
    )
      return;
    if (names.includes(".git")) this.repositories.push(resolve(this.realRoot, folder.fromRoot));
    if (names.some((name) => name.endsWith(".cabal") || name === "package.yaml"))
      this.packageFolders.push(resolve(this.realRoot, folder.fromRoot));
    const rules = rulesWithin(folder.rules, resolve(this.realRoot, folder.fromRoot), names);
    for (const item of contents) {
      const path = join(folder.path, item.name);
      const kind = item.isSymbolicLink() ? statIfPresent(path) : item;
      const isFolder = kind?.isDirectory() ?? false;
      if (isFolder ? SKIPPED_FOLDERS.has(item.name) : !(kind?.isFile() && isHaskell(path))) continue;
      const name = folder.fromRoot + item.name;
      if (!this.wants(name, isFolder, rules)) continue;
      const realPath = join(folder.realPath, item.name);
      const entry = { path, realPath, fromRoot: isFolder ? `${name}/` : name, isFolder, rules };
      if (item.isSymbolicLink()) this.links.push(entry);
      else this.visit(entry);
    }
  }

  private isInRepository({ realPath }: Entry): boolean {
    return [...foldersUpFrom(realPath)].slice(1).some((folder) => existsSync(join(folder, ".git")));
  }

  private wants(fromRoot: string, isFolder: boolean, rules: IgnoreRules): boolean {
    const passes = isFolder ? this.filter?.entersFolder(fromRoot) : this.filter?.takesFile(fromRoot);
    if (passes === false) return false;
    if (isIgnored(rules, join(this.realRoot, fromRoot), isFolder)) this.ignored.add(fromRoot);
    return !this.ignored.has(fromRoot);
  }
}

function listFolder(path: string): Dirent[] | undefined {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return undefined;
  }
}
