import type { ParsedSource } from "../../annotations/parsed-source.js";
import type { Trivia } from "../../annotations/trivia.js";
import { Refusal } from "../../syntax/errors.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";

/** An edit whose printed text cannot be trusted. */
export class UnsafeEditError extends Refusal {
  override readonly name: string = "UnsafeEditError";

  constructor(
    reason: string,
    span: Span,
    /** The text that was refused, if it came to one. */
    readonly text?: string,
  ) {
    super(reason, span);
  }
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function spanOfTrivia(source: ParsedSource, { start, text }: Trivia): Span {
  return new OffsetSpan(source, start, start + text.length);
}
