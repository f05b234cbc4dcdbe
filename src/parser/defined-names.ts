import { Mark } from "../annotations/token-table.js";
import * as T from "../lexer/tokens.js";
import { isConstructorName } from "../syntax/names.js";
import type { Cursor } from "./cursor.js";

const OPENERS = new Set([T.OpenParen, T.OpenOperator, T.OpenSquare, T.OpenBrace, T.OpenUnboxed]);
const CLOSERS = new Set([T.CloseParen, T.CloseSquare, T.CloseBrace, T.CloseUnboxed]);
const OPERATORS = new Set([T.Symbol, T.Minus, T.Dot, T.Star]);
/** A declaration such as `f $ do ...` is a splice, and defines nothing. */
const SPLICE_SIGNS = new Set([
  T.Do,
  T.Backslash,
  T.Let,
  T.Case,
  T.If,
  T.OpenDeclarationQuote,
  T.OpenQuote,
  T.OpenTypeQuote,
]);
const CLAUSE_STARTS = new Set([...OPENERS, T.Variable, T.Constructor, T.Wildcard, T.Number, T.PrefixBang]);

/** The functions and methods that the top-level declaration from `first` up to `end` defines, by its tokens. */
export function definedNames(cursor: Cursor, first: number, end: number): string[] {
  const type = cursor.typeAt(first);
  if (type === T.Class) return methodNames(cursor, first, end);
  const name = CLAUSE_STARTS.has(type) ? clauseName(cursor, first, end) : undefined;
  return name === undefined ? [] : [name];
}

/** The name in `f` or `(+)`. */
function prefixName(cursor: Cursor, index: number): string | undefined {
  if (cursor.typeAt(index) === T.OpenOperator) return cursor.texts[index + 1];
  return cursor.typeAt(index) === T.Variable ? cursor.texts[index] : undefined;
}

function methodNames(cursor: Cursor, first: number, end: number): string[] {
  const names: string[] = [];
  for (let index = first + 1; index < end; index++) {
    const name = cursor.tokens.hasMark(index, Mark.LineStart) ? prefixName(cursor, index) : undefined;
    const after = index + (cursor.typeAt(index) === T.OpenOperator ? 3 : 1);
    if (name !== undefined && cursor.typeAt(after) === T.DoubleColon) names.push(name);
  }
  return names;
}

/** The name in `f :: `, `f x = ` or `x + y | `. */
function clauseName(cursor: Cursor, first: number, end: number): string | undefined {
  let name = prefixName(cursor, first);
  for (let index = first, depth = 0; index < end; index++) {
    const type = cursor.typeAt(index);
    if (OPENERS.has(type)) depth++;
    else if (CLOSERS.has(type)) depth--;
    else if (depth > 0) continue;
    else if (type === T.Equals || type === T.Bar || type === T.DoubleColon) return name;
    else if (SPLICE_SIGNS.has(type)) break;
    else if (OPERATORS.has(type) || type === T.Backquote) {
      const operator = cursor.texts[type === T.Backquote ? index + 1 : index];
      if (!isConstructorName(operator)) name = operator;
      if (type === T.Backquote) index += 2;
    }
  }
  return undefined;
}
