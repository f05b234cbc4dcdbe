import type { Node } from "../../../syntax/nodes/index.js";

/** A node and those above it. Of a chain such as `a + b + c + d` it keeps the two ends, so it stays short. */
export interface Lineage {
  readonly node: Node;
  readonly above: Lineage | undefined;
}

export function lineageOf(node: Node, parent: Lineage | undefined): Lineage {
  const isInnerLink = parent?.node.kind === node.kind && parent.above?.node.kind === node.kind;
  return { node, above: isInnerLink ? parent.above : parent };
}

/** Nearest first. */
export function nodesIn(lineage: Lineage | undefined): Node[] {
  const nodes: Node[] = [];
  for (let each = lineage; each; each = each.above) nodes.push(each.node);
  return nodes;
}
