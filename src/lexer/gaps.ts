import type { Gap, Trivia } from "../annotations/trivia.js";
import { Class, classAt, matchEnd } from "./characters.js";
import { blockCommentEnd, lineEnd, startsLineComment } from "./comments.js";
import { pragmaAt } from "./pragmas.js";
import type { Masked } from "./preprocess/index.js";

/** The `#` lines that GHC's own lexer skips: a shebang, a line marker, a compiler's pragma. */
const SKIPPED_LINE = /#(?:!|(?:line)? +\d+ +"|pragma\b)/y;

/** Reads the gaps that hold more than spaces and line feeds, and queues their comments. */
export class GapReader {
  readonly gaps: Gap[] = [];
  /** Whether the last gap read had a line break outside its comments. */
  brokeLine = false;
  /** Where the next hidden line starts. */
  nextHidden: number;
  private hiddenIndex = 0;
  /** Once one comment runs to the end of the text, looking for the end of each later one would be quadratic. */
  private unclosed = false;
  private unclosedInC = false;

  constructor(
    private readonly text: string,
    private readonly masked: Masked,
    private readonly cpp: boolean,
  ) {
    this.nextHidden = masked.hidden[0]?.start ?? text.length + 1;
  }

  /** Adds the gap at `start` to `gaps`, and returns its end. */
  read(start: number, inHeader: boolean): number {
    const { text } = this;
    const { code } = this.masked;
    const trivia: Trivia[] = [];
    let spaceStart = start;
    let offset = start;
    this.brokeLine = false;
    for (;;) {
      while (this.nextHidden < offset) this.passHidden();
      const hidden = offset === this.nextHidden ? this.masked.hidden[this.hiddenIndex] : undefined;
      const kind = hidden?.kind ?? this.triviaKind(offset, inHeader);
      const end = hidden?.end ?? (kind ? this.triviaEnd(kind, offset) : -1);
      if (hidden) this.passHidden();
      if (kind && end >= 0) {
        trivia.push({
          kind,
          space: text.slice(spaceStart, offset),
          text: text.slice(offset, end),
          start: offset,
        });
        offset = spaceStart = end;
      } else if (classAt(code, offset) === Class.Space) {
        if (code.charCodeAt(offset++) === 10) this.brokeLine = true;
      } else break;
    }
    this.gaps.push({ trivia: trivia.slice(), space: text.slice(spaceStart, offset) });
    return offset;
  }

  private passHidden(): void {
    this.nextHidden = this.masked.hidden[++this.hiddenIndex]?.start ?? this.text.length + 1;
  }

  private triviaKind(offset: number, inHeader: boolean): Trivia["kind"] | undefined {
    const { code } = this.masked;
    switch (code.charCodeAt(offset)) {
      case 45:
        return startsLineComment(code, offset) ? "line" : undefined;
      case 123:
        return code.charCodeAt(offset + 1) === 45 && !pragmaAt(code, offset, inHeader) ? "block" : undefined;
      case 47:
        return this.cpp && code.charCodeAt(offset + 1) === 42 ? "block" : undefined;
      case 35:
        return /^[\n\uFEFF]?$/.test(code.charAt(offset - 1)) && matchEnd(SKIPPED_LINE, code, offset) >= 0
          ? "directive"
          : undefined;
      default:
        return undefined;
    }
  }

  private triviaEnd(kind: Trivia["kind"], start: number): number {
    const { code } = this.masked;
    if (kind !== "block") return lineEnd(code, start);
    if (code.charCodeAt(start) === 47) return this.cCommentEnd(start);
    const end = this.unclosed ? -1 : blockCommentEnd(code, start);
    this.unclosed = end < 0;
    return end;
  }

  private cCommentEnd(start: number): number {
    const { code } = this.masked;
    if (this.unclosedInC || classAt(code, start - 1) === Class.Symbol) return -1;
    const close = code.indexOf("*/", start + 2);
    this.unclosedInC = close < 0;
    return close < 0 ? -1 : close + 2;
  }
}
