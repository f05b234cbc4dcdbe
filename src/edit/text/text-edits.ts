import type { TextReplacement } from "../../syntax/replacements.js";
import { findChanges, splitLines } from "./line-changes.js";

/** A position as the Language Server Protocol counts: from 0, in UTF-16 code units. */
export interface TextPosition {
  readonly line: number;
  readonly character: number;
}

/** A `TextEdit` of the Language Server Protocol. */
export interface TextEdit {
  readonly range: { readonly start: TextPosition; readonly end: TextPosition };
  readonly newText: string;
}

/** Words and single characters. Neither a CRLF nor a surrogate pair is ever split. */
function splitWords(text: string): string[] {
  return text.match(/[\p{L}\p{N}_']+|\r\n|./gsu) ?? [];
}

/** Breaks a replacement in a text into smaller ones, around the pieces that the old and the new have both. */
function narrow(
  before: string,
  whole: TextReplacement,
  split: (text: string) => string[],
): TextReplacement[] {
  const [oldPieces, newPieces] = [split(before.slice(whole.start, whole.end)), split(whole.text)];
  let start = whole.start;
  let passed = 0;
  return findChanges(oldPieces, newPieces).map(({ oldStart, oldEnd, newStart, newEnd }) => {
    for (; passed < oldStart; passed++) start += oldPieces[passed].length;
    const end = start + oldPieces.slice(oldStart, oldEnd).join("").length;
    return { start, end, text: newPieces.slice(newStart, newEnd).join("") };
  });
}

/** Turns offsets into positions. They must come in order. */
function positionCounter(text: string): (offset: number) => TextPosition {
  const lineEnds = text.matchAll(/\r\n?|\n/g);
  let lineEnd = lineEnds.next();
  let line = 0;
  let lineStart = 0;
  return (offset) => {
    for (; !lineEnd.done && lineEnd.value.index < offset; lineEnd = lineEnds.next()) {
      line++;
      lineStart = lineEnd.value.index + lineEnd.value[0].length;
    }
    return { line, character: offset - lineStart };
  };
}

/** The edits that turn one text into another, down to single words: in order, and all in terms of `before`. */
export function textEdits(before: string, after: string): TextEdit[] {
  const positionAt = positionCounter(before);
  return narrow(before, { start: 0, end: before.length, text: after }, splitLines)
    .flatMap((lines) => narrow(before, lines, splitWords))
    .map(({ start, end, text }) => ({
      range: { start: positionAt(start), end: positionAt(end) },
      newText: text,
    }));
}
