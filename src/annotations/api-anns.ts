import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Span } from "../syntax/span.js";
import type { CommentKind } from "./trivia.js";

/** A keyword or punctuation mark, and the span of the node that it is filed under. */
export interface Annotation {
  readonly owner: Span;
  readonly keyword: AnnKeywordId;
  readonly span: Span;
}

/** A comment, and the span of the lowest node that encloses it. The text includes its `--` or `{- -}`. */
export interface Comment {
  readonly owner: Span;
  readonly kind: CommentKind;
  readonly text: string;
  readonly span: Span;
}
