import type { Expr, Node } from "../../../syntax/nodes/index.js";
import { operatorOf, unparenthesized } from "../forms.js";

/** These read better after a `$` than in parentheses. */
const BLOCKS = new Set(["HsDo", "HsLam", "HsLamCase", "HsCase", "HsMultiIf", "HsLet", "HsIf"]);

function spansLines({ span }: Node): boolean {
  return span.startLine < span.endLine;
}

/** The new application in the nodes of the old, from the last argument back, which keeps their line breaks. */
function inNodesOf(old: Node, built: Node): Node {
  if (!spansLines(old)) return built;
  if (old.kind === "HsApp" && built.kind === "HsApp") {
    return { ...old, fn: inNodesOf(old.fn, built.fn) as Expr, argument: built.argument };
  }
  if (old.kind === "OpApp" && built.kind === "OpApp") {
    return { ...old, left: built.left, operator: built.operator, right: built.right };
  }
  return built;
}

/**
 * A replacement laid out like the code that it replaces. `old` has the rewrites inside it done. A block that
 * followed a `$` still does, if it stays the last argument.
 */
export function laidOutLike(old: Node, built: Node): Node {
  if (old.kind === "OpApp" && built.kind === "HsApp" && operatorOf(old)?.name === "$") {
    const { right } = old;
    const isBlock = BLOCKS.has(right.kind) || right.span.endLine > old.left.span.endLine;
    if (isBlock && unparenthesized(built.argument) === right) return { ...old, left: built.fn };
  }
  return inNodesOf(old, built);
}
