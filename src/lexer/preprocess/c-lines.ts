import type { Range } from "./masked.js";

/** A line as the C preprocessor reads it: it goes on past a backslash at its end, and inside a C comment. */
export interface LogicalLine extends Range {
  readonly comments: readonly Range[];
  /** Each backslash with the line end after it. */
  readonly splices: readonly Range[];
}

const PIECE = /\\[ \t]*\r?\n|\r?\n|\/\*|["']|\\(?:["']|\\(?![ \t]*\r?\n))/g;

/** Is asked about lines in source order. */
export class LogicalLines {
  /** The last answer of `commentEnd`, so that many unclosed comments cost one search. */
  private knownCommentEnd = -1;

  constructor(private readonly text: string) {}

  /** In traditional mode either kind of quote hides a comment's opening, up to its partner or the line's end. */
  from(start: number, splicesInto: (next: number) => boolean = () => true): LogicalLine {
    const { text } = this;
    const comments: Range[] = [];
    const splices: Range[] = [];
    let quote = "";
    for (let at = start; ;) {
      PIECE.lastIndex = at;
      const match = PIECE.exec(text);
      if (!match) return { start, end: text.length, comments, splices };
      const { 0: piece, index } = match;
      at = index + piece.length;
      if (piece.endsWith("\n")) {
        const isSplice = piece.startsWith("\\") && at < text.length && splicesInto(at);
        if (!isSplice) return { start, end: at - (piece.endsWith("\r\n") ? 2 : 1), comments, splices };
        splices.push({ start: index, end: at });
      } else if (piece === "/*") {
        const end = quote ? undefined : this.commentEnd(at);
        if (end !== undefined) comments.push({ start: index, end: (at = end) });
      } else if (piece.length === 1 && (!quote || quote === piece)) quote = quote ? "" : piece;
    }
  }

  private commentEnd(from: number): number | undefined {
    if (this.knownCommentEnd < from + 2) {
      const found = this.text.indexOf("*/", from);
      this.knownCommentEnd = found < 0 ? this.text.length + 1 : found + 2;
    }
    return this.knownCommentEnd > this.text.length ? undefined : this.knownCommentEnd;
  }
}
