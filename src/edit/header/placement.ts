import { sourceOf } from "../../annotations/index.js";
import { TokenSpan } from "../../annotations/parsed-source.js";
import type { Node } from "../../syntax/nodes/index.js";

/** One way in which people sort a list: by this key, in code-unit order. */
export type SortKey<Item> = (item: Item) => string;

/** A list of this many items or more counts as sorted if at most one in five is out of place. */
const LEAST_NEARLY_SORTED = 5;

/** The positions of as many keys as are in order. */
function longestSortedRun(keys: readonly string[]): number[] {
  const ends: number[] = [];
  const previous = keys.map((key, at) => {
    const length = ends.findLastIndex((end) => keys[end] <= key) + 1;
    ends[length] = at;
    return ends[length - 1] ?? -1;
  });
  const run: number[] = [];
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]) run.unshift(at);
  return run;
}

/** Where an item belongs in a list that is sorted, or nearly, by one of the keys; undefined if the list is not. */
export function sortedIndex<Item>(
  items: readonly Item[],
  item: Item,
  keys: readonly SortKey<Item>[],
): number | undefined {
  const [{ key, run }] = keys
    .map((key) => ({ key, run: longestSortedRun(items.map(key)) }))
    .sort((a, b) => b.run.length - a.run.length);
  const isSorted =
    run.length === items.length ||
    (items.length >= LEAST_NEARLY_SORTED && run.length * 5 >= items.length * 4);
  return isSorted ? (run.findLast((at) => key(items[at]) <= key(item)) ?? -1) + 1 : undefined;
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
