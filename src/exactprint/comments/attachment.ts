// Which comments go with a node: those just above it, and those at the end of its last line.
import { type ParsedSource, TokenSpan } from "../../annotations/parsed-source.js";
import { commentKind, isComment } from "../../annotations/trivia.js";
import type { Node } from "../../syntax/nodes/index.js";
import { stretchBefore } from "../leads.js";
import { NO_NOTES, type Note, type Stretch } from "../model.js";
import { columnAfter, countBreaks, hasBreak } from "../whitespace.js";

function kindOf({ trivia }: Note): string | undefined {
  return trivia && isComment(trivia) ? commentKind(trivia.text) : undefined;
}

function isDocForNext(note: Note): boolean {
  return kindOf(note) === "AnnDocCommentNext";
}

/** How many of the notes before a token belong to the code before them. */
export function trailingCount(source: ParsedSource, token: number): number {
  if (token === 1) return 0;
  const { notes, space } = stretchBefore(source, token);
  let count = 0;
  while (count < notes.length && kindOf(notes[count]) && !hasBreak(notes[count].space)) {
    if (isDocForNext(notes[count])) return count;
    count++;
  }
  if (count === notes.length && !hasBreak(space) && token < source.tokens.count - 1) {
    if (/^Ann(Comma|Close|Semi)/.test(source.tokens.keyword(token) ?? "")) return count;
    return notes.findLastIndex((note) => kindOf(note) === "AnnDocCommentPrev") + 1;
  }
  let isDocOpen = notes.slice(0, count).some((note) => kindOf(note) === "AnnDocCommentPrev");
  for (; count < notes.length && countBreaks(notes[count].space) === 1; count++) {
    const note = notes[count];
    const kind = kindOf(note);
    isDocOpen ||= kind === "AnnDocCommentPrev";
    if (kind === undefined || kind === "AnnDocCommentNext" || kind === "AnnDocSection") break;
    if (!isDocOpen && columnAfter(note.space) <= note.anchor) break;
  }
  return count;
}

/** The comments just before a token, and the whitespace between them and it. */
export function commentsBefore(source: ParsedSource, token: number): Stretch {
  const { notes, space } = stretchBefore(source, token);
  if (notes.length === 0) return { notes, space };
  const floor = trailingCount(source, token);
  let start = notes.length;
  while (start > floor && kindOf(notes[start - 1]) && countBreaks(notes.at(start)?.space ?? space) <= 1)
    start--;
  if (start === notes.length) start = detachedDoc(notes, floor);
  const heading = notes.findLastIndex((note) => /^AnnDoc(Section|CommentNamed)/.test(kindOf(note) ?? ""));
  if (heading >= start) {
    const doc = notes.findIndex((note, index) => index > heading && isDocForNext(note));
    start = doc < 0 ? notes.length : doc;
  }
  return { notes: notes.slice(start), space };
}

/** A Haddock comment documents the next declaration across empty lines too. */
function detachedDoc(notes: readonly Note[], floor: number): number {
  for (let start = notes.length - 1; start >= floor && kindOf(notes[start]); start--) {
    if (isDocForNext(notes[start])) return start;
    if (countBreaks(notes[start].space) > 1) break;
  }
  return notes.length;
}

function isSeparator(source: ParsedSource, token: number): boolean {
  const keyword = source.tokens.keyword(token);
  return keyword === "AnnComma" || keyword === "AnnSemi";
}

function trailingIn(source: ParsedSource, token: number): readonly Note[] {
  if (token >= source.tokens.count || source.tokens.gapBefore(token).trivia.length === 0) return NO_NOTES;
  return stretchBefore(source, token).notes.slice(0, trailingCount(source, token));
}

/** The comments after a node on its last line, also beyond a comma, and any lines that continue them. */
export function commentsAfter({ source, last }: TokenSpan): readonly Note[] {
  const { tokens } = source;
  const own = trailingIn(source, last + 1);
  if (last + 2 >= tokens.count || !isSeparator(source, last + 1)) return own;
  return hasBreak(tokens.gapBefore(last + 1).space) ? own : [...own, ...trailingIn(source, last + 2)];
}

/** The comments that lead a node. A module's are those above its header. */
export function leadingNotes(node: Node): readonly Note[] {
  const span = node.kind === "HsModule" ? node.name?.span : node.span;
  if (!(span instanceof TokenSpan)) return NO_NOTES;
  return (node.kind === "HsModule" ? commentsBefore(span.source, span.first - 1) : commentsAbove(span)).notes;
}

/** The comments above a node, also those above the comma or bar that starts its line. */
export function commentsAbove({ source, first }: TokenSpan): Stretch {
  const own = commentsBefore(source, first);
  const followsMark =
    first > 1 && (isSeparator(source, first - 1) || source.tokens.keyword(first - 1) === "AnnVbar");
  if (own.notes.length > 0 || !followsMark || hasBreak(own.space ?? "")) return own;
  const marks = commentsBefore(source, first - 1);
  return hasBreak(marks.space ?? "") ? marks : own;
}

/** A node's `-- |` and `-- ^` comments, each with its later lines. */
export function docNotes({ span }: { readonly span: TokenSpan }): Note[] {
  const from = (notes: readonly Note[], kind: string): readonly Note[] => {
    const start = notes.findIndex((note) => kindOf(note) === kind);
    return start < 0 ? NO_NOTES : notes.slice(start);
  };
  return [
    ...from(commentsAbove(span).notes, "AnnDocCommentNext"),
    ...from(commentsAfter(span), "AnnDocCommentPrev"),
  ];
}
