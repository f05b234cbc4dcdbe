// The types that are syntax, and so are in no module.

import { remembered } from "../../syntax/collections.js";
import type { Constant, Term, TypeName } from "./model.js";
import { constant } from "./term.js";

const entities = new Map<string, TypeName>();

/** `->`, `~`, `[]`, `(,)` and `(#|#)`; with a tick the promoted ones; and literals, as they are spelt. */
export function builtIn(name: string): TypeName {
  return remembered(entities, name, () => ({ id: name, name }));
}

export function isBuiltIn({ id, name }: TypeName): boolean {
  return id === name;
}

export const ARROW = builtIn("->");
export const EQUALITY = builtIn("~");
export const LIST = builtIn("[]");
export const PROMOTED_NIL = builtIn("'[]");
export const PROMOTED_CONS = builtIn("':");

export function functionType(argument: Term, result: Term): Constant {
  return constant(ARROW, [argument, result]);
}

export function functionOf(parameters: readonly Term[], result: Term): Term {
  return parameters.reduceRight((rest, parameter) => functionType(parameter, rest), result);
}

export function isFunction(term: Term): term is Constant & { readonly args: readonly [Term, Term] } {
  return term.form === "constant" && term.entity === ARROW && term.args.length === 2;
}

export function equality(left: Term, right: Term): Constant {
  return constant(EQUALITY, [left, right]);
}

export function listType(element: Term): Constant {
  return constant(LIST, [element]);
}

export function tupleName(size: number, unboxed = false): string {
  const commas = ",".repeat(Math.max(size - 1, 0));
  return unboxed ? `(#${commas}#)` : `(${commas})`;
}

export function tupleType(elements: readonly Term[], unboxed = false): Constant {
  return constant(builtIn(tupleName(elements.length, unboxed)), elements);
}

export function sumType(elements: readonly Term[]): Constant {
  return constant(builtIn(`(#${"|".repeat(elements.length - 1)}#)`), elements);
}

/** Which sort of tuple a term is, if it is one with all its components. */
export function tupleSort(term: Term): "boxed" | "unboxed" | "promoted" | "sum" | undefined {
  if (term.form !== "constant" || !isBuiltIn(term.entity)) return undefined;
  const [{ id }, size] = [term.entity, term.args.length];
  if (id === tupleName(size)) return "boxed";
  if (id === `'${tupleName(size)}`) return "promoted";
  if (size > 1 && id === sumType(term.args).entity.id) return "sum";
  return id === tupleName(size, true) ? "unboxed" : undefined;
}

export function promotedList(elements: readonly Term[]): Term {
  return elements.reduceRight(
    (rest, element) => constant(PROMOTED_CONS, [element, rest]),
    constant(PROMOTED_NIL),
  );
}

/** The elements of a promoted list that ends. */
export function promotedElements(term: Term): Term[] | undefined {
  const elements: Term[] = [];
  let rest = term;
  for (
    ;
    rest.form === "constant" && rest.entity === PROMOTED_CONS && rest.args.length === 2;
    rest = rest.args[1]
  )
    elements.push(rest.args[0]);
  return rest.form === "constant" && rest.entity === PROMOTED_NIL ? elements : undefined;
}

export function symbolType(text: string): Constant {
  return constant(builtIn(JSON.stringify(text)));
}

export function numberType(value: bigint): Constant {
  return constant(builtIn(String(value)));
}

/** The text of a type-level string. */
export function symbolOf(term: Term): string | undefined {
  const isString = term.form === "constant" && isBuiltIn(term.entity) && /^"[^\\]*"$/.test(term.entity.id);
  return isString ? term.entity.id.slice(1, -1) : undefined;
}

export function numberOf(term: Term): bigint | undefined {
  return term.form === "constant" && /^\d+$/.test(term.entity.id) ? BigInt(term.entity.id) : undefined;
}

export function isLiteralType({ id, name }: TypeName): boolean {
  return id === name && /^(?:[\d"]|'.+'$)/.test(id);
}
