// Which stuck constraints are stuck only because something is unknown.

import { unknownIn } from "../terms/declarations.js";
import type { Unknown } from "../terms/model.js";
import { argumentsOf, resolved, unknownType } from "../terms/term.js";
import { spreadDoubt, type WantedConstraint } from "./constraints.js";
import { isEquality } from "./givens.js";
import { dependenciesOf } from "./improve.js";
import { chooseInstance, hasConstantArgument } from "./instances.js";
import type { Solver } from "./solver.js";

const HIDDEN_INSTANCE = unknownType("splice", "a splice may declare the instance that it needs");

/** Why a stuck constraint may hold all the same. */
function doubtAboutStuck(
  { reducer, unifier }: Solver,
  { goal, scope }: WantedConstraint,
): Unknown | undefined {
  const own = unknownIn(goal) ?? unknownIn(unifier.normalised(goal, scope));
  if (own) return own;
  const shown = reducer.head(goal, scope);
  // A given of an unknown class says nothing of a meta that only a class of one parameter constrains.
  const isOnOneMeta = argumentsOf(shown).length === 1 && resolved(argumentsOf(shown)[0]).form === "meta";
  if (scope.doubt && !isOnOneMeta) return scope.doubt;
  if (shown.form !== "constant" || isEquality(shown) || !hasConstantArgument(reducer, shown, scope))
    return undefined;
  const mayBeHidden = [...reducer.homesOf(shown, scope)].some((home) => home.mayHideInstances);
  const determined = dependenciesOf(shown).flatMap(([, to]) => to);
  const waitsForMeta = shown.args.some(
    (each, at) => !determined.includes(at) && reducer.head(each, scope).form === "meta",
  );
  return mayBeHidden && !waitsForMeta && chooseInstance(reducer, shown, scope, false) === "none"
    ? HIDDEN_INSTANCE
    : undefined;
}

/** Takes those that are in doubt out of some stuck constraints, and puts their metas in doubt too. */
export function partByDoubt(
  solver: Solver,
  stuck: readonly WantedConstraint[],
): [sure: WantedConstraint[], doubtful: Map<WantedConstraint, Unknown>] {
  const doubtful = new Map<WantedConstraint, Unknown>();
  const note = (constraint: WantedConstraint, unknown: Unknown | undefined): void => {
    if (!unknown) return;
    doubtful.set(constraint, unknown);
    spreadDoubt(constraint.goal, unknown);
  };
  for (const each of stuck) note(each, doubtAboutStuck(solver, each));
  for (let count = 0; count < doubtful.size;) {
    count = doubtful.size;
    for (const each of stuck) if (!doubtful.has(each)) note(each, unknownIn(each.goal));
  }
  return [stuck.filter((each) => !doubtful.has(each)), doubtful];
}
