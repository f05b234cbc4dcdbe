import { Source } from "./source.js";
import { generatedSpan, OffsetSpan, type Span } from "./span.js";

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

/** Whether the request is wrong, the source does not tell, or the result would be wrong. */
export type RefusalKind = "request" | "unknown" | "result";

/** An option with which a refactoring would go on. */
export interface Remedy {
  readonly option: string;
  /** What it does, as words that follow its name. */
  readonly effect: string;
}

/** A refactoring was not done, and nothing has changed. */
export class Refusal extends SourceError {
  constructor(
    reason: string,
    span: Span = generatedSpan("request"),
    readonly kind: RefusalKind = "result",
    readonly remedy?: Remedy,
  ) {
    super(reason, span);
  }
}

/** The refusal of a request that would be wrong in any project. */
export function wrongRequest(reason: string, span?: Span): Refusal {
  return new Refusal(reason, span, "request");
}

/** What `work` gives, or the `SourceError` that stood in its way. */
export function orFault<Result>(work: () => Result): Result | SourceError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

function spanIn(path: string, text: string, offset: number): Span {
  return new OffsetSpan(new Source(text, path, undefined), offset, offset);
}

/** A fault placed at `offset` in the file's text, or at 1:1 when it concerns the whole file. */
export function fileError(path: string, reason: string, text = "", offset = 0): SourceError {
  return new SourceError(reason, spanIn(path, text, offset));
}

/** The same for a file that stands in the way of a refactoring. */
export function refusalIn(path: string, reason: string, text = "", offset = 0): Refusal {
  return new Refusal(reason, spanIn(path, text, offset));
}

/** `path:line:col`, for a second place in a message. */
export function placeOf({ file, startLine, startCol }: Span): string {
  return `${file}:${startLine}:${startCol}`;
}

/** A place where types could not be compared, since some are unknown. */
export class UncheckedPlace extends SourceError {
  constructor(reason: string, span: Span) {
    super(`types are not checked here: ${reason}`, span);
  }
}
