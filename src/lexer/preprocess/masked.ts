import type { Origin } from "../../annotations/respelling.js";
import { BYTE_ORDER_MARK } from "../../syntax/source.js";

/** Offsets into a text; the end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A non-blank line that the lexer skips, without its line end. A continued directive is one entry. */
export interface HiddenLine extends Range {
  readonly kind: "directive" | "inactive" | "prose";
  /** That of a directive. */
  readonly word?: string;
}

/** What stands in `code` for the line end after a backslash, which CPP removes. It is a space that ends no line. */
export const SPLICED = "\v";

/** What a stretch of text stands for. */
export interface Expansion {
  readonly text: string;
  /** Where a part of that is written, if it is in one piece. */
  readonly originOf: (start: number, end: number) => Origin | undefined;
}

/** A stretch that is not lexed as it is written. It counts only if a token or a gap reaches its start. */
export type Substitution = Range &
  (
    | { readonly kind: "expansion"; readonly expansion: Expansion }
    /** An hsc2hs construct that stands for a value or a type, or the rules of a grammar: one token. */
    | { readonly kind: "hole" | "grammar" }
    /** It stands for nothing, as a comment does. With `isLine`, it is pinned as a directive is. */
    | { readonly kind: "nothing"; readonly isMacro?: boolean; readonly isLine?: boolean }
  );

/** A text as the lexer sees it. */
export interface Masked {
  /** As long as the text and with its line ends; hidden lines and bird tracks have become spaces. */
  readonly code: string;
  /** In source order. */
  readonly hidden: readonly HiddenLine[];
  readonly birdTracks: boolean;
  /** In order of their starts. */
  readonly substitutions?: readonly Substitution[];
  /** The uses of known macros, expanded or not. */
  readonly macroUses?: readonly Range[];
}

/** The line that begins at `start`, without its line end. */
export function lineFrom(text: string, start: number): Range {
  const newline = text.indexOf("\n", start);
  if (newline < 0) return { start, end: text.length };
  return { start, end: newline > start && text[newline - 1] === "\r" ? newline - 1 : newline };
}

/** Where the line after the one holding `offset` begins; the end of the text if there is none. */
export function nextLineStart(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length;
}

export function firstLineStart(text: string): number {
  return text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
}

export function* linesOf(text: string, from = firstLineStart(text), to = text.length): Generator<Range> {
  for (let start = from; start < to; start = nextLineStart(text, start)) yield lineFrom(text, start);
}

export function isBlank(line: string): boolean {
  return !/[^ \t\r\f\v]/.test(line);
}

/** Overwrites sorted ranges with spaces, keeping the line ends within them. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { start, end } of ranges) {
    const blanks = text.slice(start, end).replace(/[^\r\n]+|\r(?!\n)/g, (run) => " ".repeat(run.length));
    pieces.push(text.slice(copied, start), blanks);
    copied = end;
  }
  pieces.push(text.slice(copied));
  return pieces.join("");
}

/** Whether nothing else is on the lines of a range. */
export function fillsLines(code: string, { start, end }: Range): boolean {
  let before = start;
  while (code[before - 1] === " " || code[before - 1] === "\t") before--;
  let after = end;
  while (/[ \t\r]/.test(code.charAt(after))) after++;
  return /^[\n\uFEFF]?$/.test(code.charAt(before - 1)) && /^\n?$/.test(code.charAt(after));
}

export function byStart(a: Range, b: Range): number {
  return a.start - b.start;
}

export function startsIn(ranges: readonly Range[], offset: number): boolean {
  return ranges.some(({ start, end }) => start <= offset && offset < end);
}
