// All that other modules need to know of one, as plain data. With it at hand, the tree can be dropped.

import { sourceOf } from "../annotations/index.js";
import { directivesOf } from "../lexer/preprocess/text-directives.js";
import { isPreprocessed } from "../project/text-search.js";
import { isTypeVariable } from "../scope/binders.js";
import {
  definitionsByName,
  definitionsOf,
  type DefinitionSort,
  type Introduced,
} from "../scope/definitions.js";
import { declaredFixities } from "../scope/fixities.js";
import { type Import, importOf, listedName, type ListedName, type Offer } from "../scope/imports.js";
import { Extensions } from "../syntax/extensions/index.js";
import type { Fixity } from "../syntax/fixity.js";
import type { WrittenName } from "../syntax/names.js";
import type { RdrName } from "../syntax/nodes/common.js";
import type { Decl, HsModule, Type } from "../syntax/nodes/index.js";
import { findAll } from "../traverse/index.js";
import type { Generation } from "./generators/generation.js";

/** A name that a module defines at its top level. */
export interface Declared extends Offer {
  readonly sort: DefinitionSort;
  /** The offsets of its name. */
  readonly start: number;
  readonly end: number;
  readonly fields?: readonly string[];
  readonly fixity?: Fixity;
  /** The parent is a data family, which another module may declare. */
  readonly inFamily?: boolean;
  /** The constructor of a `newtype`. */
  readonly isNewtype?: boolean;
  /** A type that stands for another. */
  readonly isSynonym?: boolean;
  /** A field under `NoFieldSelectors`, which no variable refers to. */
  readonly lacksSelector?: boolean;
  /** The implicit parameters in its signature, which each use of it takes from its place. */
  readonly implicitParameters?: readonly string[];
  /** A splice makes it. Its offsets are then those of the name that it is made from. */
  readonly generation?: Generation;
}

export type ExportItem = ListedName | { readonly module: string };

/** What a module's splices are known to define. */
export interface Generated {
  readonly definitions: readonly Declared[];
  readonly isAll: boolean;
}

/** A module as one CPP configuration reads it. */
export interface Summary {
  /** What its package and its pragmas name, in order. */
  readonly extensions: readonly string[];
  readonly imports: readonly Import[];
  /** Absent if it has no export list. */
  readonly exports?: readonly ExportItem[];
  /** Each importer gets some `default` declarations of it. */ readonly exportsDefaults: boolean;
  readonly definitions: readonly Declared[];
  /** For each instance, the class or family and the types that its head names. */
  readonly instances: readonly (readonly WrittenName[])[];
  /** For each rewrite rule, the names on its left side. */
  readonly rules: readonly (readonly WrittenName[])[];
  /** It runs a splice among its declarations. */
  readonly hasSplices: boolean;
  /** A splice, an `#include`, a preprocessor or code that did not parse may define more. */
  readonly hidesDefinitions: boolean;
}

function implicitParametersBySignature(decls: readonly Decl[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const decl of decls.filter((each) => each.kind === "TypeSig")) {
    const parameters = findAll(decl.type, "HsIParamTy").map(({ name }) => name);
    for (const { name } of parameters.length > 0 ? decl.names : []) found.set(name, parameters);
  }
  return found;
}

function declaredIn(decls: readonly Decl[], extensions: Extensions): Declared[] {
  const fixities = declaredFixities(decls);
  const implicit = extensions.has("ImplicitParams") ? implicitParametersBySignature(decls) : undefined;
  const hasSelectors = extensions.has("FieldSelectors");
  const synonyms = new Set(decls.flatMap((decl) => (decl.kind === "SynDecl" ? decl.name : [])));
  const newtypes = new Set<RdrName>();
  const note = (decl: Decl): void => {
    if (decl.kind === "ClsInstDecl") decl.decls.forEach(note);
    else if ((decl.kind === "DataDecl" || decl.kind === "DataFamInstDecl") && decl.keyword === "newtype")
      for (const { binder } of definitionsOf(decl)) newtypes.add(binder);
  };
  decls.forEach(note);
  const introduced: Introduced[] = [];
  for (const namesakes of definitionsByName(decls).values()) introduced.push(...namesakes);
  return introduced.map(({ binder, namespace, sort, parent, inFamily, fields }) => ({
    name: binder.name,
    namespace,
    sort,
    parent,
    start: binder.span.startOffset,
    end: binder.span.endOffset,
    fields: fields?.map(({ name }) => name),
    fixity: fixities.get(binder.name),
    inFamily,
    isNewtype: sort === "constructor" && newtypes.has(binder),
    isSynonym: sort === "type" && synonyms.has(binder),
    lacksSelector: sort === "field" && !hasSelectors,
    implicitParameters: implicit?.get(binder.name),
  }));
}

