import * as T from "./tokens.js";
import { detached } from "../syntax/detached.js";
import type { ExtensionFlags } from "../syntax/extensions/index.js";
import {
  Class,
  classAt,
  followsOperand,
  matchEnd,
  nameEnd,
  precedesOperand,
  symbolEnd,
} from "./characters.js";
import { characterEnd, numberEnd, stringEnd, unboxedSuffixEnd } from "./literals.js";
import { operatorToken, symbolicBracket } from "./operators.js";
import { isHeaderPragma, pragmaAt } from "./pragmas.js";
import { SPLICED, type Substitution } from "./preprocess/masked.js";
import type { TokenWriter } from "./token-writer.js";
import { type Lexeme, nameAt, symbolAt, wordOf } from "./words.js";

const QUOTE_OPENERS = [
  ...[T.OpenTypedQuote, T.OpenQuote, T.OpenTypedExpressionQuote, T.OpenExpressionQuote],
  ...[T.OpenPatternQuote, T.OpenTypeQuote, T.OpenDeclarationQuote],
];
const UNICODE_BRACKETS = new Map([
  ["⟦", T.OpenQuote],
  ["⟧", T.CloseQuote],
  ["⦇", T.OpenBanana],
  ["⦈", T.CloseBanana],
]);
const OPERATOR_AHEAD = / *(?:[A-Z][\w']*\.)*[:`]/y;
const LAST_SUM_BARS = /\|{2,64} *#\)/y;
const UNBOXED_SUM_NAME = /\(#\|*#\)/y;

/** Splits code into tokens, dispatching on the first character of each. */
export class Scanner {
  private inHeaderPragma = false;
  // Once a search for a closer has failed, to repeat it for each later opener would be quadratic.
  private lastQuoteEnd = 0;
  private lastOptionsEnd = 0;

  constructor(
    private readonly code: string,
    private readonly extensions: ExtensionFlags,
    private readonly out: TokenWriter,
  ) {}

  /** Reads the tokens that start before `limit`. */
  scan(limit = this.code.length): void {
    const { code, out } = this;
    const { substitutions } = out;
    for (let start = out.skipGap(); start < limit; start = out.skipGap()) {
      const type = classAt(code, start);
      const substitution = substitutions?.get(start);
      if (substitution) this.substitute(substitution);
      else if (type === Class.Lower) this.variable(start);
      else if (type === Class.Upper) this.capitalized(start);
      else if (type === Class.Symbol) this.symbol(start);
      else if (type === Class.Digit) this.number(start, start);
      else this.special(start);
      if (out.inHeader && substitution?.kind !== "expansion") this.followHeader();
    }
  }

  private substitute(substitution: Substitution): void {
    const { out } = this;
    const { start, end } = substitution;
    if (substitution.kind === "grammar") return out.addTopLevel(T.Rules, start, end);
    if (substitution.kind !== "expansion") return out.addSpanning(T.OtherLiteral, start, end);
    const { expansion } = substitution;
    // What follows decides whether a last `!` is a prefix.
    const code = expansion.text + (precedesOperand(this.code, end) ? "(" : "");
    const inner = out.writerFor(code);
    new Scanner(code, this.extensions, inner).scan(expansion.text.length);
    if (inner.count === 1) return this.invalid(start, end, "this macro stands for a comment");
    for (let token = 1; token < inner.count; token++) {
      out.addExpanded(substitution, expansion, inner, token);
      if (out.typeBefore(1) === T.CloseParen) this.seeOperatorName(1);
      if (out.inHeader) this.followHeader();
    }
    out.passExpanded(substitution);
  }

  /** Makes `(+` the start of a name. It ends `back` tokens before the next. */
  private seeOperatorName(back: number): void {
    const { out } = this;
    if (out.typeBefore(back + 2) !== T.OpenParen || !namesOperator(out.typeBefore(back + 1))) return;
    out.retag(back + 2, T.OpenOperator);
    out.retag(back + 1, T.Symbol);
  }

  private followHeader(): void {
    const last = this.out.typeBefore(1);
    if (isHeaderPragma(last) || last === T.OptionsText) this.inHeaderPragma = true;
    else if (!this.inHeaderPragma) this.out.inHeader = false;
    else if (last === T.ClosePragma) this.inHeaderPragma = false;
  }

  private fixed(token: T.Token, start: number): void {
    this.out.add(token, start, start + token.spelling.length, token.spelling);
  }

  private invalid(start: number, end: number, reason: string): void {
    this.out.addSpanning(T.Invalid, start, end);
    this.out.texts[this.out.count - 1] = reason;
  }

  private identifier(start: number): Lexeme {
    const { code } = this;
    const word = nameAt(code, start);
    if (!this.extensions.MagicHash) return word;
    let end = start + word.length;
    while (code.charAt(end) === "#" && !code.startsWith("#-}", end)) end++;
    return end === start + word.length ? word : wordOf(code.slice(start, end));
  }

  private reserved({ reserved, extension }: Lexeme): T.Token | undefined {
    if (extension === undefined || this.extensions[extension]) return reserved;
    return reserved === T.Rec && this.extensions.Arrows ? reserved : undefined;
  }

  private variable(start: number): void {
    const word = this.identifier(start);
    this.out.add(this.reserved(word) ?? T.Variable, start, start + word.length, word.text);
  }

  /** A constructor, or any name with a qualifier. */
  private capitalized(start: number): void {
    const { code } = this;
    const first = this.identifier(start);
    let word = first;
    let end = start + word.length;
    let token = T.Constructor;
    while (token === T.Constructor && code.charAt(end) === "." && code.charAt(end - 1) !== "#") {
      const type = classAt(code, end + 1);
      if (type !== Class.Upper && type !== Class.Lower && type !== Class.Symbol) break;
      word = type === Class.Symbol ? symbolAt(code, end + 1) : this.identifier(end + 1);
      end += 1 + word.length;
      if (type !== Class.Upper) token = type === Class.Lower ? T.Variable : T.Symbol;
    }
    const dot = end - word.length - 1;
    if (dot > start) {
      if (word.reserved === T.Wildcard || word.text === "->")
        return this.invalid(start, end, `‘${word.text}’ cannot have a qualifier`);
      this.out.qualifiers.set(
        this.out.count,
        dot === start + first.length ? first.text : detached(code.slice(start, dot)),
      );
      if (word.reserved === T.Do || this.reserved(word) === T.Mdo) token = word.reserved ?? token;
    }
    this.out.add(token, start, end, word.text);
  }

  private symbol(start: number): void {
    const { code, extensions } = this;
    const bracket = symbolicBracket(code, start, extensions);
    if (bracket) return this.fixed(bracket, start);
    const run = symbolAt(code, start);
    let end = start + run.length;
    if (extensions.CPP && end > start + 1 && code.startsWith(`\\${SPLICED}`, end - 1)) end--;
    if (end === start + 1 && this.sigil(start)) return;
    if (extensions.UnboxedSums && this.isSumBar(start)) return this.fixed(T.Bar, start);
    // In `(# a | b |#)` and `(#|#)`, the bar and the bracket touch.
    if (extensions.UnboxedSums && code.startsWith("|#)", end - 2) && this.out.typeBefore(1) !== T.OpenParen)
      end--;
    const word = end === start + run.length ? run : wordOf(code.slice(start, end));
    this.out.add(
      this.reserved(word) ?? operatorToken(word.text, code, start, extensions),
      start,
      end,
      word.text,
    );
  }

  /** Whether this is the first of several bars that touch, as in `(#||#)` and `(# || a #)`. */
  private isSumBar(start: number): boolean {
    const before = this.out.typeBefore(1);
    if (!this.code.startsWith("||", start)) return false;
    return before === T.OpenUnboxed || matchEnd(LAST_SUM_BARS, this.code, start) >= 0;
  }

  /** Reads `?x`, `#label` or a negative literal, if one begins here. */
  private sigil(start: number): boolean {
    const { code, extensions } = this;
    const sign = code.charAt(start);
    if (sign !== "?" && sign !== "#" && sign !== "-") return false;
    const next = classAt(code, start + 1);
    if (sign === "-") {
      if (next !== Class.Digit || followsOperand(code, start)) return false;
      const end = numberEnd(code, start + 1);
      if (end < 0 || (!extensions.NegativeLiterals && unboxedSuffixEnd(code, end, extensions) === end))
        return false;
      this.number(start, start + 1);
      return true;
    }
    let end = nameEnd(code, start + 1);
    if (sign === "?" ? !extensions.ImplicitParams || next !== Class.Lower : !extensions.OverloadedLabels)
      return false;
    if (code.charAt(start + 1) === '"') {
      const quoted = stringEnd(code, start + 1, extensions);
      if (typeof quoted === "number") end = quoted;
    }
    if (end === start + 1) return false;
    this.out.add(sign === "?" ? T.ImplicitParameter : T.Label, start, end, code.slice(start + 1, end));
    return true;
  }

  private number(start: number, digits: number): void {
    const plainEnd = numberEnd(this.code, digits);
    if (plainEnd < 0) return this.stray(start);
    const end = unboxedSuffixEnd(this.code, plainEnd, this.extensions);
    this.out.add(end > plainEnd ? T.OtherLiteral : T.Number, start, end, this.code.slice(start, end));
  }

  private special(start: number): void {
    switch (this.code.charAt(start)) {
      case "(":
        return this.openingParen(start);
      case ")":
        this.seeOperatorName(0);
        return this.fixed(T.CloseParen, start);
      case ",":
        return this.fixed(T.Comma, start);
      case "[":
        return this.openingSquare(start);
      case "]":
        return this.fixed(T.CloseSquare, start);
      case '"':
        return this.string(start);
      case "'":
        return this.quote(start);
      case "{":
        return this.code.charAt(start + 1) === "-" ? this.pragma(start) : this.fixed(T.OpenBrace, start);
      case "}":
        return this.fixed(T.CloseBrace, start);
      case ";":
        return this.fixed(T.Semicolon, start);
      case "`":
        return this.fixed(T.Backquote, start);
      default:
        return this.stray(start);
    }
  }

  private stray(start: number): void {
    const point = this.code.codePointAt(start) ?? 0;
    const character = String.fromCodePoint(point);
    const bracket = UNICODE_BRACKETS.get(character);
    if (bracket) return this.out.add(bracket, start, start + 1, character);
    const hex = point.toString(16).toUpperCase().padStart(4, "0");
    const what =
      point >= 0xdc80 && point <= 0xdcff
        ? `byte 0x${hex.slice(2)}, which is not UTF-8,`
        : `character U+${hex}`;
    this.invalid(start, start + character.length, `the ${what} cannot stand in code`);
  }

  private openingParen(start: number): void {
    const { code, extensions } = this;
    const second = code.charAt(start + 1);
    if (second === "#" && extensions.UnboxedSums && !this.out.substitutions?.has(start + 1)) {
      const end = symbolEnd(code, start + 1);
      const isName = code.charAt(end) === ")" && matchEnd(UNBOXED_SUM_NAME, code, start) < 0;
      this.fixed(isName ? T.OpenParen : T.OpenUnboxed, start);
      if (isName) this.out.add(T.Symbol, start + 1, end, code.slice(start + 1, end));
      return;
    }
    const isBanana = second === "|" && extensions.Arrows && classAt(code, start + 2) !== Class.Symbol;
    this.fixed(isBanana ? T.OpenBanana : T.OpenParen, start);
  }

  private openingSquare(start: number): void {
    const { code, extensions } = this;
    if (
      extensions.TemplateHaskellQuotes &&
      (code.charAt(start + 1) === "|" || code.charAt(start + 2) === "|")
    ) {
      const opener = QUOTE_OPENERS.find(({ spelling }) => code.startsWith(spelling, start));
      if (opener) return this.fixed(opener, start);
    }
    const bar = extensions.QuasiQuotes ? this.quoterEnd(start + 1) : -1;
    if (bar < 0) return this.fixed(T.OpenSquare, start);
    const close = this.lastQuoteEnd < 0 ? -1 : (this.lastQuoteEnd = code.indexOf("|]", bar + 1));
    if (close < 0) return this.invalid(start, bar + 1, "this quasi-quote has no closing ‘|]’");
    this.out.add(T.QuasiOpen, start, start + 1, "[");
    if (classAt(code, start + 1) === Class.Upper) this.capitalized(start + 1);
    else this.out.add(T.Variable, start + 1, bar, code.slice(start + 1, bar));
    this.out.addSpanning(T.QuasiText, bar, close + 2);
  }

  /** The offset of the bar after the possibly qualified variable at `start`, or -1. */
  private quoterEnd(start: number): number {
    const { code } = this;
    while (classAt(code, start) === Class.Upper) {
      start = nameEnd(code, start);
      if (code.charAt(start++) !== ".") return -1;
    }
    const end = classAt(code, start) === Class.Lower ? nameEnd(code, start) : -1;
    return code.charAt(end) === "|" ? end : -1;
  }

  private string(start: number): void {
    const end = stringEnd(this.code, start, this.extensions);
    if (typeof end !== "number") return this.invalid(start, end.end, end.reason);
    if (this.isUnboxedAt(end)) this.out.addSpanning(T.OtherLiteral, start, end + 1);
    else this.out.addSpanning(T.String, start, end);
  }

  private isUnboxedAt(end: number): boolean {
    return this.extensions.MagicHash && this.code.charAt(end) === "#";
  }

  private quote(start: number): void {
    const { code } = this;
    const end = characterEnd(code, start);
    if (end >= 0) this.out.addSpanning(T.OtherLiteral, start, this.isUnboxedAt(end) ? end + 1 : end);
    else if (code.charAt(start + 1) === "\\")
      this.invalid(start, start + 2, "this character literal is malformed");
    else if (code.charAt(start + 1) === "'") this.fixed(T.DoubleTick, start);
    else this.fixed(matchEnd(OPERATOR_AHEAD, code, start + 1) < 0 ? T.Tick : T.OperatorTick, start);
  }

  private pragma(start: number): void {
    const { code, out } = this;
    const pragma = pragmaAt(code, start, out.inHeader);
    if (!pragma) return this.invalid(start, start + 2, "this comment has no closing ‘-}’");
    out.addSpanning(pragma.token, start, pragma.end);
    const written = out.texts[out.count - 1];
    out.pragmaSpellings.set(out.count - 1, { means: code.slice(start, pragma.end), written });
    out.texts[out.count - 1] = pragma.name;
    if (pragma.token !== T.OptionsPragma || this.lastOptionsEnd < 0) return;
    const close = (this.lastOptionsEnd = code.indexOf("#-}", pragma.end));
    const options = code.slice(pragma.end, Math.max(close, pragma.end));
    if (options.trim() === "") return;
    const optionsStart = close - options.trimStart().length;
    out.skipSpace(optionsStart);
    out.addSpanning(T.OptionsText, optionsStart, pragma.end + options.trimEnd().length);
  }
}

function namesOperator(token: T.Token): boolean {
  return token === T.Symbol || token === T.Minus || token === T.Dot || token === T.Star;
}
