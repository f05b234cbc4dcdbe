import { sourceOf } from "../../annotations/index.js";
import { nestingStep } from "../../annotations/trivia.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";

/** Tells which parts of a module it has whatever the preprocessor decides. */
export class Conditionals {
  /** The offsets from each outermost `#if` to its `#endif`. */
  private readonly ranges: { start: number; end: number }[] = [];

  constructor(private readonly root: HsModule) {
    const { text = "", hidden = [] } = sourceOf(root) ?? {};
    let depth = 0;
    let opened = 0;
    for (const { kind, start, end } of hidden) {
      const step = nestingStep({ kind, text: text.slice(start, end) });
      if (step > 0 && depth++ === 0) opened = start;
      if (step < 0 && depth > 0 && --depth === 0) this.ranges.push({ start: opened, end });
    }
  }

  /** Whether no part of the node lies in an `#if`. */
  isClear(node: Node): boolean {
    if (sourceOf(node) !== sourceOf(this.root)) return true;
    const { startOffset, endOffset } = node.span;
    return !this.ranges.some(({ start, end }) => start < endOffset && startOffset < end);
  }

  /** Whether the node neither begins nor ends in an `#if`, though it may hold whole ones. */
  isOutside(node: Node): boolean {
    if (sourceOf(node) !== sourceOf(this.root)) return true;
    const edges = [node.span.startOffset, node.span.endOffset];
    return !this.ranges.some(({ start, end }) => edges.some((edge) => start < edge && edge < end));
  }

  /**
   * The index nearest to the wanted one at which a new item lands outside every `#if`. A new item is printed
   * right after the one before it.
   */
  indexOutside(items: readonly Node[], wanted: number): number {
    if (wanted === 0 || this.isOutside(items[wanted - 1])) return wanted;
    const before = items.findLastIndex((item, index) => index < wanted && this.isOutside(item));
    return (before >= 0 ? before : items.findIndex((item) => this.isOutside(item))) + 1;
  }
}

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

/** The text between two nodes of one source. */
export function textBetween(first: Node, second: Node): string {
  const source = sourceOf(first);
  return source && source === sourceOf(second)
    ? source.text.slice(first.span.endOffset, second.span.startOffset)
    : "";
}

/** Whether there is a CPP directive between two offsets of the text that a node is from. */
export function hasDirective(node: Node, start: number, end: number): boolean {
  const lines = sourceOf(node)?.hidden ?? [];
  return lines.some((line) => line.kind === "directive" && line.start >= start && line.start < end);
}

/** A list in the order of a key. The same list if it is so already. */
export function sortedBy<Item>(items: readonly Item[], keyOf: SortKey<Item>): readonly Item[] {
  const sorted = items.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  return sorted.every((item, index) => item === items[index]) ? items : sorted;
}
