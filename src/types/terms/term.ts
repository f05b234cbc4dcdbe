// Building terms and taking them apart.

import { spendFuel } from "./fuel.js";
import type { MetaCell, Constant, Meta, Term, TypeName, Unknown, UnknownCause, Variable } from "./model.js";

export const NO_TERMS: readonly Term[] = [];

/** It parts the name of a variable from the number that makes it unique. No source can spell it. */
const MARK = " ";

let serial = 0;

export function variable(name: string, level = 0): Variable {
  return { form: "variable", name, level, args: NO_TERMS };
}

/** A name like another, that no other variable has. */
export function uniqueName(like: string): string {
  return `${plainName(like)}${MARK}${++serial}`;
}

/** A variable's name as the source has it. */
export function plainName(name: string): string {
  const end = name.indexOf(MARK);
  return end < 0 ? name : name.slice(0, end);
}

export function constant(entity: TypeName, args: readonly Term[] = NO_TERMS): Constant {
  return { form: "constant", entity, args };
}

export function freshMeta(level: number, hint = "a"): Meta {
  return {
    form: "meta",
    cell: { id: ++serial, hint, level, solution: undefined, doubt: undefined },
    args: NO_TERMS,
  };
}

export function unknownType(cause: UnknownCause, reason: string): Unknown {
  return { form: "unknown", cause, reason };
}

export const TOO_LARGE = unknownType("limit", "it is too large, or takes too long to work out");

/** A `Forall`, unless it would bind and ask for nothing. */
export function quantified(
  variables: readonly string[],
  context: readonly Term[],
  body: Term,
  inferred?: readonly string[],
): Term {
  return variables.length + context.length === 0
    ? body
    : { form: "forall", variables, context, body, inferred };
}

export function argumentsOf(term: Term): readonly Term[] {
  return term.form === "forall" || term.form === "unknown" ? NO_TERMS : term.args;
}

export function withArguments(term: Term, args: readonly Term[]): Term {
  switch (term.form) {
    case "constant":
      return constant(term.entity, args);
    case "variable":
      return { form: "variable", name: term.name, level: term.level, args };
    case "meta":
      return { form: "meta", cell: term.cell, args };
    default:
      return term;
  }
}

export function apply(term: Term, args: readonly Term[]): Term {
  return args.length === 0 ? term : withArguments(resolved(term), argumentsOf(resolved(term)).concat(args));
}

/** `Either a` from `Either a b`. */
export function dropArguments(term: Term, count: number): Term {
  const args = argumentsOf(term);
  return count === 0 ? term : withArguments(term, args.slice(0, Math.max(args.length - count, 0)));
}

/** A term whose head is no solved meta. */
export function resolved(term: Term): Term {
  spendFuel();
  if (term.form !== "meta" || !term.cell.solution) return term;
  let solution = term.cell.solution;
  while (solution.form === "meta" && solution.cell.solution) {
    spendFuel();
    const { cell, args } = solution;
    solution = args.length === 0 ? (cell.solution as Term) : apply(cell.solution as Term, args);
  }
  term.cell.solution = solution;
  return term.args.length === 0 ? solution : withArguments(solution, argumentsOf(solution).concat(term.args));
}

/** The name of a variable that is applied to nothing. */
export function bareVariable(term: Term | undefined): string | undefined {
  return term?.form === "variable" && term.args.length === 0 ? term.name : undefined;
}

export function areDistinctVariables(terms: readonly Term[]): boolean {
  const names = new Set(terms.map(bareVariable));
  return names.size === terms.length && !names.has(undefined);
}

/** Whether a test holds of a term or of any within it, from left to right. */
export function someSubterm(term: Term, test: (part: Term) => boolean | undefined): boolean {
  const part = resolved(term);
  if (test(part)) return true;
  if (part.form === "forall")
    return part.context.some((each) => someSubterm(each, test)) || someSubterm(part.body, test);
  for (const argument of argumentsOf(part)) if (someSubterm(argument, test)) return true;
  return false;
}

/** The term and all terms inside it. */
export function subterms(term: Term): Term[] {
  const found: Term[] = [];
  someSubterm(term, (part) => void found.push(part));
  return found;
}

/** The metas in some terms that are not solved, each once. */
export function cellsIn(terms: readonly Term[], found = new Set<MetaCell>()): Set<MetaCell> {
  for (const term of terms) someSubterm(term, (part) => void (part.form === "meta" && found.add(part.cell)));
  return found;
}

/** From left to right, each once. */
export function freeVariablesOf(...terms: Term[]): string[] {
  const [bound, free] = [new Set<string>(), new Set<string>()];
  for (const part of terms.flatMap(subterms)) {
    if (part.form === "forall") part.variables.forEach((name) => bound.add(name));
    else if (part.form === "variable" && !bound.has(part.name)) free.add(part.name);
  }
  return [...free];
}

export function hasVariable(term: Term, name: string): boolean {
  return someSubterm(term, (part) => part.form === "variable" && part.name === name);
}

/** Equal for terms that are written alike. */
export function termKey(term: Term): string {
  const part = resolved(term);
  if (part.form === "unknown") return "_";
  if (part.form === "forall")
    return `(forall ${part.variables.join()}. ${[...part.context, part.body].map(termKey).join(" => ")})`;
  const head =
    part.form === "constant" ? part.entity.id : part.form === "meta" ? `?${part.cell.id}` : part.name;
  return part.args.length === 0 ? head : `(${head}, ${part.args.map(termKey).join(", ")})`;
}
