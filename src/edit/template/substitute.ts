import { SourceError } from "../../syntax/errors.js";
import type { Expr, Node, Pat, Type } from "../../syntax/nodes/index.js";
import { generatedSpan, type Span } from "../../syntax/span.js";
import { children, descendants, isList } from "../../traverse/children.js";
import { type Context, type HookResult, transform } from "../../traverse/index.js";
import { sortOf } from "../../traverse/sorts.js";
import type { Composition, Hole, HoleValue } from "./compose.js";

/** The placeholder nodes of a parsed template, each with the position of its hole. */
export type Placeholders = ReadonlyMap<Node, number>;

function fits(hole: Hole, node: Node): boolean {
  const { startOffset, endOffset } = node.span;
  if (hole.sort !== undefined)
    return startOffset === hole.start && endOffset === hole.end && sortOf(node) === hole.sort;
  return startOffset <= hole.start && hole.end <= endOffset && children(node).length === 0;
}

/** Finds the placeholders, and checks that each string was read as a name or a literal. */
export function findPlaceholders(roots: readonly Node[], composition: Composition): Placeholders {
  const nodes = roots.flatMap(descendants);
  const placeholders = new Map<Node, number>();
  for (const hole of composition.holes) {
    const node = nodes.findLast((candidate) => fits(hole, candidate));
    if (!node) {
      const filling = hole.sort ?? JSON.stringify(composition.text.slice(hole.start, hole.end));
      const reason = hole.sort
        ? `no ${filling} can stand here`
        : `${filling} is not a name or a literal here`;
      throw composition.error(reason, hole.start);
    }
    if (hole.sort !== undefined) placeholders.set(node, hole.position);
  }
  return placeholders;
}

/** The place in which a node that holds no list can still take several nodes. */
function spreadingChild(node: Node | undefined): Node | undefined {
  switch (node?.kind) {
    case "HsApp":
    case "HsAppTy":
      return node.argument;
    case "BodyStmt":
    case "HsPar":
      return node.expr;
    case "ParPat":
      return node.pattern;
    case "HsParTy":
      return node.type;
    default:
      return undefined;
  }
}

/** Several arguments are applied in turn, several statements follow each other, and parentheses make a tuple. */
function spread(node: Node, items: readonly Node[], span: Span): HookResult {
  const [expressions, patterns, types] = [items as Expr[], items as Pat[], items as Type[]];
  switch (node.kind) {
    case "HsApp":
      return expressions.reduce((fn, argument) => ({ kind: "HsApp", span, fn, argument }), node.fn);
    case "HsAppTy":
      return types.reduce((fn, argument) => ({ kind: "HsAppTy", span, fn, argument }), node.fn);
    case "BodyStmt":
      return expressions.map((expr) => ({ kind: "BodyStmt", span, expr }));
    case "HsPar":
      return { kind: "ExplicitTuple", span, elements: expressions };
    case "ParPat":
      return { kind: "TuplePat", span, elements: patterns };
    default:
      return { kind: "HsTupleTy", span, elements: types };
  }
}

/** A parsed template with the nodes of its holes in the places of the placeholders. */
export function substitute(
  roots: readonly Node[],
  placeholders: Placeholders,
  values: readonly HoleValue[],
  generatedBy: string,
): Node[] {
  const nodesFor = (node: Node | undefined): readonly Node[] | undefined => {
    const position = node && placeholders.get(node);
    if (position === undefined) return undefined;
    const value = values[position] as Node | readonly Node[];
    return isList(value) ? value : [value];
  };
  const up = (node: Node, { parent, index }: Context): HookResult => {
    const nodes = nodesFor(node);
    if (!nodes) {
      const several = nodesFor(spreadingChild(node));
      return several && spread(node, several, generatedSpan(generatedBy));
    }
    if (nodes.length === 1 || index !== undefined) return nodes;
    if (spreadingChild(parent) === node) return undefined;
    throw new SourceError(`one node fits here, not a list of ${nodes.length}`, node.span);
  };
  // Under one parent, a root can give way to several nodes like any other item of a list.
  const holder = {
    kind: "ExplicitList",
    span: generatedSpan(generatedBy),
    elements: roots as Expr[],
  } as const;
  return children(placeholders.size > 0 ? transform(holder, { up }) : holder);
}
