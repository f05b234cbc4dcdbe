// Eta reduction, where it is known not to type-check.

import type { Range } from "../../lexer/preprocess/masked.js";
import { headOfType, isTypeVariable } from "../../scope/binders.js";
import { freeVariables } from "../../scope/index.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Decl, Node, RdrName, SynDecl, Type, TypeSig } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/index.js";
import { HintRefusal } from "./hints.js";
import { encloses, nodesAround, rangeOfNode } from "./locate.js";
import { isWholeModule, soleClause } from "./targets.js";

/** The table has no types. These packages' synonyms of such names all begin with a `forall`. */
const OPTICS_PACKAGE = /lens/;
const OPTIC = /(?:Lens|Traversal1?|Prism|Iso|Equality|Getter|Setter|Fold1?|Review)'?$/;
/** Nearly every function in these has a constraint. */
const OVERLOADED_MODULES = new Set([
  "Data.Foldable",
  "Data.Traversable",
  "Data.Functor",
  "Control.Monad",
  "Text.Read",
  "GHC.Real",
]);

function declarationsOf(model: Model, { file }: Definition, names: ModuleNames): ModuleNames | undefined {
  if (file === names.scope.file) return names;
  const module = file && model.read(file).configurations.at(0)?.parsed.ast;
  return module && model.namesIn(module, file);
}

/** A type's arguments and its result, through synonyms, each with whether it begins with a `forall` or a context. */
function* polymorphicParts(
  type: Type,
  names: ModuleNames,
  model: Model,
  depth = 0,
): Generator<{ readonly isArgument: boolean; readonly isPolymorphic: boolean }> {
  if (type.kind === "HsParTy") return yield* polymorphicParts(type.type, names, model, depth);
  if (type.kind === "HsForAllTy" || type.kind === "HsQualTy") {
    yield { isArgument: false, isPolymorphic: true };
    return yield* polymorphicParts(type.body, names, model, depth);
  }
  if (type.kind === "HsFunTy") {
    const [first] = polymorphicParts(type.argument, names, model, depth);
    yield { isArgument: true, isPolymorphic: first?.isPolymorphic === true && !first.isArgument };
    return yield* polymorphicParts(type.result, names, model, depth);
  }
  const head = headOfType(type);
  const [definition] =
    head && !isTypeVariable(head) && depth < 20 ? names.scope.lookupInValidCode(head, "type") : [];
  if (!definition) return;
  if (!definition.file && OPTICS_PACKAGE.test(definition.package ?? "") && OPTIC.test(definition.name))
    yield { isArgument: false, isPolymorphic: true };
  const home = declarationsOf(model, definition, names);
  const synonym = home?.module.decls.find(
    (decl): decl is SynDecl => decl.kind === "SynDecl" && decl.name.name === definition.name,
  );
  if (home && synonym) yield* polymorphicParts(synonym.type, home, model, depth + 1);
}

/** Whether going from `before` parameters to `after` leaves a `forall` right of an arrow, or in a dropped argument. */
function exposesForall(type: Type, before: number, after: number, names: ModuleNames, model: Model): boolean {
  let taken = 0;
  for (const { isArgument, isPolymorphic } of polymorphicParts(type, names, model)) {
    if (isArgument && ++taken > before) return false;
    if (isPolymorphic && taken > after) return true;
  }
  return false;
}

function signatureOf(name: string, decls: readonly Decl[]): Type | undefined {
  return decls.find(
    (decl): decl is TypeSig => decl.kind === "TypeSig" && decl.names.some((each) => each.name === name),
  )?.type;
}

function isOverloaded(name: RdrName, names: ModuleNames, model: Model): boolean {
  const [definition] = names.scope.lookupInValidCode(name, "value");
  if (!definition) return false;
  if (definition.sort === "method") return true;
  if (!definition.file) return OVERLOADED_MODULES.has(definition.module) || definition.name === "print";
  const type = signatureOf(definition.name, declarationsOf(model, definition, names)?.module.decls ?? []);
  return type !== undefined && findFirst(type, "HsQualTy") !== undefined;
}

/** Refuses a replacement that takes parameters off a definition, if its type is known not to allow that. */
export function checkEta(
  replacement: Node,
  target: Node,
  range: Range,
  names: ModuleNames,
  model: Model,
): void {
  const [old, fresh] = [target, replacement].map((node) =>
    soleClause(node.kind === "FunBind" ? node.matches[0] : node),
  );
  if (
    old?.kind !== "Match" ||
    fresh?.kind !== "Match" ||
    !old.name ||
    fresh.patterns.length >= old.patterns.length
  )
    return;
  const holder = nodesAround(names.module, range).findLast(
    (node): node is Node & { readonly decls: readonly Decl[] } =>
      "decls" in node &&
      node.decls.some((decl) => decl.kind === "FunBind" && encloses(rangeOfNode(decl), range)),
  );
  const type = signatureOf(old.name.name, holder?.decls ?? []);
  if (type && exposesForall(type, old.patterns.length, fresh.patterns.length, names, model))
    throw new HintRefusal(
      `the type of ${old.name.name} has a forall after an arrow or in an argument, so the parameter has to stay`,
    );
  // A local binding takes its type from its uses, which are all there. A snippet is no program to begin with.
  const isRestricted =
    !type && fresh.patterns.length === 0 && holder === names.module && isWholeModule(names.module);
  const overloaded =
    isRestricted &&
    names.scope.extensions.has("MonomorphismRestriction") &&
    freeVariables(fresh).find((name) => isOverloaded(name, names, model));
  if (overloaded)
    throw new HintRefusal(
      `${old.name.name} has no signature and ${overloaded.name} is overloaded, so the monomorphism restriction would apply`,
    );
}
