import { qualifiedName } from "../../syntax/names.js";
import type { Decl, RdrName, Type } from "../../syntax/nodes/index.js";
import { isKnownLibrary, libraryExports } from "../rename/libraries.js";
import type { ModuleVersion } from "../rename/module-version.js";
import type { ProjectFile } from "../rename/project-file.js";
import type { Project } from "../rename/project.js";
import { Resolver } from "../rename/resolver.js";
import type { Namespace } from "../scope/binders.js";
import { admits, mayAdmitUnlisted, servesQualifier } from "../scope/imports.js";
import { findInLibrary } from "./library/index.js";
import { verbatim } from "./nodes.js";
import type { Entity, ProjectEntity, TypeDeclaration } from "./types/entity.js";
import { readType } from "./types/read.js";
import type { Term } from "./types/term.js";

function typeDeclarationsIn(decl: Decl): TypeDeclaration[] {
  if (decl.kind === "ClassDecl") return [decl, ...decl.decls.flatMap(typeDeclarationsIn)];
  return decl.kind === "DataDecl" || decl.kind === "SynDecl" || decl.kind === "FamDecl" ? [decl] : [];
}

/** One CPP configuration of a module, with the meaning of the names in its types. */
export class Module {
  private static readonly all = new WeakMap<ModuleVersion, Module>();
  private readonly declared: ReadonlyMap<string, TypeDeclaration>;
  private readonly resolved = new Map<string, Entity>();

  private constructor(
    readonly project: Project,
    readonly version: ModuleVersion,
  ) {
    this.declared = new Map(this.decls.flatMap(typeDeclarationsIn).map((decl) => [decl.name.name, decl]));
  }

  static of(project: Project, version: ModuleVersion): Module {
    const module = Module.all.get(version) ?? new Module(project, version);
    Module.all.set(version, module);
    return module;
  }

  get decls(): readonly Decl[] {
    return this.version.ast.decls;
  }

  get name(): string {
    return this.version.file.moduleName;
  }

  /** The configurations of a file that this module may be compiled with, the likeliest first. */
  configurationsOf(file: ProjectFile): Module[] {
    return file === this.version.file
      ? [this]
      : file.versions.map((version) => Module.of(this.project, version));
  }

  entityOf(decl: TypeDeclaration): ProjectEntity {
    const { name } = decl.name;
    return { origin: "project", id: `${this.version.file.unit}:${name}`, name, home: this, decl };
  }

  readonly resolve = (name: RdrName): Entity => {
    const key = qualifiedName(name);
    const entity = this.resolved.get(key) ?? { ...this.find(name), written: { module: this, name } };
    this.resolved.set(key, entity);
    return entity;
  };

  readonly read = (type: Type): Term => readType(type, this.resolve);

  /** The modules, known to neither the project nor the library, that could bring in a name unseen. */
  unknownSuppliers(name: string, namespace: Namespace, qualifier?: string): string[] {
    const { project, version } = this;
    const direct = version.imports
      .filter((decl) => servesQualifier(decl, qualifier) && mayAdmitUnlisted(decl, name, namespace))
      .filter(
        (decl) =>
          !isKnownLibrary(decl.moduleName.name) && project.finder.imported(version.file, decl).length === 0,
      )
      .map(({ moduleName }) => moduleName.name);
    const reexported = new Resolver(project, version).unknownSupplier(verbatim(name, qualifier), namespace);
    return reexported ? [...direct, reexported] : direct;
  }

  private find(written: RdrName): Entity {
    const { name, qualifier } = written;
    const own = qualifier ? undefined : this.declared.get(name);
    if (own) return this.entityOf(own);
    const found = this.project.lookup(this.version, written, "type");
    const files = found.flatMap(({ file }) => file ?? []);
    if (files.length > 0) return (files.length === 1 && this.declaredIn(files[0], name)) || unknown(name);
    const module = found.at(0)?.module;
    const modules = module
      ? [module, ...this.knownSuppliers(written)]
      : this.unknownSuppliers(name, "type", qualifier);
    return findInLibrary(name, modules) ?? unknown(name, module);
  }

  /** A name that compiles is not ambiguous, so all these modules export the same thing under it. */
  private knownSuppliers({ name, qualifier }: RdrName): string[] {
    return this.version.imports
      .filter((decl) => servesQualifier(decl, qualifier) && admits(decl, { name, namespace: "type" }))
      .map(({ moduleName }) => moduleName.name)
      .filter((module) => libraryExports(module, name).some(({ namespace }) => namespace === "type"));
  }

  private declaredIn(file: ProjectFile, name: string): ProjectEntity | undefined {
    for (const home of this.configurationsOf(file)) {
      const decl = home.declared.get(name);
      if (decl) return home.entityOf(decl);
    }
    return undefined;
  }
}

function unknown(name: string, module?: string): Entity {
  return { origin: "unknown", id: `?${name}`, name, module };
}
