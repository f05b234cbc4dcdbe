import { allComments, type Comment, sourceOf } from "../../annotations/index.js";
import { TokenSpan } from "../../annotations/parsed-source.js";
import { commentKind } from "../../annotations/trivia.js";
import { commentsAfter, leadingNotes } from "../../exactprint/comments/attachment.js";
import { directionsOf, withDirections } from "../../exactprint/directions.js";
import type { Note } from "../../exactprint/model.js";
import { blockCommentEnd, startsLineComment } from "../../lexer/comments.js";
import { pragmaAt } from "../../lexer/pragmas.js";
import { SourceError } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import { generatedSpan, OffsetSpan } from "../../syntax/span.js";
import { REMOVE } from "../../traverse/index.js";

/** The comments to give a node. A side that is left out keeps what it has. */
export interface NodeComments {
  readonly leading?: readonly (string | Comment)[];
  readonly trailing?: readonly (string | Comment)[];
}

function parsedComments(node: Node, notes: readonly Note[]): Comment[] {
  const rewritten = directionsOf(node)?.rewritten;
  return notes.flatMap(({ trivia, source }) => {
    const text = trivia && (rewritten?.get(trivia.start) ?? trivia.text);
    if (!text || !source) return [];
    const span = new OffsetSpan(source, trivia.start, trivia.start + trivia.text.length);
    return [{ owner: node.span, kind: commentKind(text), text, span }];
  });
}

function givenComments(node: Node, texts: readonly string[]): Comment[] {
  const span = generatedSpan("withComments");
  return texts.map((text) => ({ owner: node.span, kind: commentKind(text), text, span }));
}

/** The comments just above a node, or before it on its line. A module's are those above its header. */
export function leadingComments(node: Node): Comment[] {
  const given = directionsOf(node)?.leading;
  return given ? givenComments(node, given) : parsedComments(node, leadingNotes(node));
}

/** The comments after a node on its last line, and the lines that continue them. */
export function trailingComments(node: Node): Comment[] {
  const given = directionsOf(node)?.trailing;
  if (given) return givenComments(node, given);
  return node.span instanceof TokenSpan ? parsedComments(node, commentsAfter(node.span)) : [];
}

/** A node's documentation: the `-- |` comment before it and the `-- ^` one after it, with their later lines. */
export function haddockComments(node: Node): Comment[] {
  const from = (comments: Comment[], kind: Comment["kind"]): Comment[] => {
    const start = comments.findIndex((comment) => comment.kind === kind);
    return start < 0 ? [] : comments.slice(start);
  };
  return [
    ...from(leadingComments(node), "AnnDocCommentNext"),
    ...from(trailingComments(node), "AnnDocCommentPrev"),
  ];
}

/** Text stays text: what is not one whole block comment becomes line comments. */
function asComments(text: string, node: Node): string[] {
  if (typeof text !== "string") throw new TypeError("a comment is a string or a Comment");
  if (text.startsWith("{-")) {
    if (blockCommentEnd(text, 0) === text.length && !pragmaAt(text, 0, true)) return [text];
    throw new SourceError(`${JSON.stringify(text)} is not one whole comment`, node.span);
  }
  return text
    .split(/\r\n|[\n\r]/)
    .map((line) => (startsLineComment(line, 0) ? line : `-- ${line}`.trimEnd()));
}

/**
 * The node with other comments before or after it. A string is a comment as written, such as `-- | Docs` or
 * `{- why -}`; any other text gets `-- ` before each line. An empty list removes the comments of that side.
 */
export function withComments<N extends Node>(node: N, { leading, trailing }: NodeComments): N {
  const texts = (comments: readonly (string | Comment)[]): string[] =>
    comments.flatMap((comment) => asComments(typeof comment === "object" ? comment.text : comment, node));
  return withDirections(node, {
    ...(leading && { leading: texts(leading) }),
    ...(trailing && { trailing: texts(trailing) }),
  });
}

/**
 * Changes the comments that were parsed inside a node; for a module, all of them. `change` returns the new
 * text, `REMOVE`, or `undefined` to keep the comment.
 */
export function mapComments<N extends Node>(
  node: N,
  change: (comment: Comment) => string | typeof REMOVE | undefined,
): N {
  const source = sourceOf(node);
  if (!source) return node;
  const rewritten = new Map(directionsOf(node)?.rewritten);
  let isChanged = false;
  for (const parsed of allComments(source.anns)) {
    const { startOffset } = parsed.span;
    const text = rewritten.get(startOffset) ?? parsed.text;
    if (text === "" || startOffset < node.span.startOffset || startOffset >= node.span.endOffset) continue;
    const result = change({ ...parsed, text, kind: commentKind(text) });
    if (result === undefined || result === text) continue;
    rewritten.set(startOffset, result === REMOVE ? "" : asComments(result, node).join("\n"));
    isChanged = true;
  }
  return isChanged ? withDirections(node, { rewritten }) : node;
}

/** A node without some of the comments that were parsed inside it. */
export function withoutComments<N extends Node>(node: N, comments: readonly Comment[]): N {
  const offsets = new Set(comments.map(({ span }) => span.startOffset));
  return offsets.size > 0
    ? mapComments(node, ({ span }) => (offsets.has(span.startOffset) ? REMOVE : undefined))
    : node;
}
