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

/** `oldText`, which begins at an offset of the whole old text, becomes `newText`. */
interface Replacement {
  readonly start: number;
  readonly oldText: string;
  readonly newText: string;
}

/** Words and single characters. Neither a CRLF nor a surrogate pair is ever split. */
function splitWords(text: string): string[] {
  return text.match(/[\p{L}\p{N}_']+|\r\n|./gsu) ?? [];
}

/** Breaks a replacement into smaller ones, around the pieces that both texts have. */
function narrow({ start, oldText, newText }: Replacement, split: (text: string) => string[]): Replacement[] {
  const [oldPieces, newPieces] = [split(oldText), split(newText)];
  let offset = start;
  let passed = 0;
  return findChanges(oldPieces, newPieces).map(({ oldStart, oldEnd, newStart, newEnd }) => {
    for (; passed < oldStart; passed++) offset += oldPieces[passed].length;
    return {
      start: offset,
      oldText: oldPieces.slice(oldStart, oldEnd).join(""),
      newText: newPieces.slice(newStart, newEnd).join(""),
    };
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
  return narrow({ start: 0, oldText: before, newText: after }, splitLines)
    .flatMap((lines) => narrow(lines, splitWords))
    .map(({ start, oldText, newText }) => ({
      range: { start: positionAt(start), end: positionAt(start + oldText.length) },
      newText,
    }));
}
