import * as T from "./tokens.js";
import { detached } from "../syntax/detached.js";
import type { SyntaxExtension } from "../syntax/extensions/index.js";
import { ASCII_CLASSES, Class, nameEnd, symbolEnd } from "./characters.js";

/** A name or an operator, and the token it is if it is reserved. */
export interface Lexeme {
  readonly text: string;
  readonly length: number;
  readonly reserved: T.Token | undefined;
  /** The extension that reserves it, if it is not always reserved. */
  readonly extension: SyntaxExtension | undefined;
  /** The characters of a shared word, four to a number, by which the cache knows it. */
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

const RESERVED = new Map<string, Pick<Lexeme, "reserved" | "extension">>();

function reserve(reserved: T.Token, spellings = reserved.spelling, extension?: SyntaxExtension): void {
  for (const text of spellings.split(" ")) RESERVED.set(text, { reserved, extension });
}

for (const token of [
  ...[T.Case, T.Class, T.Data, T.Default, T.Deriving, T.Do, T.Else, T.If, T.Import, T.In, T.Instance, T.Let],
  ...[T.Module, T.Newtype, T.Of, T.Then, T.Type, T.Where, T.Wildcard, T.Backslash, T.Bar, T.DotDot],
  ...[T.DoubleArrow, T.DoubleColon, T.Equals, T.LeftArrow, T.RightArrow],
]) {
  reserve(token);
}
reserve(T.Infix, "infix infixl infixr");
reserve(T.By, "by", "TransformListComp");
reserve(T.Using, "using", "TransformListComp");
reserve(T.Mdo, "mdo", "RecursiveDo");
reserve(T.Proc, "proc", "Arrows");
reserve(T.Static, "static", "StaticPointers");
reserve(T.Rec, "rec", "RecursiveDo");
reserve(T.ArrowTail, "-< -<< >- >>- ⤙ ⤛ ⤚ ⤜", "Arrows");
reserve(T.Star, "* ★", "StarIsType");
reserve(T.DoubleColon, "∷");
reserve(T.DoubleArrow, "⇒");
reserve(T.LeftArrow, "←");
reserve(T.RightArrow, "→");
reserve(T.Forall, "∀");
reserve(T.Lolly, "⊸", "LinearTypes");

const CACHE_BITS = 12;
/** As many as the three numbers hold. */
const LONGEST_SHARED = 12;
const FOUR_CHARACTERS = 2 ** 28 - 1;

const cache = new Array<Lexeme>(2 ** CACHE_BITS).fill(wordOf(""));

/** A word that is not shared. */
export function wordOf(text: string, low = 0, middle = 0, high = 0): Lexeme {
  const meaning = text.length > LONGEST_SHARED ? undefined : RESERVED.get(text);
  return {
    text: detached(text),
    length: text.length,
    reserved: meaning?.reserved,
    extension: meaning?.extension,
    low,
    middle,
    high,
  };
}

/** The name, without any qualifier or hashes, that begins at `start`. */
export function nameAt(code: string, start: number): Lexeme {
  return wordAt(code, start, Class.Lower, Class.Tail);
}

export function symbolAt(code: string, start: number): Lexeme {
  return wordAt(code, start, Class.Symbol, Class.Symbol);
}

/** A run of characters of some classes. Short ASCII words are shared, which saves time and memory. */
function wordAt(code: string, start: number, firstClass: Class, lastClass: Class): Lexeme {
  let low = 0;
  let middle = 0;
  let high = 0;
  let end = start;
  for (; end < code.length; end++) {
    const character = code.charCodeAt(end);
    if (character > 127)
      return wordOf(code.slice(start, (lastClass === Class.Symbol ? symbolEnd : nameEnd)(code, end)));
    const type = ASCII_CLASSES[character];
    if (type > lastClass || type < firstClass) break;
    high = ((high << 7) | (middle >> 21)) & FOUR_CHARACTERS;
    middle = ((middle << 7) | (low >> 21)) & FOUR_CHARACTERS;
    low = ((low << 7) | character) & FOUR_CHARACTERS;
  }
  if (end - start > LONGEST_SHARED) return wordOf(code.slice(start, end));
  const slot = Math.imul(low ^ (middle << 3) ^ (high << 2), 0x9e3779b1) >>> (32 - CACHE_BITS);
  const cached = cache[slot];
  if (cached.low === low && cached.middle === middle && cached.high === high) return cached;
  return (cache[slot] = wordOf(code.slice(start, end), low, middle, high));
}

/** Whether a word is reserved, under any extension. */
export function mayBeReserved(text: string): boolean {
  return RESERVED.has(text);
}
