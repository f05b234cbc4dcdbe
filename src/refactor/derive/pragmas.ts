// The extensions that a new instance needs.

import { lackingIn, wouldChange } from "../../change/extensions.js";
import { freeTypeVariables } from "../../scope/binders.js";
import { extensionsBearingOn } from "../../syntax/extensions/permits.js";
import type { ClsInstDecl, Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/index.js";
import { classRow } from "./library/index.js";
import { refuse } from "./refusal.js";
import { libraryName } from "./types/entity.js";
import type { Constant, Module, Term } from "./types/model.js";
import { meaningOf, parametersOf } from "./types/synonyms.js";
import { areDistinctVariables, argumentsOf, freeVariables, subterms } from "./types/term.js";

/** Those that its members need for their types to check, beyond those of their syntax. */
function extensionsForTypes(node: Node): string[] {
  if (node.kind === "TyFamInstDecl") return ["UndecidableInstances"];
  return node.kind === "HsAppType" && freeTypeVariables([node.type]).length > 0
    ? ["ScopedTypeVariables"]
    : [];
}

/** Whether each functional dependency of the class is plain from the head alone. */
function isCovered({ entity, args }: Constant): boolean {
  if (classRow(libraryName(entity))?.determined) {
    return freeVariables(args[0]).every((name) => freeVariables(...args.slice(1)).includes(name));
  }
  if (entity.origin !== "project" || entity.decl.kind !== "ClassDecl") return true;
  const parameters = parametersOf(entity);
  const variablesAt = (names: readonly { readonly name: string }[]): string[] =>
    freeVariables(...names.flatMap(({ name }) => args.at(parameters.indexOf(name)) ?? []));
  return entity.decl.dependencies.every(({ from, to }) =>
    variablesAt(to).every((name) => variablesAt(from).includes(name)),
  );
}

/** What an instance head needs when it is written out, although a deriving clause could do without. */
export function extensionsForHead(head: Constant, context: readonly Term[]): string[] {
  const isPlain = (type: Term): boolean =>
    type.form === "constant" && !meaningOf(type.entity) && areDistinctVariables(type.args);
  const size = (constraint: Term): number => argumentsOf(constraint).flatMap(subterms).length;
  const isSmaller = (constraint: Term): boolean => size(constraint) < size(head);
  return [
    ...(head.args.length > 1 ? ["MultiParamTypeClasses"] : []),
    ...(head.args.every(isPlain) ? [] : ["FlexibleInstances"]),
    ...(isCovered(head) && context.every(isSmaller) ? [] : ["UndecidableInstances"]),
  ];
}

/** The extensions to turn on for an instance. Refuses if one would change the rest of the module. */
export function missingExtensions(
  module: Module,
  instance: ClsInstDecl,
  forHead: readonly string[],
): string[] {
  const nodes = instance.decls.flatMap(descendants);
  const isRebindable = (node: Node): boolean => extensionsBearingOn(node).length > 0;
  if (module.isOn("RebindableSyntax") && nodes.some(isRebindable))
    refuse("RebindableSyntax would change the meaning of its literals and `do` blocks");
  const forSyntax = lackingIn([instance], module.scope.extensions).flatMap(({ extension, node }) =>
    node.span.generatedBy ? extension : [],
  );
  const missing = [...new Set([...forHead, ...forSyntax, ...nodes.flatMap(extensionsForTypes)])].filter(
    (each) => !module.isOn(each),
  );
  const harmful = missing.find((each) => wouldChange(module.names.module, each));
  return harmful
    ? refuse(`it needs ${harmful}, which would change the meaning of other code in the module`)
    : missing;
}
