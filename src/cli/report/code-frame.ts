import { advanceColumn, BYTE_ORDER_MARK, lineStartAt } from "../../syntax/source.js";
import type { SourceSpan } from "../../syntax/span.js";

/** How many columns of a long line are shown on each side of the place. */
const REACH = 80;

/** Replaces what a terminal would obey, or could not show, with a mark of the same width. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Cs}]/gu, "\uFFFD");
}

/** One string for each column of the line. */
function columnsOf(line: string): string[] {
  const columns: string[] = [];
  for (const character of printable(line)) {
    if (character !== "\t") columns.push(character);
    else columns.push(..." ".repeat(advanceColumn("\t", 0, 1, columns.length + 1) - columns.length - 1));
  }
  return columns;
}

function lineAround(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  const end = text.indexOf("\n", offset);
  const line = text.slice(start, end < 0 ? undefined : end).replace(/\r$/, "");
  return start === 0 && line.startsWith(BYTE_ORDER_MARK) ? line.slice(1) : line;
}

/** The line on which a span starts, with carets under the span. */
export function codeFrame(span: SourceSpan): string {
  const columns = columnsOf(lineAround(span.source.text, span.startOffset));
  const start = span.startCol - 1;
  const [from, to] = [Math.max(start - REACH, 0), start + REACH];
  const end = Math.min(span.endLine === span.startLine ? span.endCol - 1 : columns.length, to);
  const before = from > 0 ? "…" : "";
  const shown = before + columns.slice(from, to).join("") + (to < columns.length ? "…" : "");
  const gutter = " ".repeat(String(span.startLine).length);
  const carets = " ".repeat(before.length + start - from) + "^".repeat(Math.max(end - start, 1));
  return [`${gutter} |`, `${span.startLine} | ${shown}`.trimEnd(), `${gutter} | ${carets}`].join("\n");
}
