import type { Span } from "./span.js";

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
