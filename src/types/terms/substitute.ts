import { withFuel } from "./fuel.js";
import type { Term } from "./model.js";
import {
  apply,
  argumentsOf,
  quantified,
  resolved,
  someSubterm,
  TOO_LARGE,
  uniqueName,
  unknownType,
  variable,
  withArguments,
} from "./term.js";

export type TypeBindings = ReadonlyMap<string, Term>;

export function bindAll(names: readonly string[], values: readonly Term[]): Map<string, Term> {
  const bindings = new Map<string, Term>();
  for (let at = 0; at < names.length && at < values.length; at++) bindings.set(names[at], values[at]);
  return bindings;
}

/** The same list if nothing in it changes. */
export function mapTerms(terms: readonly Term[], change: (term: Term) => Term): readonly Term[] {
  let copy: Term[] | undefined;
  for (let at = 0; at < terms.length; at++) {
    const changed = change(terms[at]);
    if (changed !== terms[at]) (copy ??= terms.slice())[at] = changed;
  }
  return copy ?? terms;
}

/** A term with each of those directly inside it changed. */
export function mapParts(term: Term, change: (part: Term) => Term): Term {
  if (term.form === "unknown") return term;
  if (term.form === "forall")
    return { ...term, context: mapTerms(term.context, change), body: change(term.body) };
  const args = mapTerms(term.args, change);
  return args === term.args ? term : withArguments(term, args);
}

/** Replaces free variables. */
export function substitute(term: Term, bindings: TypeBindings): Term {
  const change = (written: Term): Term => {
    const part = resolved(written);
    // A synonym that stands in its own argument has the same binder twice.
    if (part.form === "forall" && part.variables.some((name) => bindings.has(name)))
      return substitute(part, new Map([...bindings].filter(([name]) => !part.variables.includes(name))));
    const value = part.form === "variable" ? bindings.get(part.name) : undefined;
    return value ? apply(value, mapTerms(argumentsOf(part), change)) : mapParts(part, change);
  };
  return bindings.size === 0 ? term : change(term);
}

/** Gives each of some variables a name that no other has. */
export function renamingApart(names: readonly string[]): Map<string, Term> {
  return new Map(names.map((name) => [name, variable(uniqueName(name))]));
}

/** Binds some free variables of a context and a body. */
export function quantifyOver(names: readonly string[], context: readonly Term[], body: Term): Term {
  const fresh = names.map(uniqueName);
  const renaming = bindAll(
    names,
    fresh.map((name) => variable(name)),
  );
  return quantified(
    fresh,
    context.map((each) => substitute(each, renaming)),
    substitute(body, renaming),
  );
}

/** No type that a person reads has more parts. */
const LARGEST_TYPE = 2000;
const DEEPEST_TYPE = 300;

/** A term with no meta in it: one that is not solved becomes unknown. `step` may first rewrite each part. */
export function settled(term: Term, step: (part: Term) => Term = resolved): Term {
  let parts = 0;
  const settle = (written: Term, depth: number): Term => {
    if (++parts > LARGEST_TYPE || depth > DEEPEST_TYPE) return TOO_LARGE;
    const part = step(written);
    return part.form === "meta"
      ? (part.cell.doubt ?? UNCONSTRAINED)
      : mapParts(part, (inner) => settle(inner, depth + 1));
  };
  return withFuel(
    100 * LARGEST_TYPE,
    () => settle(term, 0),
    () => TOO_LARGE,
  );
}

const UNCONSTRAINED = unknownType("unconstrained", "nothing in the code settles it");

export function isTooLarge(term: Term): boolean {
  let parts = 0;
  return someSubterm(term, () => ++parts > LARGEST_TYPE);
}
