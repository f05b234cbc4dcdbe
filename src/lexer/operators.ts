import * as T from "./tokens.js";
import type { ExtensionFlags } from "../syntax/extensions/index.js";
import { Class, classAt, followsOperand, precedesOperand } from "./characters.js";

/** The token that an unreserved operator is, given what touches it on either side. */
export function operatorToken(
  text: string,
  code: string,
  start: number,
  extensions: ExtensionFlags,
): T.Token {
  if (text.length > 1 && text !== "$$") return T.Symbol;
  const end = start + text.length;
  const touchesLeft = followsOperand(code, start) || endsInHash(code, start, extensions);
  const touchesRight = precedesOperand(code, end);
  const prefix = touchesRight && !touchesLeft;
  switch (text) {
    case "!":
      return prefix ? T.PrefixBang : T.Symbol;
    case "~":
      return prefix ? T.PrefixTilde : T.Symbol;
    case "@":
      if (touchesLeft) return T.AsSign;
      return prefix ? T.PrefixAt : T.Symbol;
    case "$":
      return prefix && extensions.TemplateHaskellQuotes ? T.PrefixDollar : T.Symbol;
    case "$$":
      return prefix && extensions.TemplateHaskellQuotes ? T.PrefixDollars : T.Symbol;
    case "%":
      return prefix && extensions.LinearTypes ? T.PrefixPercent : T.Symbol;
    case "-":
      if (!extensions.LexicalNegation) return T.Minus;
      return prefix ? T.PrefixMinus : T.Symbol;
    case ".":
      if (!extensions.OverloadedRecordDot || classAt(code, end) !== Class.Lower) return T.Dot;
      return touchesLeft ? T.FieldDot : T.PrefixDot;
    default:
      return T.Symbol;
  }
}

/** Whether a name such as `x#` ends here. */
function endsInHash(code: string, offset: number, extensions: ExtensionFlags): boolean {
  return extensions.MagicHash && code.charAt(offset - 1) === "#" && classAt(code, offset - 2) <= Class.Tail;
}

/** The closing bracket that begins with a symbol, such as `#)` or `|]`, at `start`. */
export function symbolicBracket(
  code: string,
  start: number,
  extensions: ExtensionFlags,
): T.Token | undefined {
  const first = code.charCodeAt(start);
  if (first === 35) {
    if (code.startsWith("#-}", start)) return T.ClosePragma;
    return extensions.UnboxedSums && code.startsWith("#)", start) ? T.CloseUnboxed : undefined;
  }
  if (first !== 124) return undefined;
  if (extensions.TemplateHaskellQuotes && code.startsWith("|]", start)) return T.CloseQuote;
  if (extensions.TemplateHaskellQuotes && code.startsWith("||]", start)) return T.CloseTypedQuote;
  return extensions.Arrows && code.startsWith("|)", start) ? T.CloseBanana : undefined;
}
