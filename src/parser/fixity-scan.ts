import * as T from "../lexer/tokens.js";
import { Mark } from "../annotations/token-table.js";
import { numberValue } from "../lexer/literals.js";
import { declaredFixity, type Fixity } from "../syntax/fixity.js";
import type { FixitySig } from "../syntax/nodes/index.js";
import type { TokenCursor } from "./cursor.js";

/** Finds the top-level fixity declarations in the tokens, since an operator may be used above its declaration. */
export function scanFixities(cursor: TokenCursor): Map<string, Fixity> {
  const { texts, source } = cursor;
  const declared = new Map<string, Fixity>();
  const items = source.text.includes("infix") || source.expansions.length > 0 ? topLevelStarts(cursor) : [];
  for (let item = 0; item + 1 < items.length; item++) {
    const first = items[item];
    for (let index = first; index < items[item + 1]; index++) {
      if (cursor.typeAt(index) !== T.Infix) continue;
      if (index > first && cursor.typeAt(first) !== T.Class && !followsOnLine(cursor, index)) continue;
      const precedence = cursor.typeAt(index + 1) === T.Number ? numberValue(texts[index + 1]) : undefined;
      const fixity = declaredFixity({ keyword: texts[index] as FixitySig["keyword"], precedence });
      for (const name of operatorsFrom(cursor, index + (precedence === undefined ? 1 : 2)))
        declared.set(name, fixity);
    }
  }
  return declared;
}

/** Whether this declaration follows another after a semicolon, as in `infixl 6 +; infixl 7 *`. */
function followsOnLine(cursor: TokenCursor, index: number): boolean {
  return cursor.typeAt(index - 1) === T.Semicolon;
}

/** The tokens that begin a line at the margin of the module's body, and the end of the text. */
function topLevelStarts(cursor: TokenCursor): number[] {
  const { tokens } = cursor;
  const starts = [1];
  let margin = tokens.column(1);
  let inHeader = false;
  for (let index = 1; index < tokens.count; index++) {
    if (tokens.hasMark(index, Mark.LineStart) && tokens.column(index) <= margin && index > 1) {
      starts.push(index);
    }
    const type = cursor.typeAt(index);
    if (type === T.Module) inHeader = true;
    else if (type === T.Where && inHeader) {
      inHeader = false;
      margin = tokens.column(index + 1);
    }
  }
  return starts;
}

function* operatorsFrom(cursor: TokenCursor, index: number): Generator<string> {
  if (cursor.typeAt(index) === T.Type || cursor.typeAt(index) === T.Data) index++;
  for (; index < cursor.tokens.count; index++) {
    const quoted = cursor.typeAt(index) === T.Backquote;
    yield cursor.texts[quoted ? index + 1 : index];
    index += quoted ? 3 : 1;
    if (cursor.typeAt(index) !== T.Comma) return;
  }
}
