import type { Branch, CppConditional } from "../../lexer/preprocess/conditionals.js";
import { nextLineStart } from "../../lexer/preprocess/masked.js";
import { directivesIn, type TextDirectives } from "../../lexer/preprocess/text-directives.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { lineRemovals } from "../text/line-removal.js";

/** What takes a conditional out of a text if it is empty, or else its last branch if that is. */
function removalOf(
  { branches }: CppConditional,
  { text, directives }: TextDirectives,
  before: string,
): TextReplacement | undefined {
  const isEmpty = ({ opener, end }: Branch): boolean => text.slice(opener.end, end).trim() === "";
  const last = branches[branches.length - 1];
  const closer = directives.find(({ start }) => start === last.end);
  const isWhole = branches.every(isEmpty);
  if (!closer || !isEmpty(last)) return undefined;
  const [start, end] = [(isWhole ? branches[0] : last).opener.start, nextLineStart(text, closer.end)];
  if (before.includes(text.slice(start, end))) return undefined;
  return isWhole ? lineRemovals(text, [{ start, end }])[0] : { start, end: closer.start, text: "" };
}

/** An edited text without each `#if`, and each last `#else`, in which the edit has left nothing. */
export function withoutEmptiedConditionals(before: string, after: string, { file }: ParseOptions): string {
  let text = after;
  while (text.includes("endif")) {
    const directives = directivesIn(text, { file });
    const removal = directives.conditionals
      .map((each) => removalOf(each, directives, before))
      .findLast(Boolean);
    if (!removal) break;
    text = withReplacements(text, [removal]);
  }
  return text === after || /^\s/.test(after) ? text : text.replace(/^(?:\r?\n)+/, "");
}
