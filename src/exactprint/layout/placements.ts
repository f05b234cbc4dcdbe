// Works out how far the lines of code that keeps its layout have to move.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import type { Frame, Piece } from "../model.js";
import { firstOnLine } from "../whitespace.js";

const REMEMBERED_MARKS = 12;

/** Where a frame stands on the page. Each pass of the layout starts with none. */
export class Placement {
  /** How far its lines move: at its start, and since its latest line. */
  entryShift = 0;
  shift = 0;
  /** The old column of its latest line, or 0. */
  lineColumn = 0;
  /** The first piece and the indentation of the line on which it starts. */
  line: Piece | undefined = undefined;
  indent = 1;
  /** Its latest tokens and children, which later lines may be lined up with. */
  marks: Piece[] | undefined = undefined;
}

export interface Surroundings {
  /** The first piece on the line. */
  readonly line: Piece;
  /** The line's indentation, or the column of the latest block item on it. */
  readonly indent: number;
  readonly margin: number;
}

/** The least column at which a later line of a frame started, or Infinity if it had just one. */
function leftmostLine({ firstToken, lastToken }: Frame, { tokens }: ParsedSource): number {
  let least = Infinity;
  for (let token = firstToken + 1; token <= lastToken; token++) {
    if (tokens.hasMark(token, Mark.LineStart)) least = Math.min(least, tokens.column(token));
  }
  return least;
}

function oldColumnOf({ lead, source, token }: Piece, within: ParsedSource): number {
  if (lead.source === within) return within.tokens.column(lead.token);
  return source === within ? within.tokens.column(token) : 0;
}

