import { isConstructorName, type Namespace } from "../syntax/names.js";
import type {
  ClassDecl,
  ConDecl,
  DataDecl,
  DataFamInstDecl,
  Decl,
  HsRecTy,
  Pat,
  PatSynBind,
  RdrName,
} from "../syntax/nodes/index.js";
import { hasSort } from "../traverse/sorts.js";
import { type Bound, boundByParts, headOfType, patternParts } from "./binders.js";

export type DefinitionSort =
  "function" | "field" | "method" | "constructor" | "pattern synonym" | "type" | "class";

/** A name that a declaration introduces. */
export interface Introduced {
  readonly binder: RdrName;
  readonly namespace: Namespace;
  readonly sort: DefinitionSort;
  /** The type or class `T` for which `T (..)` includes this name. */
  readonly parent?: string;
  /** The parent is a data family, which another module may declare. */
  readonly inFamily?: boolean;
  /** The fields of a constructor or a pattern synonym. */
  readonly fields?: readonly RdrName[];
}

function define(binder: RdrName, sort: DefinitionSort, more?: Partial<Introduced>): Introduced {
  return { binder, sort, namespace: sort === "type" || sort === "class" ? "type" : "value", ...more };
}

function recordOf(constructor: ConDecl): HsRecTy | undefined {
  if (constructor.kind === "ConDeclH98") return constructor.record;
  let type = constructor.type;
  while (type.kind === "HsForAllTy" || type.kind === "HsQualTy") type = type.body;
  return type.kind === "HsFunTy" && type.argument.kind === "HsRecTy" ? type.argument : undefined;
}

function constructorsOf(decl: DataDecl | DataFamInstDecl): Introduced[] {
  const inFamily = decl.kind === "DataFamInstDecl";
  const parent = (inFamily ? headOfType(decl.head) : decl.name)?.name;
  const sort = !inFamily && decl.isTypeData ? "type" : "constructor";
  return decl.constructors.flatMap((constructor) => {
    const names = constructor.kind === "ConDeclH98" ? [constructor.name] : constructor.names;
    const fields = recordOf(constructor)?.fields.flatMap((field) => field.names) ?? [];
    return [
      ...names.map((name) => define(name, sort, { parent, inFamily, fields })),
      ...fields.map((name) => define(name, "field", { parent, inFamily })),
    ];
  });
}

function membersOf({ name, decls }: ClassDecl): Introduced[] {
  const parent = name.name;
  return decls.flatMap((decl) => {
    if (decl.kind === "FamDecl") return define(decl.name, "type", { parent });
    if (decl.kind !== "ClassOpSig" || decl.isDefault) return [];
    return decl.names.map((method) => define(method, "method", { parent }));
  });
}

function synonymAndFields({ name, isRecord, parameters }: PatSynBind): Introduced[] {
  const fields = isRecord ? parameters : [];
  return [define(name, "pattern synonym", { fields }), ...fields.map((field) => define(field, "field"))];
}

/** What a declaration defines. A field that several constructors share comes once for each. */
export function definitionsOf(decl: Decl): Introduced[] {
  switch (decl.kind) {
    case "FunBind": {
      const name = decl.matches.at(0)?.name;
      return name ? [define(name, "function")] : [];
    }
    case "PatBind":
      return boundByParts(patternParts([decl.pattern])).values.map((name) => define(name, "function"));
    case "ForeignImport":
      return [define(decl.name, "function")];
    case "PatSynBind":
      return synonymAndFields(decl);
    case "DataDecl":
      return [define(decl.name, "type"), ...constructorsOf(decl)];
    case "DataFamInstDecl":
      return constructorsOf(decl);
    case "SynDecl":
    case "FamDecl":
      return [define(decl.name, "type")];
    case "ClassDecl":
      return [define(decl.name, "class"), ...membersOf(decl)];
    case "ClsInstDecl":
      return decl.decls.flatMap((inner) => (inner.kind === "DataFamInstDecl" ? constructorsOf(inner) : []));
    default:
      return [];
  }
}

/** What a module defines, by name. In a boot or signature file, a type signature is a definition. */
export function definitionsByName(decls: readonly Decl[]): Map<string, Introduced[]> {
  const byName = new Map<string, Introduced[]>();
  const add = (definition: Introduced): void => {
    const namesakes = byName.get(definition.binder.name);
    if (namesakes) namesakes.push(definition);
    else byName.set(definition.binder.name, [definition]);
  };
  for (const decl of decls) definitionsOf(decl).forEach(add);
  // A fixity declaration shows a definition too, which a splice or an included file may make.
  for (const decl of decls) {
    for (const name of decl.kind === "TypeSig" || decl.kind === "FixitySig" ? decl.names : [])
      if (!byName.has(name.name) && !isConstructorName(name.name)) add(define(name, "function"));
  }
  return byName;
}

/** What a group of mutually recursive declarations and patterns binds. */
export function boundByGroup(group: readonly (Decl | Pat)[]): Bound {
  const patterns: Pat[] = [];
  const named: Record<Namespace, RdrName[]> = { value: [], type: [] };
  for (const item of group) {
    if (hasSort(item, "pattern")) patterns.push(item);
    else if (item.kind === "PatBind") patterns.push(item.pattern);
    else for (const { binder, namespace } of definitionsOf(item)) named[namespace].push(binder);
  }
  const { values, wildcards } = boundByParts(patternParts(patterns));
  return { values: named.value.concat(values), wildcards, types: named.type };
}
