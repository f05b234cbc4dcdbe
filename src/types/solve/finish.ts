// The end of inference: defaults are chosen, and what is still stuck is reported.

import { wellKnownName } from "../environment/well-known.js";
import { classDeclarationOf, unknownIn } from "../terms/declarations.js";
import type { Term } from "../terms/model.js";
import { quoteType } from "../terms/show.js";
import { argumentsOf, cellsIn, resolved, someSubterm } from "../terms/term.js";
import type { WantedConstraint } from "./constraints.js";
import { applyDefaults, type DefaultRules } from "./defaulting.js";
import { partByDoubt } from "./doubts.js";
import { isEquality } from "./givens.js";
import { chooseInstance, hasConstantArgument } from "./instances.js";
import type { Solver } from "./solver.js";

function untouchableIn({ goal }: WantedConstraint): boolean {
  return isEquality(goal) && goal.args.some((side) => resolved(side).form === "meta");
}

/** GHC rejects what only this would settle, but the types are still the best to be had. */
function touchUntouchables(solver: Solver, stuck: readonly WantedConstraint[]): boolean {
  const constraint = stuck.find(
    (each) => untouchableIn(each) && each.blockers?.some(({ level }) => level < each.scope.rigidLevel),
  );
  if (!constraint) return false;
  const { goal, scope, node, findings } = constraint;
  const [left, right] = argumentsOf(goal);
  const isInDoubt = scope.doubt ?? unknownIn(goal);
  solver.unifier.touchesAll = true;
  solver.unifier.unify(left, right, scope, { deferred: [] });
  solver.unifier.touchesAll = false;
  if (!constraint.blockers?.some(({ solution }) => solution)) return false;
  if (!isInDoubt)
    findings.faults.push({
      kind: "ambiguity",
      node,
      isSure: false,
      message: "its type is known only within a match on a GADT",
    });
  return true;
}

function report(solver: Solver, { goal, node, findings, scope }: WantedConstraint): void {
  const { reducer } = solver;
  const shown = reducer.head(goal, scope);
  if (cellsIn([goal]).size > 0) {
    const choice =
      shown.form === "constant" &&
      classDeclarationOf(shown) &&
      !wellKnownName(shown.entity)?.match(/^(Coercible|Typeable|HasField)$/) &&
      hasConstantArgument(reducer, shown, scope) &&
      chooseInstance(reducer, shown, scope, false);
    if (choice !== "none")
      return void findings.faults.push({
        kind: "ambiguity",
        node,
        isSure: !isCoercion(shown),
        message: `nothing settles the type in ${quoteType(goal)}`,
      });
  }
  if (isEquality(shown))
    return void findings.faults.push({
      kind: "mismatch",
      node,
      isSure: true,
      message: `${quoteType(shown.args[0])} does not match ${quoteType(shown.args[1])}`,
    });
  // A later release of a library may have an instance for its own types.
  const isOurs =
    !someSubterm(goal, (part) => part !== resolved(goal) && part.form === "constant") ||
    someSubterm(goal, (part) => part.form === "constant" && part.entity.definition?.file !== undefined);
  const isSure = isOurs && !isCoercion(shown) && reducer.instances.areAllKnown;
  findings.faults.push({
    kind: "missing instance",
    node,
    isSure,
    message: `there is no instance for ${quoteType(goal)}`,
  });
}

/** The solver does not follow chains of given coercions. */
function isCoercion(goal: Term): boolean {
  return goal.form === "constant" && wellKnownName(goal.entity) === "Coercible";
}

export function finishSolving(
  solver: Solver,
  constraints: readonly WantedConstraint[],
  rules: DefaultRules,
): void {
  let stuck = solver.simplify(constraints);
  const state = (): string => `${stuck.length} ${cellsIn(stuck.map(({ goal }) => goal)).size}`;
  while (stuck.length > 0) {
    partByDoubt(solver, stuck);
    if (applyDefaults(solver, stuck, rules) || touchUntouchables(solver, stuck))
      stuck = solver.simplify(stuck);
    else {
      const before = state();
      stuck = solver.simplify(stuck, true);
      if (state() === before) break;
    }
  }
  const [sure, doubtful] = partByDoubt(solver, stuck);
  for (const [{ node, goal, findings }, unknown] of doubtful) findings.doubts.push({ node, goal, unknown });
  for (const constraint of sure) report(solver, constraint);
}
