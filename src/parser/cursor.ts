import * as T from "../lexer/tokens.js";
import { type ParsedSource, TokenSpan } from "../annotations/parsed-source.js";
import { Cell, keywordCode, Mark, type TokenTable } from "../annotations/token-table.js";
import { type Lexed, tokenize } from "../lexer/index.js";
import type { ParseError } from "../syntax/errors.js";
import { type AnnKeywordId, unicodeAnn } from "../syntax/keywords.js";
import type { ImportDecl, Node } from "../syntax/nodes/index.js";
import { Nesting } from "./nesting.js";

/** Inside explicit braces, and outside all blocks, there is no layout. */
export const NO_LAYOUT = 0;

/** The parser's place among the tokens. It applies the layout rule, and files keywords under their nodes. */
export class TokenCursor {
  readonly source: ParsedSource;
  readonly tokens: TokenTable;
  readonly texts: readonly string[];
  readonly qualifiers: ReadonlyMap<number, string>;
  readonly macroUses: Lexed["macroUses"];
  readonly errors: ParseError[] = [];
  readonly warnings: ParseError[] = [];
  /** Pattern syntax that was read as an expression, and is an error unless it turns out to be in a pattern. */
  readonly strays = new Set<Node>();
  /** Keywords that wait for their node to be finished. */
  readonly pending: number[] = [];

  /** The next token, and its type as the layout rule shows it. */
  index = 1;
  next = 0;
  /** Twice the column of the current block. An odd margin lies between columns, so that no line starts an item. */
  margin = NO_LAYOUT;
  /** The first decision of the innermost rule under way. Whatever catches an error puts it back. */
  rule = 0;
  pastImports = false;
  /** How many blocks of local or quoted declarations lie around the next token. Layout alone does not end those. */
  localBlocks = 0;
  /** The items that were left as text. */
  readonly unparsed: TokenSpan[] = [];
  /** The imports read so far. */
  readonly imports: ImportDecl[] = [];
  nesting: Nesting;
  /** The first token of a broken header, whose error has been reported. */
  excused = 0;
  private readonly cells: Int32Array;
  /** The token that has had its virtual semicolon. */
  private settled = 0;

  constructor({ source, texts, qualifiers, macroUses }: Lexed) {
    this.macroUses = macroUses;
    this.source = source;
    this.tokens = source.tokens;
    this.cells = source.tokens.cells;
    this.texts = texts;
    this.qualifiers = qualifiers;
    this.nesting = new Nesting(source, new Map());
    this.look();
  }

  look(): void {
    const row = this.index * Cell.Count;
    this.next = this.cells[row + Cell.Type];
    if ((this.cells[row + Cell.Marks] & Mark.LineStart) === 0 || this.margin === NO_LAYOUT) return;
    const position = this.cells[row + Cell.Column] * 2;
    if (position < this.margin) this.next = T.BlockEnd.id;
    else if (position === this.margin && this.settled !== this.index) this.next = T.NextItem.id;
  }

  advance(): void {
    if (this.next === T.NextItem.id) this.settle();
    else this.index++;
    this.look();
  }

  moveTo(index: number): void {
    this.index = index;
    this.settled = 0;
    this.look();
  }

  /** The type of a token, whatever the layout. */
  typeAt(index: number): T.Token {
    return index < this.tokens.count ? T.VOCABULARY[this.cells[index * Cell.Count + Cell.Type]] : T.Edge;
  }

  /** Whether a token is of this type, whatever the layout. */
  holds(index: number, token: T.Token): boolean {
    return index < this.tokens.count && this.cells[index * Cell.Count + Cell.Type] === token.id;
  }

  retag(index: number, token: T.Token): void {
    this.cells[index * Cell.Count + Cell.Type] = token.id;
  }

  /** Opens a block at the next token, and returns the margin to go back to. */
  enter(margin: number): number {
    const outer = this.margin;
    this.margin = margin;
    this.settled = this.index;
    this.look();
    return outer;
  }

  leave(outer: number): void {
    this.margin = outer;
    this.settled = 0;
    this.tokens.unmark(this.index, Mark.OnMargin);
    this.look();
  }

  /** Passes a virtual semicolon that the grammar allows but does not need. */
  skipNextItem(): void {
    if (this.next === T.NextItem.id) this.advance();
  }

  /** Records the token just read as a keyword. */
  record(token: T.Token): void {
    const index = this.index - 1;
    const isUnicode = token.hasUnicodeForm && this.texts[index].charCodeAt(0) > 127;
    this.tokens.setKeyword(index, token.keyword);
    if (isUnicode) this.name(index, unicodeAnn(this.tokens.keyword(index) ?? "AnnVal"));
    this.pending.push(index);
  }

  name(index: number, keyword: AnnKeywordId): void {
    this.tokens.setKeyword(index, keywordCode(keyword));
  }

  /** The span from `first` to the last token read. It owns the waiting keywords that it covers. */
  finish(first: number): TokenSpan {
    const { pending } = this;
    const last = this.index - 1;
    while (pending.length > 0 && pending[pending.length - 1] >= first) {
      this.tokens.addAnnotation(first, last, pending.pop() ?? 0);
    }
    return new TokenSpan(this.source, first, last);
  }

  private settle(): void {
    this.settled = this.index;
    this.tokens.mark(this.index, Mark.OnMargin);
  }
}

const IDLE = new TokenCursor(tokenize(""));

/** The cursor of the parse under way. One parse may begin inside another, to learn an imported fixity. */
export let cursor = IDLE;

export function withCursor<T>(active: TokenCursor, run: () => T): T {
  const outer = cursor;
  cursor = active;
  try {
    return run();
  } finally {
    cursor = outer;
  }
}
