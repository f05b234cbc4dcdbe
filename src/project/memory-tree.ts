import * as Yaml from "yaml";
import { fileError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";
import type { FileTree } from "./file-tree.js";
import { ProjectFiles } from "./files.js";
import { folderOf, foldersFrom, HASKELL_ENDING, lastNameOf, locationIn, wayDown } from "./locations.js";
import { describesPackages } from "./packages/index.js";
import type { ProjectSource } from "./source.js";

/** Texts in memory, as a tree of files. */
export class MemoryTree implements FileTree {
  private readonly sources = new Map<string, ProjectSource>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly remembered = new Map<string, unknown>();

  constructor(sources: readonly ProjectSource[]) {
    for (const source of sources) {
      let location = this.locate(source.path);
      this.sources.set(location, source);
      for (const folder of foldersFrom(folderOf(location))) {
        this.folders.set(folder, (this.folders.get(folder) ?? new Set()).add(lastNameOf(location)));
        location = folder;
      }
    }
  }

  locate(path: string): string {
    return locationIn("/", path || "<input>");
  }

  pathOf(location: string): string {
    return this.sources.get(location)?.path ?? location.slice(1);
  }

  read(location: string): string {
    const source = this.sources.get(location);
    if (!source) throw fileError(this.pathOf(location), "cannot read: it is not among the sources");
    return source.text;
  }

  namesIn(folder: string): readonly string[] {
    return [...(this.folders.get(folder) ?? [])];
  }

  isFile(location: string): boolean {
    return this.sources.has(location);
  }

  modulesUnder(folder: string): readonly string[] {
    return [...this.sources.keys()].filter((each) => HASKELL_ENDING.test(each) && wayDown(folder, each));
  }

  remember<Value>(location: string, compute: () => Value): Value {
    if (!this.remembered.has(location)) this.remembered.set(location, compute());
    return this.remembered.get(location) as Value;
  }

  yaml(): typeof Yaml {
    return Yaml;
  }
}

/** The files of a project that is given as texts. Those that describe packages are read as such. */
export function filesInMemory(
  sources: readonly ProjectSource[],
  libraries: readonly ProjectSource[] = [],
): ProjectFiles {
  const modules = (some: readonly ProjectSource[]): ProjectSource[] =>
    some.filter(({ path }) => !path.endsWith(".h") && !describesPackages(lastNameOf(locationIn("/", path))));
  const [given, others] = [modules(sources), modules(libraries)];
  return new ProjectFiles(new MemoryTree([...sources, ...libraries]), given, { libraries: () => others });
}

/** The files of a project that is one text, with any others around it. The text's is the first. */
export function filesAround(
  text: string,
  options: ParseOptions,
  others: readonly ProjectSource[] = [],
): ProjectFiles {
  const path = options.file ?? "";
  return filesInMemory([
    { path, text, options: { file: undefined, ...options } },
    ...others.filter((each) => each.path !== path),
  ]);
}
