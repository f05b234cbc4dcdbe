import { JOINT, type MacroDefinition } from "./definitions.js";
import type { Range } from "./masked.js";
import { Traced } from "./traced.js";

type Lookup = (name: string) => MacroDefinition | undefined;

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"`;
const CHARACTER = String.raw`(?<!\w)'(?:[^'\\\n]|\\.[^'\n]*)'`;
const WORD_OUTSIDE_QUOTES = new RegExp(String.raw`${STRING}|${CHARACTER}|\w+`, "g");
const IN_ARGUMENTS = new RegExp(`${STRING}|${CHARACTER}|[(),]`, "g");
const OPENING = /\s*\(/y;
/** `a ## b` pastes for cpphs and ANSI preprocessors. Only between two words can it not be an operator's name. */
const JOINTS = new RegExp(String.raw`${JOINT}|(?<=\w)##(?=\w)`, "g");
const NOTHING = Traced.made("");

const MAX_DEPTH = 32;
const MAX_LENGTH = 50_000;

/** Expands macros as the traditional C preprocessor does: it puts the arguments in, and reads the result again. */
export class Expander {
  /** In characters. Past it, macros that grow exponentially, or calls that never close, stay as they are. */
  private budget: number;

  constructor(textLength: number) {
    this.budget = 1_000_000 + 100 * textLength;
  }

  /** The use of a macro whose name ends at `nameEnd`: where it ends and what it stands for. None if it is no call. */
  use(
    macro: MacroDefinition,
    text: Traced,
    nameEnd: number,
    lookup: Lookup,
    enclosing: readonly string[] = [],
  ): { readonly end: number; readonly expansion: Traced } | undefined {
    const { parameters, body, name } = macro;
    const given = parameters ? this.argumentsAt(text.text, nameEnd) : [];
    if (!given || this.budget < 0 || enclosing.length > MAX_DEPTH) return undefined;
    if (parameters && given.length !== Math.max(parameters.length, 1)) return undefined;
    const values = given.map(({ start, end }) =>
      this.rescan(
        text.slice(start, end).replace(/\\?[\r\n\v]+/g, () => Traced.made(" ")),
        lookup,
        [...enclosing, ""],
      ),
    );
    const filled = body
      .replace(/\w+/g, (word) => values[parameters?.indexOf(word) ?? -1])
      .replace(JOINTS, () => NOTHING);
    this.budget -= filled.text.length + 50;
    if (filled.text.length > MAX_LENGTH) return undefined;
    const end = parameters ? given[given.length - 1].end + 1 : nameEnd;
    const expansion = this.rescan(filled, lookup, [...enclosing, name]);
    return this.budget < 0 || expansion.text.length > MAX_LENGTH ? undefined : { end, expansion };
  }

  private rescan(text: Traced, lookup: Lookup, enclosing: readonly string[]): Traced {
    const parts: Traced[] = [];
    let copied = 0;
    for (const { 0: word, index } of text.text.matchAll(WORD_OUTSIDE_QUOTES)) {
      const macro = index < copied || enclosing.includes(word) ? undefined : lookup(word);
      const use = macro && this.use(macro, text, index + word.length, lookup, enclosing);
      if (!use) continue;
      parts.push(text.slice(copied, index), use.expansion);
      copied = use.end;
    }
    return copied === 0 ? text : Traced.join([...parts, text.slice(copied)]);
  }

  private argumentsAt(text: string, offset: number): Range[] | undefined {
    OPENING.lastIndex = offset;
    if (this.budget < 0 || !OPENING.test(text)) return undefined;
    const found: Range[] = [];
    let start = (IN_ARGUMENTS.lastIndex = OPENING.lastIndex);
    for (let depth = 1; depth > 0;) {
      const match = IN_ARGUMENTS.exec(text);
      if (!match) {
        this.budget -= text.length - offset;
        return undefined;
      }
      const { 0: piece, index } = match;
      if (piece === "(") depth++;
      else if (piece === ")") depth--;
      if (depth > 0 && (depth > 1 || piece !== ",")) continue;
      found.push({ start, end: index });
      start = index + 1;
    }
    this.budget -= start - offset;
    return found;
  }
}
