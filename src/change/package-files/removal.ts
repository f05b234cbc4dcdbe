// Taking entries out of a field's list, with their commas and their own comments.

import { nextLineStart } from "../../lexer/preprocess/masked.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import type { Field } from "./fields.js";
import { lineEndAt } from "./insertion.js";

const COMMENT_LINE = /^[ \t]*(?:--|#)/m;

/** Where the comment lines just above a line begin. */
function startOfComments(text: string, lineStart: number): number {
  let start = lineStart;
  while (start > 0 && COMMENT_LINE.test(text.slice(lineStartAt(text, start - 1), start)))
    start = lineStartAt(text, start - 1);
  return start;
}

/** The edit that takes an entry out of a field's list, with its comma, and with its line if it has one to itself. */
export function entryRemoval(
  text: string,
  entries: readonly TextReplacement[],
  index: number,
): TextReplacement {
  const [previous, entry, next] = [entries[index - 1], entries[index], entries[index + 1]] as (
    TextReplacement | undefined
  )[];
  const { start, end } = entry as TextReplacement;
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, end)];
  const [before, after] = [text.slice(lineStart, start), text.slice(end, lineEnd)];
  const hasLine = /^\s*[-,]?\s*["']?$/.test(before) && /^["']?\s*,?\s*(?:(?:--|#).*)?$/.test(after);
  // The first of a list with leading commas, and the last of one with trailing commas, have none to take along.
  const strandsComma =
    !/[-,]/.test(before) &&
    !/^\s*,/.test(after) &&
    entries.length > 1 &&
    text.slice(entries[0].start, entries[entries.length - 1].end).includes(",");
  const below = nextLineStart(text, end);
  // Comments above it are its own, unless they head the next entry too.
  const headsNext = next !== undefined && lineStartAt(text, next.start) === below;
  const top = hasLine && !headsNext ? startOfComments(text, lineStart) : lineStart;
  if (hasLine && !strandsComma) return { start: top, end: below, text: "" };
  const isApart =
    next !== undefined && next.start >= below && COMMENT_LINE.test(text.slice(below, next.start));
  if (isApart) {
    // The next entry stays below its comments, and loses the comma that led it.
    const rest = text.slice(below, next.start).replace(/,(?=[ \t]*$)/, " ");
    return hasLine
      ? { start: top, end: next.start, text: rest }
      : {
          start: lineStart + before.trimEnd().length,
          end: next.start,
          text: text.slice(lineEnd, below) + rest,
        };
  }
  if (next) return { start, end: next.start, text: "" };
  const from = previous?.end ?? start;
  const between = previous && hasLine ? text.slice(from, top) : "";
  return /--|#/.test(between)
    ? { start: from, end: below, text: between.replace(/^([ \t]*),/, "$1") }
    : { start: from, end, text: "" };
}

/** The edit that takes some entries out of a field's list, or with the last of them the field itself. */
export function withoutEntries<Entry extends TextReplacement>(
  text: string,
  field: Field,
  entries: readonly Entry[],
  goes: (entry: Entry) => boolean,
): TextReplacement[] {
  if (!entries.some(goes)) return [];
  const [start, end] = [
    lineStartAt(text, field.nameStart),
    nextLineStart(text, field.start + field.value.length),
  ];
  if (entries.every(goes)) return [{ start, end, text: "" }];
  let [edited, left]: [string, TextReplacement[]] = [text, [...entries]];
  for (let index = entries.length - 1; index >= 0; index--) {
    if (!goes(entries[index])) continue;
    const removal = entryRemoval(edited, left, index);
    const shift = removal.end - removal.start - removal.text.length;
    edited = withReplacements(edited, [removal]);
    left = left
      .toSpliced(index, 1)
      .map((each, at) => (at < index ? each : { ...each, start: each.start - shift, end: each.end - shift }));
  }
  return [{ start, end, text: edited.slice(start, end - (text.length - edited.length)) }];
}
