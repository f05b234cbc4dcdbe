import { diffArrays } from "diff";
import type { TextReplacement } from "../../syntax/replacements.js";
import { splitLines } from "../text/line-changes.js";

/** Beyond this many differing lines, a diff takes too long and lines are paired by position. */
const MAX_DIFFERENCE = 2000;

/** Whether a text is one whole import or LANGUAGE pragma, which can stand beside any other of its kind. */
export function isHeaderLine(text: string): boolean {
  return /^>?[ \t]*(?:import\s|\{-#\s*LANGUAGE\s)[^\n]*$/.test(text.trim());
}

/** The replacements of single lines, and the insertions between lines, that turn  `before`, which begins at `offset`, into `after`. */
export function lineChanges(before: string, after: string, offset: number): TextReplacement[] {
  if (before === after) return [];
  const changes: TextReplacement[] = [];
  let position = offset;
  let removed: string[] = [];
  let added: string[] = [];
  const flush = (): void => {
    // New imports above a line that has changed are no part of that change.
    const most = removed.length > 0 ? headerLength(added.slice(0, -removed.length)) : 0;
    const above = added.splice(
      0,
      most > 0 && isHeaderLine(removed[0]) ? likeliest(removed[0], added.slice(0, most + 1)) : most,
    );
    for (const text of insertions(above)) changes.push({ start: position, end: position, text });
    removed.forEach((line, index) => {
      const text = added.at(index) ?? "";
      if (text !== line) changes.push({ start: position, end: position + line.length, text });
      position += line.length;
    });
    for (const text of insertions(added.slice(removed.length)))
      changes.push({ start: position, end: position, text });
    removed = [];
    added = [];
  };
  for (const part of diffOf(splitLines(before), splitLines(after))) {
    if (part.removed) removed = part.value;
    else if (part.added) added = part.value;
    else {
      flush();
      position += part.value.join("").length;
    }
  }
  flush();
  return changes;
}

/** The index of the first among the lines that begin most like an old one. */
function likeliest(old: string, lines: readonly string[]): number {
  const shared = lines.map((line) => `${line}\0`.split("").findIndex((each, index) => each !== old[index]));
  return shared.indexOf(Math.max(...shared));
}

/** How many of the first lines are imports, pragmas and the empty lines before them. */
function headerLength(lines: readonly string[]): number {
  const other = lines.findIndex((line) => line.trim() !== "" && !isHeaderLine(line));
  return (other < 0 ? lines : lines.slice(0, other)).findLastIndex(isHeaderLine) + 1;
}

function diffOf(
  before: string[],
  after: string[],
): { value: string[]; added?: boolean; removed?: boolean }[] {
  return (
    diffArrays(before, after, { maxEditLength: MAX_DIFFERENCE }) ?? [
      { value: before, removed: true },
      { value: after, added: true },
    ]
  );
}

/** New imports are told apart, since each configuration may want its own. */
function insertions(lines: string[]): string[] {
  const text = lines.join("");
  const linesWithBlanks = text.match(/\s*\S.*\s*\n/g) ?? [];
  return linesWithBlanks.join("") === text && linesWithBlanks.every(isHeaderLine) ? linesWithBlanks : [text];
}
