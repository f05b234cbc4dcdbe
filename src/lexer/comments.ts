import { Class, classAt } from "./characters.js";

/** The offset of the line's `\n` or `\r\n`, or of the end of the text. */
export function lineEnd(code: string, offset: number): number {
  const end = code.indexOf("\n", offset);
  if (end < 0) return code.length;
  return end > offset && code.charCodeAt(end - 1) === 13 ? end - 1 : end;
}

/** Whether two or more dashes stand at `start`, and are not part of an operator. */
export function startsLineComment(code: string, start: number): boolean {
  let offset = start;
  while (code.charCodeAt(offset) === 45) offset++;
  return offset >= start + 2 && classAt(code, offset) !== Class.Symbol;
}

const DELIMITER = /\{-|-\}/g;

/** The end of the nested comment that opens at `start`, or -1 if it is never closed. */
export function blockCommentEnd(code: string, start: number): number {
  DELIMITER.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    if (!DELIMITER.test(code)) return -1;
    depth += code.charCodeAt(DELIMITER.lastIndex - 1) === 45 ? 1 : -1;
  }
  return DELIMITER.lastIndex;
}
