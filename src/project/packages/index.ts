import { remembered } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, foldersFrom, lastNameOf, locationIn } from "../locations.js";
import { readCabal } from "./cabal.js";
import type { Package } from "./description.js";
import { readHpack } from "./hpack.js";
import { type Owner, ownerIn } from "./ownership.js";
import { listedFolders, PROJECT_FILES } from "./project-file.js";

const HPACK_FILE = "package.yaml";
const CABAL_FILE = /^[^.].*\.cabal$/;

/** Whether a file of this name describes a package or a set of them. */
export function describesPackages(name: string): boolean {
  return CABAL_FILE.test(name) || PROJECT_FILES.includes(name) || /\.ya?ml$/.test(name);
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

  constructor(readonly tree: FileTree) {}

  /** The .cabal files come first: they are what cabal builds, and where hpack has made one, it says the same. */
  filesIn(folder: string): readonly string[] {
    return remembered(this.packageFiles, folder, () => this.findFilesIn(folder));
  }

  private findFilesIn(folder: string): string[] {
    const names = this.tree.namesIn(folder);
    return [
      ...names.filter((name) => CABAL_FILE.test(name)).sort(),
      ...names.filter((name) => name === HPACK_FILE),
    ]
      .map((name) => locationIn(folder, name))
      .filter((file) => this.tree.isFile(file));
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
      const files = PROJECT_FILES.map((name) => locationIn(root, name)).filter((file) =>
        this.tree.isFile(file),
      );
      const folders = files.flatMap((file) => unlessFaulty(() => listedFolders(this.tree, file)));
      this.projects.set(root, (listed = [...new Set(folders)].flatMap((folder) => this.in(folder))));
    }
    return listed;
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
