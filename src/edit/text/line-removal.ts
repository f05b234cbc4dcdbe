// Takes whole lines out of a text.

import { firstLineStart, nextLineStart } from "../../lexer/preprocess/masked.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";

const BLANK_LINES = /(?:[ \t]*\r?\n)*/y;

/** The replacements that remove the lines which some ranges touch. Of the empty lines on the two sides of a gap, the longer run stays. */
export function lineRemovals(
  text: string,
  ranges: readonly Pick<TextReplacement, "start" | "end">[],
): TextReplacement[] {
  const blanksAt = (offset: number): string => {
    BLANK_LINES.lastIndex = offset;
    return BLANK_LINES.exec(text)?.[0] ?? "";
  };
  const gaps: { start: number; end: number; widest: string }[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const first = Math.max(lineStartAt(text, range.start), firstLineStart(text));
    const end = text[range.end - 1] === "\n" ? range.end : nextLineStart(text, range.end);
    const code = text.slice(firstLineStart(text), first).trimEnd().length;
    const start =
      code === 0 ? firstLineStart(text) : Math.min(first, nextLineStart(text, firstLineStart(text) + code));
    const [above, below, last] = [text.slice(start, first), blanksAt(end), gaps.at(-1)];
    if (!last || first > last.end) gaps.push({ start, end, widest: above });
    const gap = gaps[gaps.length - 1];
    gap.end = Math.max(gap.end, end + below.length);
    if (below.length > gap.widest.length) gap.widest = below;
  }
  return gaps.map(({ start, end, widest }) => ({
    start,
    end,
    text: start === firstLineStart(text) || end === text.length ? "" : widest,
  }));
}
