// Shows the head of a type, through synonyms, families and given equalities, and compares types without changing them.

import type { VisibleInstances } from "../environment/visible-instances.js";
import { isOneOf } from "../environment/well-known.js";
import { declarationOf, doubtAbout, familyOf, unfoldSynonym } from "../terms/declarations.js";
import { OutOfFuel } from "../terms/fuel.js";
import { underUnifier } from "../terms/match.js";
import type { Constant, Declarations, FamilyDeclaration, Instance, Term } from "../terms/model.js";
import { bindAll, renamingApart, settled, substitute } from "../terms/substitute.js";
import {
  apply,
  argumentsOf,
  cellsIn,
  constant,
  dropArguments,
  freeVariablesOf,
  resolved,
  termKey,
  TOO_LARGE,
  unknownType,
  variable,
} from "../terms/term.js";
import { isBuiltInFamily, reduceBuiltIn } from "./built-in-families.js";
import type { Implication } from "./constraints.js";

export const enum Likeness {
  No,
  /** It depends on a meta, on a family that is stuck, or on something unknown. */
  Maybe,
  Yes,
}

/** How like another head that of a term may turn out. `rigid` is the answer for a variable. */
function likenessOfHead({ form }: Term, rigid: Likeness): Likeness {
  if (form === "meta") return Likeness.Maybe;
  return form === "variable" ? rigid : Likeness.No;
}

/** GHC's default for -freduction-depth. */
export const DEEPEST_REDUCTION = 200;

const GENERIC_REPRESENTATION = unknownType("not covered", "it depends on a generic representation");
const HIDDEN_EQUATION = unknownType("splice", "a splice may declare the equation of its family");

export class TypeReducer {
  /** The modules whose equations of open families have been applied. */
  readonly modulesUsed = new Set<string>();

  private depth = 0;

  constructor(readonly instances: VisibleInstances) {}

  /** A term whose head is no synonym, and no family that reduces. A name of which nothing is known is unknown. */
  head(term: Term, scope?: Implication): Term {
    let part = resolved(term);
    for (let steps = 0; steps < 5 * DEEPEST_REDUCTION; steps++) {
      let next: Term | undefined;
      if (part.form === "variable") {
        const equal = scope?.variableRules?.get(part.name);
        next = equal && apply(equal, part.args);
      } else if (part.form === "constant") {
        const declaration = declarationOf(part.entity);
        if (!declaration) return doubtAbout(part.entity);
        if (declaration.sort === "synonym") next = unfoldSynonym(part);
        else if (declaration.sort === "family") next = this.reduceFamily(part, declaration, scope);
      }
      if (!next) return part;
      part = resolved(next);
    }
    return TOO_LARGE;
  }

  /** With every synonym and family in it reduced, and no meta. */
  expanded(term: Term, scope?: Implication): Term {
    return settled(term, (part) => this.head(part, scope));
  }

  private reduceFamily(
    term: Constant,
    family: FamilyDeclaration,
    scope: Implication | undefined,
  ): Term | undefined {
    const arity = family.parameters.length;
    if (term.args.length < arity) return undefined;
    if (this.depth > DEEPEST_REDUCTION) throw new OutOfFuel();
    this.depth++;
    try {
      const goal = constant(
        term.entity,
        term.args.slice(0, arity).map((each) => this.headIfFamily(each, scope)),
      );
      const given = scope?.familyRules.find(
        ([left]) =>
          left.entity.id === goal.entity.id && this.compareAll(left.args, goal.args, scope) === Likeness.Yes,
      );
      const result = given?.[1] ?? this.byEquations(goal, family, scope);
      return result && apply(result, term.args.slice(arity));
    } finally {
      this.depth--;
    }
  }

  /** A synonym stays, to be shown as it was written. */
  private headIfFamily(term: Term, scope: Implication | undefined): Term {
    const part = resolved(term);
    return familyOf(part) ? this.head(part, scope) : part;
  }

