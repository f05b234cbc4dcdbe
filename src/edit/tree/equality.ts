import type { Kind, Node } from "../../syntax/nodes/index.js";
import { isList } from "../../traverse/children.js";

/** How `sameTree` compares. */
export interface SameTreeOptions {
  /** Takes `(x)` and `x` for the same. The nesting that parentheses cause still counts. */
  readonly ignoreParentheses?: boolean;
}

export type NodePair = readonly [Node, Node];

export interface TreeComparison extends SameTreeOptions {
  /** Further fields that do not count. */
  readonly ignoredFields?: ReadonlySet<string>;
  /** The pairs to compare in the stead of this one, if any. */
  readonly pairUp?: (a: Node, b: Node) => readonly NodePair[] | undefined;
}

type Fields = Readonly<Record<string, unknown>>;

/** A node without the parentheses around it. */
export function withoutParentheses(node: Node): Node {
  for (let inner = node; ;) {
    if (inner.kind === "HsPar" || inner.kind === "HsCmdPar") inner = inner.expr;
    else if (inner.kind === "ParPat") inner = inner.pattern;
    else if (inner.kind === "HsParTy") inner = inner.type;
    else if (inner.kind === "Parens") inner = inner.formula;
    else return inner;
  }
}

function isSignature(kind: Kind): boolean {
  return kind === "TypeSig" || kind === "ClassOpSig";
}

function isAbsent(field: string, value: unknown): boolean {
  if (value === undefined || value === false) return true;
  return field === "qualifier" ? value === "" : field === "path" && isList(value) && value.length === 0;
}

/** Compares two values of a field as far as no node is involved, and pushes the pairs of nodes. */
function sameValue(a: unknown, b: unknown, stack: unknown[]): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (!isList(a)) return stack.push(a, b) > 0;
  if (!isList(b) || a.length !== b.length) return false;
  for (let index = a.length - 1; index >= 0; index--) {
    if (!sameValue(a[index], b[index], stack)) return false;
  }
  return true;
}

function sameFields(a: Fields, b: Fields, stack: unknown[], comparison: TreeComparison): boolean {
  for (const field in a) {
    const value = a[field];
    if (field === "span" || field === "kind" || sameValue(value, b[field], stack)) continue;
    if (!(isAbsent(field, value) && isAbsent(field, b[field])) && counts(field, comparison)) return false;
  }
  for (const field in b) {
    if (a[field] === undefined && !isAbsent(field, b[field]) && counts(field, comparison)) return false;
  }
  return true;
}

function counts(field: string, { ignoreParentheses, ignoredFields }: TreeComparison): boolean {
  return !(ignoreParentheses && field === "parenthesized") && !ignoredFields?.has(field);
}

/** A pair of nodes at which two trees differ, if there is one. */
export function findDifference(left: Node, right: Node, comparison: TreeComparison): NodePair | undefined {
  const { ignoreParentheses, pairUp } = comparison;
  const stack = [left, right];
  while (stack.length > 0) {
    let b = stack.pop() as Node;
    let a = stack.pop() as Node;
    if (a === b) continue;
    if (ignoreParentheses) {
      a = withoutParentheses(a);
      b = withoutParentheses(b);
    }
    const pairs = pairUp?.(a, b);
    if (pairs) for (const pair of pairs) stack.push(...pair);
    else if (a.kind !== b.kind && !(isSignature(a.kind) && isSignature(b.kind))) return [a, b];
    else if (!sameFields(a as unknown as Fields, b as unknown as Fields, stack, comparison)) return [a, b];
  }
  return undefined;
}

/** Whether two trees are the same code, whatever their layout, comments and origin. */
export function sameTree(a: Node, b: Node, options: SameTreeOptions = {}): boolean {
  return findDifference(a, b, options) === undefined;
}
