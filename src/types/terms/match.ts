// Comparing terms as they are written. The solver has its own matching, which also reduces families.

import type { Term } from "./model.js";
import { renamingApart, substitute } from "./substitute.js";
import { argumentsOf, bareVariable, dropArguments, freeVariablesOf, hasVariable, termKey } from "./term.js";

type Pair = readonly [Term, Term];

/** The pairs that must be equal for these two to be, or undefined if they differ at the top. */
function decompose(left: Term, right: Term): Pair[] | undefined {
  const [leftLast, rightLast] = [argumentsOf(left).at(-1), argumentsOf(right).at(-1)];
  if (!leftLast || !rightLast) return termKey(left) === termKey(right) ? [] : undefined;
  return [
    [dropArguments(left, 1), dropArguments(right, 1)],
    [leftLast, rightLast],
  ];
}

/** The values for the variables of `pattern` that make it `target`. */
export function matchTerm(pattern: Term, target: Term): Map<string, Term> | undefined {
  const bindings = new Map<string, Term>();
  const work: Pair[] = [[pattern, target]];
  for (const [left, right] of work) {
    const name = bareVariable(left);
    if (name === undefined) {
      const parts = decompose(left, right);
      if (!parts) return undefined;
      work.push(...parts);
    } else {
      const earlier = bindings.get(name);
      if (earlier && termKey(earlier) !== termKey(right)) return undefined;
      bindings.set(name, right);
    }
  }
  return bindings;
}

/** What becomes of `others` under the most general choice of variables that makes two terms equal, if there is one. */
export function underUnifier(
  first: Term,
  second: Term,
  others: readonly Term[],
): readonly Term[] | undefined {
  let work: Pair[] = [[first, second]];
  let results = others;
  for (let pair = work.pop(); pair; pair = work.pop()) {
    const [left, right] = bareVariable(pair[0]) === undefined ? [pair[1], pair[0]] : pair;
    const name = bareVariable(left);
    if (name === undefined) {
      const parts = decompose(left, right);
      if (!parts) return undefined;
      work.push(...parts);
    } else if (name !== bareVariable(right)) {
      if (hasVariable(right, name)) return undefined;
      const binding = new Map([[name, right]]);
      work = work.map(([a, b]) => [substitute(a, binding), substitute(b, binding)]);
      results = results.map((each) => substitute(each, binding));
    }
  }
  return results;
}

/** Whether some choice for the variables of each makes the two equal. */
export function unifiable(first: Term, second: Term): boolean {
  return underUnifier(substitute(first, renamingApart(freeVariablesOf(first))), second, []) !== undefined;
}
