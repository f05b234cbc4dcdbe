import * as T from "../lexer/tokens.js";
import { Mark } from "../annotations/token-table.js";
import { ParseError } from "../syntax/errors.js";
import type { Node, Unparsed } from "../syntax/nodes/index.js";
import { refuse, unexpected, warn } from "./complaints.js";
import { cursor, NO_LAYOUT } from "./cursor.js";
import { expansionNeeded } from "./macro-uses.js";
import { spanOf } from "./spans.js";

export const ENDS_ITEM = new Set(
  [T.NextItem, T.Semicolon, T.BlockEnd, T.Edge, T.CloseBrace, T.CloseQuote].map(({ id }) => id),
);

const STRAY_REASONS: Partial<Record<Node["kind"], string>> = {
  AsPat: "an as-pattern cannot stand in an expression",
  BangPat: "a bang pattern cannot stand in an expression (for an operator, put a space after the ‘!’)",
  LazyPat: "a lazy pattern cannot stand in an expression (for an operator, put a space after the ‘~’)",
  OrPat: "an or-pattern cannot stand in an expression",
  HsCmdArrApp: "an arrow command cannot stand outside ‘proc’",
  HsCmdArrForm: "an arrow command cannot stand outside ‘proc’",
};

export function refuseStrays(): void {
  for (const { kind, span } of cursor.strays) {
    const reason = STRAY_REASONS[kind];
    if (reason) refuse(reason, span);
    warn("this arrow is in no pattern, so it is read as part of a required type argument", span);
  }
  if (cursor.strays.size > 0) cursor.strays.clear();
}

/** Parses one declaration. If that fails and the parse is tolerant, or a macro explains it, it is `Unparsed`. */
export function recovering<Item>(parse: () => Item): Item | Unparsed {
  const { index: first, margin, rule, source, pending, localBlocks } = cursor;
  const recovers = source.options.tolerant === true || source.extensions.CPP;
  const waiting = pending.length;
  const outerStrays = cursor.strays.size;
  try {
    const item = parse();
    if (recovers && !ENDS_ITEM.has(cursor.next)) unexpected();
    if (outerStrays === 0 && ENDS_ITEM.has(cursor.next)) refuseStrays();
    return item;
  } catch (error) {
    if (!recovers || !(error instanceof ParseError)) throw error;
    const last = itemEnd(first, margin);
    if (last < first) throw error;
    if (first !== cursor.excused) {
      // No macro explains a module header that stands below the top.
      if (cursor.typeAt(first) === T.Module && !source.options.tolerant) throw error;
      report(error, first, last);
    }
    pending.length = waiting;
    cursor.strays.clear();
    cursor.margin = margin;
    cursor.localBlocks = localBlocks;
    cursor.rule = rule;
    return unparsed(first, last);
  }
}

/** Notes why an item stays text, or throws if it may not. */
function report(error: ParseError, first: number, last: number): void {
  const needed = expansionNeeded(first, last, cursor.index);
  if (needed !== undefined) warn(`left unparsed: it needs ${needed}`, spanOf(first, last));
  else if (cursor.source.options.tolerant) cursor.errors.push(error);
  else throw error;
}

/** Parses a part of the header. If that fails and may be passed over, its text is left to the body. */
export function optionalPart<Part>(parse: () => Part): Part | undefined {
  const { index: first, rule, pending } = cursor;
  const waiting = pending.length;
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    report(error, first, Math.min(cursor.index, cursor.tokens.count - 2));
    cursor.excused = first;
    cursor.rule = rule;
    for (let index = first; index < cursor.index; index++)
      cursor.tokens.unmark(index, Mark.Keyword | Mark.Loose);
    pending.length = waiting;
    cursor.moveTo(first);
    return undefined;
  }
}

export function unparsed(first: number, last: number): Unparsed {
  const span = spanOf(first, last);
  cursor.unparsed.push(span);
  cursor.tokens.erase(first, last);
  cursor.moveTo(last + 1);
  return { kind: "Unparsed", span, text: cursor.source.text.slice(span.startOffset, span.endOffset) };
}

/** The last token before the next item of the block. */
export function itemEnd(first: number, margin: number): number {
  const { tokens } = cursor;
  let depth = 0;
  for (let index = first; index < tokens.count - 1; index++) {
    const type = cursor.typeAt(index);
    const ends =
      margin === NO_LAYOUT
        ? depth === 0 && (type === T.Semicolon || type === T.CloseBrace)
        : index > first && tokens.hasMark(index, Mark.LineStart) && tokens.column(index) * 2 <= margin;
    // The brace that closes a record may stand on the margin.
    if (ends && !(depth > 0 && type === T.CloseBrace)) return index - 1;
    if (type === T.OpenBrace) depth++;
    else if (type === T.CloseBrace) depth--;
  }
  return tokens.count - 2;
}
