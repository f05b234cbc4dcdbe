import { sourceOf } from "../../annotations/index.js";
import { TokenSpan } from "../../annotations/parsed-source.js";
import type { Node } from "../../syntax/nodes/index.js";

/** One way in which people sort a list: by this key, in code-unit order. */
export type SortKey<Item> = (item: Item) => string;

/** Where an item belongs in a list that is sorted by one of the keys; undefined if the list is not. */
export function sortedIndex<Item>(
  items: readonly Item[],
  item: Item,
  keys: readonly SortKey<Item>[],
): number | undefined {
  const key = keys.find((keyOf) =>
    items.every((each, index) => index === 0 || keyOf(items[index - 1]) <= keyOf(each)),
  );
  return key && items.findLastIndex((each) => key(each) <= key(item)) + 1;
}

/** The text that a node was parsed from, or nothing for a node built by hand. */
export function writtenText(node: Node): string {
  return sourceOf(node)?.text.slice(node.span.startOffset, node.span.endOffset) ?? "";
}

/** Its tokens, without the comments and line breaks between them. */
export function oneLine({ span }: Node): string {
  if (!(span instanceof TokenSpan)) return "";
  const { tokens, text } = span.source;
  let line = "";
  for (let token = span.first, end = span.startOffset; token <= span.last; end = tokens.end(token++)) {
    const start = tokens.start(token);
    if (start >= end) line += (start > end ? " " : "") + text.slice(start, tokens.end(token));
  }
  return line;
}

/** The text between two nodes of one source. */
export function textBetween(first: Node, second: Node): string {
  const source = sourceOf(first);
  return source && source === sourceOf(second)
    ? source.text.slice(first.span.endOffset, second.span.startOffset)
    : "";
}

/** A list in the order of a key. The same list if it is so already. */
export function sortedBy<Item>(items: readonly Item[], keyOf: SortKey<Item>): readonly Item[] {
  const sorted = items.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  return sorted.every((item, index) => item === items[index]) ? items : sorted;
}