/** Whether a piece joins the parts of a frame, rather than starting one of them. */
function isLink(piece: Piece, frame: Frame): boolean {
  return piece.frame === frame || piece.isOperator || /^([|=`]|->|::|∷|deriving)$/.test(piece.text);
}

const isStep = (distance: number): boolean => distance === 2 || distance === 4;

export class Placements {
  private readonly byFrame = new Map<Frame, Placement>();

  constructor(private readonly pieces: readonly Piece[]) {}

  of(frame: Frame): Placement {
    let placement = this.byFrame.get(frame);
    if (!placement) this.byFrame.set(frame, (placement = new Placement()));
    return placement;
  }

  /** The shift of the nearest frame that keeps the layout of this source. */
  shiftIn(source: ParsedSource | undefined, from: Frame | undefined): number {
    let frame = from;
    while (frame && frame.source !== source) frame = frame.parent;
    return frame ? this.of(frame).shift : 0;
  }

  /** Sets how far a frame's lines move, once its first piece has a column. */
  enter(frame: Frame, piece: Piece, surroundings: Surroundings): void {
    const { source, parent } = frame;
    let shift = parent ? this.of(parent).shift : 0;
    if (source && frame.kind !== "HsModule") {
      const oldColumn = source.tokens.column(frame.firstToken);
      const ownShift = piece.column - oldColumn;
      // f = do a      ==>  fun = do a
      //        b                    b
      if (frame.block) shift = frame.block.isExplicit ? shift : ownShift;
      else if (frame.isMoved) shift = this.shiftOfMoved(frame, source, piece, surroundings);
      // x = [ a       ==>  xs = [ a
      //     ]                   ]
      else if (ownShift !== shift && frame.isBox && leftmostLine(frame, source) >= oldColumn)
        shift = ownShift;
    }
    const placement = this.of(frame);
    placement.entryShift = placement.shift = shift;
    placement.indent = surroundings.indent;
    placement.line = surroundings.line;
  }

  /** Remembers a piece as one that later lines of the frame may be lined up with. */
  mark(frame: Frame, piece: Piece): void {
    if (!frame.source) return;
    const marks = (this.of(frame).marks ??= []);
    if (marks.push(piece) > 2 * REMEMBERED_MARKS) marks.splice(0, REMEMBERED_MARKS);
  }

  /** The column for a line that started at `column` in the source. */
  shiftedColumn(piece: Piece, column: number, hangs: boolean): number {
    const { frame, source = frame.source } = piece.lead;
    if (!source || source !== frame.source) return column + this.shiftIn(source, frame);
    // The constructors have been laid out anew, so no column of theirs tells where it goes.
    if (
      piece.text === "deriving" &&
      this.of(frame).marks?.some(({ lead }) => lead.wish?.startsLine !== undefined)
    )
      return column + this.of(frame).entryShift;
    const isFree = hangs || piece.text === "where" || frame.kind === "HsModule";
    // f :: a          ==>  fun :: a
    //   -> b                   -> b
    const partner = isFree ? undefined : this.partnerOf(piece, column, source);
    if (partner) return partner.column;
    const { lineColumn, shift, entryShift } = this.of(frame);
    return column + (lineColumn > 0 && column >= lineColumn ? shift : entryShift);
  }

  private shiftOfMoved(frame: Frame, source: ParsedSource, piece: Piece, around: Surroundings): number {
    const { line, indent, margin } = around;
    const { tokens } = source;
    const oldColumn = tokens.column(frame.firstToken);
    const withFirstToken = piece.column - oldColumn;
    const leftmost = leftmostLine(frame, source);
    if (leftmost === Infinity || frame.parent?.block) return withFirstToken;
    if (frame.kind === "FunBind" && frame.parent?.parent === undefined) return withFirstToken;

    const oldLine = firstOnLine(source, frame.firstToken);
    const oldIndent = tokens.column(oldLine);
    if (frame.isEnclosed)
      return leftmost >= oldColumn ? withFirstToken : piece.column - Math.min(oldIndent, leftmost - 2);
    const model = line.lead.source === source ? line.lead.token : 0;
    const isOnItsLine = (line.source === source && line.token === oldLine) || model === oldLine;
    const startedLine = oldLine === frame.firstToken;
    const unmoved = this.shiftIn(source, frame.parent);
    let shift = withFirstToken;
    if (line.source !== source && model > frame.firstToken && model <= frame.lastToken) {
      // f :: a        ==>  f :: C
      //   -> b               => a
      //                      -> b
      shift = line.column - tokens.column(model);
    } else if (
      leftmost < oldColumn ||
      (startedLine && leftmost > oldColumn && piece !== line && !frame.isBox)
    ) {
      // f = g $ do    ==>  f = h $ g $ do
      //   a                  a
      // Lines that were level with its own first line are not hanging from it, and need not follow it.
      const withLine = Math.min(indent - oldIndent, Math.max(withFirstToken, indent + 2 - leftmost));
      shift = isOnItsLine || (line.source === source && leftmost <= oldIndent) ? unmoved : withLine;
    } else if (!frame.isBox && leftmost > oldColumn && !startedLine) {
      // in case a of  ==>  case a of
      //     B -> c             B -> c
      const hangsFromLine = isStep(leftmost - oldIndent) && !isStep(leftmost - oldColumn);
      if (isOnItsLine) shift = Math.min(withFirstToken, unmoved);
      if (hangsFromLine && (isOnItsLine || piece === line)) shift = indent - oldIndent;
    }
    return leftmost + shift > margin ? shift : margin + 2 - leftmost;
  }

  /** The earlier piece that a line was lined up with on purpose. */
  private partnerOf(piece: Piece, column: number, source: ParsedSource): Piece | undefined {
    const { frame } = piece.lead;
    const link = isLink(piece, frame);
    const alike = (other: Piece): boolean =>
      oldColumnOf(other, source) === column && isLink(other, frame) === link;
    const marked = this.of(frame).marks?.findLast(
      (other) => other.lead.source === source && alike(other) && !other.lead.fill?.isReflowed,
    );
    if (marked) return marked;
    const first = this.pieces[frame.first];
    if (source.tokens.column(frame.firstToken) === column && (link || first.frame !== frame)) return first;
    const before = this.pieces.at(frame.first - 1);
    return link && before && frame.first > 0 && alike(before) ? before : undefined;
  }
}
