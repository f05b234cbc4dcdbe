import type { FileTree } from "../../project/file-tree.js";
import { type FileSettings, ProjectFiles } from "../../project/files.js";
import { folderOf, HASKELL_ENDING, locationIn } from "../../project/locations.js";
import { Packages } from "../../project/packages/index.js";
import type { ProjectSource } from "../../project/source.js";

/** What an editor's project is made of. All are locations. */
export interface Extent extends Omit<FileSettings, "libraries"> {
  readonly folders: readonly string[];
  /** The open modules, wherever they are. */
  readonly opened: readonly string[];
  readonly libraries: readonly string[];
}

/** The workspace's modules, the open ones, and all that is built with those. A refactoring may change any of them. */
export function filesOf(tree: FileTree, { folders, opened, libraries, ...settings }: Extent): ProjectFiles {
  const sourceAt = (location: string): ProjectSource => ({
    path: tree.pathOf(location),
    options: settings.options,
    get text() {
      return tree.read(location);
    },
  });
  const borrowed = new Set(libraries.flatMap((each) => (tree.isFile(each) ? each : tree.modulesUnder(each))));
  const inFolders = new Set(folders.flatMap((folder) => tree.modulesUnder(folder)));
  const others = opened.filter((location) => !inFolders.has(location) && !borrowed.has(location));
  // Nothing says who imports a file that is in no package, so those beside it are taken in.
  const packages = new Packages(tree);
  const beside = [...new Set(others.map(folderOf))]
    .filter((folder) => packages.rootAbove(folder) === undefined)
    .flatMap((folder) => tree.namesIn(folder).map((name) => locationIn(folder, name)))
    .filter((location) => HASKELL_ENDING.test(location) && tree.isFile(location));
  const open = (locations: readonly string[]): ProjectFiles =>
    new ProjectFiles(tree, locations.filter((each) => !borrowed.has(each)).map(sourceAt), {
      ...settings,
      libraries: () => Array.from(borrowed, sourceAt),
    });
  const seeds = open([...inFolders, ...others, ...beside]);
  const files =
    seeds.all.length > seeds.given.length ? open(seeds.all.map(({ location }) => location)) : seeds;
  // A file is a library's only if it is first met as one.
  void files.libraries;
  return files;
}
