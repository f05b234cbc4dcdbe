import type { Node } from "../syntax/nodes/index.js";
import { SourceMemo } from "../syntax/source-memo.js";
import type { Span } from "../syntax/span.js";
import { children } from "../traverse/index.js";
import { type ParsedSource, TokenSpan } from "./parsed-source.js";
import { isComment, type Trivia } from "./trivia.js";

export interface OwnedComment {
  readonly owner: Span;
  readonly trivia: Trivia;
}

/** GHC's two maps for one source, keyed by the owner's offsets. Printing needs neither, so they come late. */
export class OwnerIndex {
  private static readonly bySource = new SourceMemo<ParsedSource, OwnerIndex>();

  readonly comments: readonly OwnedComment[];
  private keywordMap?: Map<number, number[]>;
  private readonly commentMap = new Map<number, OwnedComment[]>();

  static of(source: ParsedSource): OwnerIndex {
    const index = this.bySource.get(source) ?? new OwnerIndex(source);
    this.bySource.set(source, index);
    return index;
  }

  private constructor(private readonly source: ParsedSource) {
    this.comments = allocateComments(source);
    for (const comment of this.comments) this.file(this.commentMap, comment.owner, comment);
  }

  keywordsOf(owner: Span): readonly number[] {
    if (!this.keywordMap) {
      const { source } = this;
      source.openBodies();
      this.keywordMap = new Map();
      for (let token = 0; token < source.tokens.count; token++) {
        if (source.tokens.keyword(token)) this.file(this.keywordMap, ownerOf(source, token), token);
      }
    }
    return this.keywordMap.get(this.key(owner)) ?? [];
  }

  commentsOf(owner: Span): readonly OwnedComment[] {
    return this.commentMap.get(this.key(owner)) ?? [];
  }

  private key({ startOffset, endOffset }: Span): number {
    return startOffset * (this.source.text.length + 1) + endOffset;
  }

  private file<T>(map: Map<number, T[]>, owner: Span, entry: T): void {
    const entries = map.get(this.key(owner));
    if (entries) entries.push(entry);
    else map.set(this.key(owner), [entry]);
  }
}

export function ownerOf(source: ParsedSource, token: number): Span {
  return new TokenSpan(source, ...source.tokens.owner(token));
}

/** The lexer's comments, in source order. */
export function commentQueue({ tokens }: ParsedSource): Trivia[] {
  const queue: Trivia[] = [];
  for (let token = 1; token < tokens.count; token++) {
    for (const trivia of tokens.gapBefore(token).trivia) if (isComment(trivia)) queue.push(trivia);
  }
  return queue;
}

/** Moves each comment from the queue to the lowest node that encloses it, in one pass over the tree. */
function allocateComments(source: ParsedSource): OwnedComment[] {
  const whole =
    source.roots.length === 1 ? source.roots[0].span : new TokenSpan(source, 0, source.tokens.count - 1);
  const path: { owner: Span; unvisited: Node[] }[] = [{ owner: whole, unvisited: source.roots.toReversed() }];
  return commentQueue(source).map((trivia) => {
    for (;;) {
      const { owner, unvisited } = path[path.length - 1];
      const next = unvisited.at(-1);
      if (path.length > 1 && owner.endOffset <= trivia.start) path.pop();
      else if (!next || next.span.startOffset > trivia.start) return { owner, trivia };
      else {
        unvisited.pop();
        if (next.span.endOffset > trivia.start)
          path.push({ owner: next.span, unvisited: children(next).toReversed() });
      }
    }
  });
}
