// Breaks the lines of filled lists.
import type { Fill, Piece } from "../model.js";
import type { Fitting } from "./fitting.js";
import type { LineStart } from "./indenter.js";
import type { Placements } from "./placements.js";

export class Filling {
  /** The lists that are being filled anew from here on. */
  private readonly flowing = new Set<Fill>();
  private readonly firstColumns = new Map<Fill, number>();

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly fitting: Fitting,
    private readonly placements: Placements,
  ) {}

  /** Notes where a piece stands, in case later lines of its list go under it. */
  place({ lead, column }: Piece): void {
    if (lead.fill?.first === lead) this.firstColumns.set(lead.fill, column);
  }

  // (a, b,        ==>  (a, new,
  //  c)                 b, c)
  /** Where the item that starts with a piece begins a line, or undefined if it follows `column`. */
  breakAt(index: number, fill: Fill, column: number, hadBreak: boolean): LineStart | undefined {
    const { frame } = this.pieces[index].lead;
    const isLater = ({ lead, text }: Piece, at: number): boolean =>
      lead.fill === fill || (at > frame.last && !/^[,)\]}]$/.test(text));
    const end = column - 1 + fill.flat.length + this.fitting.widthFrom(index, isLater);
    const isFlowing = fill.width !== undefined && (fill.isReflowed || this.flowing.has(fill));
    if (isFlowing ? end <= fill.width : !hadBreak && end <= fill.limit) return undefined;
    if (!hadBreak) this.flowing.add(fill);
    const { start } = fill;
    const first = this.firstColumns.get(fill);
    if (!("oldColumn" in start)) return { asked: first && first + start.offset };
    return { asked: start.oldColumn + this.placements.of(frame).entryShift };
  }
}
