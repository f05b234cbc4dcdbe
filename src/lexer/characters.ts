import { lazy } from "../syntax/lazy.js";

/** What a character can be part of. The first four continue a name. */
export const enum Class {
  Lower,
  Upper,
  Digit,
  /** A prime, a modifier letter or a combining mark. */
  Tail,
  Symbol,
  Space,
  Other,
}

const patterns = lazy((): readonly (readonly [Class, RegExp])[] => [
  [Class.Lower, /[_\p{Ll}\p{Lo}]/u],
  [Class.Upper, /[\p{Lu}\p{Lt}]/u],
  [Class.Digit, /[\p{Nd}\p{No}\p{Nl}]/u],
  [Class.Tail, /['\p{Lm}\p{Mn}]/u],
  [Class.Other, /[,;`"]/],
  [Class.Symbol, /[\p{S}\p{Pc}\p{Pd}\p{Po}]/u],
  [Class.Space, /[\t-\r\p{Zs}]/u],
]);

function classify(character: string): Class {
  return patterns().find(([, pattern]) => pattern.test(character))?.[0] ?? Class.Other;
}

export const ASCII_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  if ((code >= 97 && code <= 122) || code === 95) return Class.Lower;
  if (code >= 65 && code <= 90) return Class.Upper;
  if (code >= 48 && code <= 57) return Class.Digit;
  if (code === 32 || (code >= 9 && code <= 13)) return Class.Space;
  if (code === 39) return Class.Tail;
  return "!#$%&*+./<=>?@\\^|-~:".includes(String.fromCharCode(code)) ? Class.Symbol : Class.Other;
});

/** The class of the character at an offset. Both halves of a surrogate pair have the class of the whole. */
export function classAt(text: string, offset: number): Class {
  if (offset >= text.length || offset < 0) return Class.Other;
  const code = text.charCodeAt(offset);
  return code < 128 ? ASCII_CLASSES[code] : unicodeClassAt(text, offset);
}

function unicodeClassAt(text: string, offset: number): Class {
  const before = text.codePointAt(offset - 1) ?? 0;
  return classify(String.fromCodePoint(before > 0xffff ? before : (text.codePointAt(offset) ?? 0)));
}

export function nameEnd(text: string, offset: number): number {
  while (classAt(text, offset) <= Class.Tail) offset++;
  return offset;
}

export function symbolEnd(text: string, offset: number): number {
  while (classAt(text, offset) === Class.Symbol) offset++;
  return offset;
}

/** Whether a token that can end an operand ends just before this offset. */
export function followsOperand(text: string, offset: number): boolean {
  const before = text.charAt(offset - 1);
  if (before === " " || before === "") return false;
  if (before === "}") return text.charAt(offset - 2) !== "-";
  return classAt(text, offset - 1) <= Class.Tail || ')]"⟧⦈'.includes(before);
}

/** Whether a token that can begin an operand begins at this offset. */
export function precedesOperand(text: string, offset: number): boolean {
  const after = text.charAt(offset);
  if (after === " " || after === "") return false;
  if (after === "{") return text.charAt(offset + 1) !== "-";
  return classAt(text, offset) <= Class.Tail || '(["⟦⦇'.includes(after);
}

/** The end of a sticky pattern's match at an offset, or -1. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
