// Brings constraints into a scope.

import { EQUALITY, tupleSort } from "../terms/built-in.js";
import {
  classDeclarationOf,
  familyOf,
  flattenContext,
  impliedBy,
  splitForall,
  withoutSynonyms,
} from "../terms/declarations.js";
import type { Constant, Forall, Term, Unknown } from "../terms/model.js";
import { argumentsOf, dropArguments, resolved, someSubterm, termKey, unknownType } from "../terms/term.js";
import type { Implication } from "./constraints.js";
import { haveSameHead, Likeness, type TypeReducer } from "./reduce.js";

export class Givens {
  /** Given equalities that wait for a meta, since the type that was matched on is not known yet. */
  private waiting: (readonly [Implication, Term, Term])[] = [];

  constructor(private readonly reducer: TypeReducer) {}

  assume(scope: Implication, constraints: readonly Term[]): void {
    this.addAll(scope, constraints);
    // With a new equality, a family of constraints that is given further out may reduce.
    const outer = scope.hasEqualities ? (scope.parent?.allGivens() ?? []) : [];
    this.addAll(
      scope,
      outer
        .map(({ constraint }) => constraint)
        .filter((each) => !classDeclarationOf(each) && this.reducer.head(each, scope) !== each),
    );
  }

  private addAll(scope: Implication, constraints: readonly Term[]): void {
    for (const written of constraints) {
      for (const constraint of flattenContext([written], (term) => this.reducer.head(term, scope))) {
        this.add(scope, constraint, written);
        for (const implied of impliedBy(constraint))
          this.add(scope, this.reducer.head(implied, scope), written);
      }
    }
  }

  /** True if any of the waiting equalities now says something. */
  retry(): boolean {
    const { waiting } = this;
    this.waiting = [];
    for (const [scope, left, right] of waiting) this.equate(scope, left, right);
    return this.waiting.length < waiting.length;
  }

  private add(scope: Implication, constraint: Term, written: Term): void {
    if (constraint.form === "unknown") scope.doubt ??= constraint;
    else if (constraint.form === "forall") this.addQuantified(scope, constraint);
    else if (isEquality(constraint)) {
      scope.hasEqualities = true;
      scope.rigidLevel = scope.level;
      this.equate(scope, constraint.args[0], constraint.args[1]);
    } else if (tupleSort(constraint)) this.addAll(scope, argumentsOf(constraint));
    else scope.givens.push({ constraint, written, level: scope.level });
  }

  private addQuantified(scope: Implication, constraint: Forall): void {
    const { context, body } = splitForall(constraint);
    for (const each of flattenContext([body]).flatMap((head) => [head, ...impliedBy(head)])) {
      const head = withoutSynonyms(each);
      if (head.form === "constant" && !isEquality(head))
        scope.quantifiedGivens = [...scope.quantifiedGivens, { head, context, module: "" }];
      else
        scope.doubt ??= unknownType(
          "not covered",
          "a quantified constraint has a variable or an equality as its head",
        );
    }
  }

  private equate(scope: Implication, first: Term, second: Term): void {
    const { reducer } = this;
    const [a, b] = [reducer.head(first, scope), reducer.head(second, scope)];
    if (a.form === "unknown" || b.form === "unknown")
      return void (scope.doubt ??= a.form === "unknown" ? a : (b as Unknown));
    if (reducer.compare(a, b, scope) === Likeness.Yes) return;
    // A family is rewritten before a variable, and the variable of the inner scope before that of the outer.
    const rank = (term: Term): number =>
      familyOf(term) ? Infinity : term.form === "variable" && term.args.length === 0 ? term.level : -1;
    const [left, right, writtenRight] = rank(a) >= rank(b) ? [a, b, second] : [b, a, first];
    if ([a, b].some((side) => side.form === "meta" && side.args.length === 0) && !familyOf(left))
      this.waiting.push([scope, first, second]);
    else if (rank(left) >= 0)
      this.addRule(
        scope,
        left,
        right.form === "constant" && !familyOf(resolved(writtenRight)) ? writtenRight : right,
      );
    else if (argumentsOf(a).length > 0 && argumentsOf(b).length > 0) {
      this.equate(scope, dropArguments(a, 1), dropArguments(b, 1));
      this.equate(scope, argumentsOf(a).at(-1) as Term, argumentsOf(b).at(-1) as Term);
    } else scope.doubt ??= unknownType("not covered", "it lies in a branch that no value can reach");
  }

  private addRule(scope: Implication, left: Term, right: Term): void {
    const key = termKey(left);
    if (someSubterm(right, (part) => haveSameHead(part, left) && termKey(part) === key)) {
      // `s ~ [Item s]` cannot be a rule as it stands, since it would never end.
      scope.doubt ??= unknownType("not covered", "a given equality has one of its sides within the other");
    } else if (left.form === "constant") scope.familyRules = [...scope.familyRules, [left, right]];
    else if (left.form === "variable")
      scope.variableRules = new Map([...(scope.variableRules ?? []), [left.name, right]]);
  }
}

export function isEquality(term: Term): term is Constant & { readonly args: readonly [Term, Term] } {
  return (
    term.form === "constant" &&
    term.args.length === 2 &&
    (term.entity === EQUALITY || term.entity.name === "~~")
  );
}
