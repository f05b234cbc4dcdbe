// The types that a rule asks of its variables, as in `forall (xs :: [a]).`

import { substitute } from "../../../types/terms/substitute.js";
import { isTypeVariable } from "../../../scope/binders.js";
import { SourceError } from "../../../syntax/errors.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Type } from "../../../syntax/nodes/types.js";
import { transform } from "../../../traverse/transform.js";
import { typesOf } from "../../../types/index.js";
import type { Implication } from "../../../types/solve/constraints.js";
import { Likeness } from "../../../types/solve/reduce.js";
import { unknownIn, withoutSynonyms } from "../../../types/terms/declarations.js";
import type { Term } from "../../../types/terms/model.js";
import { quoteType } from "../../../types/terms/show.js";
import { constant, freeVariablesOf, freshMeta } from "../../../types/terms/term.js";
import { isImplied, unparenthesized } from "../forms.js";
import type { Rule } from "../rules/rule.js";
import type { RuleMatch } from "./match.js";
import type { MatchedModule } from "./target.js";

/** A type of a rule as a term. Its names mean what the rule's other names do. Undefined if one means nothing here. */
function termOf(target: MatchedModule, rule: Rule, type: Type): Term | undefined {
  const { reader, own } = typesOf(target.names);
  const entities = new Map<string, Term>();
  let isResolved = true;
  // Each name becomes a variable that is bound to what it means, so that the module's reader need not see it.
  const bare = transform(type, {
    up: {
      RdrName(name) {
        if (isTypeVariable(name) || isBuiltInSyntax(name.name) || name.name === "~") return undefined;
        const definition = target.meaningOf({ name, namespace: "type" }, rule).definitions.at(0);
        const standIn = `t'${entities.size}'`;
        if (definition)
          entities.set(
            standIn,
            constant({ id: definition.id, name: definition.name, definition, home: own.homeOf(definition) }),
          );
        else isResolved = false;
        return { ...name, name: standIn, qualifier: undefined };
      },
    },
  });
  return isResolved ? withoutSynonyms(reader.read(bare, entities)) : undefined;
}

/** Whether the code of each variable has its type, and the constraints hold. Where that cannot be told, the target gets a note. */
export function hasRuleTypes(target: MatchedModule, { rule, values, code: [node] }: RuleMatch): boolean {
  if (!rule.types) return true;
  const types = typesOf(target.names);
  const typing = types.typingAround(node);
  const bindings = new Map<string, Term>();
  let [scope, doubt]: [Implication | undefined, string | undefined] = [undefined, undefined];
  for (const [name, written] of rule.types.variables) {
    const [value, wanted] = [values.get(name), termOf(target, rule, written)];
    if (!value || !wanted || !typing) return false;
    const code = unparenthesized(value);
    const found = typing.ownTypeAt(code);
    scope ??= typing.scopeAt(code);
    const verdict = types.solver.reducer.matchAll([wanted], [found], bindings, typing.scopeAt(code));
    if (verdict === Likeness.No) return false;
    if (verdict === Likeness.Maybe)
      doubt ??= `the type of \`${name}\` is not known here: ${unknownIn(found)?.reason ?? "a family in it does not reduce"}`;
  }
  for (const written of doubt ? [] : rule.types.context) {
    const wanted = termOf(target, rule, written);
    if (!wanted) return false;
    // A variable that only the constraint has is left for a dependency to settle.
    for (const name of freeVariablesOf(wanted))
      if (!bindings.has(name)) bindings.set(name, freshMeta(scope?.level ?? 0));
    const goal = substitute(wanted, bindings);
    const holds = types.holds(goal, node, scope);
    if (holds === false) return false;
    if (holds === undefined) doubt ??= `it cannot be told whether ${quoteType(goal)} holds`;
  }
  if (doubt)
    target.notes.push(
      new SourceError(`not matched: ${doubt}`, isImplied(node) ? node.argument.span : node.span),
    );
  return !doubt;
}
