import type * as Yaml from "yaml";

/** Where a project's files come from: a disk, or texts in memory. This layer does no I/O of its own. */
export interface FileTree {
  /** The location of a path as a user writes it. */
  locate(path: string): string;
  /** How to show a location to the user. */
  pathOf(location: string): string;
  /** Throws `SourceError` if the file cannot be read. */
  read(location: string): string;
  /** The files and folders in a folder; none if it cannot be listed. */
  namesIn(folder: string): readonly string[];
  isFile(location: string): boolean;
  /** The locations of the Haskell files in and below a folder. */
  modulesUnder(folder: string): readonly string[];
  /** What `compute` makes of a file, which is remembered while the file stays as it is. */
  remember<Value extends object>(location: string, compute: () => Value): Value;
  /** Puts away the texts that it has read, if they are many, and says so. `read` still gives each as it was. */
  putTextsAway?(): boolean;
  /** Absent for texts in memory. */
  readonly machine?: Machine;
  /** Most runs read no YAML, and start sooner without the library. */
  yaml(): typeof Yaml;
}

/** What a tree on a disk can tell beyond its files. */
export interface Machine {
  /** The folders in which cabal may keep the archives that it has downloaded. */
  packageCaches(): readonly string[];
  /** Lets the tree show a .tar.gz file as a folder. Throws `SourceError` if it is damaged or too large. */
  openArchive(location: string): void;
  /** Where a location leads when its links are followed. */
  realLocation(location: string): string;
}
