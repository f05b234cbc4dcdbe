// The names in text that is not parsed: a quasi-quote, a macro's body, or broken code.

import { isOperatorName, type WrittenName } from "../../syntax/names.js";
import type { HsQuasiQuote } from "../../syntax/nodes/expressions.js";
import { lineStartAt } from "../../syntax/source.js";

export interface Word extends WrittenName {
  readonly offset: number;
}

const QUALIFIER = String.raw`(?:(\p{Lu}[\p{L}\p{N}_']*(?:\.\p{Lu}[\p{L}\p{N}_']*)*)\.)?`;
const WORD = new RegExp(
  String.raw`${QUALIFIER}([\p{L}_][\p{L}\p{M}\p{N}_']*|[!#$%&*+./<=>?@\\^|~:-]+)`,
  "gu",
);

export function wordsIn(text: string): Word[] {
  return Array.from(text.matchAll(WORD), ({ 1: qualifier, 2: name, index }) => ({
    name,
    qualifier,
    offset: index,
  }));
}

/** Quoters splice code after `$` or within braces: `$name`, `#{name}`, `{show name}`. */
export function looksInterpolated({ text }: HsQuasiQuote, { name, offset }: Word): boolean {
  if (
    isOperatorName(name) &&
    !/^[\s(][\s)]$/.test(text.charAt(offset - 1) + text.charAt(offset + name.length))
  )
    return false;
  return /(?:\$(?:\w+:)?|(?:\$\(|\{)[^{}"\n]*)$/.test(
    text.slice(Math.max(lineStartAt(text, offset), offset - 200), offset),
  );
}
