// #if MIN_VERSION_base(4,9,0)
// twice s = s <> s                →   twice s = s <> s
// #else
// twice s = s ++ s
// #endif

import { lineRemovals } from "../../edit/text/line-removal.js";
import {
  type CppConditional,
  isConditional,
  outlineOf,
  type Section,
} from "../../lexer/preprocess/conditionals.js";
import { type Directive, macroName } from "../../lexer/preprocess/directive.js";
import { maskByEnding } from "../../lexer/preprocess/mask.js";
import { simplifyCondition, type TestOracle } from "../../lexer/preprocess/simplify.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";

function conditionText({ word, argument }: Directive): string {
  return word.endsWith("def")
    ? `${word.endsWith("ndef") ? "!" : ""}defined(${macroName(argument)})`
    : argument;
}

/** The spaces between `#` and the word. */
function indentOf(text: string, { start, word }: Directive): TextReplacement {
  const hash = text.indexOf("#", start) + 1;
  const end = text.indexOf(word, hash);
  return { start: hash, end, text: text.slice(hash, end) };
}

class Settlement {
  private readonly gone: Pick<TextReplacement, "start" | "end">[] = [];
  private readonly edits: TextReplacement[] = [];

  constructor(
    private readonly text: string,
    private readonly directives: readonly Directive[],
    private readonly oracleFor: (condition: string, offset: number) => TestOracle,
  ) {}

  get result(): string {
    return withReplacements(this.text, [...this.edits, ...lineRemovals(this.text, this.gone)]);
  }

  /** `shift` is how many spaces the directives of the section lose, as conditionals around them have gone. */
  section({ items }: Section, shift: number): void {
    for (const item of items) {
      if (isConditional(item)) this.conditional(item, shift);
      else if (item.word !== "") this.keep(item, shift);
    }
  }

  private keep(directive: Directive, shift: number, replacement?: string): void {
    const indent = indentOf(this.text, directive);
    if (shift > 0) this.edits.push({ ...indent, text: indent.text.slice(shift) });
    if (replacement !== undefined)
      this.edits.push({
        start: indent.end,
        end: directive.end - Number(this.text[directive.end - 1] === "\r"),
        text: replacement,
      });
  }

  private conditional({ branches }: CppConditional, shift: number): void {
    const closer = this.directives.find(
      ({ start }) => start === branches[branches.length - 1].end,
    ) as Directive;
    let [isOpened, isSettled] = [false, false];
    for (const branch of branches) {
      const { opener, end } = branch;
      const written = conditionText(opener);
      const value: boolean | string =
        !isSettled &&
        (opener.word === "else" || simplifyCondition(written, this.oracleFor(written, opener.start)));
      if (value === false) {
        this.gone.push({ start: opener.start, end });
        continue;
      }
      isSettled = value === true;
      if (isSettled && !isOpened) {
        const inner = branch.items
          .map((item) => (isConditional(item) ? item.branches[0].opener : item))
          .find(({ word }) => word !== "");
        this.gone.push(opener);
        this.section(
          branch,
          shift +
            Math.max(
              inner ? indentOf(this.text, inner).text.length - indentOf(this.text, opener).text.length : 0,
              0,
            ),
        );
        continue;
      }
      const isSame =
        value === true
          ? opener.word === "else"
          : value === written && isOpened === opener.word.startsWith("el");
      this.keep(
        opener,
        shift,
        isSame ? undefined : value === true ? "else" : `${isOpened ? "elif" : "if"} ${value}`,
      );
      this.section(branch, shift);
      isOpened = true;
    }
    if (isOpened) this.keep(closer, shift);
    else this.gone.push(closer);
  }
}

/** A text without the branches that no allowed build takes. Throws `ParseError` if its conditionals are unbalanced. */
export function withConditionalsSettled(
  text: string,
  options: ParseOptions,
  oracleFor: (condition: string, offset: number) => TestOracle,
): string {
  const outline = outlineOf(maskByEnding(text, options), text, { ...options, tolerant: false });
  const settlement = new Settlement(text, outline.directives, oracleFor);
  settlement.section(outline, 0);
  return settlement.result;
}
