import { remembered } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { CONFIG_FILE, NO_CONFIG, type ProjectConfig, readConfig } from "../config/index.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, foldersFrom, lastNameOf, locationIn, wayDown } from "../locations.js";
import { readCabal } from "./cabal.js";
import type { Package } from "./description.js";
import { hasRemoteDefaults, isMadeByHpack, readHpack } from "./hpack.js";
import { type Owner, ownerIn } from "./ownership.js";
import { BuildPlan } from "./plan.js";
import { listedFolders, type PackageListing, PROJECT_FILES } from "./project-file.js";

const HPACK_FILE = "package.yaml";
const CABAL_FILE = /^[^.].*\.cabal$/;

/** Whether a file of this name describes a package or a set of them. */
export function describesPackages(name: string): boolean {
  return (
    CABAL_FILE.test(name) || name.startsWith("cabal.project") || name === "plan.json" || /\.ya?ml$/.test(name)
  );
}

/** What `read` gives, or nothing if a file that it needs is faulty.  */
function unlessFaulty<Item>(read: () => readonly Item[]): readonly Item[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

/** The packages in a tree of files. It reads only those that it is asked about. */
export class Packages {
  private readonly byFolder = new Map<string, readonly Package[]>();
  private readonly packageFiles = new Map<string, readonly string[]>();
  private readonly outcomes = new Map<string, Package | SourceError>();
  private readonly projects = new Map<string, readonly Package[]>();

  private readonly roots = new Map<string, string | undefined>();
  private readonly plans = new Map<string, BuildPlan>();
  /** The plan that names each folder of a dependency's source which has been opened. */
  private readonly dependencyFolders = new Map<string, BuildPlan>();
  private readonly configs = new Map<string, ProjectConfig>();
  private readonly warnings: SourceError[] = [];

  constructor(readonly tree: FileTree) {}

  /** What could not be read since this was last asked, and has been done without. */
  takeWarnings(): SourceError[] {
    return this.warnings.splice(0);
  }

  /** The plan of the project that a package is part of, or a dependency of. */
  planOf({ folder }: Package): BuildPlan {
    const root = this.rootAbove(folder) ?? folder;
    return (
      this.dependencyFolders.get(folder) ??
      remembered(this.plans, root, () => new BuildPlan(this.tree, root, (fault) => this.warnings.push(fault)))
    );
  }

  /** The source of the planned version of a dependency. It may open an archive. */
  plannedFor(owning: Package, name: string): Package | undefined {
    const plan = this.planOf(owning);
    const folder = plan.folderOf(name);
    if (folder !== undefined) this.dependencyFolders.set(folder, plan);
    return folder === undefined ? undefined : this.in(folder).find((each) => each.name === name);
  }

  isInDependency(location: string): boolean {
    return (
      this.dependencyFolders.size > 0 &&
      [...foldersFrom(folderOf(location))].some((folder) => this.dependencyFolders.has(folder))
    );
  }

  /** What the nearest exactprint.yaml says, within one repository. Throws `SourceError` if it is faulty. */
  configAbove(start: string): ProjectConfig {
    return remembered(this.configs, start, () => {
      const location = locationIn(start, CONFIG_FILE);
      if (this.tree.isFile(location))
        return this.tree.remember(location, () => readConfig(this.tree, location));
      const isTop = folderOf(start) === start || this.tree.namesIn(start).includes(".git");
      return isTop ? NO_CONFIG : this.configAbove(folderOf(start));
    });
  }

  /** Where a location leads by its links, as long as that is within its project. */
  followed(location: string): string {
    const { machine } = this.tree;
    const root = machine && this.rootAbove(folderOf(location));
    const way =
      machine && root !== undefined
        ? wayDown(machine.realLocation(root), machine.realLocation(location))
        : undefined;
    return root === undefined || way === undefined ? location : locationIn(root, way);
  }

  /** The .cabal files come first, unless hpack has made them: such a file may be out of date. */
  filesIn(folder: string): readonly string[] {
    return remembered(this.packageFiles, folder, () => this.findFilesIn(folder));
  }

  private findFilesIn(folder: string): string[] {
    const { tree } = this;
    const names = tree.namesIn(folder);
    const filesOf = (some: readonly string[]): string[] =>
      some.map((name) => locationIn(folder, name)).filter((file) => tree.isFile(file));
    const cabal = filesOf(names.filter((name) => CABAL_FILE.test(name)).sort());
    const hpack = filesOf(names.filter((name) => name === HPACK_FILE));
    const generated =
      hpack.length > 0
        ? cabal.filter((file) => unlessFaulty(() => [tree.read(file)]).some(isMadeByHpack))
        : [];
    // Defaults from GitHub are not at hand, and only the generated file shows what they say.
    const isWhole =
      generated.length > 0 && !unlessFaulty(() => [tree.read(hpack[0])]).some(hasRemoteDefaults);
    return isWhole
      ? [...cabal.filter((file) => !generated.includes(file)), ...hpack, ...generated]
      : [...cabal, ...hpack];
  }

  /** The packages in a folder that can be read. */
  in(folder: string): readonly Package[] {
    let found = this.byFolder.get(folder);
    if (!found) {
      const all = this.filesIn(folder)
        .map((file) => this.outcomeOf(file))
        .filter((each): each is Package => !(each instanceof SourceError));
      found = all.filter((each) => all.find(({ name }) => name === each.name) === each);
      this.byFolder.set(folder, found);
    }
    return found;
  }

  /** The nearest folder above a file that has a package file. */
  folderAbove(file: string): string | undefined {
    for (const folder of foldersFrom(folderOf(file))) if (this.filesIn(folder).length > 0) return folder;
    return undefined;
  }

  /** The component that builds a file, by the package files that can be read. */
  ownerOf(file: string): Owner | undefined {
    for (const outcome of this.outcomesAbove(file)) {
      const owner = outcome instanceof SourceError ? undefined : ownerIn(outcome, file);
      if (owner) return owner;
    }
    return undefined;
  }

  /** Why the package files above a file cannot be read. None if one of them can. */
  faultsAbove(file: string): SourceError[] {
    const faults: SourceError[] = [];
    for (const outcome of this.outcomesAbove(file)) {
      if (!(outcome instanceof SourceError)) return [];
      faults.push(outcome);
    }
    return faults;
  }

  private *outcomesAbove(file: string): Generator<Package | SourceError> {
    const folder = this.folderAbove(file);
    for (const packageFile of folder === undefined ? [] : this.filesIn(folder))
      yield this.outcomeOf(packageFile);
  }

  private outcomeOf(file: string): Package | SourceError {
    return remembered(this.outcomes, file, () => {
      try {
        return this.read(file);
      } catch (error) {
        if (error instanceof SourceError) return error;
        throw error;
      }
    });
  }

  /** The nearest folder with a project file, or else with a package file, within one repository. */
  rootAbove(start: string): string | undefined {
    return remembered(this.roots, start, () => this.findRootAbove(start));
  }

  private findRootAbove(start: string): string | undefined {
    let packageRoot: string | undefined;
    for (const folder of foldersFrom(start)) {
      const names = this.tree.namesIn(folder);
      if (names.some((name) => PROJECT_FILES.includes(name))) return folder;
      if (this.filesIn(folder).length > 0) packageRoot ??= folder;
      if (names.includes(".git")) break;
    }
    return packageRoot;
  }

  /** The packages that the project files in a folder list. */
  listedIn(root: string): readonly Package[] {
    let listed = this.projects.get(root);
    if (!listed) {
      const folders = this.listingsIn(root).map(({ folder }) => folder);
      this.projects.set(root, (listed = [...new Set(folders)].flatMap((folder) => this.in(folder))));
    }
    return listed;
  }

  listingsIn(root: string): PackageListing[] {
    const files = PROJECT_FILES.map((name) => locationIn(root, name)).filter((file) =>
      this.tree.isFile(file),
    );
    return files.flatMap((file) => unlessFaulty(() => listedFolders(this.tree, file)));
  }

  private read(file: string): Package {
    return this.tree.remember(file, () => {
      const isHpack = lastNameOf(file) === HPACK_FILE;
      const { name, components } = isHpack
        ? readHpack(this.tree, file)
        : readCabal(this.tree.read(file), this.tree.pathOf(file));
      const folder = folderOf(file);
      return {
        name: name ?? lastNameOf(isHpack ? folder : file).replace(/\.cabal$/, ""),
        components,
        file,
        folder,
      };
    });
  }
}
