// Makes two types equal at once, as far as that can be done without waiting.

import { equality } from "../terms/built-in.js";
import { declarationOf, familyOf } from "../terms/declarations.js";
import type { MetaCell, Constant, Forall, Meta, Term, Unknown } from "../terms/model.js";
import { bindAll, mapParts, substitute } from "../terms/substitute.js";
import {
  argumentsOf,
  cellsIn,
  dropArguments,
  freeVariablesOf,
  freshMeta,
  plainName,
  resolved,
  someSubterm,
  uniqueName,
  variable,
} from "../terms/term.js";
import { type Implication, spreadDoubt } from "./constraints.js";
import { haveSameHead, type TypeReducer, Likeness } from "./reduce.js";

export interface Unification {
  /** The equalities that wait for a family to reduce, or for an untouchable meta. */
  readonly deferred: Constant[];
  /** Two parts that differ, if any do. */
  conflict?: { readonly why?: string; readonly isSure: boolean };
}

function isBareMeta(term: Term): term is Meta & { readonly args: readonly [] } {
  return term.form === "meta" && term.args.length === 0;
}

/** How many of a term's last arguments can be taken off it as it stands. */
function spareArguments(term: Term): number {
  if (term.form !== "constant") return argumentsOf(term).length;
  const declaration = declarationOf(term.entity);
  if (!declaration) return 0;
  return declaration.sort === "synonym" || declaration.sort === "family"
    ? term.args.length - declaration.parameters.length
    : term.args.length;
}

export class Unifier {
  /** Set at the very end, when nothing else can settle an untouchable meta. */
  touchesAll = false;

  constructor(private readonly reducer: TypeReducer) {}

  unify(first: Term, second: Term, scope: Implication, outcome: Unification): void {
    const [a, b] = [resolved(first), resolved(second)];
    if (a === b || (haveSameHead(a, b) && argumentsOf(a).length === 0)) return;
    // Before any synonym is expanded, so that types are shown as they were written.
    if (this.byMeta(a, b, scope, outcome)) return;
    const [left, right] = [this.reducer.head(a, scope), this.reducer.head(b, scope)];
    if (left.form === "unknown" || right.form === "unknown") {
      const unknown = left.form === "unknown" ? left : (right as Unknown);
      for (const side of [a, b]) spreadDoubt(side, unknown);
    } else if ((left === a && right === b) || !this.byMeta(left, right, scope, outcome))
      this.byStructure(left, right, scope, outcome);
  }

  /** False if neither is a meta that can take the other as it stands. */
  private byMeta(a: Term, b: Term, scope: Implication, outcome: Unification): boolean {
    if (isBareMeta(a) && isBareMeta(b)) {
      const isFirstLater =
        a.cell.level > b.cell.level || (a.cell.level === b.cell.level && a.cell.id > b.cell.id);
      if (a.cell !== b.cell) this.bind(isFirstLater ? a : b, isFirstLater ? b : a, scope, outcome);
    } else if (isBareMeta(a)) this.bind(a, b, scope, outcome);
    else if (isBareMeta(b)) this.bind(b, a, scope, outcome);
    else if (a.form === "meta" && a.args.length <= spareArguments(b))
      this.bySplitting(a, b, a.args.length, scope, outcome);
    else if (b.form === "meta" && b.args.length <= spareArguments(a))
      this.bySplitting(a, b, b.args.length, scope, outcome);
    else return false;
    return true;
  }

  private bySplitting(a: Term, b: Term, count: number, scope: Implication, outcome: Unification): void {
    this.unify(dropArguments(a, count), dropArguments(b, count), scope, outcome);
    const [some, others] = [argumentsOf(a), argumentsOf(b)];
    for (let left = count; left > 0; left--)
      this.unify(some[some.length - left], others[others.length - left], scope, outcome);
  }

