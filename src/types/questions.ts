// What refactorings ask about the types in a tree as it was parsed.

import type { ModuleNames } from "../semantics/names/module-names.js";
import { ancestorsOf } from "../semantics/places.js";
import { extensionsBearingOn } from "../syntax/extensions/permits.js";
import type { Node } from "../syntax/nodes/index.js";
import type { ConPat } from "../syntax/nodes/patterns.js";
import { typesOf } from "./index.js";
import { isEquality } from "./solve/givens.js";
import { LIST } from "./terms/built-in.js";
import { flattenContext, unknownIn } from "./terms/declarations.js";
import type { Term } from "./terms/model.js";

/** The type of an expression, a pattern or a binder, with synonyms and families reduced. */
export function reducedTypeAt(names: ModuleNames, node: Node): Term | undefined {
  const types = typesOf(names);
  const typing = types.typingAround(node);
  if (!typing) return undefined;
  // A copy of a node has its span.
  const typed = typing.has(node) ? node : typing.nodes.find(({ span }) => span === node.span);
  return typed && types.solver.reducer.expanded(typing.typeAt(typed));
}

/** Whether a literal has the type that it would have if it were not overloaded. */
export function hasPlainType(names: ModuleNames, literal: Node): boolean {
  const type = reducedTypeAt(names, literal);
  const isString = literal.kind === "HsLit" || literal.kind === "LitPat";
  return type?.form === "constant" && type.entity === LIST && (!isString || !unknownIn(type));
}

/** Those of `extensionsBearingOn` that some code of a module does depend on. */
export function extensionsUsedBy(names: ModuleNames, node: Node): string[] {
  const overloads = (name: string): boolean => name === "OverloadedStrings" || name === "OverloadedLists";
  return extensionsBearingOn(node).filter(
    (name) => !overloads(name) || !names.scope.extensions.has(name) || !hasPlainType(names, node),
  );
}

/** What matching a constructor does to types: it `"opens"` an existential, or `"refines"` as that of a GADT does. */
export function effectOfMatching(names: ModuleNames, { name }: ConPat): "opens" | "refines" | undefined {
  const definition = names.useOf(name)?.definitions.at(0);
  const constructor = definition && typesOf(names).constructorOf(definition);
  if (!constructor) return undefined;
  if (constructor.equalities.length > 0 || flattenContext(constructor.provided).some(isEquality))
    return "refines";
  return constructor.existentials.length + constructor.provided.length > 0 ? "opens" : undefined;
}

/** Whether the place of an expression wants it to be polymorphic, as that of the argument of `runST` does. */
export function isCheckedPolymorphically(names: ModuleNames, node: Node): boolean {
  const typing = typesOf(names).typingAround(node);
  const call = ancestorsOf(names, node).find(({ kind }) => kind !== "HsPar") as Node;
  const [inner, outer] = [typing?.scopeAt(node), typing?.scopeAt(call)];
  return (
    (call.kind === "HsApp" || "operator" in call) &&
    inner !== undefined &&
    outer !== undefined &&
    inner !== outer
  );
}
