import type { Node, RdrName } from "./nodes/index.js";

/** The name that an expression, a pattern or a type consists of. */
export function soleName(node: Node): RdrName | undefined {
  return node.kind === "HsVar" || node.kind === "VarPat" || node.kind === "HsTyVar" ? node.name : undefined;
}

/** The operator of an infix expression or a section. */
export function operatorOf(node: Node): RdrName | undefined {
  return "operator" in node ? soleName(node.operator) : undefined;
}
