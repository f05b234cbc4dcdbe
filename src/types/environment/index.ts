// What all the modules of a project declare, each read when a question first reaches it.

import type { ProjectFile } from "../../project/file.js";
import type { ModuleRequest } from "../../project/module-finder.js";
import { importedModuleNames } from "../../project/text-search.js";
import { LibraryExports } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { remembered } from "../../syntax/collections.js";
import type { Source } from "../../syntax/source.js";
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

export class TypeEnvironment {
  private static readonly all = new WeakMap<Model, TypeEnvironment>();
  private readonly modules = new Map<ProjectFile, SourceDeclarations>();

  private readonly imports = new Map<
    ProjectFile,
    { readonly source: Source; readonly modules: readonly ModuleExports[] }
  >();

  private constructor(readonly model: Model) {}

  /** A new one once any text that it has read is changed. */
  static of(model: Model): TypeEnvironment {
    const known = TypeEnvironment.all.get(model);
    if (known && [...known.modules].every(([file, { source }]) => file.source === source || file.fault))
      return known;
    if (known) model.transient.delete(known);
    const fresh = new TypeEnvironment(model);
    TypeEnvironment.all.set(model, fresh);
    return fresh;
  }

  readonly declarationsOf = (file: ProjectFile): SourceDeclarations =>
    remembered(
      this.modules,
      file,
      () => new SourceDeclarations(file, this.declarationsOf, () => this.outlinesOf(file)),
    );

  /** Those of one tree. If that is all there is to its file, other modules share them. */
  declarationsIn({ scope, module }: ModuleNames, isShared: boolean): [SourceDeclarations, ModuleOutline] {
    const own = isShared
      ? this.declarationsOf(scope.file)
      : new SourceDeclarations(scope.file, this.declarationsOf, () => [outline]);
    const outline: ModuleOutline = own.outlineOf(scope, module);
    if (isShared) this.keep(scope.file, [outline]);
    return [own, outline];
  }

  /** They hold trees, so they go when the model drops its scopes. */
  private get outlines(): Map<ProjectFile, readonly ModuleOutline[]> {
    return remembered(this.model.transient, this, () => new Map()) as Map<
      ProjectFile,
      readonly ModuleOutline[]
    >;
  }

  private outlinesOf(file: ProjectFile): readonly ModuleOutline[] {
    const { model } = this;
    const read = (): ModuleOutline[] =>
      model
        .treesOf(file, { ...model.optionsOf(file), bodiesOnDemand: true })
        .map((tree) => this.declarationsOf(file).outlineOf(model.namesIn(tree, file).scope, tree));
    return this.keep(file, this.outlines.get(file) ?? read());
  }

  private keep(file: ProjectFile, outlines: readonly ModuleOutline[]): readonly ModuleOutline[] {
    this.outlines.delete(file);
    this.outlines.set(file, outlines);
    for (const oldest of this.outlines.keys())
      if (this.outlines.size > OUTLINES_KEPT) this.outlines.delete(oldest);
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
    const known = this.imports.get(file);
    if (known?.source === file.source) return known.modules;
    const requests = model.isSummarized(file)
      ? model.summariesOf(file).flatMap(({ imports }) => imports)
      : importedModuleNames(file.text).map((module) => ({ module }));
    const modules = [...new Set(requests.flatMap((each) => model.imported(file, each)))];
    this.imports.set(file, { source: file.source, modules });
    return modules;
  }
}
