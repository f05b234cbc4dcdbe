// hsc2hs input: Haskell, in which a `#` outside comments and literals begins a construct of C.

import { lazy } from "../../syntax/lazy.js";
import type { ParseOptions } from "../../syntax/options.js";
import { lineStartAt } from "../../syntax/source.js";
import { blockCommentEnd, lineEnd } from "../comments.js";
import { LogicalLines } from "./c-lines.js";
import { type Directive, directiveOf, type Directives } from "./directive.js";
import { fillsLines, firstLineStart, isBlank, type Range, type Substitution } from "./masked.js";
import { Traced } from "./traced.js";

/** The function that stands for the value of each constant of an `#enum`. */
export const ENUM_VALUE = "hsc_const";

const STRING = String.raw`"(?:[^"\\\n]|\\\s+\\|\\.)*"`;
const CHARACTER = String.raw`'(?:[^'\\\n]|\\.[^'\n]*)'`;
const inHaskellPattern = lazy(
  () =>
    new RegExp(String.raw`[\p{L}_][\p{L}\p{N}_']*|${STRING}|${CHARACTER}|\{-|[!#$%&*+./<=>?@\\^|~:-]+`, "gu"),
);
const IN_C = new RegExp(
  String.raw`"(?:[^"\\\n]|\\[^])*"|${CHARACTER}|/\*[^]*?(?:\*/|$)|\\\r?\n|\r?\n|[()[\]{},]`,
  "g",
);
const OPENING = /#[ \t]*(\{\s*)?([A-Za-z_]\w*)/y;
const ESCAPED_DIRECTIVE = /##[ \t]*(if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning)\b/y;
const DIRECTIVE_WORD = /^(?:if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning|let|def)$/;

export function isHsc({ file = "" }: ParseOptions): boolean {
  return /\.hsc$/i.test(file);
}

interface Construct extends Range {
  readonly word: string;
  readonly arguments: readonly Range[];
}