export function instanceHead(decl: Decl): Type | undefined {
  if (decl.kind === "TyFamInstDecl") return decl.equation.head;
  if (decl.kind === "DataFamInstDecl") return decl.head;
  let type = decl.kind === "ClsInstDecl" || decl.kind === "DerivDecl" ? decl.type : undefined;
  while (type?.kind === "HsForAllTy" || type?.kind === "HsQualTy") type = type.body;
  return type;
}

function namesInHead(head: Type): WrittenName[] {
  const names = findAll(head, "HsTyVar").map(({ name: { name, qualifier } }) => ({ name, qualifier }));
  return names.filter((name) => !isTypeVariable(name));
}

function hidesDefinitions(module: HsModule): boolean {
  const { decls } = module;
  if (decls.some(({ kind }) => kind === "Unparsed")) return true;
  if (isPreprocessed(sourceOf(module)?.text ?? "")) return true;
  // A header before the declarations defines macros.
  return directivesOf(module).includes.some(
    ({ name, start }) => !name.endsWith(".h") || start > (decls.at(0)?.span.startOffset ?? 0),
  );
}

/** `given` are the extensions that the module gets from outside, and `generated` is what its splices define, if it has any. */
export function summarize(module: HsModule, given?: readonly string[], generated?: Generated): Summary {
  const extensions = Extensions.ofModule(module, given);
  const made = new Set(generated?.definitions.map(({ name, namespace }) => `${namespace} ${name}`));
  // A signature may stand before what a splice defines.
  const written = declaredIn(module.decls, extensions).filter(
    ({ name, namespace }) => !made.has(`${namespace} ${name}`),
  );
  return {
    extensions: extensions.names,
    imports: module.imports.map(importOf),
    exportsDefaults: module.exportList
      ? module.exportList.items.some((item) => "name" in item && item.namespace === "default")
      : module.decls.some((decl) => decl.kind === "DefaultDecl" && decl.className !== undefined),
    exports: module.exportList?.items.map((item) =>
      "name" in item ? listedName(item) : { module: item.moduleName.name },
    ),
    definitions: [...written, ...(generated?.definitions ?? [])],
    instances: module.decls.flatMap((decl) => instanceHead(decl) ?? []).map(namesInHead),
    rules: module.decls
      .flatMap((decl) => (decl.kind === "HsRules" ? decl.rules : []))
      .map(({ left }) => findAll(left, "RdrName").map(({ name, qualifier }) => ({ name, qualifier }))),
    hasSplices: generated !== undefined,
    hidesDefinitions: generated?.isAll === false || hidesDefinitions(module),
  };
}

/** Whether other modules see no difference between two texts of a module. Names may have moved within it. */
export function areAlike(a: readonly Summary[], b: readonly Summary[]): boolean {
  const unplaced = (key: string, value: unknown): unknown => (key === "start" || key === "end" ? 0 : value);
  return JSON.stringify(a, unplaced) === JSON.stringify(b, unplaced);
}

/** Gives the names in some summaries the places that they have in others, which are alike. */
export function takePlaces(summaries: readonly Summary[], from: readonly Summary[]): void {
  for (const [configuration, { definitions }] of from.entries())
    for (const [index, { start, end }] of definitions.entries())
      Object.assign(summaries[configuration].definitions[index], { start, end });
}
