import type { AnnKeywordId } from "../syntax/keywords.js";
import { OffsetSpan, type Span } from "../syntax/span.js";
import type { Annotation, Comment } from "./api-anns.js";
import { commentQueue, type OwnedComment, OwnerIndex, ownerOf } from "./owner-index.js";
import { ApiAnns, type ParsedSource, TokenSpan } from "./parsed-source.js";
import { commentKind } from "./trivia.js";

/** Where `keyword` stands in the node that has this span: once, several times, or not at all. */
export function getAnnotation(anns: ApiAnns, span: Span, keyword: AnnKeywordId): Span[] {
  return keywordTokens(anns, span, keyword).map((token) => new TokenSpan(anns.source, token, token));
}

/** As `getAnnotation`, with new annotations that lack those places. Such a keyword prints with default spacing. */
export function getAndRemoveAnnotation(anns: ApiAnns, span: Span, keyword: AnnKeywordId): [Span[], ApiAnns] {
  const removed = new Set([...anns.removedKeywords, ...keywordTokens(anns, span, keyword)]);
  return [getAnnotation(anns, span, keyword), new ApiAnns(anns.source, removed, anns.removedComments)];
}

/** The comments whose lowest enclosing node has this span. */
export function getAnnotationComments(anns: ApiAnns, span: Span): Comment[] {
  return ownedComments(anns, span).map((comment) => describeComment(anns.source, comment));
}

/** As `getAnnotationComments`, with new annotations that lack those comments and print without them. */
export function getAndRemoveAnnotationComments(anns: ApiAnns, span: Span): [Comment[], ApiAnns] {
  const removed = new Set([
    ...anns.removedComments,
    ...ownedComments(anns, span).map(({ trivia }) => trivia),
  ]);
  return [getAnnotationComments(anns, span), new ApiAnns(anns.source, anns.removedKeywords, removed)];
}

/** Every keyword, in source order. In a module the last is `AnnEofPos`, the empty span at the end of the text. */
export function* allAnnotations(anns: ApiAnns): IterableIterator<Annotation> {
  const { source, removedKeywords } = anns;
  for (let token = 0; token < source.tokens.count; token++) {
    const keyword = source.tokens.keyword(token);
    if (!keyword || removedKeywords.has(token)) continue;
    yield { owner: ownerOf(source, token), keyword, span: new TokenSpan(source, token, token) };
  }
}

/** Every comment, in source order. */
export function* allComments(anns: ApiAnns): IterableIterator<Comment> {
  const { source, removedComments } = anns;
  for (const comment of OwnerIndex.of(source).comments) {
    if (!removedComments.has(comment.trivia)) yield describeComment(source, comment);
  }
}

/** The same without their owners, for which every body would have to be parsed. */
export function writtenComments(source: ParsedSource): Omit<Comment, "owner">[] {
  return commentQueue(source).map(({ text, start }) => ({
    kind: commentKind(text),
    text,
    span: new OffsetSpan(source, start, start + text.length),
  }));
}

function describeComment(source: ParsedSource, { owner, trivia: { text, start } }: OwnedComment): Comment {
  return { owner, kind: commentKind(text), text, span: new OffsetSpan(source, start, start + text.length) };
}

function keywordTokens({ source, removedKeywords }: ApiAnns, span: Span, keyword: AnnKeywordId): number[] {
  return OwnerIndex.of(source)
    .keywordsOf(span)
    .filter((token) => source.tokens.keyword(token) === keyword && !removedKeywords.has(token));
}

function ownedComments({ source, removedComments }: ApiAnns, span: Span): OwnedComment[] {
  return OwnerIndex.of(source)
    .commentsOf(span)
    .filter(({ trivia }) => !removedComments.has(trivia));
}
