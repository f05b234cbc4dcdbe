import { isConstructorName } from "../../syntax/names.js";
import type { FunBind } from "../../syntax/nodes/declarations.js";
import type {
  Decl,
  Expr,
  GRHS,
  Match,
  Node,
  Operator,
  Pat,
  RdrName,
  Type,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import { action } from "../dsl.js";
import {
  addAnnotation,
  dissolveParentheses,
  finish,
  firstOf,
  lastOf,
  reclaim,
  spanOf,
  tight,
} from "../spans.js";
import { splitChain } from "./operator-chain.js";
import { argumentPatterns, toPattern } from "./patterns.js";

/** What follows the patterns of a clause. */
export interface RightSide {
  readonly rhs: readonly GRHS[];
  readonly decls: readonly Decl[];
}

interface ClauseHead {
  readonly name: RdrName;
  readonly infix?: boolean;
  readonly patterns: readonly Pat[];
}

function isVariable(expr: Expr): boolean {
  return expr.kind === "HsVar" && !isConstructorName(expr.name.name);
}

function isDefinable(operator: Operator): boolean {
  return isVariable(operator);
}

/** The name and patterns of `f x y`, `x + y` or `(x + y) z`; nothing if the left side is a pattern. */
export function clauseHead(left: Expr): ClauseHead | undefined {
  const layers: Expr[] = [];
  let core = left;
  while (core.kind === "HsApp" || core.kind === "HsAppType" || (core.kind === "HsPar" && layers.length > 0)) {
    if (core.kind === "HsPar" || (layers.at(-1)?.kind !== "HsApp" && layers.at(-1)?.kind !== "HsAppType"))
      layers.push(core);
    core = core.kind === "HsPar" ? core.expr : core.fn;
  }
  const operands = splitChain(core, isDefinable);
  const defined = operands?.[1] ?? core;
  if (defined.kind !== "HsVar" || !isVariable(defined)) return undefined;
  let patterns: readonly Pat[] = operands ? [toPattern(operands[0]), toPattern(operands[2])] : [];
  if (operands && firstOf(defined) === lastOf(defined)) cursor.tokens.setKeyword(firstOf(defined), 0);
  for (const [depth, layer] of layers.reverse().entries()) {
    if (layer.kind !== "HsPar") patterns = patterns.concat(argumentPatterns(layer)[1]);
    else if (operands && depth === 0) reclaim(firstOf(layer), lastOf(layer));
    else dissolveParentheses(layer);
  }
  return { name: boundName(defined.name), infix: operands && true, patterns: tight(patterns) };
}

function boundName(name: RdrName): RdrName {
  if (name.qualifier) refuse("a declaration cannot bind a qualified name", name.span);
  cursor.nesting.binders.push(name);
  return name;
}

/** A function's clause or a pattern binding, by its left side. */
export const toBinding = action((left: Expr, { rhs, decls }: RightSide): Decl => {
  const head = clauseHead(left);
  if (!head) return { kind: "PatBind", span: finish(firstOf(left)), pattern: toPattern(left), rhs, decls };
  const span = finish(firstOf(left));
  const match: Match = {
    kind: "Match",
    span,
    name: head.name,
    infix: head.infix,
    patterns: head.patterns,
    rhs,
    decls,
  };
  return { kind: "FunBind", span, matches: [match] };
});

/** `p :: T` as the left side of a binding. */
export const toSignedPattern = action((left: Expr, type: Type): Pat => {
  const pattern: Pat = {
    kind: "SigPat",
    span: spanOf(firstOf(left), lastOf(type)),
    pattern: toPattern(left),
    type,
  };
  const colons = lastOf(left) + 1;
  cursor.pending.splice(cursor.pending.lastIndexOf(colons), 1);
  addAnnotation(pattern, colons);
  return pattern;
});

export const signedName = action((left: Expr): RdrName => {
  if (left.kind === "HsVar" && isVariable(left)) return boundName(left.name);
  return refuse("a type signature must have the form ‘name :: type’", left.span);
});

/** A clause that builds a pattern synonym. */
export const toBuilderClause = action((left: Expr, { rhs, decls }: RightSide): Match => {
  const pattern = toPattern(left);
  if (pattern.kind !== "ConPat" || pattern.fields)
    refuse("a clause here must begin with the synonym's name", left.span);
  const { name, infix, arguments: patterns } = pattern;
  if (infix && firstOf(name) === lastOf(name)) cursor.tokens.setKeyword(firstOf(name), 0);
  return { kind: "Match", span: finish(firstOf(left)), name, infix, patterns, rhs, decls };
});

/** Gathers the consecutive clauses of each function into one `FunBind`. */
export function groupClauses<Item extends Node>(items: readonly Item[]): readonly Item[] {
  const grouped: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const name = functionName(item);
    let end = index + 1;
    while (name !== undefined && end < items.length && functionName(items[end]) === name) end++;
    if (end === index + 1) grouped.push(item);
    else {
      const matches = items.slice(index, end).map((clause) => (clause as Node as FunBind).matches[0]);
      grouped.push({
        kind: "FunBind",
        span: spanOf(firstOf(item), lastOf(items[end - 1])),
        matches,
      } as Node as Item);
      index = end - 1;
    }
  }
  return tight(grouped);
}

function functionName(item: Node): string | undefined {
  return item.kind === "FunBind" && item.matches[0].patterns.length > 0
    ? item.matches[0].name?.name
    : undefined;
}
