import type { TokenSpan } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import { hasSort } from "../../traverse/sorts.js";
import { commentsAbove, commentsAfter, commentsBefore, leadingNotes } from "../comments/attachment.js";
import { Claim, type Ledger } from "../comments/ledger.js";
import type { Directions } from "../directions.js";
import { newNotes } from "../leads.js";
import type { Lead, Stretch } from "../model.js";
import { combine } from "../whitespace.js";
import { ownsItsComments } from "./neighbours.js";
import type { Printing, Visit } from "./steps.js";
import type { ParsedNode } from "./twins.js";

/** Whether only keywords come before a node on its first line, as in `then a` or `-> Int`. */
function hasLineToItself({ source: { tokens }, first }: TokenSpan): boolean {
  let token = first;
  while (!tokens.hasMark(token, Mark.LineStart)) {
    if (
      token === 1 ||
      !/^Ann(Then|Else|In$|Rarrow|Darrow|Dcolon|Comma|Open)/.test(tokens.keyword(--token) ?? "")
    )
      return false;
  }
  return true;
}

/** Whether a node takes the place of a neighbour, and has a line of its own or ends one in mid-expression. */
function tradesPlaces({ source, first, last }: TokenSpan, occupant: ParsedNode | undefined): boolean {
  if (occupant?.span.source !== source || (occupant.span.first <= last && first <= occupant.span.last))
    return false;
  const { tokens } = source;
  if (last + 2 === tokens.count) return tokens.hasMark(first, Mark.LineStart);
  const endsInside = !tokens.hasMark(last + 1, Mark.OnMargin) && !tokens.keyword(last + 1);
  return tokens.hasMark(last + 1, Mark.LineStart) && (endsInside || tokens.hasMark(first, Mark.LineStart));
}

/** A node from another place brings the comments inside it, and a declaration or statement those around it. */
export function adopt(visit: Visit, twin: ParsedNode, lead: Lead, { ledger }: Printing): void {
  const { span } = twin;
  ledger.require(span.source, span.first + 1, span.last);
  if (twin.kind === "HsModule") return;
  const isWhole = span.source.roots.includes(twin);
  const isItem = visit.parent !== undefined && (ownsItsComments(twin) || hasSort(twin, "statement"));
  const isSwapped = tradesPlaces(span, visit.occupant);
  if (!isWhole && !isItem && !isSwapped && !(visit.parent && hasLineToItself(span))) return;
  // The comments above a function's clause are the function's.
  if (isWhole || isSwapped || (isItem && !(twin.kind === "Match" && twin.name)))
    putAbove(ledger, lead, commentsAbove(span), Claim.Adopted);
  const { tokens } = span.source;
  if (
    isItem &&
    tokens.keyword(span.first - 1) === "AnnLet" &&
    tokens.hasMark(span.first - 1, Mark.OnMargin)
  ) {
    putAbove(ledger, lead, commentsBefore(span.source, span.first - 1), Claim.Adopted);
  }
  const trailing = commentsAfter(span);
  for (const note of trailing) ledger.claim(note, Claim.Adopted);
  visit.trailing = [...visit.trailing, ...trailing];
}

export function putAbove(ledger: Ledger, lead: Lead, { notes, space }: Stretch, claim: Claim): void {
  if (notes.length === 0) return;
  for (const note of notes) ledger.claim(note, claim);
  lead.above = { notes: [...(lead.above?.notes ?? []), ...notes], space };
}

/** Gives a node the comments that the program asked for. */
export function obey(
  { leading, trailing, rewritten }: Directions,
  visit: Visit,
  lead: Lead,
  { ledger, habits: { lineEnd } }: Printing,
): void {
  const span = visit.twin?.span;
  if (leading) {
    for (const { trivia } of visit.twin ? leadingNotes(visit.twin) : []) ledger.rewrite(trivia, "");
    const ownsLine =
      visit.node.kind === "HsModule" ||
      ownsItsComments(visit.node) ||
      lead.onMargin ||
      leading.some((text) => text.startsWith("--"));
    const space = ownsLine ? lineEnd : " ";
    const { lead: holder = lead, model } = visit.commentPlace ?? {};
    const indented = model ? combine(lineEnd, model.space) : space;
    const { commentBeside } = visit;
    if (commentBeside) {
      commentBeside.after = newNotes(leading.slice(0, 1), " ", lineEnd);
      for (const note of commentBeside.after) ledger.claim(note, Claim.Own);
    }
    const notes = newNotes(leading.slice(commentBeside ? 1 : 0), indented, indented).map((note) => ({
      ...note,
      anchor: model?.anchor ?? 0,
    }));
    putAbove(ledger, holder, { notes, space: model ? lineEnd : space }, Claim.Own);
  }
  if (trailing) {
    for (const { trivia } of span ? commentsAfter(span) : []) ledger.rewrite(trivia, "");
    const model = visit.commentBelow;
    const notes = model
      ? newNotes(trailing, combine(lineEnd, model.space), combine(lineEnd, model.space)).map((note) => ({
          ...note,
          anchor: model.anchor,
        }))
      : newNotes(trailing, " ", lineEnd);
    for (const note of notes) ledger.claim(note, Claim.Own);
    visit.trailing = [...visit.trailing, ...notes];
  }
  if (!rewritten || !span) return;
  for (let token = 1; token < span.source.tokens.count; token++) {
    for (const trivia of span.source.tokens.gapBefore(token).trivia) {
      const text = rewritten.get(trivia.start);
      if (text !== undefined) ledger.rewrite(trivia, text);
    }
  }
}
