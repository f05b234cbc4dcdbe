import { diffWordsWithSpace, structuredPatch } from "diff";

export interface Piece {
  readonly text: string;
  readonly isChanged: boolean;
}

export interface DiffLine {
  readonly sign: "+" | "-" | " ";
  /** In the old text for a removed line, and otherwise in the new. */
  readonly number: number;
  readonly pieces: readonly Piece[];
}

export type Hunk = readonly DiffLine[];

/** Blocks that differ in more words than this are shown without marks. */
const MOST_CHANGED_WORDS = 200;

function byLine(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { text, isChanged } of pieces) {
    text.split("\n").forEach((part, index) => {
      if (index > 0) lines.push([]);
      if (part) lines[lines.length - 1].push({ text: part, isChanged });
    });
  }
  return lines;
}

/** The lines of a replaced block and then of its replacement, with the words that differ marked. */
function markWords(removed: readonly string[], added: readonly string[]): Piece[][] {
  const words =
    removed.length > 0 &&
    added.length > 0 &&
    // A block that only grew much has nothing to be compared with.
    added.length <= 2 * removed.length + 1 &&
    diffWordsWithSpace(removed.join("\n"), added.join("\n"), { maxEditLength: MOST_CHANGED_WORDS });
  if (!words) return [...removed, ...added].map((text) => [{ text, isChanged: false }]);
  const side = (without: "added" | "removed"): Piece[][] =>
    byLine(
      words
        .filter((word) => !word[without])
        .map(({ value, added, removed }) => ({ text: value, isChanged: added || removed })),
    );
  return [...side("added"), ...side("removed")];
}

export function hunksBetween(before: string, after: string): Hunk[] {
  return structuredPatch("", "", before, after, "", "", { context: 2 }).hunks.map((hunk) => {
    const lines = hunk.lines.filter((line) => !line.startsWith("\\"));
    const signs = lines.map((line) => line[0]).join("");
    const texts = lines.map((line) => line.slice(1));
    const pieces = [...signs.matchAll(/ |(?=.)(-*)(\+*)/g)].flatMap(({ 0: run, 1: removed = "", index }) => {
      const middle = index + removed.length;
      return markWords(texts.slice(index, middle), texts.slice(middle, index + run.length));
    });
    let { oldStart, newStart } = hunk;
    return pieces.map((each, index): DiffLine => {
      if (signs[index] === "-") return { sign: "-", number: oldStart++, pieces: each };
      if (signs[index] === "+") return { sign: "+", number: newStart++, pieces: each };
      oldStart++;
      return { sign: " ", number: newStart++, pieces: each };
    });
  });
}
