import { childFields } from "../syntax/kinds.js";
import type { Kind, Node, NodeOfKind } from "../syntax/nodes/index.js";
import type { Position } from "../syntax/source.js";
import { SourceSpan, type Span } from "../syntax/span.js";
import { pushChildren } from "./children.js";

function search<K extends Kind>(
  root: Node,
  kind: K | readonly K[],
  test: ((node: NodeOfKind<K>) => boolean) | undefined,
  limit: number,
): NodeOfKind<K>[] {
  const kinds: readonly Kind[] = typeof kind === "string" ? [kind] : kind;
  // A misspelt kind throws here, where it would otherwise never match.
  kinds.forEach(childFields);
  const found: NodeOfKind<K>[] = [];
  const stack = [root];
  for (let node = stack.pop(); node && found.length < limit; node = stack.pop()) {
    const candidate = node as NodeOfKind<K>;
    if (kinds.includes(node.kind) && (!test || test(candidate))) found.push(candidate);
    pushChildren(stack, node);
  }
  return found;
}

/** The nodes of a kind, or of several, that pass the test: the root and all below it, in source order. */
export function findAll<K extends Kind>(
  root: Node,
  kind: K | readonly K[],
  test?: (node: NodeOfKind<K>) => boolean,
): NodeOfKind<K>[] {
  return search(root, kind, test, Infinity);
}

/** The first node that `findAll` would return. */
export function findFirst<K extends Kind>(
  root: Node,
  kind: K | readonly K[],
  test?: (node: NodeOfKind<K>) => boolean,
): NodeOfKind<K> | undefined {
  return search(root, kind, test, 1).at(0);
}

function covers(span: Span, place: Position | number): boolean {
  if (typeof place === "number") return span.startOffset <= place && place < span.endOffset;
  const { line, column } = place;
  if (line < span.startLine || line > span.endLine) return false;
  return (line > span.startLine || column >= span.startCol) && (line < span.endLine || column < span.endCol);
}

function originOf({ span }: Node): unknown {
  return span instanceof SourceSpan ? span.source : span.file;
}

/** The innermost node at a line and column (counted as in spans) or a string offset of the root's source. */
export function nodeAt(root: Node, place: Position | number): Node | undefined {
  const origin = originOf(root);
  let innermost: Node | undefined;
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    // A node from another source has no place here, but it may hold some that have.
    if (originOf(node) === origin) {
      if (!covers(node.span, place)) continue;
      innermost = node;
    }
    pushChildren(stack, node);
  }
  return innermost;
}
