import type { ParsedSource } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import { commentKind, isComment, type Trivia } from "../../annotations/trivia.js";
import { groupBy } from "../../syntax/collections.js";
import { keeping, startsLine, stretchBefore } from "../leads.js";
import type { Note, Piece } from "../model.js";
import { columnAfter, hasBreak } from "../whitespace.js";
import { Spacing } from "../writer.js";
import { trailingCount } from "./attachment.js";
import type { DocKeeper } from "./doc-keeper.js";
import { Claim, type Ledger } from "./ledger.js";
import { orderLineEnds } from "./line-ends.js";

const LONGEST_NEW_HEAD = 30;
/** A comment after one of these is about the code that follows. */
const OPENING_KEYWORD = /^Ann(Then|Else|In|Let|Where|Do|Of|Equal)$/;

/** For each token of a source, one more than the index of the piece that is in its place, or 0. */
function occupantsOf(source: ParsedSource, pieces: readonly Piece[]): Int32Array {
  const occupants = new Int32Array(source.tokens.count);
  for (const [index, { lead, token, source: own }] of pieces.entries()) {
    if (lead.source !== source) continue;
    occupants[lead.token] ||= index + 1;
    // An item that has become the first of its list also stands for the gap before its own old place.
    if (lead.keepsColumn && own === source) occupants[token] ||= index + 1;
  }
  return occupants;
}

/** The same, except that a token that is still printed is followed to wherever it went. */
function survivorsOf(source: ParsedSource, pieces: readonly Piece[]): Int32Array {
  const survivors = occupantsOf(source, pieces);
  for (let index = pieces.length - 1; index >= 0; index--) {
    if (pieces[index].source === source) survivors[pieces[index].token] = index + 1;
  }
  survivors[0] = 0;
  return survivors;
}

function claimGap({ lead, source, token }: Piece, previous: Piece | undefined, ledger: Ledger): void {
  const place = lead.source;
  const trailing = place && lead.isIntact ? trailingCount(place, lead.token) : 0;
  const keepsToken = source === place && token === lead.token;
  const keepsPrevious =
    previous?.source === place && (previous?.run?.lastToken ?? previous?.token) === lead.token - 1;
  for (const [index, note] of lead.notes.entries()) {
    const isUnmoved = lead.isIntact && (index < trailing ? keepsPrevious : keepsToken);
    ledger.claim(note, !isUnmoved ? Claim.Gap : lead.frame.isAdopted ? Claim.Adopted : Claim.Unmoved);
  }
}

/** When new code is added after the end of a line, the comment that ended the line stays on it. */
function keepLineEnd(pieces: readonly Piece[], index: number, ledger: Ledger): void {
  const { source, token, isIntact } = pieces[index].lead;
  if (!source || !isIntact || index === 0) return;
  const endedLine = (each: Piece): boolean => each.source === source && each.token === token - 1;
  let owner = index - 1;
  while (owner > 0 && !pieces[owner].run && !endedLine(pieces[owner])) owner--;
  const piece = pieces[owner];
  if (owner === index - 1 || !endedLine(piece)) return;
  // Old code may be among what follows, if it has moved into a new `where`.
  const added = pieces.slice(owner + 1, index);
  const isNewWhere = added[0].text === "where" && added[0].source !== source;
  if (!isNewWhere && added.some((each) => each.source === source)) return;
  const trailing = stretchBefore(source, token).notes.slice(0, trailingCount(source, token));
  // A `-- ^` on a line of its own is about a whole declaration or a part of one, which may be what has grown.
  const doc = trailing.findIndex(
    ({ space, trivia }) => hasBreak(space) && commentKind(trivia?.text ?? "") === "AnnDocCommentPrev",
  );
  const notes = doc < 0 ? trailing : trailing.slice(0, doc);
  if (!added.some(({ lead }) => startsLine(lead))) return;
  for (const note of notes) ledger.claim(note, Claim.Remnant);
  piece.after = [...piece.after, ...notes];
}

/** When the code that ended a line moves below it, the comment after it stays with what takes its place. */
function keepWithReplacement(pieces: readonly Piece[], index: number, ledger: Ledger): void {
  const { source, token, isIntact } = pieces[index].lead;
  const notes =
    source && isIntact ? stretchBefore(source, token).notes.slice(0, trailingCount(source, token)) : [];
  if (notes.length === 0 || index === 0 || pieces[index - 1].after.length > 0) return;
  const isInRun = (at: number): boolean =>
    pieces[at]?.source === source && pieces[at].token === token - (index - at);
  let first = index;
  while (isInRun(first - 1)) if (startsLine(pieces[--first].lead)) return;
  // An item below a new one in a list with leading commas still has its line.
  if (pieces[first - 1]?.text === "," && startsLine(pieces[first - 1].lead)) return;
  const fillsPlace = ({ lead }: Piece): boolean =>
    lead.source === source && lead.token === pieces[first].token;
  if (first === index || fillsPlace(pieces[first])) return;
  const successor = pieces.slice(0, first).findLastIndex(fillsPlace);
  const next = pieces.findIndex(({ lead }, at) => at > successor && at < first && startsLine(lead));
  if (successor < 0 || next < 0) return;
  for (const note of notes) ledger.claim(note, Claim.Own);
  pieces[next - 1].after = [...pieces[next - 1].after, ...notes];
}

