import { sourceOf } from "../../annotations/parsed-source.js";
import { delimitsBranch, endsBranch, nestingStep } from "../../annotations/trivia.js";
import { type Range, startsIn } from "../../lexer/preprocess/masked.js";
import type { Node } from "../../syntax/nodes/index.js";

/** A line of code, or a directive with its `word`. */
export interface PlacedLine {
  /** Where it is, or what it stands for, in the text that has the conditions. */
  readonly start: number;
  readonly text: string;
  readonly word?: string;
}

/** An `#if`, `#elif`, `#else` or `#endif`. */
type Delimiter = PlacedLine & Range;

/** Tells under which conditions the parts of a text lie. */
export class Conditionals {
  /** The delimiters of each conditional, in the order of the `#if`s. */
  private readonly all: Delimiter[][] = [];
  /** The offsets from each outermost `#if` to its `#endif`. */
  private readonly ranges: Range[] = [];

  /** `root` is any node of the text. */
  constructor(private readonly root: Node) {
    const { text = "", hidden = [] } = sourceOf(root) ?? {};
    const open: Delimiter[][] = [];
    for (const { start, end, word } of hidden.filter(delimitsBranch)) {
      const step = nestingStep({ word });
      if (step > 0) this.all.push(open[open.push([]) - 1]);
      open.at(-1)?.push({ start, end, word, text: text.slice(start, end) });
      const closed = step < 0 ? open.pop() : undefined;
      if (closed && open.length === 0) this.ranges.push({ start: closed[0].start, end });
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

  /** The conditionals that open at `from` or later and are still open at an offset, the outermost first. */
  openAt(offset: number, from = 0): Range[] {
    return this.all
      .filter(
        (lines) =>
          from <= lines[0].start && lines[0].start < offset && offset <= lines[lines.length - 1].start,
      )
      .map((lines) => ({ start: lines[0].start, end: lines[lines.length - 1].end }));
  }

  /** The `#if`, `#elif`, `#else` and `#endif` lines between two offsets. */
  between(from: number, to: number): Delimiter[] {
    return this.all.flat().filter(({ start }) => from <= start && start < to);
  }

  /**
   * Some lines in source order, with the directives that put each under the conditions of its place. The
   * conditionals that open before `from` are left out.
   */
  around(lines: readonly PlacedLine[], from = 0): PlacedLine[] {
    const delimiters = this.all.flatMap((own) => {
      const [first, closer] = [own[0], own[own.length - 1]];
      const within = lines.filter(({ start }) => first.start <= start && start <= closer.start);
      const last = within.reduce((latest, { start }) => Math.max(latest, start), -1);
      return first.start >= from && last >= 0
        ? own.filter((each) => each.start <= last || each === closer)
        : [];
    });
    const code = lines.filter(({ start }) => !startsIn(delimiters, start));
    return [...delimiters, ...code].sort((a, b) => a.start - b.start);
  }
}

/** The text of some lines. Two that `areParted` get an empty line between them, but not at the edge of a branch. */
export function joinLines(
  lines: readonly PlacedLine[],
  areParted: (a: PlacedLine, b: PlacedLine) => boolean,
): string {
  const isAtEdge = (a: PlacedLine, b: PlacedLine): boolean =>
    (delimitsBranch(a) && nestingStep(a) >= 0) || endsBranch(b);
  const gapBefore = (index: number): string =>
    index > 0 && !isAtEdge(lines[index - 1], lines[index]) && areParted(lines[index - 1], lines[index])
      ? "\n"
      : "";
  return lines.map(({ text }, index) => `${gapBefore(index)}${text}\n`).join("");
}
