// The types of the names in terms.

import { lookupLocal } from "../../scope/analysis.js";
import type { LocalBinder } from "../../scope/environment.js";
import { isKnown, mayBeField } from "../../semantics/definition.js";
import { referentOf } from "../../semantics/names/referent.js";
import type { Side, Use } from "../../semantics/names/use.js";
import { isBuiltInSyntax, qualifiedName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";
import { builtInConstructor } from "../environment/constructors.js";
import { doubtAboutName } from "../environment/source.js";
import { wellKnown } from "../environment/well-known.js";
import { functionOf, functionType, symbolType } from "../terms/built-in.js";
import type { Constant, ConstructorType, Term, Unknown } from "../terms/model.js";
import { unknownType } from "../terms/term.js";
import type { TypingContext } from "./context.js";

const QUOTED_LOCAL = unknownType(
  "not covered",
  "it is bound in a quotation, or by a wildcard before it is matched",
);

/** The use of a name as a variable or a constructor. For a pun, that is the variable. */
export function useAt(node: Node, { part }: TypingContext, side: Side = "name"): Use | undefined {
  return part.uses.get(node)?.find((use) => use.side === side && !use.unspelt);
}

export function doubtAboutUse(use: Use): Unknown {
  const [definition] = use.definitions;
  if (!definition) return doubtAboutName(use.scope, use, "value");
  if (definition.file)
    return unknownType("splice", `the definition of ${use.name} is generated, or does not parse`);
  return unknownType("library", `the type of ${use.name} in ${definition.module} is not known`);
}

/** The type of what a name refers to, before it is instantiated. */
export function typeOfUse(use: Use | undefined, context: TypingContext): Term {
  if (!use) return QUOTED_LOCAL;
  const { module } = context;
  if (isBuiltInSyntax(use.name)) return builtInConstructor(use.name).type;
  const { binder, unknown } = lookupLocal(use.occurrence);
  if (unknown.length > 0)
    return unknownType(
      "library",
      `${use.name} may be a field of ${qualifiedName(unknown[0].record.name)} {..}, whose definition is not known`,
    );
  if (binder)
    return (
      (binder.kind === "RdrName"
        ? module.locals.get(binder)
        : module.wildcardFields.get(binder)?.get(use.name)) ?? QUOTED_LOCAL
    );
  const { definitions } = use;
  if (definitions.length === 0 || !isKnown(definitions[0])) return doubtAboutUse(use);
  if (definitions.length > 1 && definitions.every(mayBeField) && referentOf(use).kind === "several")
    return selectorByType(use.name, context, use.node);
  return module.typeOf(definitions[0]);
}

/** The function that gives the field of some name, of whichever record it is applied to. */
export function selectorByType(label: string, context: TypingContext, node: Node): Constant {
  const [record, field] = [context.fresh("r"), context.fresh()];
  context.want(node, wellKnown("HasField", symbolType(label), record, field));
  return functionType(record, field);
}

export function constructorAt(name: RdrName, context: TypingContext): ConstructorType | Unknown {
  if (isBuiltInSyntax(name.name)) return builtInConstructor(name.name);
  const use = useAt(name, context);
  const definition = use?.definitions.at(0);
  return (
    (definition && context.module.constructorOf(definition)) ?? (use ? doubtAboutUse(use) : QUOTED_LOCAL)
  );
}

/** The function that `RebindableSyntax` or a qualified `do` calls for some syntax, instantiated. */
export function reboundAt(node: Node, name: string, context: TypingContext): Term | undefined {
  const use = context.part.uses
    .get(node)
    ?.find((each) => each.unspelt === "rebindable syntax" && each.name === name);
  return use && context.instantiate(node, typeOfUse(use, context));
}

/** Asks that such a function takes and gives some types. False if the syntax has its standard meaning. */
export function callRebound(
  node: Node,
  name: string,
  parameters: readonly Term[],
  result: Term,
  context: TypingContext,
): boolean {
  const type = reboundAt(node, name, context);
  if (type) context.unify(node, type, functionOf(parameters, result));
  return type !== undefined;
}

/** The locals that some code uses, spelt or not, and those that it binds itself. */
export function localsUsedIn(code: Node, { part }: TypingContext): LocalBinder[] {
  const binders: LocalBinder[] = [];
  for (const node of descendants(code)) {
    for (const { occurrence } of part.uses.get(node) ?? []) {
      const binder =
        occurrence.role === "use" && occurrence.namespace !== "type"
          ? lookupLocal(occurrence).binder
          : undefined;
      if (binder) binders.push(binder);
    }
  }
  return binders;
}
