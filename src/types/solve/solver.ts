// Simplifies wanted constraints, with a work list. Those that are stuck wait until one of their metas is solved.

import type { VisibleInstances } from "../environment/visible-instances.js";
import { tupleSort } from "../terms/built-in.js";
import { familyOf, unknownIn } from "../terms/declarations.js";
import type { Constant, Instance, Term } from "../terms/model.js";
import { implicitParameterOf, quoteType } from "../terms/show.js";
import { bindAll, substitute } from "../terms/substitute.js";
import {
  argumentsOf,
  cellsIn,
  freshMeta,
  plainName,
  resolved,
  someSubterm,
  TOO_LARGE,
  uniqueName,
  variable,
} from "../terms/term.js";
import { solveBuiltIn } from "./built-in-classes.js";
import {
  type ConstraintOrigin,
  Implication,
  spreadDoubt,
  wanted,
  type WantedConstraint,
} from "./constraints.js";
import { Givens, isEquality } from "./givens.js";
import { Improver } from "./improve.js";
import { chooseAmong, chooseInstance } from "./instances.js";
import { DEEPEST_REDUCTION, haveSameHead, Likeness, TypeReducer } from "./reduce.js";
import { type Unification, Unifier } from "./unify.js";

/** Gives the context of a derived instance, which may have to be inferred. */
export type DerivedContexts = (instance: Instance) => readonly Term[];

export class Solver {
  readonly reducer: TypeReducer;
  readonly unifier: Unifier;
  readonly givens: Givens;
  /** The variables that generalisation has made. No signature names them. */
  readonly generalized = new Set<string>();
  private readonly improver: Improver;
  /** What has been asked for since the last `take`. */
  private pending: WantedConstraint[] = [];

  constructor(
    instances: VisibleInstances,
    private readonly contextOf: DerivedContexts,
  ) {
    this.reducer = new TypeReducer(instances);
    this.unifier = new Unifier(this.reducer);
    this.givens = new Givens(this.reducer);
    this.improver = new Improver(this.reducer, this.unifier);
  }

  want(origin: ConstraintOrigin, goal: Term, parent?: WantedConstraint): WantedConstraint {
    const constraint = wanted(origin, goal, parent);
    this.pending.push(constraint);
    return constraint;
  }

  /** The constraints that have been asked for. Those that are `restored` wait in their place. */
  take(restored: WantedConstraint[] = []): WantedConstraint[] {
    const taken = this.pending;
    this.pending = restored;
    return taken;
  }

  unify(origin: ConstraintOrigin, actual: Term, expected: Term): void {
    for (const goal of this.equate(origin, actual, expected)) this.want(origin, goal);
  }

  private equate({ scope, node, findings }: ConstraintOrigin, actual: Term, expected: Term): Constant[] {
    const outcome: Unification = { deferred: [] };
    this.unifier.unify(actual, expected, scope, outcome);
    if (outcome.conflict) {
      const { why, isSure } = outcome.conflict;
      findings.faults.push({
        kind: "mismatch",
        node,
        isSure,
        actual,
        message: `${quoteType(actual)} does not match ${quoteType(expected)}${why ? `: ${why}` : ""}`,
      });
    }
    return outcome.deferred;
  }

  /** Solves what can be solved of the constraints so far, and leaves the rest waiting. */
  catchUp(): void {
    this.pending = this.simplify(this.take());
  }

  /** Gives those that are stuck. `isFinal` says that nothing more will be learnt of their metas from outside. */
  simplify(constraints: readonly WantedConstraint[], isFinal = false): WantedConstraint[] {
    const outer = this.take();
    const isWoken = ({ blockers }: WantedConstraint): boolean =>
      !blockers || blockers.some(({ solution }) => solution);
    let stuck = [...constraints];
    try {
      for (let triesAll = isFinal, hasMet = false; ; triesAll = false) {
        if (this.givens.retry()) triesAll = true;
        if (!triesAll && !stuck.some(isWoken)) {
          if (hasMet) return stuck;
          this.improver.amongThemselves(stuck);
          hasMet = true;
          continue;
        }
        const work = stuck;
        [stuck, hasMet] = [[], false];
        for (const each of work) {
          if (!triesAll && !isWoken(each)) stuck.push(each);
          else
            for (this.pending.push(each); this.pending.length > 0;)
              this.attempt(this.pending.pop() as WantedConstraint, stuck, isFinal);
        }
      }
    } finally {
      this.pending = outer;
    }
  }

