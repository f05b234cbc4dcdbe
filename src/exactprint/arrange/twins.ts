// A node's twin is the node that was parsed at its span. It tells which tokens were the node's own.
import { type ParsedSource, TokenSpan } from "../../annotations/parsed-source.js";
import { childFields } from "../../syntax/kinds.js";
import type { Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";

export type ParsedNode = Node & { readonly span: TokenSpan };

const nodesByFirstToken = new WeakMap<ParsedSource, Map<number, ParsedNode[]>>();

export function isParsed<N extends Node>(node: N | undefined): node is N & ParsedNode {
  return node?.span instanceof TokenSpan;
}

export function haveSameSpan({ span: a }: Node, { span: b }: ParsedNode): boolean {
  return a instanceof TokenSpan && a.first === b.first && a.last === b.last && a.source === b.source;
}

function indexOf(source: ParsedSource): Map<number, ParsedNode[]> {
  let index = nodesByFirstToken.get(source);
  if (index) return index;
  index = new Map();
  for (const node of source.roots.flatMap(descendants).filter(isParsed)) {
    const starting = index.get(node.span.first);
    if (starting) starting.push(node);
    else index.set(node.span.first, [node]);
  }
  nodesByFirstToken.set(source, index);
  return index;
}

/** The twin of a node. `occupant` is what was parsed at the node's place, and is the likeliest. */
export function twinOf(node: Node, occupant: ParsedNode | undefined): ParsedNode | undefined {
  if (occupant && (node === occupant || (node.kind === occupant.kind && haveSameSpan(node, occupant)))) {
    return occupant;
  }
  if (!isParsed(node)) return undefined;
  const { source, first } = node.span;
  const { root } = source;
  if (isParsed(root) && root.kind === node.kind && haveSameSpan(node, root)) return root;
  const spanning =
    indexOf(source)
      .get(first)
      ?.filter((each) => haveSameSpan(node, each)) ?? [];
  const fields = childFields(node.kind).join();
  return (
    spanning.find(({ kind }) => kind === node.kind) ??
    spanning.find(({ kind }) => childFields(kind).join() === fields)
  );
}
