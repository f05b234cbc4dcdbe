import type { TokenSpan } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import { hasSort } from "../../traverse/sorts.js";
import { commentsAbove, commentsAfter, leadingNotes } from "../comments/attachment.js";
import { Claim, type Ledger } from "../comments/ledger.js";
import type { Hints } from "../hints.js";
import { newNotes } from "../leads.js";
import type { Lead, Stretch } from "../model.js";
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

/** A node from another place brings the comments inside it, and a declaration or statement those around it. */
export function adopt(visit: Visit, twin: ParsedNode, lead: Lead, { ledger }: Printing): void {
  const { span } = twin;
  ledger.require(span.source, span.first + 1, span.last);
  if (twin.kind === "HsModule") return;
  const isWhole = span.source.roots.includes(twin);
  const isItem = visit.parent !== undefined && (ownsItsComments(twin) || hasSort(twin, "statement"));
  if (!isWhole && !isItem && !(visit.parent && hasLineToItself(span))) return;
  // The comments above a function's clause are the function's.
  if (isWhole || (isItem && !(twin.kind === "Match" && twin.name)))
    putAbove(ledger, lead, commentsAbove(span), Claim.Adopted);
  const trailing = commentsAfter(span);
  for (const note of trailing) ledger.claim(note, Claim.Adopted);
  visit.trailing = [...visit.trailing, ...trailing];
}

function putAbove(ledger: Ledger, lead: Lead, { notes, space }: Stretch, claim: Claim): void {
  if (notes.length === 0) return;
  for (const note of notes) ledger.claim(note, claim);
  lead.above = { notes: [...(lead.above?.notes ?? []), ...notes], space };
}

/** Gives a node the comments that the program asked for. */
export function obey(
  { leading, trailing, rewritten }: Hints,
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
    putAbove(ledger, lead, { notes: newNotes(leading, space, space), space }, Claim.Own);
  }
  if (trailing) {
    for (const { trivia } of span ? commentsAfter(span) : []) ledger.rewrite(trivia, "");
    const notes = newNotes(trailing, " ", lineEnd);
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
