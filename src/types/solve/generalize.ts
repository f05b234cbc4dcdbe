// Decides what a group of bindings with no signature is polymorphic in.

import { moreVariables } from "../environment/read-declarations.js";
import { familyOf, withoutImplied, withoutSynonymAtHead } from "../terms/declarations.js";
import type { MetaCell, Constant, Term } from "../terms/model.js";
import { implicitParameterOf } from "../terms/show.js";
import { isTooLarge, quantifyOver } from "../terms/substitute.js";
import {
  cellsIn,
  freeVariablesOf,
  plainName,
  someSubterm,
  TOO_LARGE,
  uniqueName,
  variable,
} from "../terms/term.js";
import type { Implication, WantedConstraint } from "./constraints.js";
import { partByDoubt } from "./doubts.js";
import { isEquality } from "./givens.js";
import { dependenciesOf, determiningParts } from "./improve.js";
import type { Solver } from "./solver.js";

export interface Generalization {
  /** For each of the types. */
  readonly schemes: readonly Term[];
  /** The constraints that are left for the scope around. */
  readonly remaining: readonly WantedConstraint[];
  /** Those that the bindings now take from their uses. */
  readonly context: readonly WantedConstraint[];
}

/** Whether a constraint means the same outside the scopes within a group. */
function canFloat({ goal, scope }: WantedConstraint, group: Implication): boolean {
  for (let inner: Implication | undefined = scope; inner && inner !== group; inner = inner.parent)
    if (inner.hasEqualities) return false;
  return !someSubterm(goal, (part) => part.form === "variable" && part.level > group.level);
}

/** Adds the metas that those which are `fixed` determine. */
function closeOverDependencies(goals: readonly Term[], fixed: Set<MetaCell>, level: number): void {
  const cellsAt = ({ args }: Constant, positions: readonly number[]): MetaCell[] =>
    [...cellsIn(positions.map((at) => args[at]))].filter((cell) => cell.level >= level);
  const rules = goals.flatMap(determiningParts).flatMap((part) => {
    // A family's result does not determine its arguments.
    const isInjective = (at: number): boolean =>
      !isEquality(part) || !familyOf(withoutSynonymAtHead(part.args[at]));
    return dependenciesOf(part).map(([from, to]) => [
      cellsAt(part, from),
      cellsAt(part, to.filter(isInjective)),
    ]);
  });
  for (let size = -1; size < fixed.size;) {
    size = fixed.size;
    for (const [from, to] of rules)
      if (from.every((cell) => fixed.has(cell))) for (const cell of to) fixed.add(cell);
  }
}

/** Adds the keys that share a constraint with those that are there. */
function grow<Key>(keys: Set<Key>, constraints: readonly (readonly Key[])[]): Set<Key> {
  for (let size = -1; size < keys.size;) {
    size = keys.size;
    for (const each of constraints)
      if (each.some((key) => keys.has(key))) for (const key of each) keys.add(key);
  }
  return keys;
}

/** Turns metas into rigid variables, each with a letter of its own. */
function nameCells(cells: Iterable<MetaCell>, level: number): string[] {
  const letters: string[] = [];
  return Array.from(cells, (cell) => {
    // The first letters say nothing of a variable, so they are given out in order.
    const isFree = /^(?![a-e]$)\p{Ll}/u.test(cell.hint) && !letters.includes(cell.hint);
    const name = uniqueName(
      isFree ? cell.hint : letters.length < 10 ? moreVariables(letters, 1)[0] : `t${letters.length}`,
    );
    letters.push(plainName(name));
    cell.solution = variable(name, level);
    return name;
  });
}

/** `isRestricted` says that the monomorphism restriction applies. */
export function generalize(
  solver: Solver,
  group: Implication,
  types: readonly Term[],
  constraints: readonly WantedConstraint[],
  isRestricted: boolean,
): Generalization {
  const { level } = group;
  const stuck = solver.simplify(constraints);
  const [sure] = partByDoubt(solver, stuck);
  const candidates = sure.filter((each) => canFloat(each, group));
  const goals = new Map(candidates.map((each) => [each, solver.reducer.head(each.goal, each.scope)]));
  const untouchable = stuck.filter((each) => !goals.has(each) && isEquality(each.goal));
  const fixed = cellsIn([...untouchable, ...(isRestricted ? candidates : [])].map(({ goal }) => goal));
  closeOverDependencies(
    [...goals.values()].filter((goal) => implicitParameterOf(goal) === undefined),
    fixed,
    level,
  );
  const freeCellsIn = (terms: readonly Term[]): MetaCell[] =>
    [...cellsIn(terms)].filter((cell) => cell.level >= level && !fixed.has(cell));
  // It may be polymorphic or not, so each use gets a type of its own.
  for (const cell of freeCellsIn(types)) cell.solution = cell.doubt;
  const isImplicit = (each: WantedConstraint): boolean =>
    !isRestricted && implicitParameterOf(goals.get(each) as Term) !== undefined;
  const cellsOf = new Map(candidates.map((each) => [each, freeCellsIn([each.goal])]));
  const cells = grow(
    new Set(freeCellsIn([...types, ...candidates.filter(isImplicit).map(({ goal }) => goal)])),
    [...cellsOf.values()],
  );
  const context = candidates.filter(
    (each) => isImplicit(each) || cellsOf.get(each)?.some((cell) => cells.has(cell)),
  );
  const variables = new Set(nameCells(cells, level));
  for (const name of variables) solver.generalized.add(name);
  const taken = new Set(context);
  const remaining = stuck.filter((each) => !taken.has(each));
  for (const cell of cellsIn([
    ...types,
    ...context.map(({ goal }) => goal),
    ...remaining.filter((each) => canFloat(each, group)).map(({ goal }) => goal),
  ]))
    cell.level = Math.min(cell.level, level - 1);
  const minimal = withoutImplied(context.map(({ goal }) => goal));
  solver.givens.assume(
    group,
    minimal.filter((goal) => !isEquality(goal)),
  );
  const ownIn = (term: Term): string[] => freeVariablesOf(term).filter((name) => variables.has(name));
  const schemes = types.map((type) => {
    if (variables.size + minimal.length === 0) return type;
    if (isTooLarge(type)) return TOO_LARGE;
    const own = [...grow(new Set(ownIn(type)), minimal.map(ownIn))];
    const needed = minimal.filter(
      (goal) => implicitParameterOf(goal) !== undefined || ownIn(goal).some((name) => own.includes(name)),
    );
    const scheme = quantifyOver([...new Set([...own, ...needed.flatMap(ownIn)])], needed, type);
    return scheme.form === "forall" ? { ...scheme, inferred: scheme.variables } : scheme;
  });
  return { schemes, remaining, context };
}
