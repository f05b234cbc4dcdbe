import { linesOf, type Range } from "../../lexer/preprocess/masked.js";
import type { Node } from "../../syntax/nodes/index.js";
import { advanceColumn } from "../../syntax/source.js";
import { pushChildren } from "../../traverse/children.js";
import { type HookResult, SKIP, transform } from "../../traverse/index.js";
import { HintRefusal, type HintSpan } from "./hints.js";

/** Turns hlint's lines and columns into offsets. Throws `HintRefusal` for a place that the text lacks. */
export type Locator = (span: HintSpan) => Range;

export function locatorFor(text: string): Locator {
  const lines = [...linesOf(text)];
  const offsetAt = (line: number, column: number): number => {
    const range = line >= 1 ? lines.at(line - 1) : undefined;
    let offset = range?.start ?? 0;
    let reached = 1;
    for (; range && offset < range.end; offset++) {
      const next = advanceColumn(text, offset, offset + 1, reached);
      if (next > column) break;
      reached = next;
    }
    // GHC counts the CR of a CRLF as part of a line comment.
    if (range && (reached === column || (reached + 1 === column && text[offset] === "\r"))) return offset;
    throw new HintRefusal(line < 0 ? "hlint gave no position" : `the file has no position ${line}:${column}`);
  };
  return (span) => ({
    start: offsetAt(span.startLine, span.startCol),
    end: offsetAt(span.endLine, span.endCol),
  });
}

/** The tree has nothing suitable at a range, perhaps because it lies in another CPP branch. */
export class NotFound extends HintRefusal {}

export function notFound(what: string, { startLine, startCol, endLine, endCol }: HintSpan): never {
  throw new NotFound(`found no ${what} at ${startLine}:${startCol}-${endLine}:${endCol}`);
}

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

/** What an earlier hint put in has no place in the file, but may hold code that has. */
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
