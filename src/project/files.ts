import { remembered } from "../syntax/collections.js";
import type { SourceError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";
import { ChangedTree, type FileChange } from "./changed-tree.js";
import type { ProjectConfig } from "./config/index.js";
import type { FileTree } from "./file-tree.js";
import { ProjectFile } from "./file.js";
import { folderOf, HASKELL_ENDING, MODULE_ENDINGS, wayDown } from "./locations.js";
import { absentFrom } from "./packages/absent.js";
import { Packages } from "./packages/index.js";
import type { ProjectSource } from "./source.js";
import { importedModuleNames } from "./text-search.js";

export interface FileSettings {
  /** For the files that are found around the given ones. */
  readonly options?: ParseOptions;
  /** The source of dependencies. */
  readonly libraries?: () => readonly ProjectSource[];
  /** Called before each parse, and before the names of each declaration are worked out. It may throw to give up a long question; the model must then be `renewed`. */
  readonly checkpoint?: () => void;
}

/** The Haskell files of a project: those given, and those found around them when a question needs it. */
export class ProjectFiles {
  readonly packages: Packages;
  /** The files that were asked for, which are the ones to change. */
  readonly given: readonly ProjectFile[];
  /** It counts the new texts that its files have had. */
  version = 0;
  private readonly byLocation = new Map<string, ProjectFile>();
  private readonly stems = new Map<string, ReadonlySet<string>>();
  private unlisted?: readonly ProjectFile[];
  private everything?: readonly ProjectFile[];
  private libraryFiles?: readonly ProjectFile[];

  constructor(
    readonly tree: FileTree,
    sources: readonly ProjectSource[],
    readonly settings: FileSettings = {},
    /** By location, the modules whose trees have another name than their texts. */
    private readonly editedNames?: ReadonlyMap<string, string>,
  ) {
    this.packages = new Packages(tree);
    this.given = [...new Set(sources.map((source) => this.add(source, false)))];
  }

  /**
   * The given files, then the rest of their project: everything under the enclosing project or package file,
   * or for a file that has neither, the modules beside it that it imports.
   */
  get all(): readonly ProjectFile[] {
    return (this.everything ??= this.surroundings());
  }

  get libraries(): readonly ProjectFile[] {
    if (!this.libraryFiles) {
      const configured = this.configs
        .flatMap(({ libraries }) => libraries)
        .flatMap((each) => (this.tree.isFile(each) ? each : this.tree.modulesUnder(each)));
      const sources = [
        ...(this.settings.libraries?.() ?? []),
        ...configured.map((location) => this.sourceAt(location)),
      ];
      const own = new Set(sources.length > 0 ? this.all : []);
      const others = sources.filter(
        ({ path }) => !own.has(this.byLocation.get(this.tree.locate(path)) as ProjectFile),
      );
      this.libraryFiles = others.map((source) => this.add(source, true));
    }
    return this.libraryFiles;
  }

  /** The files as they would be after some changes. One that moves keeps its old name in spans, as its trees do. */
  after(changes: readonly FileChange[], editedNames?: ReadonlyMap<string, string>): ProjectFiles {
    const tree = new ChangedTree(this.tree, changes);
    const sources = new Map<string, ProjectSource>(this.given.map((file) => [file.location, file.origin]));
    for (const change of changes) {
      const old = this.named(change.kind === "move" ? change.from : change.path);
      if (old) sources.delete(old.location);
      if (change.kind === "delete" || !HASKELL_ENDING.test(change.path)) continue;
      const options = old ? { ...old.origin.options, file: old.options.file } : this.settings.options;
      sources.set(tree.locate(change.path), { path: change.path, text: change.text, options });
    }
    return new ProjectFiles(tree, [...sources.values()], this.settings, editedNames);
  }

  /** Called before a text is read, so that those of a large project do not pile up. */
  makeRoom(): void {
    if (this.tree.putTextsAway?.()) for (const file of this.byLocation.values()) file.dropText();
  }

  /** The file at a path as a user writes it, if there is one. */
  named(path: string): ProjectFile | undefined {
    return this.at(this.tree.locate(path));
  }

  at(location: string): ProjectFile | undefined {
    const known = this.byLocation.get(location);
    if (known || !this.tree.isFile(location)) return known;
    return this.add(this.sourceAt(location, this.settings.options), this.packages.isInDependency(location));
  }

  /** The file that a module's name leads to from a source folder. */
  moduleIn(folder: string, module: string, isBoot = false): ProjectFile | undefined {
    const stem = this.stemOf(folder, module);
    if (!stem) return undefined;
    for (const ending of isBoot ? ["hs-boot", "lhs-boot"] : MODULE_ENDINGS) {
      const location = `${stem}.${ending}`;
      // A file that a link leads to is one module, however it is reached.
      const file =
        this.byLocation.get(location) ??
        (this.tree.isFile(location) ? this.at(this.packages.followed(location)) : undefined);
      if (file) return file;
    }
    return undefined;
  }

  /** The location, less an ending, that a module's name leads to from a folder; undefined if no file is there. */
  stemOf(folder: string, module: string): string | undefined {
    let stem = folder;
    // Nearly every import is of another package, and fails at the first step.
    for (const name of module.split(".")) {
      if (!this.stemsIn(stem).has(name)) return undefined;
      stem = stem.endsWith("/") ? stem + name : `${stem}/${name}`;
    }
    return stem;
  }

  /** The module that a boot file belongs to; for any other file, the file itself. */
  implementationOf(file: ProjectFile): ProjectFile {
    const endings = file.isBoot ? MODULE_ENDINGS : [];
    return endings.map((ending) => this.at(`${file.unit}.${ending}`)).find(Boolean) ?? file;
  }

  /** The roots of the projects that the given files lie in. */
  get roots(): readonly string[] {
    return [...new Set(this.givenFolders().flatMap((folder) => this.packages.rootAbove(folder) ?? []))];
  }

  /** Those of the given files. Throws `SourceError` if one is faulty. */
  get configs(): readonly ProjectConfig[] {
    return [...new Set(this.givenFolders().map((folder) => this.packages.configAbove(folder)))];
  }

  /** The packages and modules that the project lists and lacks. */
  get absent(): SourceError[] {
    return this.roots.flatMap((root) => absentFrom(this.packages, root));
  }

  /** The files whose users are not all at hand, since their project lists something absent. */
  get besideAbsent(): ProjectFile[] {
    const incomplete = new Set(this.roots.filter((root) => absentFrom(this.packages, root).length > 0));
    if (incomplete.size === 0) return [];
    return this.given.filter(({ location }) =>
      incomplete.has(this.packages.rootAbove(folderOf(location)) ?? ""),
    );
  }

  private givenFolders(): string[] {
    return [...new Set(this.given.map(({ location }) => folderOf(location)))];
  }

  private sourceAt(location: string, options?: ParseOptions): ProjectSource {
    const { tree } = this;
    return {
      path: tree.pathOf(location),
      options,
      get text(): string {
        return tree.read(location);
      },
    };
  }

  /** The names of the files and folders in a folder, without their endings. A given file need not be in the tree. */
  private stemsIn(folder: string): ReadonlySet<string> {
    return remembered(this.stems, folder, () => {
      this.unlisted ??= this.given.filter(({ location }) => !this.tree.isFile(location));
      const more = this.unlisted.flatMap(({ location }) => wayDown(folder, location) ?? []);
      return new Set([...this.tree.namesIn(folder), ...more].map((name) => name.split(/[./]/, 1)[0]));
    });
  }

  private add(source: ProjectSource, isLibrary: boolean): ProjectFile {
    const location = this.tree.locate(source.path);
    const file =
      this.byLocation.get(location) ??
      new ProjectFile(source.path, location, source, this, isLibrary, this.editedNames?.get(location));
    this.byLocation.set(location, file);
    return file;
  }

  private surroundings(): ProjectFile[] {
    const files = new Set(this.given);
    const roots = new Map<string, string | undefined>();
    for (const file of this.given) {
      const folder = folderOf(file.location);
      if (!roots.has(folder)) roots.set(folder, this.packages.rootAbove(folder));
      for (const module of roots.get(folder) === undefined ? importedModuleNames(file.text) : []) {
        const imported = this.moduleIn(file.sourceFolder, module);
        if (imported) files.add(imported);
      }
    }
    for (const root of new Set(roots.values())) {
      if (root === undefined) continue;
      const outlying = this.packages
        .listedIn(root)
        .filter(({ folder }) => folder !== root && !wayDown(root, folder));
      for (const folder of [root, ...outlying.map((each) => each.folder)]) {
        for (const file of this.tree.modulesUnder(folder).flatMap((each) => this.at(each) ?? []))
          files.add(file);
      }
    }
    return [...files].filter(({ isLibrary }) => !isLibrary);
  }
}
