import { wantedAs } from "../../change/speller.js";
import type { ProjectFile } from "../../project/file.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { mayComeFromOtherPrelude } from "../../semantics/modules/prelude.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { remembered } from "../../syntax/collections.js";
import { qualifiedName } from "../../syntax/names.js";
import type { Decl, RdrName, Type } from "../../syntax/nodes/index.js";
import { findInLibrary } from "./library/index.js";
import type { Entity, Module, Modules, ProjectEntity, Term, TypeDeclaration } from "./types/model.js";
import { readType } from "./types/read.js";

function typeDeclarationsIn(decl: Decl): TypeDeclaration[] {
  if (decl.kind === "ClassDecl") return [decl, ...decl.decls.flatMap(typeDeclarationsIn)];
  return decl.kind === "DataDecl" || decl.kind === "SynDecl" || decl.kind === "FamDecl" ? [decl] : [];
}

export class ParsedModules implements Modules {
  private readonly byFile = new Map<ProjectFile, readonly Module[]>();

  constructor(readonly model: Model) {}

  of(file: ProjectFile): readonly Module[] {
    const { model } = this;
    return remembered(this.byFile, file, () =>
      model
        .read(file)
        .configurations.map(({ parsed }) => new ParsedModule(this, model.namesIn(parsed.ast, file))),
    );
  }
}

export class ParsedModule implements Module {
  readonly scope: ModuleScope;
  readonly decls: readonly Decl[];
  readonly name: string;
  private readonly declared: ReadonlyMap<string, TypeDeclaration>;
  private readonly resolved = new Map<string, Entity>();

  constructor(
    readonly all: Modules,
    readonly names: ModuleNames,
  ) {
    this.scope = names.scope;
    this.decls = names.module.decls;
    this.name = this.scope.name;
    this.declared = new Map(this.decls.flatMap(typeDeclarationsIn).map((decl) => [decl.name.name, decl]));
  }

  isOn(extension: string): boolean {
    return this.scope.extensions.has(extension);
  }

  configurationsOf(file: ProjectFile): readonly Module[] {
    return file === this.scope.file ? [this] : this.all.of(file);
  }

  declares(name: string): ProjectEntity | undefined {
    const decl = this.declared.get(name);
    return decl && this.entityOf(decl);
  }

  entityOf(decl: TypeDeclaration): ProjectEntity {
    const { name } = decl.name;
    return { origin: "project", id: `${this.scope.file.unit}:${name}`, name, home: this, decl };
  }

  readonly resolve = (name: RdrName): Entity => {
    const key = qualifiedName(name);
    const entity = this.resolved.get(key) ?? { ...this.find(name), written: { module: this, name } };
    this.resolved.set(key, entity);
    return entity;
  };

  readonly read = (type: Type): Term => readType(type, this.resolve);

  private find(written: RdrName): Entity {
    const { name } = written;
    const found = this.scope.lookup(written, "type");
    const [first] = found;
    const isOurs = first?.file && (!first.file.isLibrary || !findInLibrary(first));
    if (first?.file && isOurs)
      return (
        (found.every(({ file }) => file?.unit === first.file?.unit) && this.declaredIn(first.file, name)) ||
        unknown(name)
      );
    const isStandIn = mayComeFromOtherPrelude(this.scope, written, "type");
    const candidates = [
      ...wantedAs(this.scope, written, "type").definitions,
      (isStandIn && libraryDefinition("Prelude", name, "type")) || [],
    ].flat();
    return candidates.map(findInLibrary).find(Boolean) ?? unknown(name);
  }

  private declaredIn(file: ProjectFile, name: string): ProjectEntity | undefined {
    for (const home of this.configurationsOf(file)) {
      const entity = home.declares(name);
      if (entity) return entity;
    }
    return undefined;
  }
}

function unknown(name: string): Entity {
  return { origin: "unknown", id: `?${name}`, name };
}
