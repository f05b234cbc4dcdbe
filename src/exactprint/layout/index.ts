// Writes pieces out: decides which start a line, at what column, and puts the comments between them.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import type { Lead, Piece, Scope } from "../model.js";
import { columnAfter, combine, hasBreak, indentPart } from "../whitespace.js";
import { Spacing } from "../writer.js";
import { Fitting } from "./fitting.js";
import { areNeighbours, needsRoom, wouldFuse } from "./fusion.js";
import { Margins } from "./margins.js";
import { NoteWriter } from "./notes.js";
import { Page } from "./page.js";
import { enterScope, mark, shiftedColumn } from "./shifting.js";

export interface Setting {
  /** The file that is printed, whose habits new text follows. */
  readonly host: ParsedSource | undefined;
  readonly lineEnd: string;
  readonly isModule: boolean;
  /** The margin that the root stands at: 1 for a declaration, else 0. */
  readonly margin: number;
}

const STEP = 2;

class Typesetter {
  readonly page: Page;
  private readonly margins: Margins;
  private readonly fitting: Fitting;
  private readonly notes: NoteWriter;
  /** The leftmost column that code can have. */
  private readonly base: number;
  private line: Piece;
  private indent: number;
  /** The last piece was an operator that needs a space after it. */
  private owesSpace = false;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly setting: Setting,
  ) {
    const { host, lineEnd, isModule, margin } = setting;
    const birdTracks = isModule && (host?.birdTracks ?? false);
    this.page = new Page(lineEnd, birdTracks, isModule && pieces[0].lead.token === 1 && !pieces[0].lead.isTidied ? 1 : Infinity);
    this.margins = new Margins(margin);
    this.notes = new NoteWriter(this.page, this.margins, host);
    this.fitting = new Fitting(pieces);
    this.indent = this.base = birdTracks ? Math.max(host?.tokens.column(1) ?? 0, 3) : 1;
    this.line = pieces[0];
  }

  run(): void {
    for (let index = 0; index < this.pieces.length; index++) this.set(this.pieces[index], index);
    this.notes.flush();
  }

  private set(piece: Piece, index: number): void {
    const { page, margins } = this;
    margins.reach(index);
    if (this.writeLead(piece, index)) {
      this.line = piece;
      this.indent = page.column;
    }
    piece.column = page.column;
    mark(piece.lead.scope, piece);
    this.enter(piece.scope, piece, index);
    if (piece.text.length === 1) margins.pass(piece);
    page.write(piece.source === this.setting.host ? piece.text : page.withLineEnds(piece.text));
    if (piece.after.length > 0) this.notes.writeAfter(piece);
  }

  /** Opens the scopes that start with a piece, outermost first. */
  private enter(innermost: Scope, piece: Piece, index: number): void {
    const starting: Scope[] = [];
    for (let scope: Scope | undefined = innermost; scope?.first === index; scope = scope.parent)
      starting.push(scope);
    for (const scope of starting.reverse()) {
      const isLayout = scope.block !== undefined && !scope.block.isExplicit;
      if (isLayout) this.indent = piece.column;
      enterScope(scope, piece, { line: this.line, indent: this.indent, margin: this.margins.margin });
      if (isLayout) this.margins.open(scope, piece.column);
    }
  }

  /** Writes what goes before a piece, and tells whether the piece starts a line. */
  private writeLead(piece: Piece, index: number): boolean {
    const { page } = this;
    const { lead } = piece;
    const previous = index > 0 ? this.pieces[index - 1] : undefined;
    let space = lead.space ?? (previous || this.setting.isModule ? this.defaultSpace(lead) : "");
    let { notes } = lead;
    if (lead.spacing === Spacing.Glued && !lead.isIntact && notes.length === 0) space = "";
    const hadBreak = hasBreak(space) || notes.some((note) => hasBreak(note.space));
    const mustLeave =
      previous && this.margins.mustLeaveBlock(piece) && !(lead.isIntact && areNeighbours(previous, piece));
    if (!hadBreak && (lead.onMargin || mustLeave)) space = page.lineEnd;
    if (lead.blankLines !== undefined && notes.length === 0 && hasBreak(space)) {
      space = combine(page.lineEnd.repeat(lead.blankLines + 1), space);
    }
    const oldColumn = hadBreak ? this.oldColumn(lead, space) : undefined;
    let inlineColumn: number | undefined;
    if (lead.above && lead.above.notes.length > 0) {
      const [first, ...rest] = lead.above.notes;
      const staysInline =
        !hasBreak(space) && (!previous || !hasBreak(first.space) || this.opensLine(piece, index));
      if (staysInline && notes.length === 0) inlineColumn = page.column + space.length;
      const before = staysInline ? space : combine(hasBreak(space) ? space : page.lineEnd, first.space);
      notes = [
        ...notes,
        { ...first, space: before, anchor: hasBreak(first.space) ? first.anchor : 0 },
        ...rest,
      ];
      space = lead.above.space ?? " ";
    }
    if (notes.length === 0 && !hasBreak(space)) {
      this.writeInline(piece, index, space);
      return false;
    }
    this.owesSpace = false;
    const endsLine =
      hasBreak(space) || notes.some((note) => hasBreak(note.space) || note.trivia?.kind !== "block");
    if (!endsLine) {
      for (const note of notes) this.notes.write(note, piece, 0);
      page.write(space);
      return false;
    }
    const column = piece.text === "" ? this.base : this.columnFor(piece, index, oldColumn, inlineColumn);
    if (hasBreak(notes.at(0)?.space ?? space) || notes.length > 0) this.notes.flush();
    for (const note of notes) this.notes.write(note, piece, column);
    this.startLine(piece, space, column);
    return true;
  }

  private startLine({ text, lead }: Piece, space: string, column: number): void {
    const { page } = this;
    const isOwn = lead.source === this.setting.host && !lead.isTidied;
    if (text === "") {
      if (hasBreak(space)) page.endLine(space, isOwn);
      if (isOwn) page.write(indentPart(space));
      return;
    }
    if (!hasBreak(space) && !page.isLineClosed) {
      const { text: before, column: reached } = page;
      page.write(space);
      if (page.column === column) return;
      Object.assign(page, { text: before, column: reached });
    }
    page.endLine(space, isOwn);
    page.indent(column, space);
  }

  private writeInline(piece: Piece, index: number, space: string): void {
    const previous = index > 0 ? this.pieces[index - 1] : undefined;
    const isTight = space === "" && previous !== undefined;
    const fuses =
      isTight && wouldFuse(previous, piece, this.pieces.at(index + 1), this.setting.host?.extensions);
    const hasRoom = needsRoom(piece, !isTight, fuses);
    const isOwed = this.owesSpace && piece.text !== ")";
    this.page.write(isTight && (fuses || isOwed || (hasRoom && previous.text !== "(")) ? " " : space);
    this.owesSpace = hasRoom;
  }

  /** Whether comments above a piece can start where it would have, with it lined up below them. */
  private opensLine(piece: Piece, index: number): boolean {
    return this.startsBlock(piece, index) || /^[([{,|]$/.test(this.pieces[index - 1].text);
  }

  /** The layout block that starts with a piece, if one does. */
  private blockAt(piece: Piece, index: number): Scope | undefined {
    let scope: Scope | undefined = piece.scope;
    while (scope?.first === index && !scope.block) scope = scope.parent;
    return scope?.first === index && !scope.block?.isExplicit ? scope : undefined;
  }

  private startsBlock(piece: Piece, index: number): boolean {
    return this.blockAt(piece, index) !== undefined;
  }

  /** A block is indented further if an operator after it has to stand to its left. */
  private roomForOperator(piece: Piece, index: number): number {
    const block = this.blockAt(piece, index);
    const next = block && this.pieces.at(block.last + 1);
    return next && !next.lead.onMargin && (next.isOperator || next.text === "`") ? STEP : 0;
  }

  private defaultSpace({ spacing, scope }: Lead): string {
    const { lineEnd } = this.page;
    if (spacing === Spacing.Space) return " ";
    if (spacing === Spacing.Tight || spacing === Spacing.Glued) return "";
    if (spacing >= Spacing.Indented) return spacing === Spacing.BlankLine ? lineEnd + lineEnd : lineEnd;
    if (this.fitting.isBroken(scope)) return spacing === Spacing.Pad ? " " : lineEnd;
    return spacing === Spacing.Pad || spacing === Spacing.UnderBracket ? "" : " ";
  }

  /** The column at which the line that a lead starts began in its source. */
  private oldColumn(lead: Lead, space: string): number | undefined {
    if (lead.space === undefined || lead.isTidied) return undefined;
    return hasBreak(space) || !lead.source ? columnAfter(space) : lead.source.tokens.column(lead.token);
  }

  private columnFor(piece: Piece, index: number, oldColumn?: number, inlineColumn?: number): number {
    const { margins } = this;
    const { lead } = piece;
    const { scope } = lead;
    let column: number;
    if (lead.onMargin) column = margins.margin;
    else if (index === 0 && !this.setting.isModule) column = 1;
    else if (oldColumn === undefined && lead.spacing >= Spacing.NewLine)
      column = Math.max(margins.margin, this.base);
    else {
      const wanted =
        oldColumn === undefined
          ? (inlineColumn ?? this.defaultColumn(lead) + this.roomForOperator(piece, index))
          : shiftedColumn(piece, oldColumn, this.pieces, this.startsBlock(piece, index));
      const keepsPlace = lead.source === scope.source && !this.isNewlyNested(piece, index);
      const keepsNeighbour = index > 0 && areNeighbours(this.pieces[index - 1], piece);
      column = Math.max(margins.legal(wanted, piece, keepsPlace, keepsNeighbour), this.page.leftmost);
    }
    if (oldColumn !== undefined && !scope.block) {
      scope.lineColumn = oldColumn;
      scope.shift = column - oldColumn;
    }
    return column;
  }

  /** A `do` block may share its margin only with another block of statements. */
  private isNewlyNested(piece: Piece, index: number): boolean {
    const outer = this.margins.block;
    return this.startsBlock(piece, index) && outer !== undefined && outer.source !== piece.lead.source;
  }

  private defaultColumn({ spacing, scope, bracket }: Lead): number {
    if (spacing === Spacing.UnderStart) return this.pieces[scope.first].column;
    const colons = spacing === Spacing.UnderSignature ? this.pieces.at(scope.first - 1) : undefined;
    if (colons && /^(::|∷)$/.test(colons.text) && colons.column === scope.indent) return colons.column;
    if (bracket && (spacing === Spacing.UnderBracket || spacing === Spacing.SpaceOrUnderBracket))
      return bracket.column;
    if (bracket && spacing === Spacing.Pad) return bracket.column + STEP;
    return (
      (spacing === Spacing.Deeper ? this.indent : scope.kind === "HsModule" ? this.base : scope.indent) + STEP
    );
  }
}

export function layOut(pieces: readonly Piece[], setting: Setting): string {
  if (pieces.length === 0) return "";
  const typesetter = new Typesetter(pieces, setting);
  typesetter.run();
  return typesetter.page.text;
}
