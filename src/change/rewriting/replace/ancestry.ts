import type { Node } from "../../../syntax/nodes/index.js";

/** A node and those above it. Of a chain such as `a + b + c + d` it keeps the two ends, so it stays short. */
export interface Ancestry {
  readonly node: Node;
  readonly above: Ancestry | undefined;
}

export function ancestryOf(node: Node, parent: Ancestry | undefined): Ancestry {
  const isInnerLink = parent?.node.kind === node.kind && parent.above?.node.kind === node.kind;
  return { node, above: isInnerLink ? parent.above : parent };
}

/** Nearest first. */
export function nodesIn(lineage: Ancestry | undefined): Node[] {
  const nodes: Node[] = [];
  for (let each = lineage; each; each = each.above) nodes.push(each.node);
  return nodes;
}