/** Gives the notes that lost their place to the nearest pieces that survive. */
class Rehoming {
  private survivors: Int32Array | undefined;
  private occupants: Int32Array | undefined;
  /** The notes that join those of a piece's lead, in order. */
  readonly early = new Map<Piece, Note[]>();

  constructor(
    private readonly source: ParsedSource,
    private readonly pieces: readonly Piece[],
    private readonly ledger: Ledger,
  ) {}

  visit(token: number): void {
    const { source, ledger } = this;
    if (!source.tokens.gapBefore(token).trivia.some((each) => ledger.isHomeless(each))) return;
    const { notes, space } = stretchBefore(source, token);
    const trailing = trailingCount(source, token);
    for (const [index, note] of notes.entries()) {
      if (!note.trivia || !ledger.isHomeless(note.trivia)) continue;
      ledger.claim(note, Claim.Gap);
      const survivors = (this.survivors ??= survivorsOf(source, this.pieces));
      // A directive keeps its place in the file, and follows no code that moves.
      const ahead = isComment(note.trivia)
        ? survivors
        : (this.occupants ??= occupantsOf(source, this.pieces));
      const from = isComment(note.trivia) || ahead[token] > 0 ? token : this.pastItem(token);
      const [before, after] = [
        this.nearest(survivors, token - 1, -1),
        isComment(note.trivia) ? this.nearest(ahead, from, 1) : this.pieceBelow(from, ahead, survivors),
      ];
      const isOwnToken = after?.source === source && after.token === token;
      const lostKeyword =
        before?.token !== token - 1 && OPENING_KEYWORD.test(source.tokens.keyword(token - 1) ?? "");
      const isLastInside = !after || after.lead.onMargin || /^[)\]}]?$/.test(after.text);
      const staysBehind = isOwnToken ? index < trailing && !lostKeyword : index < trailing || isLastInside;
      const startsTidyLine = after?.lead.isTidied && hasBreak(note.space);
      const isAdrift = staysBehind ? before?.token !== token - 1 : !isComment(note.trivia);
      const isTopLevel = isComment(note.trivia) && hasBreak(note.space) && columnAfter(note.space) === 1;
      if (startsTidyLine || (isAdrift && !isOwnToken && !isTopLevel)) note.anchor = 0;
      // A comment below a directive would be in another branch above it.
      const followsDirective = notes.slice(0, index).some(({ trivia }) => trivia?.kind === "directive");
      if (after && (startsTidyLine || !isComment(note.trivia) || (staysBehind && followsDirective)))
        this.early.set(after, [...(this.early.get(after) ?? []), note]);
      else if (after && (!before || !staysBehind)) {
        const { lead } = hasBreak(note.space) ? this.headOfLine(after) : after;
        const next = notes.at(index + 1)?.space ?? space;
        lead.above = { notes: [...(lead.above?.notes ?? []), note], space: lead.above?.space ?? next };
        if (hasBreak(next)) lead.above.space = next;
      } else {
        // A block comment does not wait for the end of the line, so it goes after all of a replacement.
        const isInReplacement =
          note.trivia.kind === "block" && before?.source !== source && after !== undefined;
        const piece =
          (isInReplacement ? this.pieces.at(this.indexOf(after) - 1) : before) ??
          this.pieces[this.pieces.length - 1];
        piece.after = [...piece.after, note];
      }
    }
  }

  /** What a pinned line goes before: the token that it stood above, if that has kept its order, or else the next place that is filled. */
  private pieceBelow(token: number, occupants: Int32Array, survivors: Int32Array): Piece | undefined {
    const { pieces } = this;
    const [before, next] = [this.nearest(occupants, token - 1, -1), this.nearest(occupants, token, 1)];
    let at = survivors[token] - 1;
    if (!before || !next || at <= pieces.indexOf(before) || at >= pieces.indexOf(next)) return next;
    while (pieces[at - 1].text === "(" && !pieces[at - 1].source) at--;
    return pieces[at];
  }

  /** The token after the item of a block that begins at one. The item may have moved, with the gaps inside it. */
  private pastItem(first: number): number {
    const { tokens } = this.source;
    if (!tokens.hasMark(first, Mark.OnMargin)) return first;
    let next = first + 1;
    const isInside = (): boolean =>
      !tokens.hasMark(next, Mark.LineStart) || tokens.column(next) > tokens.column(first);
    while (next < tokens.count - 1 && isInside()) next++;
    return next;
  }

  /** The piece that starts a survivor's line, if only new ones come before the survivor there. */
  private headOfLine(survivor: Piece): Piece {
    const { pieces, source } = this;
    const end = this.indexOf(survivor);
    for (let index = end; index >= Math.max(end - LONGEST_NEW_HEAD, 0); index--) {
      if (index < end && pieces[index].source === source) break;
      if (startsLine(pieces[index].lead)) return pieces[index];
    }
    return survivor;
  }

  private indexOf({ source, token, lead }: Piece): number {
    return (this.survivors?.[source === this.source ? token : lead.token] ?? 0) - 1;
  }

  private nearest(survivors: Int32Array, from: number, step: number): Piece | undefined {
    for (let token = from; token >= 0 && token < survivors.length; token += step) {
      if (survivors[token] > 0) return this.pieces[survivors[token] - 1];
    }
    return undefined;
  }
}