  private attempt(constraint: WantedConstraint, stuck: WantedConstraint[], isFinal: boolean): void {
    const { scope, node, findings } = constraint;
    const goal = this.reducer.head(constraint.goal, scope);
    const wait = (waiting: WantedConstraint): void => {
      waiting.blockers = [...cellsIn([waiting.goal])];
      stuck.push(waiting);
      const shown = this.reducer.head(waiting.goal, scope);
      if (shown.form === "constant") this.improver.byItself(shown, scope);
    };
    if (goal.form === "unknown" || constraint.depth > DEEPEST_REDUCTION) {
      const unknown = goal.form === "unknown" ? goal : TOO_LARGE;
      spreadDoubt(constraint.goal, unknown);
      findings.doubts.push({ node, goal: constraint.goal, unknown });
    } else if (isEquality(goal))
      for (const rest of this.equate(constraint, goal.args[0], goal.args[1]))
        wait(wanted(constraint, rest, constraint.parent));
    else if (tupleSort(goal)) for (const each of argumentsOf(goal)) this.want(constraint, each, constraint);
    else if (goal.form === "forall") {
      const inner = new Implication(scope);
      const rigid = bindAll(
        goal.variables,
        goal.variables.map((name) => variable(uniqueName(name), inner.level)),
      );
      this.givens.assume(
        inner,
        goal.context.map((each) => substitute(each, rigid)),
      );
      this.want({ node, findings, scope: inner }, substitute(goal.body, rigid), constraint);
    } else if (!this.solveClass(constraint, goal, isFinal)) wait(constraint);
  }

  private solveClass(constraint: WantedConstraint, goal: Term, isFinal: boolean): boolean {
    const { reducer } = this;
    const { scope, node, findings } = constraint;
    const parameter = implicitParameterOf(goal);
    let mayBeGiven = false;
    for (const given of scope.allGivens()) {
      const other = given.constraint;
      if (
        other.form === "constant" &&
        goal.form === "constant" &&
        other.entity.id !== goal.entity.id &&
        !familyOf(other)
      )
        continue;
      const isParameter = parameter !== undefined && implicitParameterOf(other) === parameter;
      const verdict = isParameter ? Likeness.Yes : reducer.compare(other, goal, scope);
      if (isParameter) this.unify(constraint, argumentsOf(other)[1], argumentsOf(goal)[1]);
      if (verdict === Likeness.Yes) return findings.evidence.push({ node, goal, given }) > 0;
      mayBeGiven ||= verdict === Likeness.Maybe && haveSameHead(other, goal);
    }
    if (goal.form !== "constant" || familyOf(goal)) return false;
    const builtIn = solveBuiltIn(reducer, goal, scope);
    if (builtIn && this.recurs(constraint, goal)) return true;
    if (builtIn) {
      if (builtIn.definition) findings.evidence.push({ node, goal, definition: builtIn.definition });
      for (const subgoal of builtIn.subgoals) this.want(constraint, subgoal, constraint);
      return true;
    }
    if (mayBeGiven && !isFinal) return false;
    const local = scope.quantifiedGivens.filter(({ head }) => head.entity.id === goal.entity.id);
    const assumed = local.length > 0 ? chooseAmong(reducer, local, goal, scope, isFinal) : "none";
    const choice = typeof assumed === "object" ? assumed : chooseInstance(reducer, goal, scope, isFinal);
    if (typeof choice !== "object") return false;
    if (this.recurs(constraint, goal)) return true;
    const { instance, bindings } = choice;
    if (
      isFinal &&
      choice !== assumed &&
      cellsIn([goal]).size > 0 &&
      !unknownIn(goal) &&
      chooseInstance(reducer, goal, scope, false) === "undecided"
    )
      findings.faults.push({
        kind: "ambiguity",
        node,
        isSure: false,
        message: `nothing settles which instance ${quoteType(goal)} takes`,
      });
    if (choice !== assumed) findings.evidence.push({ node, goal, instance });
    const context = instance.needs ? this.contextOf(instance) : instance.context;
    // A variable that only the context has is found through a dependency or an equality.
    for (const each of context)
      someSubterm(each, (part) => {
        if (part.form === "forall") return true;
        if (part.form === "variable" && part.level === 0 && !bindings.has(part.name))
          bindings.set(part.name, freshMeta(scope.level, plainName(part.name)));
        return false;
      });
    for (const each of context.toReversed()) this.want(constraint, substitute(each, bindings), constraint);
    return true;
  }

  /** A constraint that its own solution asks for is solved, as it is in a recursive dictionary. */
  private recurs({ parent, depth, scope }: WantedConstraint, goal: Constant): boolean {
    // Most solutions are shallow, and a cycle is still one a few turns later.
    for (let above = depth > 4 ? parent : undefined; above; above = above.parent)
      if (
        haveSameHead(resolved(above.goal), goal) &&
        this.reducer.compare(above.goal, goal, scope) === Likeness.Yes
      )
        return true;
    return false;
  }
}
