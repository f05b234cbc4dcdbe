import { freshName } from "../../../scope/fresh-names.js";
import { bindersOf, freeVariables } from "../../../scope/index.js";
import type { Expr, FunBind, GRHS, Match, Pat, RdrName } from "../../../syntax/nodes/index.js";
import { soleName } from "../../../syntax/sole-name.js";
import { findAll, findFirst } from "../../../traverse/index.js";
import { BUILT, unparenthesized, variable } from "../forms.js";
import { areApart } from "./apart.js";
import { call, expressionsOf, fresh } from "./convert.js";
import { type Equation, RuleError } from "./rule.js";
import type { Shapes } from "./shapes.js";

const ANYTHING: Expr = { kind: "HsUnboundVar", span: BUILT };

function conditionOf({ guards }: GRHS): Expr | undefined {
  return guards.length === 1 && guards[0].kind === "BodyStmt" ? guards[0].expr : undefined;
}

export function alwaysHolds(branch: GRHS): boolean {
  const condition = conditionOf(branch);
  const name = condition && soleName(condition)?.name;
  return branch.guards.length === 0 || name === "otherwise" || name === "True";
}

/** A clause's guards and `where` as one expression; undefined unless they are sure to give a result. */
export function bodyOf({ rhs, decls }: Match): Expr | undefined {
  const last = rhs[rhs.length - 1];
  if (!alwaysHolds(last)) return undefined;
  let body = last.body;
  for (const branch of rhs.slice(0, -1).reverse()) {
    const condition = conditionOf(branch);
    if (!condition) return undefined;
    body = { kind: "HsIf", span: BUILT, condition, thenBranch: branch.body, elseBranch: body };
  }
  return decls.length > 0 ? { kind: "HsLet", span: BUILT, decls, body } : body;
}

export function isPlain(pattern: Pat): boolean {
  const { kind } = unparenthesized(pattern);
  return kind === "VarPat" || kind === "WildPat";
}

function variablesOf(patterns: readonly Pat[]): string[] {
  return patterns.flatMap(bindersOf).map(({ name }) => name);
}

export function bindsTwice(patterns: readonly Pat[]): boolean {
  const variables = variablesOf(patterns);
  return new Set(variables).size < variables.length;
}

/** `f x y = body`, with `taken` of the parameters on the left and the others under a lambda. */
function clauseEquation(name: RdrName, { patterns }: Match, body: Expr, taken: number): Equation[] {
  const args = expressionsOf(patterns.slice(0, taken), ANYTHING);
  const rest = patterns.slice(taken);
  const right: Expr = rest.length > 0 ? { kind: "HsLam", span: BUILT, patterns: rest, body } : body;
  const variables = variablesOf(patterns.slice(0, taken));
  return args ? [{ sort: "expression", variables, left: call(fresh(name), args), right }] : [];
}

function tuple<Element>(elements: readonly Element[], kind: string): Element {
  return elements.length === 1 ? elements[0] : ({ kind, span: BUILT, elements } as Element);
}

/** The name for a parameter that no clause looks into, if one name serves them all. */
function commonName({ matches }: FunBind, index: number): string | undefined {
  const patterns = matches.map((clause) => clause.patterns[index]);
  const [name] = variablesOf(patterns);
  const suits = (pattern: Pat, at: number): boolean =>
    isPlain(pattern) &&
    (variablesOf([pattern]).includes(name) ||
      (variablesOf([pattern]).length === 0 &&
        !findFirst(matches[at], "RdrName", (use) => use.name === name)));
  return patterns.every(suits) ? name : undefined;
}

/** The whole function as one clause with plain parameters: `f z x y = case (x, y) of ...`. */
function asCase(bind: FunBind): readonly [Match, Expr] {
  const taken = new Set(findAll(bind, "RdrName").map(({ name }) => name));
  const common = bind.matches[0].patterns.map((_, index) => commonName(bind, index));
  const isTested = (_: unknown, index: number): boolean => !common[index] || common.every(Boolean);
  const names = common.map((shared, index) => {
    const name = freshName(`x${index + 1}`, (each) => taken.has(each), "primes");
    return { name: shared && !isTested(shared, index) ? shared : name };
  });
  const matches = bind.matches.map(({ patterns, rhs, decls }): Match => {
    const branches = rhs.map(({ guards, body }): GRHS => ({ kind: "GRHS", span: BUILT, guards, body }));
    const pattern: Pat =
      patterns.length > 0
        ? tuple(patterns.filter(isTested).map(unparenthesized), "TuplePat")
        : { kind: "WildPat", span: BUILT };
    return { kind: "Match", span: BUILT, patterns: [unparenthesized(pattern)], rhs: branches, decls };
  });
  const args = (names.length > 0 ? names.filter(isTested) : [{ name: "()" }]).map((name) =>
    variable(fresh(name)),
  );
  const patterns = names.map((name): Pat => ({ kind: "VarPat", span: BUILT, name: fresh(name) }));
  return [
    { ...bind.matches[0], patterns },
    { kind: "HsCase", span: BUILT, scrutinee: tuple(args, "ExplicitTuple"), matches },
  ];
}

