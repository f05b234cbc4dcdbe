import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Span } from "../syntax/span.js";
import type { ParsedSource } from "./parsed-source.js";
import type { CommentKind, Trivia } from "./trivia.js";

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

/** The keywords, comments and whitespace of one parse. Read it with `getAnnotation` and the other queries. */
export class ApiAnns {
  /** Keeps other objects from passing for this type. */
  declare private readonly brand: never;
  /** @internal */
  readonly source: ParsedSource;
  /** @internal */
  readonly removedKeywords: ReadonlySet<number>;
  /** @internal */
  readonly removedComments: ReadonlySet<Trivia>;

  /** @internal */
  constructor(
    source: ParsedSource,
    removedKeywords: ReadonlySet<number> = new Set(),
    removedComments: ReadonlySet<Trivia> = new Set(),
  ) {
    this.source = source;
    this.removedKeywords = removedKeywords;
    this.removedComments = removedComments;
  }
}