  private byStructure(left: Term, right: Term, scope: Implication, outcome: Unification): void {
    if (familyOf(left) || familyOf(right)) {
      const spare = Math.min(spareArguments(left), spareArguments(right));
      if (spare > 0) this.bySplitting(left, right, spare, scope, outcome);
      else if (this.reducer.compare(left, right, scope) !== Likeness.Yes)
        outcome.deferred.push(equality(left, right));
    } else if (haveSameHead(left, right)) {
      const [some, others] = [argumentsOf(left), argumentsOf(right)];
      for (let at = 0; at < some.length; at++) this.unify(some[at], others[at], scope, outcome);
    } else if (left.form === "forall" || right.form === "forall")
      this.underForall(left, right, scope, outcome);
    else if (!scope.doubt || (left.form === "constant" && right.form === "constant"))
      outcome.conflict = { isSure: true };
    else for (const side of [left, right]) spreadDoubt(side, scope.doubt);
  }

  private underForall(left: Term, right: Term, scope: Implication, outcome: Unification): void {
    const [first, second] = [left, right].map((side) => this.quantifierOf(side, scope));
    // Variables that were only in kinds do not count, and the others may be bound in another order.
    const [some, others] = [first, second].map(({ variables, context, body }) =>
      freeVariablesOf(body, ...context).filter((name) => variables.includes(name)),
    );
    const isAlike = left.form === right.form && some.length === others.length;
    const shared = isAlike ? some.map((name) => variable(uniqueName(name))) : undefined;
    if (!isAlike)
      outcome.conflict ??= { why: "their `forall`s differ, which needs DeepSubsumption", isSure: false };
    const open = ({ body }: Pick<Forall, "body">, names: readonly string[]): Term =>
      substitute(
        body,
        bindAll(names, shared ?? names.map((name) => freshMeta(scope.level, plainName(name)))),
      );
    this.unify(open(first, some), open(second, others), scope, outcome);
  }

  private quantifierOf(term: Term, scope: Implication): Pick<Forall, "variables" | "context" | "body"> {
    const shown = this.reducer.head(term, scope);
    if (shown.form !== "forall") return { variables: [], context: [], body: this.normalised(term, scope) };
    const { variables, context, body } = this.quantifierOf(shown.body, scope);
    return { variables: [...shown.variables, ...variables], context: [...shown.context, ...context], body };
  }

  private bind(meta: Meta, term: Term, scope: Implication, outcome: Unification): void {
    const { cell } = meta;
    if (term.form === "unknown") return void (cell.doubt ??= term);
    if (cell.level < scope.rigidLevel && !this.touchesAll)
      return void outcome.deferred.push(equality(meta, term));
    const fitted = this.fit(cell, term) ? term : this.normalised(term, scope);
    if (fitted !== term && isBareMeta(fitted) && fitted.cell === cell) return;
    if (fitted !== term && !this.fit(cell, fitted)) {
      if (someSubterm(fitted, (part) => familyOf(part) !== undefined))
        return void outcome.deferred.push(equality(meta, term));
      const isCyclic = cellsIn([fitted]).has(cell);
      outcome.conflict ??= {
        why: isCyclic ? "it would be infinite" : "a type variable would leave its scope",
        isSure: isCyclic && !cell.doubt,
      };
      if (isCyclic) return;
    }
    cell.solution = fitted;
  }

  /** Hands a cell's level and doubt on to the metas of its solution. False if that has the cell, or a variable of a deeper scope. */
  private fit(cell: MetaCell, term: Term): boolean {
    if (
      someSubterm(term, (part) =>
        part.form === "meta" ? part.cell === cell : part.form === "variable" && part.level > cell.level,
      )
    )
      return false;
    return !someSubterm(term, (part) => {
      if (part.form !== "meta") return;
      part.cell.level = Math.min(part.cell.level, cell.level);
      part.cell.doubt ??= cell.doubt;
    });
  }

  /** With synonyms, families and given equalities reduced throughout. Its metas stay. */
  normalised(term: Term, scope: Implication): Term {
    return mapParts(this.reducer.head(term, scope), (part) => this.normalised(part, scope));
  }
}