  private byEquations(
    goal: Constant,
    family: FamilyDeclaration,
    scope: Implication | undefined,
  ): Term | undefined {
    const heads = goal.args.map((each) => this.head(each, scope));
    const result = isBuiltInFamily(goal.entity) ? reduceBuiltIn(goal.entity, heads) : undefined;
    const found =
      result ??
      (family.equations ? this.byClosed(goal, family.equations(), scope) : this.byOpen(goal, heads, scope));
    return found ?? heads.find(({ form }) => form === "unknown");
  }

  private byClosed(
    goal: Constant,
    equations: readonly Instance[],
    scope: Implication | undefined,
  ): Term | undefined {
    const undecided: Instance[] = [];
    for (const equation of equations) {
      const bindings = new Map<string, Term>();
      const verdict = this.matchAll(equation.head.args, goal.args, bindings, scope, Likeness.Maybe);
      if (verdict === Likeness.Yes && undecided.every((earlier) => agree(earlier, equation)))
        return substitute(equation.result as Term, bindings);
      if (verdict !== Likeness.No) undecided.push(equation);
    }
    return undefined;
  }

  private byOpen(goal: Constant, heads: readonly Term[], scope: Implication | undefined): Term | undefined {
    const by = (equations: readonly Instance[]): Term | undefined => {
      for (const { head, result, module } of equations) {
        const bindings = new Map<string, Term>();
        if (!result || this.matchAll(head.args, goal.args, bindings, scope) !== Likeness.Yes) continue;
        this.modulesUsed.add(module);
        return substitute(result, bindings);
      }
      return undefined;
    };
    const homes = [...this.homesOf(goal, scope)];
    const near = by(homes.flatMap((home) => home.instancesOf(goal.entity.id)));
    if (near || !heads.some((each) => each.form === "constant" && !familyOf(each))) return near;
    if (isOneOf(goal.entity, ["Rep", "Rep1"])) return GENERIC_REPRESENTATION;
    const mayBeHidden = homes.some((home) => home.mayHideInstances) && cellsIn(goal.args).size === 0;
    return by(this.instances.importedInstances(goal.entity)) ?? (mayBeHidden ? HIDDEN_EQUATION : undefined);
  }

  homesOf(goal: Constant, scope: Implication | undefined): Set<Declarations> {
    return this.instances.homesOf(goal, (term) => this.head(term, scope));
  }

  /** `rigid` is the verdict where a rigid variable meets another type. */
  compare(first: Term, second: Term, scope: Implication | undefined, rigid = Likeness.No): Likeness {
    const [a, b] = [resolved(first), resolved(second)];
    if (a === b && a.form !== "unknown") return Likeness.Yes;
    if (haveSameHead(a, b) && argumentsOf(a).length === 0) return Likeness.Yes;
    const [left, right] = [this.head(a, scope), this.head(b, scope)];
    if (left.form === "unknown" || right.form === "unknown")
      return termKey(a) === termKey(b) && a.form === "constant" ? Likeness.Yes : Likeness.Maybe;
    const isStuck = familyOf(left) !== undefined || familyOf(right) !== undefined;
    if (haveSameHead(left, right)) {
      const verdict = this.compareAll(argumentsOf(left), argumentsOf(right), scope, rigid);
      return isStuck ? Math.max(verdict, Likeness.Maybe) : verdict;
    }
    if (isStuck) return Likeness.Maybe;
    if (left.form === "forall" && right.form === "forall") {
      const renaming = bindAll(
        right.variables,
        left.variables.map((name) => variable(name)),
      );
      return this.compareAll(
        [...left.context, left.body],
        [...right.context, right.body].map((each) => substitute(each, renaming)),
        scope,
        rigid,
      );
    }
    const [some, others] = [argumentsOf(left), argumentsOf(right)];
    const openness = (term: Term, rest: readonly Term[]): Likeness =>
      argumentsOf(term).length > rest.length ? Likeness.No : likenessOfHead(term, rigid);
    const shared = Math.min(some.length, others.length);
    const ofHeads = Math.max(openness(left, others), openness(right, some));
    return (
      ofHeads &&
      Math.min(
        ofHeads,
        this.compareAll(some.slice(some.length - shared), others.slice(others.length - shared), scope, rigid),
      )
    );
  }

