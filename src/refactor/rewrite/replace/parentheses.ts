import type { Node } from "../../../syntax/nodes/index.js";
import type { Context } from "../../../traverse/index.js";
import { insideParentheses, unparenthesized } from "../forms.js";

/** Code that needs no parentheses anywhere. */
const CLOSED = new Set<string>(
  `HsVar HsUnboundVar HsIPVar HsOverLabel HsLit HsOverLit HsPar ExplicitTuple ExplicitSum ExplicitList ArithSeq
   HsBracket HsProjection WildPat VarPat ParPat ListPat TuplePat SumPat LitPat HsTyVar HsListTy HsTupleTy HsSumTy
   HsParTy HsStarTy HsTyLit HsWildCardTy HsExplicitListTy HsExplicitTupleTy`.split(/\s+/),
);

function isClosed(node: Node): boolean {
  if (node.kind === "ConPat") return node.arguments.length === 0 && !node.fields;
  if (node.kind === "NPat") return !node.negated;
  return CLOSED.has(node.kind) || (node.kind === "HsDo" && node.flavour === "comprehension");
}

export class Parentheses {
  constructor(readonly module: Node) {}
  note(node: Node, context: Context): void {}
  after(original: Node, node: Node, context: Context): Node {
    return node;
  }
  moved(code: Node, current: Node, place: Context): Node {
    return current;
  }
}
