// Tells whether two stops play the same part in their lines, so that an author might line them up.
import type { Kind } from "../../syntax/nodes/index.js";
import type { Frame } from "../model.js";
import type { Row, Stop } from "./sheet.js";

const MARK = /^(?:::|=>?|->|<-|\||#-\}|[∷→←⇒])$/;

/** Among these, a column runs on past items that lack it. */
const TABULAR = /^(?:ConDecl|HsRec|ImportDecl|LanguagePragma|Match|GRHS|FamEqn|ClassOpSig)/;
/** And among these past empty lines. */
const LISTED = /^(?:ConDecl|HsRec|ImportDecl)/;
const DEEPEST_PATH = 8;

/** How two stops stand to each other in the tree. */
export interface Relation {
  /** Nothing but a separator lies between their items. */
  readonly areNext: boolean;
  /** Each is on the first line of its item, or at a guard of it. */
  readonly areShallow: boolean;
  readonly isTabular: boolean;
  readonly isListed: boolean;
  readonly isTopLevel: boolean;
}

export function isMark({ note, piece }: Stop): boolean {
  return !note && !piece.isOperator && MARK.test(piece.text);
}

function frameOf(stop: Stop): Frame {
  return isMark(stop) ? stop.piece.frame : stop.piece.lead.frame;
}

/** What a stop is to its node. */
export function partOf(stop: Stop): string {
  const { note, piece, row } = stop;
  const { frame } = piece.lead;
  if (note) return "comment";
  if (isMark(stop)) return piece.text;
  if (frame.kind === "ImportDecl") {
    // `as`, `hiding`, `qualified` and the list share the column after the module's name.
    const [name, next] = namesOnwards(row, frame);
    if (stop === name) return "module";
    if (stop === next) return "after module";
  }
  if (piece.isOperator || piece.text === "`") return "operator";
  return piece.frame === frame ? piece.text : "child";
}

function namesOnwards({ stops }: Row, frame: Frame): readonly Stop[] {
  const at = stops.findIndex(({ piece }) => piece.lead.frame === frame && piece.frame.kind === "ModuleName");
  return at < 0 ? [] : stops.slice(at, at + 2);
}

/** How many stops of the same part of the same node come before it on its line. */
export function rankOf(stop: Stop): number {
  const { stops } = stop.row;
  const [frame, part] = [frameOf(stop), partOf(stop)];
  return stops
    .slice(0, stops.indexOf(stop))
    .filter((each) => frameOf(each) === frame && partOf(each) === part).length;
}

/** A binding counts as its clause, and any signature in a class as a method's. */
function kindOf({ kind, parent }: Frame): Kind | undefined {
  if (kind === "TypeSig" && parent?.parent?.kind === "ClassDecl") return "ClassOpSig";
  return kind === "PatBind" ? "Match" : kind;
}

function parentOf({ parent }: Frame): Frame | undefined {
  return parent?.kind === "FunBind" ? parent.parent : parent;
}

/** The relation of two stops that are reached by the same path from items of one list. */
export function relationOf(a: Stop, b: Stop): Relation | undefined {
  const [upper, lower] = a.row.index < b.row.index ? [a, b] : [b, a];
  let [ours, theirs] = [frameOf(upper), frameOf(lower)];
  let isGuard = true;
  for (let depth = 0; depth < DEEPEST_PATH && kindOf(ours) === kindOf(theirs); depth++) {
    isGuard &&= kindOf(ours) === "GRHS" || kindOf(ours) === "Match";
    const [list, other] = [parentOf(ours), parentOf(theirs)];
    if (ours === theirs || list === other) {
      const isOneFunction = ours.parent === theirs.parent && ours.parent?.kind === "FunBind";
      const isBinding =
        kindOf(ours) === "Match" && (ours.kind === "PatBind" || ours.parent?.kind === "FunBind");
      const isTopLevel = !isOneFunction && list?.parent?.kind === "HsModule";
      return {
        areNext: ours !== theirs && theirs.first - ours.last <= 2,
        areShallow: isGuard || (ours.first >= upper.row.firstIndex && theirs.first >= lower.row.firstIndex),
        isTabular: TABULAR.test(kindOf(ours) ?? "") && !(isBinding && isTopLevel),
        isListed: LISTED.test(ours.kind ?? ""),
        isTopLevel,
      };
    }
    if (!list || !other) break;
    [ours, theirs] = [list, other];
  }
  return undefined;
}
