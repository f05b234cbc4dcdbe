// Chooses the instance for a constraint.

import { NO_INSTANCES } from "../environment/table.js";
import { familyOf } from "../terms/declarations.js";
import { matchTerm } from "../terms/match.js";
import type { Constant, Instance, Term } from "../terms/model.js";
import { areDistinctVariables } from "../terms/term.js";
import type { Implication } from "./constraints.js";
import { type TypeReducer, Likeness } from "./reduce.js";

export type InstanceChoice =
  | { readonly instance: Instance; readonly bindings: Map<string, Term> }
  /** Which one applies depends on a meta. */
  | "undecided"
  | "none";

function isAtLeastAsSpecific(instance: Instance, other: Instance): boolean {
  return matchTerm(other.head, instance.head) !== undefined;
}

/** `isFinal` says that no meta will be solved any more, so that no other instance can come to apply. */
export function chooseAmong(
  reducer: TypeReducer,
  instances: readonly Instance[],
  goal: Constant,
  scope: Implication,
  isFinal: boolean,
): InstanceChoice {
  const matching: { instance: Instance; bindings: Map<string, Term> }[] = [];
  const possible: Instance[] = [];
  const last = goal.args.length - 1;
  const shown = last < 0 ? undefined : reducer.head(goal.args[last], scope);
  const id = shown?.form === "constant" && !familyOf(shown) ? shown.entity.id : undefined;
  for (const instance of instances) {
    const pattern = instance.head.args[last] as Term | undefined;
    if (id !== undefined && pattern?.form === "constant" && pattern.entity.id !== id) continue;
    const bindings = new Map<string, Term>();
    const verdict = reducer.matchAll(instance.head.args, goal.args, bindings, scope);
    if (verdict === Likeness.Yes) matching.push({ instance, bindings });
    else if (verdict === Likeness.Maybe) possible.push(instance);
  }
  if (matching.length === 0) return possible.length > 0 ? "undecided" : "none";
  const best =
    matching.find(({ instance }) =>
      matching.every((other) => instance === other.instance || isAtLeastAsSpecific(instance, other.instance)),
    ) ??
    matching.find(({ instance }) =>
      matching.every((other) => instance === other.instance || other.instance.isIncoherent),
    );
  const mayYetApply =
    !isFinal && !best?.instance.isIncoherent && possible.some(({ isIncoherent }) => !isIncoherent);
  return best && !mayYetApply ? best : "undecided";
}

/** The instances of a goal's class that lie with it or with one of the goal's types. */
export function instancesNear(reducer: TypeReducer, goal: Constant, scope: Implication): readonly Instance[] {
  let all: readonly Instance[] = NO_INSTANCES;
  for (const home of reducer.homesOf(goal, scope)) {
    const some = home.instancesOf(goal.entity.id);
    if (some.length > 0) all = all.length === 0 ? some : all.concat(some);
  }
  return all;
}

/** With every orphan that the module imports. */
export function allInstances(reducer: TypeReducer, goal: Constant, scope: Implication): readonly Instance[] {
  return [
    ...new Set([...instancesNear(reducer, goal, scope), ...reducer.instances.importedInstances(goal.entity)]),
  ];
}

export function hasConstantArgument(reducer: TypeReducer, goal: Constant, scope: Implication): boolean {
  return goal.args.some((each) => reducer.head(each, scope).form === "constant");
}

/** Orphans are looked for only where one could be the answer. */
export function chooseInstance(
  reducer: TypeReducer,
  goal: Constant,
  scope: Implication,
  isFinal: boolean,
): InstanceChoice {
  const near = chooseAmong(reducer, instancesNear(reducer, goal, scope), goal, scope, isFinal);
  const isSettled =
    typeof near === "object" &&
    !near.instance.isOverlappable &&
    !areDistinctVariables(near.instance.head.args);
  if (isSettled || (!isFinal && !hasConstantArgument(reducer, goal, scope))) return near;
  return chooseAmong(reducer, allInstances(reducer, goal, scope), goal, scope, isFinal);
}
