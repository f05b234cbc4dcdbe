// Alex and Happy files: a block of Haskell, then rules, then perhaps another block.

import { lazy } from "../../syntax/lazy.js";
import type { ParseOptions } from "../../syntax/options.js";
import { blockCommentEnd } from "../comments.js";
import {
  blankOut,
  byStart,
  fillsLines,
  type HiddenLine,
  isBlank,
  linesOf,
  type Masked,
  type Range,
  type Substitution,
} from "./masked.js";

const LITERAL = String.raw`"(?:[^"\\\n]|\\\s+\\|\\.)*"|'(?:[^'\\\n]|\\.[^'\n]*)'`;
const inCodePattern = lazy(
  () => new RegExp(String.raw`[\p{L}_][\p{L}\p{N}_']*|${LITERAL}|\{-|--(?:[ -].*)?$|\\[{}]|[{}]`, "gmu"),
);
/** Quotes, escapes and sets of characters hide a brace among the rules. */
const IN_RULES = /[\w][\w']*|"[^"\n]*"|'[^'\n]+'|\\.|\[(?:[^\]\\\n]|\\.)*\]|--.*|\{-?/g;

/** In Alex's expressions a quote is an ordinary character. */
const IN_ALEX_RULES = /[\w][\w']*|"[^"\n]*"|\\.|\[(?:[^\]\\\n]|\\.)*\]|--.*|\{-?/g;

function isAlexFile(file = ""): boolean {
  return /\.x$/i.test(file);
}

export function isGrammar({ file = "" }: ParseOptions): boolean {
  return /\.(?:x|l?y)$/i.test(file);
}

/** The end of the block whose brace is at `start`, or -1. */
function blockEnd(code: string, start: number): number {
  for (let at = start + 1, depth = 1; at >= 0;) {
    inCodePattern().lastIndex = at;
    const match = inCodePattern().exec(code);
    if (!match) return -1;
    const { 0: piece, index } = match;
    at = piece === "{-" ? blockCommentEnd(code, index) : index + piece.length;
    if (piece === "{") depth++;
    else if (piece === "}" && --depth === 0) return at;
  }
  return -1;
}

/** The outermost blocks, with their braces. One that is never closed takes the rest. */
function blocksIn(code: string, file: string | undefined): Range[] {
  const pattern = isAlexFile(file) ? IN_ALEX_RULES : IN_RULES;
  const blocks: Range[] = [];
  for (let at = 0; at >= 0;) {
    pattern.lastIndex = at;
    const match = pattern.exec(code);
    if (!match) break;
    const { 0: piece, index } = match;
    const commentEnd = piece === "{-" ? blockCommentEnd(code, index) : -1;
    at = commentEnd >= 0 ? commentEnd : piece[0] === "{" ? blockEnd(code, index) : index + piece.length;
    if (piece[0] === "{" && commentEnd < 0) blocks.push({ start: index, end: at < 0 ? code.length : at });
  }
  return blocks;
}

function isOnlyComments(text: string): boolean {
  return text.replace(/--.*|\{-[^]*?-\}|^#.*/gm, "").trim() === "";
}

/** Hides what lies outside the first and the last block. The rules between the two become one token. */
export function maskGrammar(masked: Masked, { file }: ParseOptions): Masked {
  const { code } = masked;
  const blocks = blocksIn(code, file);
  const [first, last] = [blocks.at(0), blocks.at(-1)];
  const header =
    first && isOnlyComments(code.slice(0, first.start)) && code[first.end - 1] === "}" ? first : undefined;
  const isTrailer =
    last !== undefined &&
    last !== header &&
    code[last.end - 1] === "}" &&
    (masked.birdTracks ? /\n {1,2}$/ : /\n$/).test(code.slice(Math.max(last.start - 3, 0), last.start)) &&
    isOnlyComments(code.slice(last.end));
  const rules = {
    start: header ? header.end - 1 : code.search(/[^\s\uFEFF]/),
    end: isTrailer ? last.start + 1 : code.trimEnd().length,
  };
  if (rules.start < 0) return masked;
  const outside: Range[] = [...(header ? linesOf(code, undefined, header.start + 1) : [])].map(
    ({ start, end }) => ({ start, end: Math.min(end, (header?.start ?? 0) + 1) }),
  );
  if (isTrailer) outside.push(...linesOf(code, last.end - 1));
  const hidden: HiddenLine[] = [];
  const substitutions: Substitution[] = [{ ...rules, kind: "grammar" }];
  const written = outside.filter(({ start, end }) => !isBlank(code.slice(start, end)));
  for (const range of written) {
    const start = code.lastIndexOf("\n", range.start) + 1;
    if (!fillsLines(code, range)) substitutions.push({ ...range, kind: "nothing" });
    else hidden.push({ start: start === 0 ? range.start : start, end: range.end, kind: "prose" });
  }
  const blanked = blankOut(code, [...written, rules].sort(byStart));
  return {
    // The scanner stops at the rules only if something is there.
    code: `${blanked.slice(0, rules.start)}}${blanked.slice(rules.start + 1)}`,
    hidden: [...masked.hidden, ...hidden].sort(byStart),
    birdTracks: masked.birdTracks,
    substitutions: substitutions.sort(byStart),
  };
}

/** What the generated code takes from the module without the rules naming it. */
const ALEX_NAMES =
  "AlexInput alexGetByte alexGetChar alexInputPrevChar alexEOF AlexUserState alexInitUserState";
export const GENERATORS_NAMES: readonly string[] = [...ALEX_NAMES.split(" "), "happyError"];

/** The names that the code generated from these rules uses, though they do not spell them. */
export function namesOfGenerator(rules: string, file: string): string[] {
  return isAlexFile(file) ? ALEX_NAMES.split(" ") : /%error\b/.test(rules) ? [] : ["happyError"];
}

/** A piece of Haskell among the rules, with parentheses in the place of its braces or quotes. */
export interface CodeBlock {
  readonly start: number;
  readonly code: string;
  /** Otherwise it is an expression or a pattern. */
  readonly isType: boolean;
}

const BEFORE_TYPE = /(?:::|%tokentype|%monad|%attributetype|%attribute\s+\w+)\s*$/;
const QUOTED_TYPE = /(?<=%(?:token|action|typeclass)\s+)"[^"\n]*"/g;
/** Happy's marks for a monadic action and for the values of a rule's symbols; or a literal, which hides them. */
const HAPPY_MARK = new RegExp(String.raw`^\(%[%^]?|\$(?:\d|[$>](?![!#$%&*+/<=>?@\\^|~:-]))|${LITERAL}`, "g");

function withoutMarks(code: string): string {
  return code.replace(HAPPY_MARK, (mark) =>
    mark[0] === "$" ? "_v" : mark[0] === "(" ? "(".padEnd(mark.length) : mark,
  );
}

/** The actions, token patterns and types in the text of a grammar's rules. */
export function codeInRules(rules: string, file: string): CodeBlock[] {
  const isAlex = isAlexFile(file);
  const blocks = blocksIn(rules, file);
  const leadOf = (index: number): string =>
    index in blocks
      ? rules.slice(index > 0 ? blocks[index - 1].end : 0, blocks[index].start).slice(-80)
      : "none";
  // With four blocks after it, `%monad` has a context and then a type.
  const followsContext = (index: number): boolean =>
    /%monad\s*$/.test(leadOf(index - 1)) && [0, 1, 2].every((step) => leadOf(index + step).trim() === "");
  const enclosed = (start: number, end: number): string => `(${rules.slice(start + 1, end - 1)})`;
  return [
    ...blocks.map(({ start, end }, index) => ({
      start,
      code: isAlex ? enclosed(start, end) : withoutMarks(enclosed(start, end)),
      isType: !isAlex && (BEFORE_TYPE.test(leadOf(index)) || followsContext(index)),
    })),
    ...Array.from(isAlex ? rules.matchAll(QUOTED_TYPE) : [], ({ 0: quoted, index: start }) => ({
      start,
      code: enclosed(start, start + quoted.length),
      isType: true,
    })),
  ];
}
