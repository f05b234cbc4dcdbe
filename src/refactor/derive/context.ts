// The context of a derived instance, if it is one that GHC would infer.

import { isOneOf } from "../../types/environment/well-known.js";
import { derivedContext } from "../../types/solve/derived-contexts.js";
import { classDeclarationOf, familyOf, withoutImplied } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { quoteType } from "../../types/terms/show.js";
import { argumentsOf, freeVariablesOf, subterms, TOO_LARGE } from "../../types/terms/term.js";
import { stockClassOf } from "./methods/stock.js";
import { refuse } from "./refusal.js";
import { type DerivingRequest, headOf } from "./requests.js";

/** GHC infers `Eq (f a)` and `Eq (f (g a))`, but neither `Eq (f (f a))` nor `Eq (f Int)`. */
function areUnrepeatedVariables(types: readonly Term[]): boolean {
  const parts = types.flatMap(subterms);
  return (
    parts.length > 0 &&
    new Set(parts.flatMap((part) => (part.form === "variable" ? part.name : []))).size === parts.length
  );
}

function checkInferable(goal: Term): void {
  const type = argumentsOf(goal).at(-1);
  if (classDeclarationOf(goal) && areUnrepeatedVariables(argumentsOf(goal))) return;
  if (classDeclarationOf(goal) && type?.form === "constant" && !familyOf(type))
    refuse(`no instance is known for ${quoteType(goal)}`);
  refuse(`it needs the context ${quoteType(goal)}, which only a standalone deriving declaration can give`);
}

/** In the order of the type's parameters. */
export function inferContext(request: DerivingRequest): Term[] {
  const { types } = request.module;
  const instance = types.instanceDerivedAt(request) ?? refuse("its instance cannot be read");
  const { constraints, unsolved, doubt, undecided } = derivedContext(instance, types.visible);
  if (doubt === TOO_LARGE) refuse(`the reduction of ${quoteType(headOf(request))} does not end`);
  if (doubt)
    refuse(
      undecided
        ? `no instance is known for ${quoteType(undecided)}`
        : `it relies on an instance whose context is not known: ${doubt.reason}`,
    );
  constraints.forEach(checkInferable);
  // The module compiles, so a constraint with no variables holds, unless it plainly cannot.
  const hasOneBuild = request.module.model.summariesOf(request.module.scope.file).length === 1;
  const impossible = unsolved.find(
    (goal) =>
      hasOneBuild &&
      goal.form === "constant" &&
      stockClassOf(goal.entity) &&
      types.visible.areAllKnown &&
      !isOneOf(goal.entity, ["Data", "Lift"]),
  );
  if (impossible) checkInferable(impossible);
  const order = freeVariablesOf(headOf(request));
  const rank = (constraint: Term): number => order.indexOf(freeVariablesOf(constraint)[0]);
  return withoutImplied(constraints).sort((a, b) => rank(a) - rank(b));
}