/** ``(`f` y) = \x -> body`` */
function sectionEquation(name: RdrName, { patterns }: Match, body: Expr): Equation[] {
  const [argument] = expressionsOf(patterns.slice(1, 2), ANYTHING) ?? [];
  if (!argument) return [];
  const left: Expr = { kind: "SectionR", span: BUILT, operator: variable(fresh(name)), right: argument };
  const right: Expr = { kind: "HsLam", span: BUILT, patterns: patterns.toSpliced(1, 1), body };
  return [{ sort: "expression", variables: variablesOf([patterns[1]]), left, right }];
}

/** From the most arguments to none. */
function forEveryArity(name: RdrName, clause: Match, body: Expr): Equation[] {
  const arity = clause.patterns.length;
  const calls = Array.from({ length: arity + 1 }, (_, missing) =>
    clauseEquation(name, clause, body, arity - missing),
  );
  return [...sectionEquation(name, clause, body), ...calls.flat()];
}

/** `f x y = e` for `f x = \y -> e`, so that a call with both arguments leaves no lambda behind. */
function withLambdaAsParameters(clause: Match, body: Expr): readonly [Match, Expr] {
  if (body.kind !== "HsLam" || !body.patterns.every(isPlain)) return [clause, body];
  const patterns = [...clause.patterns, ...body.patterns];
  return bindsTwice(patterns) ? [clause, body] : withLambdaAsParameters({ ...clause, patterns }, body.body);
}

/**
 * The equations that replace calls by the function's body. A call whose arguments show which clause applies
 * gets that clause; any other gets a `case` over them all.
 */
export function unfoldings(name: RdrName, bind: FunBind, shapes: Shapes): Equation[] {
  const [first] = bind.matches;
  const onlyBody = first.patterns.every(isPlain) ? bodyOf(first) : undefined;
  if (onlyBody) return forEveryArity(name, ...withLambdaAsParameters(first, onlyBody));
  const decided = bind.matches.flatMap((clause, index) => {
    const body = bodyOf(clause);
    const before = bind.matches.slice(0, index).map(({ patterns }) => patterns);
    const earlier = before.filter((patterns) => !areApart(patterns, clause.patterns, shapes));
    const equations =
      body && shapes.arePlain(clause.patterns)
        ? clauseEquation(name, clause, body, clause.patterns.length)
        : [];
    return equations.map((equation) => ({ ...equation, earlier }));
  });
  return [...decided, ...forEveryArity(name, ...asCase(bind))];
}

export function isFoldable({ matches: [clause, other] }: FunBind): boolean {
  const body = other ? undefined : bodyOf(clause);
  const used = body ? freeVariables(body).map(({ name }) => name) : [];
  return (
    !!body &&
    !!expressionsOf(clause.patterns) &&
    variablesOf(clause.patterns).every((name) => used.includes(name))
  );
}

/** The equation that replaces the function's body by a call. */
export function folding(name: RdrName, bind: FunBind): Equation {
  const [clause] = bind.matches;
  const [body, args] = [bodyOf(clause), expressionsOf(clause.patterns)];
  if (bind.matches.length > 1 || !body || !args) {
    const reason = `cannot fold ${name.name}: it must have one clause that always gives a result, with every parameter named`;
    throw new RuleError(reason, bind.span);
  }
  const variables = variablesOf(clause.patterns);
  const unused = variables.find((each) => !freeVariables(body).some((use) => use.name === each));
  if (unused)
    throw new RuleError(`cannot fold ${name.name}: its body does not use the parameter ${unused}`, bind.span);
  const right = call(fresh(name), args, clause.infix);
  return { sort: "expression", variables, left: body, right };
}
