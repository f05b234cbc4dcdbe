import { Mark } from "../annotations/token-table.js";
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

/** One of these turns up out of place when a line is taken to continue the one above. */
const INDENTATION_SIGNS = [T.Equals, T.LeftArrow, T.RightArrow, T.DoubleColon];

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
    refuse(`unexpected ${type === T.Edge ? T.Edge.LABEL : quote(span)}${adviceFor(type)}`, span);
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

function adviceFor(type: T.Token): string {
  const { tokens, index } = cursor;
  if (!INDENTATION_SIGNS.includes(type)) return "";
  let lineStart = index;
  while (lineStart > 1 && !tokens.hasMark(lineStart, Mark.LineStart)) lineStart--;
  const continuesLine = lineStart > 1 && !tokens.hasMark(lineStart, Mark.OnMargin);
  if (type === T.LeftArrow) return " (is a ‘do’ missing, or is this line indented too far?)";
  if (type === T.Equals && tokens.column(lineStart) > 1)
    return " (a binding in a ‘do’ block needs ‘let’; check the indentation too)";
  return continuesLine ? " (is this line indented too far?)" : "";
}

function openedBy(closer: T.Token): string {
  const keyword = OPENERS.get(closer);
  const opener = keyword && cursor.pending.findLast((token) => cursor.tokens.keyword(token) === keyword);
  if (!opener) return "";
  const span = spanOf(opener);
  return ` for the ${quote(span)} at ${span.startLine}:${span.startCol}`;
}
