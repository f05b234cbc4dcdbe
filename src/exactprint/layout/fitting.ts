// Decides which nodes of default layout are broken over several lines.
import type { Kind } from "../../syntax/nodes/index.js";
import { startsLine } from "../leads.js";
import type { Lead, Piece, Scope } from "../model.js";
import { Spacing } from "../writer.js";

export const LINE_WIDTH = 80;

/** These break all their lines when anything inside them ends a line. */
// prettier-ignore
const ALL_OR_NOTHING: ReadonlySet<Kind | undefined> = new Set([
  "ExplicitList", "ExplicitTuple", "RecordCon", "RecordUpd", "HsRecTy", "HsDo", "HsIf", "HsCmdIf", "HsLet",
  "HsCmdLet", "ExportList", "ImportList", "ImportDecl", "IEThingWith", "HsContext", "HsTupleTy", "HsFunTy",
  "HsQualTy", "HsForAllTy", "TypeSig", "ClassOpSig", "DataDecl", "ConDeclH98",
]);

function flatWidth({ space, spacing, isTidied }: Lead): number {
  if (space !== undefined && !isTidied) return space.length;
  const isTight = spacing === Spacing.Tight || spacing === Spacing.Glued || spacing === Spacing.Pad;
  return isTight || spacing === Spacing.UnderBracket ? 0 : 1;
}

export class Fitting {
  /** Before each piece, the width of all earlier ones on one line. */
  private widths: Float64Array | undefined;
  /** For each piece, the next one that starts a line whatever the width. */
  private nextBreaks = new Int32Array(0);

  constructor(private readonly pieces: readonly Piece[]) {}

  /** Asked only once the scope's first piece has its column. */
  isBroken(scope: Scope): boolean {
    const takesNewList = scope.kind === "HsModule" || scope.kind === "ImportDecl";
    return (scope.source === undefined || takesNewList) && (scope.isBroken ??= this.overflows(scope));
  }

  private overflows(scope: Scope): boolean {
    const { first, last, kind } = scope;
    const widths = (this.widths ??= this.measure());
    if (kind === "HsModule") return this.headerOverflows(widths);
    const end = Math.min(last + 1, this.nextBreaks[first]);
    if (end <= last && ALL_OR_NOTHING.has(kind)) return true;
    for (let index = end + 1; index <= last; index++) {
      const { lead } = this.pieces[index];
      if (lead.scope === scope && lead.spacing === Spacing.Line) return true;
    }
    const { column, text } = this.pieces[first];
    return column - 1 + text.length + widths[end] - widths[first + 1] > LINE_WIDTH;
  }

  private headerOverflows(widths: Float64Array): boolean {
    const find = (word: string): number =>
      this.pieces.findIndex(({ text, scope }) => text === word && scope.kind === "HsModule");
    const [start, end] = [Math.max(find("module"), find("signature")), find("where")];
    return this.nextBreaks[start] <= end || widths[end + 1] - widths[start] > LINE_WIDTH;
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
