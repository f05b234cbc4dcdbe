// Finds and replaces code by its range in the parsed text, also after edits have put new nodes around it.

import type { Range } from "../../lexer/preprocess/masked.js";
import type { Node } from "../../syntax/nodes/index.js";
import { pushChildren } from "../../traverse/children.js";
import { type HookResult, SKIP, transform } from "../../traverse/index.js";

export function isFromFile({ span }: Node): boolean {
  return span.generatedBy === undefined;
}

export function rangeOfNode({ span }: Node): Range {
  return { start: span.startOffset, end: span.endOffset };
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function spansExactly(node: Node, { start, end }: Range): boolean {
  return isFromFile(node) && node.span.startOffset === start && node.span.endOffset === end;
}

/** What an earlier edit put in has no place in the file, but may hold code that has. */
function mayHold(node: Node, range: Range): boolean {
  return !isFromFile(node) || encloses(rangeOfNode(node), range);
}

/** The nodes that may hold the code at a range, outermost first. */
export function nodesAround(root: Node, range: Range): Node[] {
  const found: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!mayHold(node, range)) continue;
    found.push(node);
    pushChildren(stack, node);
  }
  return found;
}

/** Replaces `target`, which holds the code at `range`, without walking the rest of the tree. */
export function replaceNode<Root extends Node>(
  root: Root,
  target: Node,
  range: Range,
  result: HookResult,
): Root {
  return transform(root, {
    down(node, context) {
      if (node !== target) return mayHold(node, range) ? undefined : SKIP;
      context.skip();
      return result;
    },
  }) as Root;
}
