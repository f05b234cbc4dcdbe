// Decides the column of each line, and keeps track of the blocks and frames that are open.
import type { Habits } from "../habits.js";
import type { Frame, Lead, Piece } from "../model.js";
import { INDENT_STEP } from "../whitespace.js";
import { Spacing } from "../writer.js";
import { areNeighbours } from "./fusion.js";
import type { Margins } from "./margins.js";
import type { Placements } from "./placements.js";

/** Where the line that a piece starts would like to be. */
export interface LineStart {
  /** The column at which it started in the source. */
  oldColumn?: number;
  /** The column to give a line that has no old one. */
  preferred?: number;
  /** The column that the program asked for. */
  asked?: number;
}

export class Indenter {
  /** The first piece on the current line. */
  line: Piece;
  /** The line's indentation, or the column of the latest block that opens on it. */
  indent: number;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly margins: Margins,
    private readonly placements: Placements,
    /** The column of a top-level declaration. */
    readonly base: number,
    private readonly habits: Habits,
  ) {
    this.indent = base;
    this.line = pieces[0];
  }

  /** Notes where a piece stands, and opens the frames that start with it, outermost first. */
  place(piece: Piece, index: number, column: number, startsLine: boolean): void {
    piece.column = column;
    if (startsLine) {
      this.line = piece;
      this.indent = column;
    }
    this.placements.mark(piece.lead.frame, piece);
    const starting: Frame[] = [];
    for (let frame: Frame | undefined = piece.frame; frame?.first === index; frame = frame.parent)
      starting.push(frame);
    for (const frame of starting.reverse()) {
      const isLayout = frame.block !== undefined && !frame.block.isExplicit;
      if (isLayout) this.indent = column;
      this.placements.enter(frame, piece, {
        line: this.line,
        indent: this.indent,
        margin: this.margins.margin,
      });
      if (isLayout) this.margins.open(frame, column);
    }
    if (piece.text.length === 1) this.margins.pass(piece);
  }

  /** The layout block that starts with a piece, if one does. */
  blockAt(index: number): Frame | undefined {
    let frame: Frame | undefined = this.pieces[index].frame;
    while (frame?.first === index && !frame.block) frame = frame.parent;
    return frame?.first === index && !frame.block?.isExplicit ? frame : undefined;
  }

  /** The column for a piece that starts a line: from its old one, else a wanted one, else the default. */
  columnFor(index: number, { oldColumn, preferred, asked }: LineStart): number {
    const { habits, margins, pieces, placements } = this;
    const piece = pieces[index];
    const { lead } = piece;
    const { frame } = lead;
    let column: number;
    if (lead.onMargin) column = margins.margin;
    else if (oldColumn === undefined && lead.spacing >= Spacing.NewLine)
      column = Math.max(margins.margin, this.base);
    else {
      const block = this.blockAt(index);
      const wanted =
        asked ??
        (oldColumn === undefined
          ? (preferred ?? this.defaultColumn(lead, block))
          : placements.shiftedColumn(piece, oldColumn, block !== undefined));
      // A `do` block may share its margin only with the block that it shared it with, and where the file allows it.
      const isAllowed = lead.source === habits.host || habits.extensions?.NondecreasingIndentation;
      const isNewlyNested = block && margins.block && (margins.block.source !== lead.source || !isAllowed);
      const keepsPlace = lead.source === frame.source && !isNewlyNested && !lead.wish;
      const keepsNeighbour = index > 0 && areNeighbours(pieces[index - 1], piece) && !lead.wish;
      column = margins.legal(wanted, piece, keepsPlace, keepsNeighbour);
    }
    if (oldColumn !== undefined && !frame.block && (lead.source ?? frame.source) === frame.source) {
      const placement = placements.of(frame);
      placement.lineColumn = oldColumn;
      placement.shift = column - oldColumn;
    }
    return column;
  }

  private defaultColumn({ spacing, frame, bracket }: Lead, block: Frame | undefined): number {
    const { pieces, habits } = this;
    const { indent } = this.placements.of(frame);
    const step = habits.indent(frame.options);
    // let a = 1
    // in a
    if (spacing === Spacing.UnderStart) return pieces[frame.first].column;
    // f
    //   :: a
    //   -> b
    const colons = spacing === Spacing.UnderSignature ? pieces.at(frame.first - 1) : undefined;
    if (colons && /^(::|∷)$/.test(colons.text) && colons.column === indent) return colons.column;
    // [ a
    // , b
    // ]
    if (bracket && (spacing === Spacing.UnderBracket || spacing === Spacing.SpaceOrUnderBracket))
      return bracket.column;
    if (bracket && spacing === Spacing.Pad) return bracket.column + INDENT_STEP;
    // f = a
    //   where
    //     a = 1
    if (spacing === Spacing.Where) return indent + habits.whereStyle(frame.options).indent;
    if (spacing === Spacing.Deeper)
      return this.indent + (habits.whereStyle(frame.options).hang ?? INDENT_STEP);
    if (frame.kind === "HsModule") return this.base + step;
    // data T = A
    //        | B
    //        deriving Eq
    if (this.continuesTallType(spacing, frame) && this.indent > indent) return this.indent;
    if (!block) return indent + step;
    // f = do
    //     a
    //   <|> b
    const next = pieces.at(block.last + 1);
    const room = next && !next.lead.onMargin && this.margins.wouldContinueItem(next) ? step : 0;
    return indent + step + room;
  }

  /** Whether a new constructor or deriving clause joins a data type that already has several lines. */
  continuesTallType(spacing: Spacing, frame: Frame): boolean {
    const isType = frame.kind === "DataDecl" || frame.kind === "DataFamInstDecl";
    if (!isType || spacing !== Spacing.Line || frame.source === undefined) return false;
    return this.placements.of(frame).line !== this.line;
  }
}