/** Without braces, it reaches to a closing bracket that it did not open, or to a line end outside brackets. */
function constructAt(text: string, start: number): Construct | undefined {
  OPENING.lastIndex = start;
  const [, brace, word] = OPENING.exec(text) ?? [];
  if (word === undefined) return undefined;
  const values: Range[] = [];
  let from = (IN_C.lastIndex = OPENING.lastIndex);
  for (let depth = 0; ;) {
    const { 0: piece = "", index = text.length } = IN_C.exec(text) ?? {};
    if (piece === "" && (brace || depth > 0)) return undefined;
    const closes = /^[)\]}]$/.test(piece);
    const ends = depth === 0 && (closes || (!brace && /^(?:\r?\n)?$/.test(piece)));
    if (ends || (depth === 0 && piece === ",")) {
      values.push({ start: from, end: index });
      from = index + 1;
    }
    if (ends) {
      const end = brace ? index + 1 : start + text.slice(start, index).trimEnd().length;
      return { start, end, word, arguments: values };
    }
    depth += closes ? -1 : Number(/^[([{]$/.test(piece));
  }
}

/** `O_NO_CTTY` is `oNoCtty`. The first character stays, even an underscore. */
function haskellName(constant: string): string {
  return constant.toLowerCase().replace(/(?!^)_+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The definitions of `#enum Type, Constructor, name = VALUE, C_NAME`. Each value stands as a hole would. */
function enumeration(text: string, { arguments: values }: Construct): Traced {
  const [type, constructor, ...members] = values.map(({ start, end }) =>
    Traced.written(text.slice(start, end), start).replace(/\/\*[^]*?\*\/|\\?\r?\n/g, () => Traced.made(" ")),
  );
  const definitions = members
    .filter((member) => !isBlank(member.text))
    .flatMap((member) => {
      const sign = member.text.indexOf("=");
      const name = sign < 0 ? Traced.made(haskellName(member.text.trim())) : member.slice(0, sign);
      const value = `(${ENUM_VALUE} ${JSON.stringify(
        member.text
          .slice(sign + 1)
          .replace(/\s+/g, " ")
          .trim(),
      )})`;
      return ["; ", name, " :: ", type, "; ", name, " = ", constructor, ` ${value}`];
    });
  return Traced.join(
    definitions.slice(1).map((part) => (typeof part === "string" ? Traced.made(part) : part)),
  );
}

class HscReader {
  readonly directives: Directive[] = [];
  readonly substitutions: Substitution[] = [];
  /** Once one construct or comment runs to the end of the text, trying each later one would be quadratic. */
  private isUnclosed = false;

  constructor(private readonly text: string) {}

  read(): void {
    const { text } = this;
    for (let at = 0, previous = { start: -1, end: -1 }; ;) {
      inHaskellPattern().lastIndex = at;
      const match = inHaskellPattern().exec(text);
      if (!match) return;
      const { 0: piece, index: start } = match;
      at = start + piece.length;
      if (piece === "{-") at = this.commentEnd(start);
      else if (/^--+$/.test(piece)) at = lineEnd(text, start);
      else if (piece === "#") at = this.construct(start) ?? at;
      else if (piece.includes("##") && !/^["']/.test(piece)) at = this.escaped({ start, end: at }, previous);
      previous = { start, end: at };
    }
  }

  private commentEnd(start: number): number {
    const end = this.isUnclosed ? -1 : blockCommentEnd(this.text, start);
    this.isUnclosed = end < 0;
    return Math.max(end, start + 2);
  }

  private construct(start: number): number | undefined {
    const { text } = this;
    OPENING.lastIndex = start;
    if (this.isUnclosed || !OPENING.test(text)) return undefined;
    const construct = constructAt(text, start);
    this.isUnclosed = !construct;
    if (!construct) return undefined;
    const { word, end, arguments: values } = construct;
    if (!DIRECTIVE_WORD.test(word)) {
      const expansion = word === "enum" && values.length > 2 && enumeration(text, construct);
      this.substitutions.push(
        expansion ? { start, end, kind: "expansion", expansion } : { start, end, kind: "hole" },
      );
    } else if (fillsLines(text, construct)) {
      const argument = text.slice(values[0].start, values[values.length - 1].end);
      this.directives.push({
        start: Math.max(lineStartAt(text, start), firstLineStart(text)),
        end: lineEnd(text, end),
        comments: [],
        splices: [],
        word,
        argument: argument.replace(/\/\*[^]*?\*\/|\\\r?\n|--\s.*/g, " ").trim(),
        argumentStart: values[0].start,
      });
    } else this.substitutions.push({ start, end, kind: "nothing" });
    return end;
  }

  /** `##` stands for `#`: in a directive for GHC's own preprocessor, an operator, or the end of a name. */
  private escaped(run: Range, previous: Range): number {
    const { text } = this;
    ESCAPED_DIRECTIVE.lastIndex = run.start;
    const word = /^[\n\uFEFF]?$/.test(text.charAt(run.start - 1))
      ? ESCAPED_DIRECTIVE.exec(text)?.[1]
      : undefined;
    if (word) {
      const line = new LogicalLines(text).from(run.start);
      this.directives.push(directiveOf(text, line, word, ESCAPED_DIRECTIVE.lastIndex));
      return line.end;
    }
    let start = previous.end === run.start ? previous.start : run.start;
    while (/[\w'.]/.test(text.charAt(start - 1))) start--;
    if (text[start - 1] === "(" && start === run.start) start--;
    let { end } = run;
    if (text[end] === ")") end++;
    const expansion = Traced.written(text.slice(start, end), start).replace(/##/g, () => Traced.made("#"));
    this.substitutions.push({ start, end, kind: "expansion", expansion });
    return end;
  }
}

export function readHsc(text: string): Directives {
  const reader = new HscReader(text);
  reader.read();
  return { directives: reader.directives, oddLines: [], substitutions: reader.substitutions };
}

const STORABLE: Readonly<Record<string, string>> = {
  peek: "peekByteOff",
  poke: "pokeByteOff",
  ptr: "plusPtr",
};
const NUMERIC_TYPES = "Int8 Int16 Int32 Int64 Word8 Word16 Word32 Word64 Float Double";

/** Text with the Haskell names that a hole may come to. For the file's own `#let`, those are in its format. */
export function namesBehindHole(hole: string, file: string): string {
  const word = /\w+/.exec(hole)?.[0] ?? "";
  if (/^(?:const|const_str|size|offset|alignment)$/.test(word)) return "";
  if (word === "type") return NUMERIC_TYPES;
  if (Object.hasOwn(STORABLE, word)) return STORABLE[word];
  const templates = readHsc(file).directives.filter((each) =>
    each.argument.startsWith(each.word === "let" ? word : `hsc_${word}`),
  );
  const formats = templates.flatMap(({ argument }) => argument.match(/"(?:[^"\\]|\\.)*"/g) ?? []);
  return [hole.slice(hole.indexOf(word) + word.length), ...formats].join(" ").replace(/\\[nt]|%\w+/g, " ");
}