  compareAll(
    some: readonly Term[],
    others: readonly Term[],
    scope: Implication | undefined,
    rigid = Likeness.No,
  ): Likeness {
    let verdict = some.length === others.length ? Likeness.Yes : Likeness.No;
    for (let at = 0; verdict && at < some.length; at++)
      verdict = Math.min(verdict, this.compare(some[at], others[at], scope, rigid));
    return verdict;
  }

  /** Finds the values for the variables of some patterns, which have no synonyms, that make them the targets. */
  matchAll(
    patterns: readonly Term[],
    targets: readonly Term[],
    bindings: Map<string, Term>,
    scope: Implication | undefined,
    rigid = Likeness.No,
  ): Likeness {
    let verdict = patterns.length === targets.length ? Likeness.Yes : Likeness.No;
    for (let at = 0; verdict && at < patterns.length; at++)
      verdict = Math.min(verdict, this.match(patterns[at], targets[at], bindings, scope, rigid));
    return verdict;
  }

  private match(
    pattern: Term,
    written: Term,
    bindings: Map<string, Term>,
    scope: Implication | undefined,
    rigid: Likeness,
  ): Likeness {
    // In a quantified constraint, a rigid variable or a meta of the scope around it stands for itself.
    const isBindable = pattern.form === "variable" && pattern.level === 0;
    if (isBindable && pattern.args.length === 0) {
      const earlier = bindings.get(pattern.name);
      if (!earlier) bindings.set(pattern.name, written);
      return earlier ? this.compare(earlier, written, scope, rigid) : Likeness.Yes;
    }
    if (pattern.form === "forall" || pattern.form === "unknown") return Likeness.No;
    const near = resolved(written);
    const target = haveSameHead(pattern, near) ? near : this.head(near, scope);
    if (haveSameHead(pattern, target))
      return this.matchAll(pattern.args, argumentsOf(target), bindings, scope, rigid);
    if (target.form === "unknown" || familyOf(target)) return Likeness.Maybe;
    const args = argumentsOf(target);
    const shared = Math.min(args.length, pattern.args.length);
    const ofRest = (): Likeness =>
      this.matchAll(
        pattern.args.slice(pattern.args.length - shared),
        args.slice(args.length - shared),
        bindings,
        scope,
        rigid,
      );
    if (isBindable && shared === pattern.args.length) {
      const ofHead = this.match(
        dropArguments(pattern, shared),
        dropArguments(target, shared),
        bindings,
        scope,
        rigid,
      );
      return ofHead && Math.min(ofHead, ofRest());
    }
    const ofHead = args.length > shared ? Likeness.No : likenessOfHead(target, rigid);
    return ofHead && Math.min(ofHead, ofRest());
  }
}

/** The same constant, variable or meta, with as many arguments. */
export function haveSameHead(a: Term, b: Term): boolean {
  if (a.form === "constant")
    return (
      b.form === "constant" &&
      a.args.length === b.args.length &&
      (a.entity === b.entity || a.entity.id === b.entity.id)
    );
  if (a.form === "variable")
    return b.form === "variable" && a.name === b.name && a.args.length === b.args.length;
  return a.form === "meta" && b.form === "meta" && a.cell === b.cell && a.args.length === b.args.length;
}

/** Whether two equations give the same result wherever both apply. */
function agree(first: Instance, second: Instance): boolean {
  const apart = renamingApart(freeVariablesOf(first.head));
  const results = underUnifier(substitute(first.head, apart), second.head, [
    substitute(first.result as Term, apart),
    second.result as Term,
  ]);
  return !results || termKey(results[0]) === termKey(results[1]);
}
