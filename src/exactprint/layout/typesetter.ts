// One pass over the pieces: decides which start a line, and puts the spaces and comments between them.
import { endsBranch } from "../../annotations/trivia.js";
import type { Habits } from "../habits.js";
import { startsLine } from "../leads.js";
import type { Fill, Lead, Note, Piece, Stretch, Wish } from "../model.js";
import {
  columnAfter,
  combine,
  countBreaks,
  firstOnLine,
  hasBreak,
  INDENT_STEP,
  indentPart,
} from "../whitespace.js";
import { Spacing } from "../writer.js";
import { Filling } from "./filling.js";
import { Fitting } from "./fitting.js";
import { areNeighbours, isTouchy, needsRoom, wouldFuse } from "./fusion.js";
import { Indenter } from "./indenter.js";
import { keptBreak } from "./kept-breaks.js";
import { Margins } from "./margins.js";
import { NoteWriter } from "./notes.js";
import { Page } from "./page.js";
import { Placements } from "./placements.js";
import type { Sheet } from "./sheet.js";
import { type WishedGap, grant } from "./wishes.js";

export interface Typesetting {
  readonly habits: Habits;
  readonly isModule: boolean;
  /** The margin that the root stands at: 1 for a declaration, else 0. */
  readonly margin: number;
}

