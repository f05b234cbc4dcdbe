import * as T from "./tokens.js";
import type { SyntaxExtension } from "../syntax/extensions/index.js";

/** A name or an operator, and the token it is if it is reserved. */
export interface Word {
  readonly text: string;
  readonly reserved: T.Token | undefined;
  /** The extension that reserves it, if it is not always reserved. */
  readonly extension: SyntaxExtension | undefined;
}

const RESERVED = new Map<string, Word>();

function reserve(reserved: T.Token, spellings = reserved.spelling, extension?: SyntaxExtension): void {
  for (const text of spellings.split(" ")) RESERVED.set(text, { text, reserved, extension });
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

const CACHE_SIZE = 4096;
/** V8 keeps a longer substring as a view, which would keep its whole source alive. */
const LONGEST_CACHED = 12;
const cache: Word[] = new Array<Word>(CACHE_SIZE).fill({
  text: "",
  reserved: undefined,
  extension: undefined,
});

/** The word from `start` to `end`. Common words are shared, which saves time and memory. */
export function wordAt(code: string, start: number, end: number): Word {
  const length = end - start;
  if (length > LONGEST_CACHED)
    return { text: code.slice(start, end), reserved: undefined, extension: undefined };
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = (Math.imul(hash, 31) + code.charCodeAt(offset)) | 0;
  const slot = hash & (CACHE_SIZE - 1);
  const cached = cache[slot];
  if (cached.text.length === length) {
    let same = 0;
    while (same < length && cached.text.charCodeAt(same) === code.charCodeAt(start + same)) same++;
    if (same === length) return cached;
  }
  const text = code.slice(start, end);
  return (cache[slot] = RESERVED.get(text) ?? { text, reserved: undefined, extension: undefined });
}
