// The layout rule, seen from the printer's side: which columns keep each line in its block.
import { Mark } from "../../annotations/token-table.js";
import type { Frame, Piece } from "../model.js";

interface Context {
  /** The block, or undefined for a pair of braces. */
  readonly frame: Frame | undefined;
  readonly margin: number;
}

/** A block ends at these, wherever they stand. */
const ENDS_ANY_BLOCK = /^(?:[)\]},⟧⦈=]|->|in|then|else|of|#\)|\|+[)\]]|#-\}|)$/;

export class Margins {
  private readonly contexts: Context[];
  /** The blocks that ended just before the current piece, innermost first. */
  closed: Context[] = [];

  constructor(rootMargin: number) {
    this.contexts = [{ frame: undefined, margin: rootMargin }];
  }

  /** The column of the enclosing block, or 0 inside braces. */
  get margin(): number {
    return this.contexts[this.contexts.length - 1].margin;
  }

  get block(): Frame | undefined {
    return this.contexts[this.contexts.length - 1].frame;
  }

  reach(index: number): void {
    if (this.closed.length > 0) this.closed = [];
    while ((this.block?.last ?? index) < index) this.closed.push(...this.contexts.splice(-1));
  }

  open(frame: Frame, margin: number): void {
    this.contexts.push({ frame, margin });
  }

  /** Between braces, those of a record too, indentation means nothing. */
  pass({ text }: Piece): void {
    if (text === "{") this.contexts.push({ frame: undefined, margin: 0 });
    else if (text === "}" && this.contexts.length > 1) this.contexts.pop();
  }

  /** Whether a piece has to start a line to end the block before it. */
  mustLeaveBlock({ text }: Piece): boolean {
    return this.closed.length > 0 && !ENDS_ANY_BLOCK.test(text);
  }

  /** Whether a piece goes on with the expression before it. */
  wouldContinueItem({ text }: Piece): boolean {
    return !ENDS_ANY_BLOCK.test(text) && !/^(?:where|deriving|[|;])$/.test(text);
  }

  /** The nearest column at which a line stays inside its block and outside those that have ended. */
  legal(wanted: number, { frame, lead, text }: Piece, keepsPlace: boolean, keepsNeighbour: boolean): number {
    const { margin } = this;
    const wasOnMargin = !lead.isTidied && (lead.source?.tokens.hasMark(lead.token, Mark.OnMargin) ?? false);
    const opensBlock = text === "{" && !/^(?:Record|Con)/.test(frame.kind ?? "");
    const mayTouch =
      ((wasOnMargin || opensBlock) && keepsPlace) || text === ";" || this.block?.block?.isGuards;
    const least = mayTouch ? margin : margin + 1;
    const column = wanted >= least ? wanted : margin + 2;
    const ended = this.closed.at(-1)?.margin ?? Infinity;
    if (column < ended || ENDS_ANY_BLOCK.test(text)) return column;
    if (column === ended && (text === "where" || text === "deriving")) return column;
    if (text === "deriving" && !keepsNeighbour) return ended;
    // No statement can take a `where`, so it ends a `do` block at any column.
    const isPast = ({ frame: block, margin: start }: Context): boolean =>
      column < start || block?.parent?.kind === "HsDo";
    if (text === "where" && keepsPlace && this.closed.every(isPast)) return column;
    // Where the block could not take this token before, it still cannot.
    const block = this.closed.at(-1)?.frame;
    if (keepsNeighbour && block?.source && block.source === lead.source && !lead.isTidied) {
      const depth = block.source.tokens.column(lead.token) - block.source.tokens.column(block.firstToken);
      if (depth >= 0) return depth > 0 ? column : ended;
    }
    return Math.max(ended - 2, least);
  }
}