/** A lead that took in the gaps of removed items has notes from before some of those that lay inside them. */
function inSourceOrder(own: readonly Note[], added: readonly Note[]): Note[] {
  const merged: Note[] = [];
  let next = 0;
  for (const note of added) {
    const isEarlier = ({ trivia, source }: Note): boolean =>
      !trivia || (source === note.source && trivia.start < (note.trivia?.start ?? 0));
    while (next < own.length && isEarlier(own[next])) merged.push(own[next++]);
    merged.push(note);
  }
  return merged.concat(own.slice(next));
}

function rehome(pieces: readonly Piece[], ledger: Ledger): void {
  for (const [source, runs] of ledger.due) {
    const rehoming = new Rehoming(source, pieces, ledger);
    const skips = new Map(
      (source === ledger.host ? ledger.quiet : []).map((run) => [run.firstToken, run.lastToken]),
    );
    let next = 0;
    for (const [from, to] of runs.sort(([a], [b]) => a - b)) {
      for (next = Math.max(next, from); next <= to; next = (skips.get(next) ?? next) + 1)
        rehoming.visit(next);
    }
    for (const [{ lead }, notes] of rehoming.early) {
      lead.notes = inSourceOrder(lead.notes, notes);
      lead.isIntact = false;
    }
  }
}

/** No comment can part `$` from its splice, so it goes before both. Under CPP, a line cannot end in a lambda's `\`. */
function liftOverGlue(pieces: readonly Piece[]): void {
  for (let index = pieces.length - 1; index > 0; index--) {
    const { lead } = pieces[index];
    if (!lead.above || (lead.spacing !== Spacing.Glued && pieces[index - 1].text !== "\\")) continue;
    const earlier = pieces[index - 1].lead;
    earlier.above = {
      notes: [...(earlier.above?.notes ?? []), ...lead.above.notes],
      space: lead.above.space,
    };
    lead.above = undefined;
  }
}

/** Code from another parse that brings a comment along stands in for the replaced code that had the same one. */
function dropRepeats(pieces: readonly Piece[], ledger: Ledger): void {
  const notes = pieces
    .flatMap(({ lead, after }) =>
      lead.notes.length + after.length > 0 || lead.above
        ? [...lead.notes, ...(lead.above?.notes ?? []), ...after]
        : [],
    )
    .filter((note) => note.source && note.trivia && isComment(note.trivia) && ledger.holds(note));
  const brought = groupBy(
    notes.filter(({ source }) => source !== ledger.host),
    ({ trivia }) => trivia?.text,
  );
  const { host } = ledger;
  if (brought.size === 0 || !host) return;
  const printed = new Set(pieces.filter(({ source }) => source === host).map(({ token }) => token));
  const betweenSurvivors = new Set(
    [...printed]
      .filter((token) => printed.has(token - 1))
      .flatMap((token) => host.tokens.gapBefore(token).trivia),
  );
  const isReplaced = (note: Note): boolean =>
    ledger.isStray(note) && !betweenSurvivors.has(note.trivia as Trivia);
  for (const note of notes) {
    if (note.source === host && isReplaced(note) && brought.get(note.trivia?.text)?.pop())
      ledger.rewrite(note.trivia, "");
  }
}

/** Leaves each comment at exactly one piece, and returns the texts of all that are to be printed. */
export function settleComments(pieces: readonly Piece[], ledger: Ledger, docs: DocKeeper): string[] {
  for (let index = 0; index < pieces.length; index++) {
    if (pieces[index].lead.notes.length === 0) continue;
    claimGap(pieces[index], pieces[index - 1], ledger);
    keepLineEnd(pieces, index, ledger);
    keepWithReplacement(pieces, index, ledger);
  }
  if (pieces.length > 0) rehome(pieces, ledger);
  dropRepeats(pieces, ledger);
  docs.keep(pieces, ledger);
  liftOverGlue(pieces);
  const texts: string[] = [];
  const stays = (note: Note): boolean => ledger.holds(note);
  const finished = (held: readonly Note[]): Note[] => {
    const notes = held.flatMap((note) => ledger.reworded(note));
    for (const { trivia } of notes) if (trivia && isComment(trivia)) texts.push(trivia.text);
    return notes;
  };
  for (const piece of pieces) {
    const { lead } = piece;
    if (lead.notes.length > 0) {
      const { notes, space } = keeping(lead, stays);
      lead.isIntact &&= notes.length === lead.notes.length;
      lead.notes = finished(notes);
      lead.space = space;
    }
    if (lead.above) {
      const { notes, space } = keeping(lead.above, stays);
      lead.above = { notes: finished(notes), space };
    }
    if (piece.after.length > 0) piece.after = finished(piece.after.filter(stays));
  }
  orderLineEnds(pieces);
  return texts;
}
