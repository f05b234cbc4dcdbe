// The ways to write one application: `f a b`, `f a $ b`, ``a `f` b``, each with or without parentheses.
import { Level, levelOf } from "../../exactprint/arrange/precedence.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Expr, HsApp, HsAppTy, HsVar, Node, RdrName, Stmt, Type } from "../../syntax/nodes/index.js";
import { operatorOf, soleName } from "../../syntax/sole-name.js";
import { generatedSpan } from "../../syntax/span.js";
import { hasSort } from "../../traverse/sorts.js";

/** The span of the nodes that a rewrite builds. */
export const BUILT = generatedSpan("rewrite");
/** Marks ``a `f` `` within ``a `f` b``: an application that is not a node of the tree. */
const IMPLIED = generatedSpan("rewrite");

export interface AppliedFunction {
  readonly fn: Node;
  readonly argument: Node;
}

/** What a pair of parentheses holds; undefined for any other node. */
export function insideParentheses(node: Node): Node | undefined {
  if (node.kind === "HsPar") return node.expr;
  if (node.kind === "ParPat") return node.pattern;
  return node.kind === "HsParTy" ? node.type : undefined;
}

export function unparenthesized<N extends Node>(node: N): N {
  let inner: Node = node;
  for (let next = insideParentheses(inner); next; next = insideParentheses(inner)) inner = next;
  return inner as N;
}

export function variable(name: RdrName): HsVar {
  return { kind: "HsVar", span: BUILT, name };
}

export function block(statements: readonly Stmt[]): Expr {
  return { kind: "HsDo", span: BUILT, flavour: "do", statements };
}

/** An application of the same sort as its function. */
export function apply(fn: Node, argument: Node, span = BUILT): HsApp | HsAppTy {
  return hasSort(fn, "type")
    ? { kind: "HsAppTy", span, fn, argument: argument as Type }
    : { kind: "HsApp", span, fn: fn as Expr, argument: argument as Expr };
}

export function isImplied(node: Node): node is HsApp | HsAppTy {
  return node.span === IMPLIED;
}

/** Whether a node is the `a +` implied by `a + b`, which nobody reads as a function. */
export function isImpliedSection(node: Node): boolean {
  return isImplied(node) && isOperatorName(soleName(node.fn)?.name ?? "+");
}

/** A node as a function and its last argument. `isDollar` tells whether a `$` is the usual one. */
export function applicationOf(
  node: Node,
  isDollar: (operator: RdrName) => boolean,
): AppliedFunction | undefined {
  if (node.kind === "HsApp" || node.kind === "HsAppTy") return node;
  if (node.kind !== "OpApp" && node.kind !== "HsOpTy" && node.kind !== "SectionL") return undefined;
  if (node.kind === "SectionL") return { fn: node.operator, argument: node.left };
  const operator = operatorOf(node);
  const applies = node.kind === "OpApp" && operator?.name === "$" && isDollar(operator);
  return { fn: applies ? node.left : apply(node.operator, node.left, IMPLIED), argument: node.right };
}

/** `f x` for a `f $ x` whose argument has become a name, or another atom. */
export function withoutIdleDollar(node: Node, isDollar: (operator: RdrName) => boolean): Node {
  const operator = node.kind === "OpApp" ? operatorOf(node) : undefined;
  if (
    node.kind !== "OpApp" ||
    operator?.name !== "$" ||
    !isDollar(operator) ||
    levelOf(node.right) !== Level.Atom
  )
    return node;
  const isCall = node.left.kind === "HsApp" || node.left.kind === "HsVar";
  return isCall && node.left.span.endLine === node.operator.span.startLine
    ? apply(node.left, node.right)
    : node;
}
