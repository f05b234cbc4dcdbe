// Decides which nodes of default layout are broken over several lines.
import { remembered } from "../../syntax/collections.js";
import type { Kind } from "../../syntax/nodes/index.js";
import type { Habits } from "../habits.js";
import { startsLine } from "../leads.js";
import type { Frame, Lead, Piece } from "../model.js";
import { hasBreak } from "../whitespace.js";
import { isTight, Spacing } from "../writer.js";

/** These break all their lines when anything inside them ends a line. */
// prettier-ignore
const ALL_OR_NOTHING: ReadonlySet<Kind | undefined> = new Set([
  "ExplicitList", "ExplicitTuple", "RecordCon", "RecordUpd", "HsRecTy", "HsDo", "HsIf", "HsCmdIf", "HsLet",
  "HsCmdLet", "ExportList", "ImportList", "ImportDecl", "IEThingWith", "HsContext", "HsTupleTy", "HsFunTy",
  "HsQualTy", "HsForAllTy", "TypeSig", "ClassOpSig", "DataDecl", "ConDeclH98", "ConDeclGADT",
]);

/** To break code that is so short a share of a line would only scatter it. */
const SHARE_NEVER_BROKEN = 1 / 4;

function flatWidth({ space, spacing, isTidied, wish }: Lead): number {
  if (wish?.spaces !== undefined) return wish.spaces;
  if (space !== undefined && !isTidied && !hasBreak(space)) return space.length;
  return isTight(spacing) ? 0 : 1;
}

export class Fitting {
  /** Before each piece, the width of all earlier ones on one line. */
  private widths: Float64Array | undefined;
  /** For each piece, the next one that starts a line whatever the width. */
  private nextBreaks = new Int32Array(0);

  private readonly verdicts = new Map<Frame, boolean>();

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly habits: Habits,
  ) {}

  /** Asked only once the frame's first piece has its column. */
  isBroken(frame: Frame): boolean {
    const takesNewList = frame.kind === "HsModule" || frame.kind === "ImportDecl";
    if (frame.source !== undefined && !takesNewList) return false;
    return remembered(this.verdicts, frame, () => this.overflows(frame));
  }

  /** The width of the pieces from one on, up to the next that starts a line or that `ends` accepts. */
  widthFrom(index: number, ends: (piece: Piece, index: number) => boolean): number {
    const widths = (this.widths ??= this.measure());
    let end = index + 1;
    while (end < this.nextBreaks[index] && !ends(this.pieces[end], end)) end++;
    return this.pieces[index].text.length + widths[end] - widths[index + 1];
  }

  /** Whether a piece and those after it, up to its frame's next line, are too long to follow `column`. */
  needsLine(index: number, column: number): boolean {
    const { frame } = this.pieces[index].lead;
    const ends = ({ lead }: Piece, at: number): boolean =>
      at > frame.last || (lead.frame === frame && lead.spacing >= Spacing.Line);
    return column + this.widthFrom(index, ends) > this.habits.width(frame.options);
  }

  private overflows(frame: Frame): boolean {
    const { first, last, kind } = frame;
    const widths = (this.widths ??= this.measure());
    if (kind === "HsModule") return this.headerOverflows(widths, this.habits.width(frame.options));
    const end = Math.min(last + 1, this.nextBreaks[first]);
    if (end <= last && ALL_OR_NOTHING.has(kind)) return true;
    for (let index = end + 1; index <= last; index++) {
      const { lead } = this.pieces[index];
      if (lead.frame === frame && lead.spacing === Spacing.Line) return true;
    }
    const { column, text } = this.pieces[first];
    const length = text.length + widths[end] - widths[first + 1];
    const width = this.habits.width(frame.options);
    // a b ... (3 :: Double)    stays whole, though the line is too long
    const isPointless = length <= width * SHARE_NEVER_BROKEN && (column > width || kind === "ExprWithTySig");
    return column - 1 + length > width && !isPointless;
  }

  private headerOverflows(widths: Float64Array, width: number): boolean {
    const find = (word: string): number =>
      this.pieces.findIndex(({ text, frame }) => text === word && frame.kind === "HsModule");
    const [start, end] = [Math.max(find("module"), find("signature")), find("where")];
    return this.nextBreaks[start] <= end || widths[end + 1] - widths[start] > width;
  }

  private measure(): Float64Array {
    const { pieces } = this;
    const widths = new Float64Array(pieces.length + 1);
    for (const [index, { lead, text }] of pieces.entries()) {
      widths[index + 1] = widths[index] + (startsLine(lead) ? 0 : flatWidth(lead)) + text.length;
    }
    this.nextBreaks = new Int32Array(pieces.length);
    for (let index = pieces.length - 1, next = pieces.length; index >= 0; index--) {
      this.nextBreaks[index] = next;
      if (startsLine(pieces[index].lead)) next = index;
    }
    return widths;
  }
}
