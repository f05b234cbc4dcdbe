// The extensions that a new instance needs.

import { lackingIn, wouldChange } from "../../change/extensions.js";
import { freeTypeVariables } from "../../scope/binders.js";
import { extensionsBearingOn } from "../../syntax/extensions/permits.js";
import type { ClsInstDecl, Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/index.js";
import { dependenciesOf } from "../../types/solve/improve.js";
import { declarationOf } from "../../types/terms/declarations.js";
import type { Constant, Term } from "../../types/terms/model.js";
import { areDistinctVariables, argumentsOf, freeVariablesOf, subterms } from "../../types/terms/term.js";
import type { DerivingModule } from "./module.js";
import { refuse } from "./refusal.js";

/** Those that its members need for their types to check, beyond those of their syntax. */
function extensionsForTypes(node: Node): string[] {
  if (node.kind === "TyFamInstDecl") return ["UndecidableInstances"];
  return node.kind === "HsAppType" && freeTypeVariables([node.type]).length > 0
    ? ["ScopedTypeVariables"]
    : [];
}

/** Whether each functional dependency of the class is plain from the head alone. */
function isCovered(head: Constant): boolean {
  const variablesAt = (positions: readonly number[]): string[] =>
    freeVariablesOf(...positions.flatMap((at) => head.args.at(at) ?? []));
  return dependenciesOf(head).every(([from, to]) =>
    variablesAt(to).every((name) => variablesAt(from).includes(name)),
  );
}

/** What an instance head needs when it is written out, although a deriving clause could do without. */
export function extensionsForHead(head: Constant, context: readonly Term[]): string[] {
  const isPlain = (type: Term): boolean =>
    type.form === "constant" &&
    declarationOf(type.entity)?.sort !== "synonym" &&
    areDistinctVariables(type.args);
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
  module: DerivingModule,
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
