// The declarations of one CPP configuration of a module, by name. No right side of a clause is looked at.

import { headOfType } from "../../scope/binders.js";
import { definitionsOf } from "../../scope/definitions.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { instanceHead } from "../../semantics/summary.js";
import { remembered } from "../../syntax/collections.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Decl, PatSynBind } from "../../syntax/nodes/declarations.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { ClassDecl, ClsInstDecl } from "../../syntax/nodes/type-declarations.js";
import type { Type } from "../../syntax/nodes/types.js";
import { generatedSpan } from "../../syntax/span.js";
import { declarationOf } from "../terms/declarations.js";
import type { Term } from "../terms/model.js";
import { apply, NO_TERMS, variable } from "../terms/term.js";
import {
  type Companions,
  constructorNames,
  type DataLike,
  moreVariables,
  parameterNames,
  splitArrows,
  type TypeDecl,
} from "./read-declarations.js";
import { implicitVariables, type TypeReader } from "./read.js";

export class ModuleOutline {
  readonly types = new Map<string, TypeDecl>();
  readonly constructors = new Map<string, DataLike>();
  readonly patternSynonyms = new Map<string, PatSynBind>();
  readonly signatures = new Map<string, Type>();
  /** The class of each method and associated family. */
  readonly classes = new Map<string, ClassDecl>();
  readonly companions = new Map<string, Companions>();
  /** The constructors and pattern synonyms that have each field. */
  readonly labelled = new Map<string, string[]>();
  /** An instance names the families of its class bare, however they were imported. This gives the class. */
  readonly instanceMembers = new Map<RdrName, RdrName>();
  readonly decls: readonly Decl[];

  constructor(
    readonly scope: ModuleScope,
    readonly module: HsModule,
    readonly reader: TypeReader,
  ) {
    this.decls = module.decls;
    for (const decl of module.decls) this.add(decl);
  }

  private add(decl: Decl): void {
    switch (decl.kind) {
      case "TypeSig":
      case "PatSynSig":
        for (const { name } of decl.names) this.signatures.set(name, decl.type);
        return;
      case "ForeignImport":
        return void this.signatures.set(decl.name.name, decl.type);
      case "StandaloneKindSig":
        return this.accompany(decl.name, { kind: decl.kindSignature });
      case "RoleAnnotDecl":
        return this.accompany(decl.name, { roles: decl.roles });
      case "ClassDecl":
        for (const { binder } of definitionsOf(decl).slice(1)) this.classes.set(binder.name, decl);
        for (const inner of decl.decls) if (inner.kind === "FamDecl") this.add(inner);
        return void this.types.set(decl.name.name, decl);
      case "SynDecl":
      case "FamDecl":
        return void this.types.set(decl.name.name, decl);
      case "PatSynBind":
        this.patternSynonyms.set(decl.name.name, decl);
        return this.label(decl);
      default:
        if (decl.kind === "DataDecl") this.types.set(decl.name.name, decl);
        if (decl.kind === "ClsInstDecl") this.addMembers(decl);
        for (const data of dataDeclarationsIn(decl)) {
          for (const name of constructorNames(data)) this.constructors.set(name, data);
          this.label(data);
        }
    }
  }

  private accompany({ name }: RdrName, more: Companions): void {
    this.companions.set(name, { ...this.companions.get(name), ...more });
  }

  private addMembers({ type, decls }: ClsInstDecl): void {
    const owner = headOfType(type);
    for (const head of decls.flatMap((each) => instanceHead(each) ?? [])) {
      const family = headOfType(head);
      if (owner && family) this.instanceMembers.set(family, owner);
    }
  }

  private label(decl: Decl): void {
    for (const { binder, fields = [] } of definitionsOf(decl))
      for (const { name } of fields) remembered(this.labelled, name, () => []).push(binder.name);
  }

  /** A type or a class that the module declares. */
  ownType(name: string, args: readonly Term[] = NO_TERMS): Term {
    const written: RdrName = { kind: "RdrName", span: GENERATED, name, qualifier: this.scope.name };
    return apply(this.reader.read({ kind: "HsTyVar", span: GENERATED, name: written }), args);
  }

  /** The type that a declaration is for, with all its arguments. */
  headOf(data: DataLike): Term {
    if (data.kind === "DataDecl") {
      const type = this.ownType(data.name.name);
      const parameters =
        (type.form === "constant" && declarationOf(type.entity)?.parameters) || parameterNames(data);
      return apply(
        type,
        parameters.map((name) => variable(name)),
      );
    }
    const names = implicitVariables([data.head]);
    const another = (): Term => variable(names[names.push(...moreVariables(names, 1)) - 1]);
    const written = this.reader.withWildcards(another).read(data.head);
    return apply(written, data.kindSignature ? splitArrows(data.kindSignature).slice(1).map(another) : []);
  }
}

const GENERATED = generatedSpan("types");

export function dataDeclarationsIn(decl: Decl): DataLike[] {
  if (decl.kind === "ClsInstDecl") return decl.decls.flatMap(dataDeclarationsIn);
  return decl.kind === "DataDecl" || decl.kind === "DataFamInstDecl" ? [decl] : [];
}
