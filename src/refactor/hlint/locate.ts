import { linesOf, type Range } from "../../lexer/preprocess/masked.js";
import { Refusal, wrongRequest } from "../../syntax/errors.js";
import { advanceColumn } from "../../syntax/source.js";
import type { HintSpan } from "./hints.js";

/** Turns hlint's lines and columns into offsets. Throws `Refusal` for a place that the text lacks. */
export type Locator = (span: HintSpan) => Range;

export function locatorFor(text: string): Locator {
  const lines = [...linesOf(text)];
  const offsetAt = (line: number, column: number): number => {
    const range = line >= 1 ? lines.at(line - 1) : undefined;
    let offset = range?.start ?? 0;
    let reached = 1;
    for (; range && offset < range.end; offset++) {
      const next = advanceColumn(text, offset, offset + 1, reached);
      if (next > column) break;
      reached = next;
    }
    // GHC counts the CR of a CRLF as part of a line comment.
    if (range && (reached === column || (reached + 1 === column && text[offset] === "\r"))) return offset;
    throw new Refusal(line < 0 ? "hlint gave no position" : `the file has no position ${line}:${column}`);
  };
  return (span) => ({
    start: offsetAt(span.startLine, span.startCol),
    end: offsetAt(span.endLine, span.endCol),
  });
}

/** The tree has nothing suitable at a range, perhaps because it lies in another CPP branch. */
export function notFound(what: string, { startLine, startCol, endLine, endCol }: HintSpan): never {
  throw wrongRequest(`found no ${what} at ${startLine}:${startCol}-${endLine}:${endCol}`);
}
