import { type Change, findChanges, splitLines } from "./line-changes.js";

const CONTEXT_LINES = 3;

/**
 * A unified diff that `git apply` and `patch -p1` accept in the folder that `path` is relative to.
 * It is empty when the texts are equal.
 */
export function unifiedDiff(path: string, before: string, after: string): string {
  return labelledHunks(path, path, before, after);
}

/** The same with git's own header, which can say that a file is new (no `from`), moved, or deleted (no `to`). */
export function gitDiff(
  from: string | undefined,
  to: string | undefined,
  before: string,
  after: string,
  isExecutable = false,
): string {
  const [a, b] = [fileLabel("a", from ?? to ?? ""), fileLabel("b", to ?? from ?? "")].map((label) =>
    label.replace(/\t$/, ""),
  );
  const mode = `file mode ${isExecutable ? 100755 : 100644}\n`;
  const renaming =
    a.replace("a/", "") === b.replace("b/", "")
      ? ""
      : `rename from ${a.replace("a/", "")}\nrename to ${b.replace("b/", "")}\n`;
  const event = from === undefined ? `new ${mode}` : to === undefined ? `deleted ${mode}` : renaming;
  return `diff --git ${a} ${b}\n${event}${labelledHunks(from, to, before, after)}`;
}

function labelledHunks(
  from: string | undefined,
  to: string | undefined,
  before: string,
  after: string,
): string {
  if (before === after) return "";
  const oldLines = splitLines(before);
  const newLines = splitLines(after);
  const hunks = groupIntoHunks(findChanges(oldLines, newLines));
  const label = (side: string, path: string | undefined): string =>
    path === undefined ? "/dev/null" : fileLabel(side, path);
  return `--- ${label("a", from)}\n+++ ${label("b", to)}\n${hunks.map((hunk) => formatHunk(hunk, oldLines, newLines)).join("")}`;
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
