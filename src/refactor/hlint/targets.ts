import { isFromFile, nodesAround, spansExactly } from "../../edit/tree/ranges.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import type { Match, Node, PatBind } from "../../syntax/nodes/index.js";
import { hasSort } from "../../traverse/sorts.js";
import type { HintNodeType } from "./hints.js";

type Test = (node: Node) => boolean;

function ofSort(sort: Parameters<typeof hasSort>[1]): Test {
  return (node) => hasSort(node, sort);
}

function ofKind(...kinds: Node["kind"][]): Test {
  return ({ kind }) => kinds.includes(kind);
}

/** What each of hlint's node types is called in messages, and the nodes that count as one. */
export const NODE_TYPES: Readonly<Record<HintNodeType, readonly [name: string, test: Test]>> = {
  Expr: ["expression", ofSort("expression")],
  Pattern: ["pattern", ofSort("pattern")],
  Type: ["type", isTypeToHlint],
  Stmt: ["statement", ofSort("statement")],
  Decl: ["declaration", ofSort("declaration")],
  Bind: ["binding", ofKind("FunBind", "PatBind")],
  Match: ["clause", ofKind("Match")],
  Import: ["import", ofKind("ImportDecl")],
  ModuleName: ["module name", ofKind("ModuleName")],
};

/** To hlint, the `(C a)` of `(C a) => t` is a type in parentheses. */
function isTypeToHlint(node: Node): boolean {
  if (hasSort(node, "type")) return true;
  return node.kind === "HsContext" && node.parenthesized === true && node.constraints.length === 1;
}

/** The one clause that a definition consists of. */
export function soleClause(node: Node): Match | PatBind | undefined {
  if (node.kind === "FunBind") return node.matches.length === 1 ? node.matches[0] : undefined;
  return node.kind === "Match" || node.kind === "PatBind" ? node : undefined;
}

/** Whether the range is that of a one-clause definition, up to its `where`. */
export function stopsBeforeWhere(node: Node, { start, end }: Range): boolean {
  const lastBody = soleClause(node)?.rhs.at(-1);
  return isFromFile(node) && node.span.startOffset === start && lastBody?.span.endOffset === end;
}

/** Whether an expression needs no parentheses anywhere. */
export function isAtom(node: Node | undefined): boolean {
  return node !== undefined && ofKind("HsVar", "HsPar", "ExplicitTuple", "ExplicitList")(node);
}

/** The parentheses that make a target an argument or an operand. */
export function parenthesesAround(root: Node, target: Node, range: Range): Node | undefined {
  return nodesAround(root, range)
    .flatMap((node) => {
      if (node.kind === "HsApp") return [node.fn, node.argument];
      return node.kind === "OpApp" ? [node.left, node.right] : [];
    })
    .find((node) => node.kind === "HsPar" && node.expr === target);
}

/** The node that a step refers to. */
export function findTarget(root: Node, nodeType: HintNodeType, range: Range): Node | undefined {
  const [, test] = NODE_TYPES[nodeType];
  const candidates = nodesAround(root, range).filter(test);
  return (
    candidates.find((node) => spansExactly(node, range)) ??
    candidates.find((node) => stopsBeforeWhere(node, range))
  );
}
