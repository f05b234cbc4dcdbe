import { Mark } from "../annotations/token-table.js";
import * as T from "../lexer/tokens.js";
import type { Cursor } from "./cursor.js";

export const SPACED_SIGN = /\s[@!]\s/;

/** Reads `xs @ (x : _)` and `data T = T ! Int` as the Report does. Since GHC 9.0 these signs are operators. */
export function readSpacedSigns(cursor: Cursor): void {
  const { tokens, texts } = cursor;
  let dataColumn: number | undefined;
  for (let index = 1; index < tokens.count; index++) {
    const type = cursor.typeAt(index);
    if (tokens.hasMark(index, Mark.LineStart) && tokens.column(index) <= (dataColumn ?? 0))
      dataColumn = undefined;
    if (type === T.Data || type === T.Newtype) dataColumn ??= tokens.column(index);
    if (type !== T.Symbol || cursor.qualifiers.has(index)) continue;
    const before = cursor.typeAt(index - 1);
    if (texts[index] === "@" && before === T.Variable) cursor.retag(index, T.AsSign);
    else if (texts[index] === "!" && dataColumn !== undefined && before !== T.OpenOperator)
      cursor.retag(index, T.PrefixBang);
  }
}
