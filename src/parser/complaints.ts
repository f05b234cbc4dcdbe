import * as T from "../lexer/tokens.js";
import { ParseError } from "../syntax/errors.js";
import type { Span } from "../syntax/span.js";
import { cursor } from "./cursor.js";
import { spanOf } from "./spans.js";

const OPENERS = new Map([
  [T.CloseParen, "AnnOpenP"],
  [T.CloseSquare, "AnnOpenS"],
  [T.CloseBrace, "AnnOpenC"],
  [T.ClosePragma, "AnnOpen"],
  [T.CloseUnboxed, "AnnOpen"],
  [T.In, "AnnLet"],
  [T.Of, "AnnCase"],
  [T.Then, "AnnIf"],
  [T.Else, "AnnIf"],
]);

const HINTS = new Map([
  [T.Equals, " (a binding in a ‘do’ block needs ‘let’; check the indentation too)"],
  [T.LeftArrow, " (is a ‘do’ missing, or is this line indented too far?)"],
]);

const LONGEST_QUOTE = 30;

export function refuse(reason: string, span: Span): never {
  throw new ParseError(reason, span);
}

export function warn(reason: string, span: Span): void {
  cursor.warnings.push(new ParseError(reason, span));
}

function quote({ startOffset, endOffset }: Span): string {
  const [line] = cursor.source.text
    .slice(startOffset, Math.min(endOffset, startOffset + LONGEST_QUOTE))
    .split(/\r?\n/);
  return `‘${line}${startOffset + line.length < endOffset ? "…" : ""}’`;
}

/** Refuses the next token. `expected` is a token, or a description such as "a type". */
export function unexpected(expected?: T.Token | string): never {
  const span = spanOf(cursor.index);
  const type = cursor.typeAt(cursor.index);
  if (type === T.Invalid) refuse(cursor.texts[cursor.index], span);
  if (expected === undefined) {
    refuse(`unexpected ${type === T.Edge ? T.Edge.LABEL : quote(span)}${HINTS.get(type) ?? ""}`, span);
  }
  cursor.look();
  const byLayout = cursor.next === T.NextItem.id || cursor.next === T.BlockEnd.id;
  const wanted = typeof expected === "string" ? expected : `${expected.LABEL}${openedBy(expected)}`;
  if (type === T.Edge) refuse(`expected ${wanted}, but the input ends`, span);
  refuse(
    `expected ${wanted}, but found ${quote(span)}${byLayout ? " on a line that is not indented enough" : ""}`,
    span,
  );
}

function openedBy(closer: T.Token): string {
  const keyword = OPENERS.get(closer);
  const opener = keyword && cursor.pending.findLast((token) => cursor.tokens.keyword(token) === keyword);
  if (!opener) return "";
  const span = spanOf(opener);
  return ` for the ${quote(span)} at ${span.startLine}:${span.startCol}`;
}
