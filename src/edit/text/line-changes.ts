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
  const keep = (oldEnd: number, newEnd: number): void => {
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  matchLines(oldLines, newLines, keep);
  keep(oldLines.length, newLines.length);
  return changes;
}

/** Tells `keep` the indexes of each line that stays. Lines found on one side only are kept out of the search. */
function matchLines(
  oldLines: readonly string[],
  newLines: readonly string[],
  keep: (oldIndex: number, newIndex: number) => void,
): void {
  const oldShared = indicesOfShared(oldLines, new Set(newLines));
  const newShared = indicesOfShared(newLines, new Set(oldLines));
  const runs = diffArrays(oldShared, newShared, {
    comparator: (oldIndex, newIndex) => oldLines[oldIndex] === newLines[newIndex],
    maxEditLength: MAX_EDIT_LENGTH,
  });
  let oldAt = 0;
  let newAt = 0;
  for (const { added, removed, count } of runs ?? []) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let line = 0; line < count; line++) keep(oldShared[oldAt++], newShared[newAt++]);
  }
}

function indicesOfShared(lines: readonly string[], others: ReadonlySet<string>): number[] {
  const indices: number[] = [];
  for (let index = 0; index < lines.length; index++) if (others.has(lines[index])) indices.push(index);
  return indices;
}
