import { Mark } from "../annotations/token-table.js";
import * as T from "../lexer/tokens.js";
import { directivesIn, looksLikeMacro, type TextDirectives } from "../lexer/preprocess/text-directives.js";
import { cursor } from "./cursor.js";

function directives(): TextDirectives {
  return directivesIn(cursor.source.text, cursor.source.options);
}

function isName(index: number): boolean {
  return cursor.typeAt(index) === T.Constructor || cursor.typeAt(index) === T.Variable;
}

function isCalled(index: number): boolean {
  return cursor.source.text.charAt(cursor.tokens.end(index)) === "(";
}

/** A name among these tokens that is defined as a macro, or spelt or called like one. */
export function macroAmong(first: number, last: number): string | undefined {
  if (!cursor.source.extensions.CPP) return undefined;

  for (let index = first; index <= last; index++) {
    if (!isName(index)) continue;
    const name = cursor.texts[index];
    if (directives().defines(name) || looksLikeMacro(name, isCalled(index) || index === first)) return name;
  }
  return undefined;
}

/** A name that is a macro only if a header defines it: it is called as the whole item, or stands at the fault. */
function includedMacro(first: number, last: number, fault: number): string | undefined {
  if (!directives().has("include")) return undefined;
  if (isName(first) && isCalled(first) && cursor.typeAt(last) === T.CloseParen && !binds(first, last))
    return cursor.texts[first];
  const suspect = [fault, fault - 1].find(
    (index) => index >= first && index <= last && isName(index) && looksLikeMacro(cursor.texts[index], true),
  );
  return suspect === undefined || binds(first, suspect) ? undefined : cursor.texts[suspect];
}

function binds(first: number, last: number): boolean {
  for (let index = first; index <= last; index++) if (cursor.typeAt(index) === T.Equals) return true;
  return false;
}

function followsInclude(token: number): boolean {
  if (!cursor.tokens.hasMark(token, Mark.LineStart)) return false;
  return cursor.tokens.gapBefore(token).trivia.some(({ word }) => word === "include");
}

/** What the preprocessor must do before the item from `first` to `last` gets past the token `fault`, if anything. */
export function expansionNeeded(first: number, last: number, fault: number): string | undefined {
  if (!cursor.source.extensions.CPP) return undefined;
  // Pattern synonyms for C's constants are spelt like macros, and it is the extension that they lack.
  if (cursor.texts[first] === "pattern" && !cursor.source.extensions.PatternSynonyms) return undefined;
  const macro = macroAmong(first, last) ?? includedMacro(first, last, fault);
  if (macro !== undefined) return `the CPP macro ‘${macro}’ expanded`;
  const { tokens, source } = cursor;
  const use = cursor.macroUses.find(({ start }) => tokens.start(first) <= start && start < tokens.end(last));
  if (use) return `the CPP macro ‘${/\w+/.exec(source.text.slice(use.start, use.end))?.[0]}’ expanded`;
  return fault > first && followsInclude(fault) ? "the text of an #include" : undefined;
}
