import type { ParsedSource } from "../annotations/parsed-source.js";
import { Mark } from "../annotations/token-table.js";
import { advanceColumn } from "../syntax/source.js";

export function hasBreak(space: string): boolean {
  return space.includes("\n");
}

export function countBreaks(space: string): number {
  let count = 0;
  for (let at = space.indexOf("\n"); at >= 0; at = space.indexOf("\n", at + 1)) count++;
  return count;
}

/** The part up to and including the last line end. */
export function verticalPart(space: string): string {
  return space.slice(0, space.lastIndexOf("\n") + 1);
}

/** The part after the last line end. */
export function indentPart(space: string): string {
  return space.slice(space.lastIndexOf("\n") + 1);
}

/** The column that the indentation at the end of this whitespace reaches. */
export function columnAfter(space: string): number {
  return advanceColumn(space, space.lastIndexOf("\n") + 1, space.length, 1);
}

/** Whitespace with the line ends of one and the indentation of another. */
export function combine(vertical: string, indent: string): string {
  return verticalPart(vertical) + indentPart(indent);
}

/** The line end that a text uses first. */
export function lineEndOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** The least step that default layout takes, and the usual one. */
export const INDENT_STEP = 2;

export function firstOnLine({ tokens }: ParsedSource, token: number): number {
  let first = token;
  while (first > 1 && !tokens.hasMark(first, Mark.LineStart)) first--;
  return first;
}

/** The column just after a token, if it has one line. */
export function endColumn({ tokens }: ParsedSource, token: number): number {
  return tokens.column(token) + tokens.end(token) - tokens.start(token);
}
