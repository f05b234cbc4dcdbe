// What a person would do to unfolded or folded code before leaving it.

import { analyzeScope, freeVariables } from "../../../scope/index.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { qualifiedName } from "../../../syntax/names.js";
import type { Expr, HsCase, HsLam, Node, RdrName } from "../../../syntax/nodes/index.js";
import { descendants, findAll, transform } from "../../../traverse/index.js";
import { applicationOf, BUILT, operatorOf, soleName, unparenthesized } from "../forms.js";
import type { Target } from "../match/target.js";
import { areApart, type IsData } from "../rules/apart.js";
import { alwaysHolds, isPlain } from "../rules/function-equations.js";
import { openNames } from "./capture.js";

/** A `case` without the alternatives that its scrutinee cannot match, or that an earlier one always takes. */
export function withLiveAlternatives(node: HsCase, isData: IsData): HsCase {
  const possible = node.matches.filter(({ patterns }) => !areApart(patterns, [node.scrutinee], isData));
  const last = possible.findIndex(({ patterns, rhs }) => patterns.every(isPlain) && rhs.some(alwaysHolds));
  const matches = last < 0 ? possible : possible.slice(0, last + 1);
  return matches.length > 0 && matches.length < node.matches.length ? { ...node, matches } : node;
}

function isTrivial(code: Node): boolean {
  const { kind } = unparenthesized(code);
  return kind === "HsVar" || kind === "HsLit" || kind === "HsOverLit";
}

/** The body of a lambda with an argument for its first parameter, unless that would repeat work or capture a name. */
function substituted(lambda: HsLam, argument: Expr, names: ModuleNames): Expr | undefined {
  const [first, ...rest] = lambda.patterns;
  const parameter = soleName(unparenthesized(first));
  if (!isPlain(first) || names.unspeltNamesIn(lambda).length > 0) return undefined;
  const remainder: Expr = rest.length > 0 ? { ...lambda, patterns: rest } : lambda.body;
  const uses = new Set(
    freeVariables(remainder).filter(({ name, qualifier }) => name === parameter?.name && !qualifier),
  );
  const places = findAll(remainder, "HsVar", ({ name }) => uses.has(name));
  const operators = descendants(remainder).filter((node) => uses.has(operatorOf(node) as RdrName));
  const needed = [...openNames([argument]).map(({ name }) => name), ...names.unspeltNamesIn(argument)];
  const scope = analyzeScope(remainder);
  const captures = places.some((place) => needed.some((name) => scope.localsAt(place).has(name)));
  const isPunned = new Set(places.map(({ name }) => name)).size < uses.size;
  if (captures || isPunned || operators.length > 0 || (places.length > 1 && !isTrivial(argument)))
    return undefined;
  const value = unparenthesized(argument);
  return transform(remainder, { up: { HsVar: ({ name }) => (uses.has(name) ? value : undefined) } }) as Expr;
}

/** `f y` for `(\x -> f x) y`, and a `case` for a `\case` with its argument. Undefined for anything else. */
export function reducedCall(node: Node, { names, isDollar }: Target): Expr | undefined {
  const call =
    node.kind === "HsApp" || operatorOf(node)?.name === "$" ? applicationOf(node, isDollar) : undefined;
  const [fn, argument] = [call && unparenthesized(call.fn), call?.argument as Expr];
  if (fn?.kind === "HsLam") return substituted(fn, argument, names);
  return fn?.kind === "HsLamCase" && fn.keyword === "case"
    ? { kind: "HsCase", span: BUILT, scrutinee: unparenthesized(argument), matches: fn.matches }
    : undefined;
}

/** `f 5` for `\y -> f 5 y`. */
export function etaReduced(lambda: HsLam, names: ModuleNames): Expr {
  let { patterns } = lambda;
  let body = unparenthesized(lambda.body);
  while (patterns.length > 0 && body.kind === "HsApp") {
    const parameter = soleName(patterns[patterns.length - 1]);
    const others = [...openNames([body.fn]).map(({ name }) => name), ...names.unspeltNamesIn(body.fn)];
    const argument = soleName(unparenthesized(body.argument));
    if (
      !parameter ||
      !argument ||
      qualifiedName(argument) !== parameter.name ||
      others.includes(parameter.name)
    )
      break;
    [patterns, body] = [patterns.slice(0, -1), body.fn];
  }
  if (patterns === lambda.patterns) return lambda;
  return patterns.length > 0 ? { ...lambda, patterns, body } : body;
}
