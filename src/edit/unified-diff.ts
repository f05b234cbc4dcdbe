// The package's root would load all of its thirty files at start-up.
import { diffArrays } from "diff/lib/diff/array.js";

const CONTEXT_LINES = 3;

/** The search for a shortest diff is quadratic in its length. Past this, a longer diff is given instead. */
const MAX_EDIT_LENGTH = 3000;

/** Lines `[oldStart, oldEnd)` became lines `[newStart, newEnd)`, counted from 0. */
interface Change {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/**
 * A unified diff that `git apply` and `patch -p1` accept in the folder that `path` is relative to.
 * It is empty when the texts are equal.
 */
export function unifiedDiff(path: string, before: string, after: string): string {
  if (before === after) return "";
  const oldLines = splitLines(before);
  const newLines = splitLines(after);
  const hunks = groupIntoHunks(findChanges(oldLines, newLines));
  const header = `--- ${fileLabel("a", path)}\n+++ ${fileLabel("b", path)}\n`;
  return header + hunks.map((hunk) => formatHunk(hunk, oldLines, newLines)).join("");
}

/** Lines keep their ends, so that CRLF and a missing final newline count as differences. */
function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function findChanges(oldLines: readonly string[], newLines: readonly string[]): Change[] {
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

function groupIntoHunks(changes: readonly Change[]): Change[][] {
  const hunks: Change[][] = [];
  let previousEnd = -Infinity;
  for (const change of changes) {
    if (change.oldStart - previousEnd > 2 * CONTEXT_LINES) hunks.push([]);
    hunks[hunks.length - 1].push(change);
    previousEnd = change.oldEnd;
  }
  return hunks;
}

function formatHunk(
  hunk: readonly Change[],
  oldLines: readonly string[],
  newLines: readonly string[],
): string {
  const first = hunk[0];
  const last = hunk[hunk.length - 1];
  const above = Math.min(CONTEXT_LINES, first.oldStart);
  const below = Math.min(CONTEXT_LINES, oldLines.length - last.oldEnd);
  const oldRange = formatRange(first.oldStart - above, last.oldEnd + below);
  const newRange = formatRange(first.newStart - above, last.newEnd + below);
  let text = `@@ -${oldRange} +${newRange} @@\n`;
  let shown = first.oldStart - above;
  for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
    text += markLines(" ", oldLines.slice(shown, oldStart));
    text += markLines("-", oldLines.slice(oldStart, oldEnd));
    text += markLines("+", newLines.slice(newStart, newEnd));
    shown = oldEnd;
  }
  return text + markLines(" ", oldLines.slice(shown, shown + below));
}

/** An empty range is named by the line before it. */
function formatRange(start: number, end: number): string {
  if (end - start === 1) return String(end);
  return `${end > start ? start + 1 : start},${end - start}`;
}

function markLines(mark: string, lines: readonly string[]): string {
  return lines
    .map((line) => mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`))
    .join("");
}

/** As git writes names: C-style quotes for awkward characters, and a tab to end a name with spaces. */
function fileLabel(side: string, path: string): string {
  const name = [side, ...path.split("/").filter((part) => part !== "" && part !== ".")].join("/");
  const escaped = name
    .replace(/["\\]/g, "\\$&")
    .replace(/[^ -~\u0080-\uffff]/g, (control) => `\\${control.charCodeAt(0).toString(8).padStart(3, "0")}`);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}
