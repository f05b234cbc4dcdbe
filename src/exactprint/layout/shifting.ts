// Works out how far the lines of code that keeps its layout have to move.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import type { Piece, Scope } from "../model.js";
import { firstOnLine } from "../whitespace.js";

const REMEMBERED_MARKS = 12;

/** The least column at which a later line of a scope started, or Infinity if it had just one. */
function leftmostLine({ firstToken, lastToken }: Scope, { tokens }: ParsedSource): number {
  let least = Infinity;
  for (let token = firstToken + 1; token <= lastToken; token++) {
    if (tokens.hasMark(token, Mark.LineStart)) least = Math.min(least, tokens.column(token));
  }
  return least;
}

/** The shift of the nearest scope that keeps the layout of this source. */
export function shiftIn(source: ParsedSource | undefined, from: Scope | undefined): number {
  let scope = from;
  while (scope && scope.source !== source) scope = scope.parent;
  return scope?.shift ?? 0;
}

export interface Surroundings {
  /** The first piece on the line. */
  readonly line: Piece;
  /** The line's indentation, or the column of the latest block item on it. */
  readonly indent: number;
  readonly margin: number;
}

function shiftOfMoved(
  scope: Scope,
  source: ParsedSource,
  piece: Piece,
  { line, indent, margin }: Surroundings,
): number {
  const { tokens } = source;
  const oldColumn = tokens.column(scope.firstToken);
  const withFirstToken = piece.column - oldColumn;
  const leftmost = leftmostLine(scope, source);
  if (leftmost === Infinity || scope.parent?.block) return withFirstToken;
  const oldLine = firstOnLine(source, scope.firstToken);
  const isOnItsLine =
    (line.source === source && line.token === oldLine) ||
    (line.lead.source === source && line.lead.token === oldLine);
  const startedLine = oldLine === scope.firstToken;
  let shift = withFirstToken;
  if (leftmost < oldColumn || (startedLine && leftmost > oldColumn && piece !== line && !scope.isBox)) {
    // Lines that were level with its own first line are not hanging from it, and need not follow it.
    const withLine = Math.min(
      indent - tokens.column(oldLine),
      Math.max(withFirstToken, indent + 2 - leftmost),
    );
    const staysPut = isOnItsLine || (line.source === source && leftmost <= tokens.column(oldLine));
    shift = staysPut ? shiftIn(source, scope.parent) : withLine;
  } else if (isOnItsLine && !scope.isBox && leftmost > oldColumn && !startedLine) {
    shift = Math.min(withFirstToken, shiftIn(source, scope.parent));
  }
  if (scope.kind === "FunBind" && scope.parent?.parent === undefined) return withFirstToken;
  return leftmost + shift > margin ? shift : margin + 2 - leftmost;
}

/** Sets how far a scope's lines move, once its first piece has a column. */
export function enterScope(scope: Scope, piece: Piece, surroundings: Surroundings): void {
  const { source, parent } = scope;
  let shift = parent?.shift ?? 0;
  if (source && scope.kind !== "HsModule") {
    const oldColumn = source.tokens.column(scope.firstToken);
    const isDisplaced = piece.column - oldColumn !== shift;
    if (scope.block) shift = scope.block.isExplicit ? shift : piece.column - oldColumn;
    else if (scope.isMoved) shift = shiftOfMoved(scope, source, piece, surroundings);
    else if (isDisplaced && scope.isBox && leftmostLine(scope, source) >= oldColumn)
      shift = piece.column - oldColumn;
  }
  scope.entryShift = scope.shift = shift;
  scope.indent = surroundings.indent;
}

/** Remembers a piece as one that later lines of the scope may be lined up with. */
export function mark(scope: Scope, piece: Piece): void {
  if (!scope.source) return;
  const marks = (scope.marks ??= []);
  if (marks.push(piece) > 2 * REMEMBERED_MARKS) marks.splice(0, REMEMBERED_MARKS);
}

function oldColumnOf({ lead, source, token }: Piece, within: ParsedSource): number {
  if (lead.source === within) return within.tokens.column(lead.token);
  return source === within ? within.tokens.column(token) : 0;
}

/** Whether a piece joins the parts of a scope, rather than starting one of them. */
function isLink(piece: Piece, scope: Scope): boolean {
  return piece.scope === scope || piece.isOperator || /^([|=`]|->|::|∷|deriving)$/.test(piece.text);
}

/** The earlier piece that a line was lined up with on purpose. */
function partnerOf(
  piece: Piece,
  column: number,
  pieces: readonly Piece[],
  source: ParsedSource,
): Piece | undefined {
  const { scope } = piece.lead;
  const link = isLink(piece, scope);
  const alike = (other: Piece): boolean =>
    oldColumnOf(other, source) === column && isLink(other, scope) === link;
  const marked = scope.marks?.findLast((other) => other.lead.source === source && alike(other));
  if (marked) return marked;
  const first = pieces[scope.first];
  if (source.tokens.column(scope.firstToken) === column && (link || first.scope !== scope)) return first;
  const before = pieces.at(scope.first - 1);
  return link && before && scope.first > 0 && alike(before) ? before : undefined;
}

/** The column for a line that started at `column` in the source. */
export function shiftedColumn(
  piece: Piece,
  column: number,
  pieces: readonly Piece[],
  hangs: boolean,
): number {
  const { scope, source = scope.source } = piece.lead;
  if (!source || source !== scope.source) return column + shiftIn(source, scope);
  const partner =
    hangs || piece.text === "where" || scope.kind === "HsModule"
      ? undefined
      : partnerOf(piece, column, pieces, source);
  if (partner) return partner.column;
  return column + (scope.lineColumn > 0 && column >= scope.lineColumn ? scope.shift : scope.entryShift);
}
