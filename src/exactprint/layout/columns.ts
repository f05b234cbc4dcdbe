// Decides the column of each line, and keeps track of the blocks and scopes that are open.
import type { Lead, Piece, Scope } from "../model.js";
import { INDENT_STEP } from "../whitespace.js";
import { Spacing } from "../writer.js";
import { areNeighbours } from "./fusion.js";
import type { Margins } from "./margins.js";
import { enterScope, mark, shiftedColumn } from "./shifting.js";

export class Columns {
  /** The first piece on the current line. */
  line: Piece;
  /** The line's indentation, or the column of the latest block that opens on it. */
  indent: number;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly margins: Margins,
    /** The column of a top-level declaration. */
    readonly base: number,
    /** How far the file indents a block that hangs. */
    private readonly blockStep: () => number,
  ) {
    this.indent = base;
    this.line = pieces[0];
  }

  /** Notes where a piece stands, and opens the scopes that start with it, outermost first. */
  place(piece: Piece, index: number, column: number, startsLine: boolean): void {
    piece.column = column;
    if (startsLine) {
      this.line = piece;
      this.indent = column;
    }
    mark(piece.lead.scope, piece);
    const starting: Scope[] = [];
    for (let scope: Scope | undefined = piece.scope; scope?.first === index; scope = scope.parent)
      starting.push(scope);
    for (const scope of starting.reverse()) {
      const isLayout = scope.block !== undefined && !scope.block.isExplicit;
      if (isLayout) this.indent = column;
      enterScope(scope, piece, { line: this.line, indent: this.indent, margin: this.margins.margin });
      scope.line = this.line;
      if (isLayout) this.margins.open(scope, column);
    }
    if (piece.text.length === 1) this.margins.pass(piece);
  }

  /** The layout block that starts with a piece, if one does. */
  blockAt(index: number): Scope | undefined {
    let scope: Scope | undefined = this.pieces[index].scope;
    while (scope?.first === index && !scope.block) scope = scope.parent;
    return scope?.first === index && !scope.block?.isExplicit ? scope : undefined;
  }

  /** The column for a piece that starts a line: from its old one, else a wanted one, else the default. */
  columnFor(index: number, oldColumn: number | undefined, preferred: number | undefined): number {
    const { margins, pieces } = this;
    const piece = pieces[index];
    const { lead } = piece;
    const { scope } = lead;
    let column: number;
    if (lead.onMargin) column = margins.margin;
    else if (oldColumn === undefined && lead.spacing >= Spacing.NewLine)
      column = Math.max(margins.margin, this.base);
    else {
      const block = this.blockAt(index);
      const wanted =
        oldColumn === undefined
          ? (preferred ?? this.defaultColumn(lead, block))
          : shiftedColumn(piece, oldColumn, pieces, block !== undefined);
      // A `do` block may share its margin only with the block that it shared it with.
      const isNewlyNested = block && margins.block && margins.block.source !== lead.source;
      const keepsNeighbour = index > 0 && areNeighbours(pieces[index - 1], piece);
      column = margins.legal(wanted, piece, lead.source === scope.source && !isNewlyNested, keepsNeighbour);
    }
    if (oldColumn !== undefined && !scope.block && (lead.source ?? scope.source) === scope.source) {
      scope.lineColumn = oldColumn;
      scope.shift = column - oldColumn;
    }
    return column;
  }

  private defaultColumn({ spacing, scope, bracket, isTidied }: Lead, block: Scope | undefined): number {
    const { pieces } = this;
    if (spacing === Spacing.UnderStart) return pieces[scope.first].column;
    const colons = spacing === Spacing.UnderSignature ? pieces.at(scope.first - 1) : undefined;
    if (colons && /^(::|∷)$/.test(colons.text) && colons.column === scope.indent) return colons.column;
    if (bracket && (spacing === Spacing.UnderBracket || spacing === Spacing.SpaceOrUnderBracket))
      return bracket.column;
    if (bracket && spacing === Spacing.Pad) return bracket.column + INDENT_STEP;
    if (spacing === Spacing.Deeper) return this.indent + INDENT_STEP;
    if (scope.kind === "HsModule") return this.base + INDENT_STEP;
    if (this.continuesTallType(spacing, scope) && this.indent > scope.indent) return this.indent;
    if (!block) return scope.indent + INDENT_STEP;
    // Code that follows a block has to stand to its left.
    const next = pieces.at(block.last + 1);
    const room = next && !next.lead.onMargin && this.margins.wouldContinueItem(next) ? INDENT_STEP : 0;
    return scope.indent + (isTidied ? INDENT_STEP : this.blockStep()) + room;
  }

  /** Whether a new constructor or deriving clause joins a data type that already has several lines. */
  continuesTallType(spacing: Spacing, { kind, source, line }: Scope): boolean {
    const isType = kind === "DataDecl" || kind === "DataFamInstDecl";
    return isType && spacing === Spacing.Line && source !== undefined && line !== this.line;
  }
}
