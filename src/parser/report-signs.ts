import { Mark } from "../annotations/token-table.js";
import * as T from "../lexer/tokens.js";
import type { TokenCursor } from "./cursor.js";

export const REPORT_SIGN = /\s[@!]\s|[∷⇒←→∀]/;

const UNICODE_KEYWORD = /^[∷⇒←→∀]$/;

/** Gives signs the meaning that they have in the Haskell Report, where the lexer gave them a newer one. */
export function readSignsAsTheReport(cursor: TokenCursor): void {
  tightenSpacedSigns(cursor);
  if (!cursor.source.extensions.UnicodeSyntax) releaseUnicodeKeywords(cursor);
}

/** `xs @ (x : _)` and `data T = T ! Int`. Since GHC 9.0 these signs are operators. */
function tightenSpacedSigns(cursor: TokenCursor): void {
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

/** `a ⇒ b = not a || b` */
function releaseUnicodeKeywords(cursor: TokenCursor): void {
  for (let index = 1; index < cursor.tokens.count; index++) {
    if (!UNICODE_KEYWORD.test(cursor.texts[index])) continue;
    cursor.retag(index, T.Symbol);
    if (cursor.typeAt(index - 1) === T.OpenParen && cursor.typeAt(index + 1) === T.CloseParen)
      cursor.retag(index - 1, T.OpenOperator);
  }
}
