import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../syntax/keywords.js";
import type { Respelling } from "./respelling.js";
import type { Gap } from "./trivia.js";

/** The cells of one token's row. */
export const enum Cell {
  Start,
  End,
  Column,
  /** A plain gap's code, or the complement of an index into `gaps`. */
  Gap,
  /** The lexer's token type. */
  Type,
  /** A keyword's code in the low byte, and flags. */
  Marks,
  OwnerFirst,
  OwnerLast,
  Count,
}

export const enum Mark {
  Keyword = 0xff,
  /** First on its line, as the layout rule sees it. */
  LineStart = 0x100,
  /** Stands at its block's column, after a virtual semicolon. */
  OnMargin = 0x200,
  /** The tree does not call for it: a semicolon, a block's brace, a spare comma or parenthesis. */
  Loose = 0x400,
}

const KEYWORDS = [undefined, ...(Object.keys(KEYWORD_SPELLINGS) as AnnKeywordId[])];
const KEYWORD_CODES = new Map(KEYWORDS.map((keyword, code) => [keyword, code]));

export function keywordCode(keyword: AnnKeywordId | undefined): number {
  return KEYWORD_CODES.get(keyword) ?? 0;
}

/** A plain gap is a few line feeds and then spaces. Its code is `lineFeeds * PLAIN_SPACES + spaces`. */
export const PLAIN_SPACES = 128;
export const PLAIN_LINE_FEEDS = 4;

const PLAIN_GAPS: readonly Gap[] = Array.from({ length: PLAIN_SPACES * PLAIN_LINE_FEEDS }, (_, code) => ({
  trivia: [],
  space: "\n".repeat(Math.floor(code / PLAIN_SPACES)) + " ".repeat(code % PLAIN_SPACES),
}));

/**
 * Where each token of a source stands, what lies before it, and which node owns it. Row 0 and the last row are
 * the empty tokens that begin and end the text.
 */
export class TokenTable {
  readonly count: number;

  constructor(
    readonly cells: Int32Array,
    private readonly gaps: readonly Gap[],
    /** How each pragma's opening is spelt, by token. */
    readonly pragmaSpellings: ReadonlyMap<number, Respelling>,
    /** The other tokens that are not written as the tree has them. */
    readonly respellings: Map<number, Respelling>,
  ) {
    this.count = cells.length / Cell.Count;
  }

  start(token: number): number {
    return this.cells[token * Cell.Count + Cell.Start];
  }

  end(token: number): number {
    return this.cells[token * Cell.Count + Cell.End];
  }

  column(token: number): number {
    return this.cells[token * Cell.Count + Cell.Column];
  }

  gapBefore(token: number): Gap {
    const code = this.cells[token * Cell.Count + Cell.Gap];
    return code >= 0 ? PLAIN_GAPS[code] : this.gaps[~code];
  }

  hasMark(token: number, mark: Mark): boolean {
    return (this.cells[token * Cell.Count + Cell.Marks] & mark) !== 0;
  }

  keyword(token: number): AnnKeywordId | undefined {
    return KEYWORDS[this.cells[token * Cell.Count + Cell.Marks] & Mark.Keyword];
  }

  owner(token: number): [first: number, last: number] {
    const row = token * Cell.Count;
    return [this.cells[row + Cell.OwnerFirst], this.cells[row + Cell.OwnerLast]];
  }

  mark(token: number, mark: Mark): void {
    this.cells[token * Cell.Count + Cell.Marks] |= mark;
  }

  unmark(token: number, marks: number): void {
    this.cells[token * Cell.Count + Cell.Marks] &= ~marks;
  }

  setKeyword(token: number, code: number): void {
    const cell = token * Cell.Count + Cell.Marks;
    this.cells[cell] = (this.cells[cell] & ~Mark.Keyword) | code;
  }

  /** Files a keyword under the node that spans the tokens from `first` to `last`. */
  addAnnotation(first: number, last: number, token: number): void {
    this.cells[token * Cell.Count + Cell.OwnerFirst] = first;
    this.cells[token * Cell.Count + Cell.OwnerLast] = last;
  }

  /** Forgets all that is recorded inside a stretch of tokens, whose text one node now holds. */
  erase(first: number, last: number): void {
    for (let token = first; token <= last; token++) {
      this.unmark(token, Mark.Keyword | Mark.Loose);
      this.respellings.delete(token);
      if (token > first) this.cells[token * Cell.Count + Cell.Gap] = 0;
    }
  }
}
