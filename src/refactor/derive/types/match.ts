import type { TypeBindings } from "./term.js";
import type { Term } from "./model.js";
import { argumentsOf, bareVariable, dropArguments, freeVariables, keyOf, mentions } from "./term.js";
import { substitute, variable } from "./term.js";

type Pair = readonly [Term, Term];

/** The pairs that must be equal for these two to be, or undefined if they differ at the top. */
function decompose(left: Term, right: Term): Pair[] | undefined {
  const [leftLast, rightLast] = [argumentsOf(left).at(-1), argumentsOf(right).at(-1)];
  if (!leftLast || !rightLast) return keyOf(left) === keyOf(right) ? [] : undefined;
  return [
    [dropArguments(left, 1), dropArguments(right, 1)],
    [leftLast, rightLast],
  ];
}

/** The values for the variables of `pattern` that make it `target`. */
export function match(pattern: Term, target: Term): TypeBindings | undefined {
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
      if (earlier && keyOf(earlier) !== keyOf(right)) return undefined;
      bindings.set(name, right);
    }
  }
  return bindings;
}

/** Gives each free variable a name that no source can spell. */
export function renamingApart(...terms: Term[]): Map<string, Term> {
  return new Map(freeVariables(...terms).map((name) => [name, variable(`${name}?`)]));
}

/** Whether some choice for the variables of each makes the two equal. */
export function unifiable(first: Term, second: Term): boolean {
  let work: Pair[] = [[substitute(first, renamingApart(first)), second]];
  for (let pair = work.pop(); pair; pair = work.pop()) {
    const [left, right] = bareVariable(pair[0]) === undefined ? [pair[1], pair[0]] : pair;
    const name = bareVariable(left);
    if (name === undefined) {
      const parts = decompose(left, right);
      if (!parts) return false;
      work.push(...parts);
    } else if (name !== bareVariable(right)) {
      if (mentions(right, name)) return false;
      const binding = new Map([[name, right]]);
      work = work.map(([a, b]) => [substitute(a, binding), substitute(b, binding)]);
    }
  }
  return true;
}
