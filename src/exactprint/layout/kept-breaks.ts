import { Mark } from "../../annotations/token-table.js";
import type { Kind } from "../../syntax/nodes/index.js";
import type { Habits } from "../habits.js";
import type { Piece } from "../model.js";
import type { Placements } from "./placements.js";

const JOINING: ReadonlySet<Kind | undefined> = new Set(["HsApp", "OpApp", "HsAppTy", "HsOpTy"]);

/**
 * New code that joins operands from several lines keeps their line breaks, where one line would be too long or the
 * operand has more lines.
 * Gives the column for the piece at `index`, which would otherwise stand at `column`.
 */
export function keptBreak(
  pieces: readonly Piece[],
  index: number,
  column: number,
  line: Piece,
  habits: Habits,
  placements: Placements,
): number | undefined {
  const { host } = habits;
  if (!host) return undefined;
  const { lead, isOperator } = pieces[index];
  if (lead.frame.source === host || lead.isTidied || !JOINING.has(lead.frame.kind)) return undefined;
  let at = isOperator ? index + 1 : index;
  while (pieces.at(at)?.text === "(" && pieces[at].source !== host) at++;
  const operand = pieces.at(at);
  if (operand?.source !== host) return undefined;
  const { tokens } = host;
  const start = isOperator ? operand.token - 1 : operand.token;
  if (!tokens.hasMark(start, Mark.LineStart) || tokens.hasMark(start, Mark.OnMargin)) return undefined;
  // The break before a keyword goes with the keyword.
  if (isOperator && /^Ann(?!Val|Backquote|OpenP)/.test(tokens.keyword(start) ?? "")) return undefined;
  let last = operand.token;
  while (last + 2 < tokens.count && !tokens.hasMark(last + 1, Mark.LineStart)) last++;
  const hasLinesBelow =
    line.lead.token !== start &&
    !tokens.hasMark(last + 1, Mark.OnMargin) &&
    tokens.column(last + 1) > tokens.column(start);
  if (!hasLinesBelow && column + tokens.end(last) - tokens.start(start) <= habits.width()) return undefined;
  return tokens.column(start) + placements.shiftIn(host, lead.frame);
}
