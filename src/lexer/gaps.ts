import type { Gap, Trivia } from "../annotations/trivia.js";
import { Class, classAt, matchEnd } from "./characters.js";
import { blockCommentEnd, lineEnd, startsLineComment } from "./comments.js";
import { pragmaAt } from "./pragmas.js";
import { byStart, type Masked, type Range } from "./preprocess/masked.js";

/** Text that a gap holds, though the code does not show it to be a comment. */
interface Skipped extends Range {
  readonly kind: Trivia["kind"];
  readonly isMacro?: boolean;
  readonly word?: string;
}

function skippedIn({ hidden, substitutions = [], code }: Masked): readonly Skipped[] {
  const vanished = substitutions.flatMap((each): Skipped[] => {
    if (each.kind !== "nothing") return [];
    const { start, end, isLine, isMacro } = each;
    const lineStart = isLine ? code.lastIndexOf("\n", start) + 1 : 0;
    return [{ start: lineStart || start, end, kind: isLine ? "directive" : "block", isMacro }];
  });
  return vanished.length === 0 ? hidden : [...hidden, ...vanished].sort(byStart);
}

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
  private readonly code: string;
  private readonly skipped: readonly Skipped[];

  constructor(
    private readonly text: string,
    masked: Masked,
    /** Takes each use of a macro that stands for nothing. */
    private readonly expansions: Range[],
    private readonly substitutions: ReadonlyMap<number, unknown> | undefined,
  ) {
    this.code = masked.code;
    this.skipped = skippedIn(masked);
    this.nextHidden = this.skipped[0]?.start ?? text.length + 1;
  }

  /** Adds the gap at `start` to `gaps`, and returns its end. */
  read(start: number, inHeader: boolean): number {
    const { text, code } = this;
    const trivia: Trivia[] = [];
    let spaceStart = start;
    let offset = start;
    this.brokeLine = false;
    while (offset < code.length) {
      while (this.nextHidden < offset) this.passHidden();
      const hidden = offset === this.nextHidden ? this.skipped[this.hiddenIndex] : undefined;
      if (!hidden && code.charCodeAt(offset) === 32) {
        offset++;
        continue;
      }
      const kind = hidden?.kind ?? this.triviaKind(offset, inHeader);
      const end = hidden?.end ?? (kind ? this.triviaEnd(kind, offset) : -1);
      if (hidden) this.passHidden();
      if (hidden?.isMacro) this.expansions.push({ start: offset, end });
      if (kind && end >= 0) {
        trivia.push({
          kind,
          space: text.slice(spaceStart, offset),
          text: text.slice(offset, end),
          start: offset,
          word: hidden?.word,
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
    this.nextHidden = this.skipped[++this.hiddenIndex]?.start ?? this.text.length + 1;
  }

  private triviaKind(offset: number, inHeader: boolean): Trivia["kind"] | undefined {
    const { code } = this;
    switch (code.charCodeAt(offset)) {
      case 45:
        return startsLineComment(code, offset) ? "line" : undefined;
      case 123:
        if (code.charCodeAt(offset + 1) !== 45 || this.substitutions?.has(offset)) return undefined;
        return pragmaAt(code, offset, inHeader) ? undefined : "block";
      case 35:
        return /^[\n\uFEFF]?$/.test(code.charAt(offset - 1)) && matchEnd(SKIPPED_LINE, code, offset) >= 0
          ? "directive"
          : undefined;
      default:
        return undefined;
    }
  }

  private triviaEnd(kind: Trivia["kind"], start: number): number {
    const { code } = this;
    if (kind !== "block") return lineEnd(code, start);

    const end = this.unclosed ? -1 : blockCommentEnd(code, start);
    this.unclosed = end < 0;
    return end;
  }
}
