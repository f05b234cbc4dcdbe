// What all the modules of a project declare, each read when a question first reaches it.

import type { ProjectFile } from "../../project/file.js";
import type { ModuleRequest } from "../../project/module-finder.js";
import { importedModuleNames } from "../../project/text-search.js";
import { LibraryExports } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { remembered } from "../../syntax/collections.js";
import type { ModuleOutline } from "./outline.js";
import { SourceDeclarations } from "./source.js";

/** The outlines of so many files are kept. What has been read from one stays when it goes. */
const OUTLINES_KEPT = 48;

/** The modules that one imports, directly or not. */
export interface ImportClosure {
  readonly files: ReadonlySet<ProjectFile>;
  /** Those of the table that have orphan instances. */
  readonly orphanModules: ReadonlySet<string>;
  readonly libraries: ReadonlySet<LibraryExports>;
  readonly hasUnknownModules: boolean;
}

/** What holds on to trees or scopes, and so goes when the model drops its scopes. */
interface Held {
  readonly outlines: Map<ProjectFile, readonly ModuleOutline[]>;
  readonly imports: Map<
    ProjectFile,
    { readonly version: number; readonly modules: readonly ModuleExports[] }
  >;
}

export class TypeEnvironment {
  private static readonly all = new WeakMap<Model, TypeEnvironment>();
  private readonly modules = new Map<ProjectFile, SourceDeclarations>();

  /** That of the project's files when it was last found to be current. */
  private version = -1;

  private constructor(readonly model: Model) {}

  private isCurrent(): boolean {
    const { version } = this.model.files;
    if (this.version !== version && [...this.modules].every(([file, read]) => file.version === read.version))
      this.version = version;
    return this.version === version;
  }

  /** A new one once any text that it has read is changed. */
  static of(model: Model): TypeEnvironment {
    const known = TypeEnvironment.all.get(model);
    if (known?.isCurrent()) return known;
    if (known) model.transient.delete(known);
    const fresh = new TypeEnvironment(model);
    TypeEnvironment.all.set(model, fresh);
    return fresh;
  }

  declarationsOf(file: ProjectFile): SourceDeclarations {
    return remembered(
      this.modules,
      file,
      () =>
        new SourceDeclarations(
          file,
          (other) => this.declarationsOf(other),
          () => this.outlinesOf(file),
        ),
    );
  }

  /** Those of one tree. If that is all there is to its file, other modules share them. */
  declarationsIn({ scope, module }: ModuleNames, isShared: boolean): [SourceDeclarations, ModuleOutline] {
    const own = isShared
      ? this.declarationsOf(scope.file)
      : new SourceDeclarations(
          scope.file,
          (other) => this.declarationsOf(other),
          () => [outline],
        );
    const outline: ModuleOutline = own.outlineOf(scope, module);
    if (isShared) this.keep(scope.file, [outline]);
    return [own, outline];
  }

  private get held(): Held {
    return remembered(this.model.transient, this, (): Held => ({
      outlines: new Map(),
      imports: new Map(),
    })) as Held;
  }

  private outlinesOf(file: ProjectFile): readonly ModuleOutline[] {
    const { model } = this;
    const read = (): ModuleOutline[] =>
      model
        .treesOf(file, { ...model.optionsOf(file), bodiesOnDemand: true })
        .map((tree) => this.declarationsOf(file).outlineOf(model.namesIn(tree, file).scope, tree));
    return this.keep(file, this.held.outlines.get(file) ?? read());
  }

  private keep(file: ProjectFile, outlines: readonly ModuleOutline[]): readonly ModuleOutline[] {
    this.held.outlines.delete(file);
    this.held.outlines.set(file, outlines);
    for (const oldest of this.held.outlines.keys())
      if (this.held.outlines.size > OUTLINES_KEPT) this.held.outlines.delete(oldest);
    return outlines;
  }

  /** It parses no file. */
  closureOf(importer: ProjectFile, imports: readonly ModuleRequest[]): ImportClosure {
    const closure = {
      files: new Set<ProjectFile>(),
      orphanModules: new Set<string>(),
      libraries: new Set<LibraryExports>(),
      hasUnknownModules: false,
    };
    const add = (exports: ModuleExports): void => {
      if (exports.file) closure.files.add(exports.file);
      else if (exports instanceof LibraryExports) closure.libraries.add(exports);
      else closure.hasUnknownModules = true;
    };
    for (const each of imports) this.model.imported(importer, each).forEach(add);
    for (const file of closure.files) this.importedBy(file).forEach(add);
    for (const { entry } of closure.libraries)
      for (const module of entry.orphanModules) closure.orphanModules.add(module);
    return closure;
  }

  private importedBy(file: ProjectFile): readonly ModuleExports[] {
    const { model } = this;
    const known = this.held.imports.get(file);
    if (known?.version === file.version) return known.modules;
    const requests = model.isSummarized(file)
      ? model.summariesOf(file).flatMap(({ imports }) => imports)
      : importedModuleNames(file.text).map((module) => ({ module }));
    const modules = [...new Set(requests.flatMap((each) => model.imported(file, each)))];
    this.held.imports.set(file, { version: file.version, modules });
    return modules;
  }
}
