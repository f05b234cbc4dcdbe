// The package's root would load all of its thirty files at start-up.
import { diffArrays } from "diff/lib/diff/array.js";

/** The search for a shortest diff is quadratic in its length. Past this, a longer diff is given instead. */
const MAX_EDIT_LENGTH = 3000;

/** Lines `[oldStart, oldEnd)` became lines `[newStart, newEnd)`, counted from 0. */
export interface Change {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Lines keep their ends, so that CRLF and a missing final newline count as differences. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The runs of lines, or of any other pieces of text, that differ. */
export function findChanges(oldLines: readonly string[], newLines: readonly string[]): Change[] {
  const changes: Change[] = [];
  let oldStart = 0;
  let newStart = 0;
  for (const [oldEnd, newEnd] of [...matchLines(oldLines, newLines), [oldLines.length, newLines.length]]) {
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }
  return changes;
}

/** The index pairs of the lines that stay. Lines found on one side only are kept out of the search. */
function matchLines(oldLines: readonly string[], newLines: readonly string[]): [number, number][] {
  const oldShared = indicesOfShared(oldLines, new Set(newLines));
  const newShared = indicesOfShared(newLines, new Set(oldLines));
  const runs = diffArrays(oldShared, newShared, {
    comparator: (oldIndex, newIndex) => oldLines[oldIndex] === newLines[newIndex],
    maxEditLength: MAX_EDIT_LENGTH,
  });
  const pairs: [number, number][] = [];
  let oldAt = 0;
  let newAt = 0;
  for (const { added, removed, count } of runs ?? []) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let line = 0; line < count; line++) pairs.push([oldShared[oldAt++], newShared[newAt++]]);
  }
  return pairs;
}

function indicesOfShared(lines: readonly string[], others: ReadonlySet<string>): number[] {
  return [...lines.keys()].filter((index) => others.has(lines[index]));
}