class Typesetter {
  readonly page: Page;
  private readonly margins: Margins;
  private readonly placements: Placements;
  private readonly fitting: Fitting;
  private readonly filling: Filling;
  private readonly indenter: Indenter;
  private readonly notes: NoteWriter;
  /** The last piece was an operator that needs a space after it. */
  private owesSpace = false;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly setting: Typesetting,
    private readonly sheet: Sheet,
  ) {
    const { habits, isModule, margin } = setting;
    const { host } = habits;
    const birdTracks = isModule && (host?.birdTracks ?? false);
    const { token, isTidied } = pieces[0].lead;
    this.page = new Page(habits.lineEnd, birdTracks, isModule && token === 1 && !isTidied ? 1 : Infinity);
    this.margins = new Margins(margin);
    this.placements = new Placements(pieces);
    this.notes = new NoteWriter(this.page, this.margins, this.placements, sheet, host);
    this.fitting = new Fitting(pieces, habits);
    this.filling = new Filling(pieces, this.fitting, this.placements);
    const base = birdTracks ? Math.max(host?.tokens.column(1) ?? 0, 3) : 1;
    this.indenter = new Indenter(pieces, this.margins, this.placements, base, habits);
    sheet.begin(this.page);
  }

  run(): void {
    const { pieces, page, indenter } = this;
    const { host } = this.setting.habits;
    for (const piece of pieces) piece.column = 0;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      this.margins.reach(index);
      const isAtStart = this.writeGap(this.gapBefore(piece, index), piece, index);
      if (isAtStart || index === 0) this.sheet.startRow(piece, index);
      indenter.place(piece, index, page.column, isAtStart);
      this.filling.place(piece);
      if (piece.run) piece.run.offset = page.text.length;
      page.write(piece.source === host ? piece.text : page.withLineEnds(piece.text));
      if (piece.after.length > 0) this.notes.writeAfter(piece);
    }
    this.notes.flush(indenter.indent);
  }

  private gapBefore(piece: Piece, index: number): WishedGap {
    const { page } = this;
    const { lead } = piece;
    const { notes } = lead;
    const isFirst = index === 0 && !this.setting.isModule;
    const gap: WishedGap = { notes, space: lead.space ?? (isFirst ? "" : this.defaultSpace(lead, index)) };
    if (lead.spacing === Spacing.Glued && !lead.isIntact && notes.length === 0) gap.space = "";
    if (lead.wish && !isFirst) this.grant(gap, lead.wish, index);

    if (lead.fill && lead.fill.first !== lead && notes.length === 0 && !lead.wish)
      this.fill(gap, lead.fill, index);
    else if (hasBreak(gap.space) || notes.some((note) => hasBreak(note.space)))
      gap.oldColumn = oldColumnOf(lead);
    if (!hasBreak(gap.space) && gap.oldColumn === undefined) this.breakIfNeeded(gap, piece, index);

    if (lead.isTidied && notes.at(0)?.givesUpSpace && !hasBreak(notes[0].space))
      gap.preferred = page.column + 1;
    for (const note of notes) if (note.anchor > 0) note.anchor = gap.oldColumn ?? note.anchor;
    if (lead.blankLines !== undefined && lead.wish?.emptyLines === undefined)
      this.setApart(gap, lead.blankLines);
    if (lead.above && lead.above.notes.length > 0) this.addAbove(gap, lead.above, index);
    if (isFirst) gap.preferred = 1;
    return gap;
  }

  private grant(gap: WishedGap, wish: Wish, index: number): void {
    const { page, pieces } = this;
    const touches = (): boolean => gap.space === "" && gap.notes.length === 0;
    const [touched, touchy] = [touches(), index > 0 && isTouchy(pieces[index - 1], pieces[index])];
    if (touchy && touched) return;
    grant(gap, pieces[index].lead, wish, page.column, page.lineEnd);
    if (touchy && touches()) gap.space = " ";
  }

  private fill(gap: WishedGap, fill: Fill, index: number): void {
    const start = this.filling.breakAt(index, fill, this.page.column, hasBreak(gap.space));
    if (start) Object.assign(gap, start, { space: hasBreak(gap.space) ? gap.space : this.page.lineEnd });
    else if (hasBreak(gap.space) || fill.isReflowed) gap.space = fill.flat;
  }

  /** Starts a line for a piece that had none, where the code around it calls for that. */
  private breakIfNeeded(gap: WishedGap, piece: Piece, index: number): void {
    const { page, pieces } = this;
    const { lead } = piece;
    if (gap.notes.some((note) => hasBreak(note.space))) return;
    // f = do a      ==>  f = do a
    //                      where b = 1
    if (lead.onMargin || this.mustLeaveBlock(piece, index)) gap.space = page.lineEnd;
    else if (this.endsNewTallLet(piece)) {
      // let a = 1
      //     b = 2
      // in c
      gap.space = page.lineEnd;
      gap.preferred = pieces[piece.frame.first].column;
    } else if (this.notes.holdsDoc && this.startsNextItem(index)) {
      // = A -- ^ a    ==>  = A -- ^ a
      //                    | B
      gap.space = page.lineEnd;
      gap.preferred = lead.bracket?.column;
    } else if (gap.space !== "" && !lead.wish) {
      // f a           ==>  g a
      //   b                  b
      const { line } = this.indenter;
      gap.preferred = keptBreak(pieces, index, page.column + 1, line, this.setting.habits, this.placements);
      if (gap.preferred !== undefined) gap.space = page.lineEnd;
    }
  }

  /** Whether a piece ends an item, and more code follows on its line. */
  private startsNextItem(index: number): boolean {
    const { text } = this.pieces[index];
    const next = this.pieces.at(index + 1);
    return text === "}" || (/^([,|]|->)$/.test(text) && next !== undefined && !startsLine(next.lead));
  }

  /** A template's `in` leaves its line when the hole before it brings several. */
  private endsNewTallLet({ text, frame, source, lead }: Piece): boolean {
    if (
      text !== "in" ||
      source?.generatedBy === undefined ||
      this.placements.of(frame).line === this.indenter.line
    )
      return false;
    return lead.source === source && firstOnLine(source, lead.token) <= frame.firstToken;
  }

  private mustLeaveBlock(piece: Piece, index: number): boolean {
    if (!this.margins.mustLeaveBlock(piece)) return false;
    // A new block would take the semicolon of the one around it for its own.
    if (piece.text === ";" && this.margins.closed.some(({ frame }) => frame?.source !== piece.source))
      return true;
    return !(piece.lead.isIntact && !piece.lead.wish && areNeighbours(this.pieces[index - 1], piece));
  }

  /** Comments that stayed keep their own empty lines, unless those are too few. */
  private setApart(gap: WishedGap, blankLines: number): void {
    const vertical = this.page.lineEnd.repeat(blankLines + 1);
    const holder = gap.notes.find((note) => hasBreak(note.space)) ?? gap;
    const closesBranch = gap.notes.some(({ trivia }) => endsBranch(trivia));
    if (closesBranch || !hasBreak(holder.space) || (holder !== gap && countBreaks(holder.space) > blankLines))
      return;
    holder.space = combine(vertical, holder.space);
  }

  private addAbove(gap: WishedGap, above: Stretch, index: number): void {
    const { page } = this;
    const [first, ...rest] = above.notes;
    const isOwnLine = hasBreak(first.space);
    const staysInline = !hasBreak(gap.space) && (index === 0 || !isOwnLine || this.opensLine(index));
    // A line comment cannot touch a symbol before it.
    const inline = gap.space === "" && index > 0 && first.trivia?.kind === "line" ? " " : gap.space;
    const trailsKeyword = !isOwnLine && !this.opensLine(index);
    if (staysInline && gap.notes.length === 0 && !trailsKeyword) gap.preferred = page.column + inline.length;
    const space = staysInline ? inline : combine(hasBreak(gap.space) ? gap.space : page.lineEnd, first.space);
    gap.notes = [...gap.notes, { ...first, space, anchor: isOwnLine ? first.anchor : 0 }, ...rest];
    gap.space = above.space ?? " ";
  }

  /** Whether comments above a piece can start where it would have, with it lined up below them. */
  private opensLine(index: number): boolean {
    return (
      index === 0 ||
      this.indenter.blockAt(index) !== undefined ||
      /^[([{,|]$/.test(this.pieces[index - 1].text) ||
      this.pieces[index].lead.frame.kind === "DataDecl"
    );
  }

  /** Tells whether the piece starts a line. */
  private writeGap(gap: WishedGap, piece: Piece, index: number): boolean {
    const { notes, space } = gap;
    const { page, indenter } = this;
    if (notes.length === 0 && !hasBreak(space)) {
      this.writeInline(piece, index, space);
      return false;
    }
    this.owesSpace = false;
    const endsLine = (note: Note): boolean => hasBreak(note.space) || note.trivia?.kind !== "block";
    if (!hasBreak(space) && !notes.some(endsLine)) {
      for (const note of notes) this.notes.write(note, piece, 0);
      page.write(space);
      return false;
    }
    const isFirst = index === 0 && !this.setting.isModule;
    const column =
      piece.text === "" || isFirst ? indenter.base : Math.max(indenter.columnFor(index, gap), page.leftmost);
    // A comment that is still beside its token goes ahead of those that wait for the end of the line.
    const isUndisturbed = index > 0 && piece.lead.isIntact && areNeighbours(this.pieces[index - 1], piece);
    for (const note of notes) {
      if (!isUndisturbed || hasBreak(note.space)) this.notes.flush(indenter.indent);
      const { hangsBy } = note;
      this.notes.write(
        note,
        piece,
        hangsBy === undefined ? column : Math.max(column + INDENT_STEP, indenter.line.column + hangsBy),
      );
    }
    this.notes.flush(indenter.indent);
    this.startLine(piece, space, column);
    return true;
  }

  private startLine({ text, lead }: Piece, space: string, column: number): void {
    const { page } = this;
    const isOwn = lead.source === this.setting.habits.host && !lead.isTidied;
    if (text === "") {
      if (hasBreak(space)) page.endLine(space, isOwn);
      if (isOwn) page.write(indentPart(space));
    } else if (!hasBreak(space) && !page.isLineClosed && page.columnAfter(space) === column)
      page.write(space);
    else {
      page.endLine(space, isOwn);
      page.indent(column, space, !isOwn && !lead.isTidied);
    }
  }

  private writeInline(piece: Piece, index: number, space: string): void {
    const previous = index > 0 ? this.pieces[index - 1] : undefined;
    const isTight = space === "" && previous !== undefined;
    const { extensions } = this.setting.habits;
    const fuses = isTight && wouldFuse(this.pieces, index, extensions);
    const hasRoom = needsRoom(piece, !isTight, fuses, extensions);
    const isOwed = this.owesSpace && piece.text !== ")" && piece.text !== "]";
    const needed = isTight && (fuses || isOwed || (hasRoom && previous.text !== "(")) ? " " : space;
    this.page.write(this.sheet.stop(piece, undefined, this.insideMargin(needed, index)));
    this.owesSpace = hasRoom;
  }

  // The last line of a quasi-quote or a string cannot move, so a block that opens there is pushed instead.
  // a = [q|          ==>  let a = [q|
  // |] $ do b             |] $ do     b
  private insideMargin(space: string, index: number): string {
    const { page, margins } = this;
    const isOutside = page.column <= margins.margin && page.columnAfter(space) <= margins.margin;
    // A block that opens inside a macro's expansion has no text to push.
    return isOutside && this.pieces[index].text !== "" && this.indenter.blockAt(index)
      ? " ".repeat(margins.margin + INDENT_STEP - page.column)
      : space;
  }

  private defaultSpace({ spacing, frame }: Lead, index: number): string {
    const { lineEnd } = this.page;
    if (spacing === Spacing.Space) return " ";
    if (spacing === Spacing.Tight || spacing === Spacing.Glued) return "";
    if (spacing === Spacing.LineIfNeeded)
      return this.fitting.needsLine(index, this.page.column) ? lineEnd : " ";
    if (spacing === Spacing.Deeper && this.setting.habits.whereStyle(frame.options).hang === undefined)
      return " ";
    if (spacing >= Spacing.Indented) return spacing === Spacing.BlankLine ? lineEnd + lineEnd : lineEnd;
    if (this.fitting.isBroken(frame)) return spacing === Spacing.Pad ? " " : lineEnd;
    if (this.indenter.continuesTallType(spacing, frame)) return lineEnd;
    return spacing === Spacing.Pad || spacing === Spacing.UnderBracket ? "" : " ";
  }
}

/** The column at which the line that a lead starts began in its source. */
function oldColumnOf({ space, notes, isTidied, source, token, keepsColumn }: Lead): number | undefined {
  if (space === undefined || isTidied) return undefined;
  if (!hasBreak(space) && !notes.some((note) => hasBreak(note.space))) return undefined;
  return source && (keepsColumn || !hasBreak(space)) ? source.tokens.column(token) : columnAfter(space);
}

export function typeset(pieces: readonly Piece[], setting: Typesetting, sheet: Sheet): string {
  const typesetter = new Typesetter(pieces, setting, sheet);
  typesetter.run();
  return typesetter.page.text;
}
