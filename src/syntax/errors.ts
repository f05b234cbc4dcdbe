import { Source } from "./source.js";
import { OffsetSpan, type Span } from "./span.js";

/** A fault at a place in a source. Its message is `path:line:col: reason`. */
export class SourceError extends Error {
  override readonly name: string = "SourceError";

  constructor(
    /** The cause, without the place. */
    readonly reason: string,
    readonly span: Span,
  ) {
    super(`${span.file ?? `<${span.generatedBy ?? "input"}>`}:${span.startLine}:${span.startCol}: ${reason}`);
  }
}

/** The text is not Haskell. */
export class ParseError extends SourceError {
  override readonly name: string = "ParseError";
}

/** A refusal placed at `offset` in the file's text, or at 1:1 when it concerns the whole file. */
export function fileError(path: string, reason: string, text = "", offset = 0): SourceError {
  return new SourceError(reason, new OffsetSpan(new Source(text, path, undefined), offset, offset));
}

/** `path:line:col`, for a second place in a message. */
export function placeOf({ file, startLine, startCol }: Span): string {
  return `${file}:${startLine}:${startCol}`;
}
