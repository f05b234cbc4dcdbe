import { BYTE_ORDER_MARK } from "../../syntax/source.js";

/** Offsets into a text; the end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A non-blank line that the lexer skips, without its line end. A continued directive is one entry. */
export interface HiddenLine extends Range {
  readonly kind: "directive" | "inactive" | "prose";
}

/** A text as the lexer sees it. */
export interface Masked {
  /** As long as the text and with its line ends; hidden lines and bird tracks have become spaces. */
  readonly code: string;
  /** In source order. */
  readonly hidden: readonly HiddenLine[];
  readonly birdTracks: boolean;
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
