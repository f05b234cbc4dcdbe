// Learns about metas from functional dependencies and injective families. It solves no constraint.

import { remembered } from "../../syntax/collections.js";
import { classDeclarationOf, familyOf, impliedBy, withoutSynonyms } from "../terms/declarations.js";
import type { ClassDeclaration, Constant, Instance, Term } from "../terms/model.js";
import { substitute } from "../terms/substitute.js";
import {
  argumentsOf,
  bareVariable,
  constant,
  freeVariablesOf,
  freshMeta,
  plainName,
  someSubterm,
  termKey,
} from "../terms/term.js";
import type { Implication, WantedConstraint } from "./constraints.js";
import { isEquality } from "./givens.js";
import { allInstances, instancesNear } from "./instances.js";
import { haveSameHead, type TypeReducer, Likeness } from "./reduce.js";
import type { Unifier } from "./unify.js";

type Dependency = ClassDeclaration["dependencies"][number];

const pick = (args: readonly Term[], positions: readonly number[]): Term[] => positions.map((at) => args[at]);

const tellingClasses = new WeakMap<ClassDeclaration, boolean>();

/** Whether a class, or a superclass of it, has a dependency or an equality. */
function tellsOfTypes(goal: Term): boolean {
  const declaration = classDeclarationOf(goal);
  const tells = (each: Term): boolean =>
    isEquality(each) || (classDeclarationOf(each)?.dependencies.length ?? 0) > 0;
  return (
    declaration !== undefined &&
    remembered(tellingClasses, declaration, () => [goal, ...impliedBy(goal)].some(tells))
  );
}

/** A constraint and those of its superclasses that may determine a type. */
export function determiningParts(goal: Term): Constant[] {
  const parts = isEquality(goal) ? [goal] : tellsOfTypes(goal) ? [goal, ...impliedBy(goal)] : [];
  return parts.filter(
    (each): each is Constant =>
      isEquality(each) ||
      (classDeclarationOf(each)?.parameters.length === argumentsOf(each).length &&
        dependenciesOf(each).length > 0),
  );
}

export function dependenciesOf(constraint: Term): readonly Dependency[] {
  if (!isEquality(constraint)) return classDeclarationOf(constraint)?.dependencies ?? [];
  return [
    [[0], [1]],
    [[1], [0]],
  ];
}

export class Improver {
  constructor(
    private readonly reducer: TypeReducer,
    private readonly unifier: Unifier,
  ) {}

  /** A conflict here shows up again when the constraint itself fails. */
  private hint(some: readonly Term[], others: readonly Term[], scope: Implication): void {
    some.forEach((each, at) => this.unifier.unify(each, others[at], scope, { deferred: [] }));
  }

  /** From the givens and the instances. */
  byItself(goal: Constant, scope: Implication): void {
    for (const part of determiningParts(goal)) {
      if (isEquality(part)) this.byEquality(part.args[0], part.args[1], scope);
      else for (const dependency of dependenciesOf(part)) this.byDependency(part, dependency, scope);
    }
  }

  private byDependency(goal: Constant, [from, to]: Dependency, scope: Implication): void {
    const { reducer } = this;
    const [known, wanted] = [pick(goal.args, from), pick(goal.args, to)];

    for (const { constraint } of scope.allGivens()) {
      if (
        haveSameHead(constraint, goal) &&
        reducer.compareAll(pick(argumentsOf(constraint), from), known, scope) === Likeness.Yes
      )
        return this.hint(pick(argumentsOf(constraint), to), wanted, scope);
    }
    const by = (instances: readonly Instance[]): boolean => {
      const matching = instances.flatMap((instance) => {
        const bindings = new Map<string, Term>();
        const isIt =
          instance.head.args.length === goal.args.length &&
          reducer.matchAll(pick(instance.head.args, from), known, bindings, scope) === Likeness.Yes;
        return isIt ? [{ determined: pick(instance.head.args, to), bindings }] : [];
      });
      for (const { determined, bindings } of matching)
        this.hint(this.opened(determined, bindings, scope), wanted, scope);
      return matching.length > 0;
    };
    const hasConstant = known.some((each) => reducer.head(each, scope).form === "constant");
    if (!by(instancesNear(reducer, goal, scope)) && hasConstant)
      by(reducer.instances.importedInstances(goal.entity));
  }

  /** Some patterns, with a fresh meta for each variable that has no value. */
  private opened(patterns: readonly Term[], bindings: Map<string, Term>, scope: Implication): Term[] {
    for (const name of freeVariablesOf(...patterns))
      if (!bindings.has(name)) bindings.set(name, freshMeta(scope.level, plainName(name)));
    return patterns.map((each) => substitute(each, bindings));
  }

  private byEquality(first: Term, second: Term, scope: Implication): void {
    const { reducer } = this;
    this.hint([first], [second], scope);
    const [a, b] = [reducer.head(first, scope), reducer.head(second, scope)];
    for (const [side, other] of [
      [a, b],
      [b, a],
    ]) {
      const family = familyOf(side);
      if (!family || family.injective.length === 0 || side.form !== "constant") continue;
      const wanted = pick(side.args, family.injective);
      if (haveSameHead(side, other))
        return this.hint(pick(argumentsOf(other), family.injective), wanted, scope);
      const equations =
        family.equations?.() ?? allInstances(reducer, constant(side.entity, [...side.args, other]), scope);
      const given = scope.familyRules.find(
        ([left, right]) =>
          left.entity.id === side.entity.id && reducer.compare(right, other, scope) === Likeness.Yes,
      );
      if (given) return this.hint(pick(given[0].args, family.injective), wanted, scope);
      for (const { head, result } of equations) {
        const bindings = new Map<string, Term>();
        const pattern = result && withoutSynonyms(result);
        if (
          pattern &&
          !bareVariable(pattern) &&
          reducer.matchAll([pattern], [other], bindings, scope) === Likeness.Yes
        )
          return this.hint(this.opened(pick(head.args, family.injective), bindings, scope), wanted, scope);
      }
    }
  }

  /** Two constraints that agree on what determines must agree on what is determined. */
  amongThemselves(stuck: readonly WantedConstraint[]): void {
    const { reducer } = this;
    const seen = new Map<string, readonly Term[]>();
    const meet = (
      owner: string,
      known: readonly Term[],
      determined: readonly Term[],
      scope: Implication,
    ): void => {
      if (known.some((each) => someSubterm(each, ({ form }) => form === "unknown"))) return;
      const key = `${owner} ${known.map((each) => termKey(this.unifier.normalised(each, scope))).join()}`;
      const earlier = remembered(seen, key, () => determined);
      if (earlier !== determined) this.hint(earlier, determined, scope);
    };
    for (const { goal, scope } of stuck) {
      for (const part of determiningParts(reducer.head(goal, scope))) {
        if (!isEquality(part))
          dependenciesOf(part).forEach(([from, to], at) =>
            meet(`${part.entity.id} ${at}`, pick(part.args, from), pick(part.args, to), scope),
          );
        else
          for (const at of [0, 1])
            if (familyOf(reducer.head(part.args[at], scope)))
              meet("~", [part.args[at]], [part.args[1 - at]], scope);
      }
    }
  }
}
