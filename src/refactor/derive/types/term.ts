import { freshName } from "../../../scope/fresh-names.js";
import { builtIn, tupleName } from "./entity.js";
import type { Constant, Entity, Forall, Term, Variable } from "./model.js";

export type TypeBindings = ReadonlyMap<string, Term>;

export const variable = (name: string): Variable => ({ form: "variable", name, args: [] });

export const constant = (entity: Entity, ...args: Term[]): Constant => ({ form: "constant", entity, args });

export const functionType = (argument: Term, result: Term): Constant =>
  constant(builtIn("->"), argument, result);

export function apply(term: Term, args: readonly Term[]): Term {
  return term.form === "forall" || args.length === 0 ? term : { ...term, args: [...term.args, ...args] };
}

export function argumentsOf(term: Term): readonly Term[] {
  return term.form === "forall" ? [] : term.args;
}

/** `Either a` from `Either a b`. */
export function dropArguments(term: Term, count: number): Term {
  return term.form === "forall" ? term : { ...term, args: term.args.slice(0, term.args.length - count) };
}

/** The name of a variable that is applied to nothing. */
export function bareVariable(term: Term | undefined): string | undefined {
  return term?.form === "variable" && term.args.length === 0 ? term.name : undefined;
}

export function areDistinctVariables(terms: readonly Term[]): boolean {
  const names = new Set(terms.map(bareVariable));
  return names.size === terms.length && !names.has(undefined);
}

export function isFunction(term: Term): term is Constant & { readonly args: readonly [Term, Term] } {
  return term.form === "constant" && term.entity.id === "->" && term.args.length === 2;
}

/** Which sort of tuple a term is, if it is one with all its components. */
export function tupleSort(term: Term): "boxed" | "unboxed" | undefined {
  if (term.form !== "constant") return undefined;
  if (term.entity.id === tupleName(term.args.length, false)) return "boxed";
  return term.entity.id === tupleName(term.args.length, true) ? "unboxed" : undefined;
}

/** The term and all terms inside it. */
export function subterms(term: Term): Term[] {
  const inner = term.form === "forall" ? [...term.context, term.body] : term.args;
  return [term, ...inner.flatMap(subterms)];
}

/** Each free use of a variable, from left to right. */
export function occurrences(term: Term): string[] {
  if (term.form === "forall") {
    return [...term.context, term.body].flatMap(occurrences).filter((name) => !term.variables.includes(name));
  }
  return [...(term.form === "variable" ? [term.name] : []), ...term.args.flatMap(occurrences)];
}

export function freeVariables(...terms: Term[]): string[] {
  return [...new Set(terms.flatMap(occurrences))];
}

export function mentions(term: Term, name: string): boolean {
  return occurrences(term).includes(name);
}

/** Replaces free variables. A bound variable that would capture is renamed. */
export function substitute(term: Term, substitution: TypeBindings): Term {
  if (term.form === "forall") return substituteUnder(term, substitution);
  const args = term.args.map((argument) => substitute(argument, substitution));
  const value = term.form === "variable" ? substitution.get(term.name) : undefined;
  return value ? apply(value, args) : { ...term, args };
}

function substituteUnder(term: Forall, substitution: TypeBindings): Forall {
  const incoming = new Set(freeVariables(...substitution.values()));
  const taken = new Set([...incoming, ...term.variables, ...freeVariables(term)]);
  const inner = new Map(substitution);
  const variables = term.variables.map((name) => {
    const fresh = incoming.has(name) ? freshName(name, (candidate) => taken.has(candidate), "primes") : name;
    taken.add(fresh);
    inner.set(name, variable(fresh));
    return fresh;
  });
  const context = term.context.map((constraint) => substitute(constraint, inner));
  return { form: "forall", variables, context, body: substitute(term.body, inner) };
}

export function bindAll(names: readonly string[], values: readonly Term[]): TypeBindings {
  return new Map(names.map((name, index) => [name, values[index]]));
}

/** Equal for equal terms. */
export function keyOf(term: Term): string {
  if (term.form === "forall") {
    return `(forall ${term.variables.join(" ")}. ${[...term.context, term.body].map(keyOf).join(" => ")})`;
  }
  const head = term.form === "variable" ? term.name : term.entity.id;
  return term.args.length === 0 ? head : `(${head} ${term.args.map(keyOf).join(" ")})`;
}
