import type { Respelling } from "../annotations/respelling.js";
import { Cell, Mark, PLAIN_LINE_FEEDS, PLAIN_SPACES, TokenTable } from "../annotations/token-table.js";
import { advanceColumn, BYTE_ORDER_MARK } from "../syntax/source.js";
import { GapReader } from "./gaps.js";
import type { Expansion, Masked, Range, Substitution } from "./preprocess/masked.js";
import * as T from "./tokens.js";

/** Characters that are tokens or begin them, as far as a plain gap is concerned. */
const ENDS_PLAIN_GAP = Uint8Array.from({ length: 128 }, (_, code) =>
  code > 32 && !"-{/#".includes(String.fromCharCode(code)) ? 1 : 0,
);

/** Serves every small text in turn, which spares allocating and clearing one each time. */
const SHARED_CELLS = new Int32Array(Cell.Count << 15);

/** A little below the average, so that the list of texts seldom has to grow. */
const CHARACTERS_PER_TOKEN = 5;

/** Fills the token table: skips the gap before each token, and keeps track of columns. */
export class TokenWriter {
  /** The text of each name and literal. */
  readonly texts: string[];
  readonly qualifiers = new Map<number, string>();
  readonly pragmaSpellings = new Map<number, Respelling>();
  readonly printedColumns = new Map<number, number>();
  readonly expansions: Range[] = [];
  /** By their starts. Absent if there are none, as in most texts. */
  readonly substitutions: ReadonlyMap<number, Substitution> | undefined;
  private readonly respellings = new Map<number, Respelling>();
  /** No token but a header pragma's has been read. */
  inHeader = true;
  count = 0;
  /** The end of the last token. */
  offset = 0;

  private readonly code: string;
  private readonly birdTracks: boolean;
  private readonly gapReader: GapReader;
  /** Whether some character is not one column wide. */
  private readonly uneven: boolean;
  private gap = 0;
  private marks: number = Mark.LineStart;
  /** The offset just before column 1 of the current line. */
  private lineBase = -1;

  constructor(
    private readonly text: string,
    masked: Masked,
    private cells = SHARED_CELLS,
  ) {
    this.code = masked.code;
    this.birdTracks = masked.birdTracks;
    // It holds a string from the start, so that V8 sees one kind of array.
    this.texts = [""];
    this.texts.length = Math.ceil(text.length / CHARACTERS_PER_TOKEN) + 1;
    const tokens = masked.substitutions?.filter(({ kind }) => kind !== "nothing") ?? [];
    this.substitutions = tokens.length > 0 ? new Map(tokens.map((each) => [each.start, each])) : undefined;
    this.gapReader = new GapReader(text, masked, this.expansions, this.substitutions);
    this.uneven = text.includes("\t") || /[\ud800-\udfff]/.test(text);
    this.add(T.Edge, 0, 0, "");
    if (text.startsWith(BYTE_ORDER_MARK)) this.lineBase = this.offset++;
    this.marks = Mark.LineStart;
  }

  /** Passes the gap after the last token, and returns where the next one starts. */
  skipGap(): number {
    const { code } = this;
    const start = this.offset;
    let offset = start;
    while (offset < code.length && code.charCodeAt(offset) === 10) offset++;
    const lineFeeds = offset - start;
    while (offset < code.length && code.charCodeAt(offset) === 32) offset++;
    const spaces = offset - start - lineFeeds;
    if (lineFeeds >= PLAIN_LINE_FEEDS || spaces >= PLAIN_SPACES || !this.isPlainUpTo(offset, lineFeeds)) {
      return this.skipFullGap(start);
    }
    this.gap = lineFeeds * PLAIN_SPACES + spaces;
    if (lineFeeds > 0) {
      this.marks = Mark.LineStart;
      this.lineBase = start + lineFeeds - 1;
    }
    return offset;
  }

  /** Passes whitespace that is known to hold no comment. */
  skipSpace(end: number): void {
    this.gap = ~(this.gapReader.gaps.push({ trivia: [], space: this.text.slice(this.offset, end) }) - 1);
    this.passLines(this.offset, end);
  }

  add(token: T.Token, start: number, end: number, text: string): void {
    const row = this.count++ * Cell.Count;
    if (row === this.cells.length) this.grow();
    const { cells } = this;
    cells[row + Cell.Start] = start;
    cells[row + Cell.End] = this.offset = end;
    cells[row + Cell.Column] =
      this.uneven && this.count > 2 ? this.columnAfter(row, start) : this.columnOf(start);
    cells[row + Cell.Gap] = this.gap;
    cells[row + Cell.Type] = token.id;
    cells[row + Cell.Marks] = this.marks;
    this.texts[this.count - 1] = text;
    this.gap = this.marks = 0;
  }

  /** Adds a token that may span lines. Its text is the file's own, with any bird tracks and directives. */
  addSpanning(token: T.Token, start: number, end: number): void {
    const text = this.text.slice(start, end);
    this.add(token, start, end, text);
    if (text.includes("\n")) this.passLines(start, end);
  }

  /** A writer for the tokens of an expansion, while this one is at work. */
  writerFor(text: string): TokenWriter {
    const inner = new TokenWriter(
      text,
      { code: text, hidden: [], birdTracks: false },
      new Int32Array(Cell.Count * 16),
    );
    inner.inHeader = this.inHeader;
    return inner;
  }

  /** Adds token number `token` of `inner`, which has read the expansion of a stretch of this text. */
  addExpanded({ start, end }: Range, expansion: Expansion, inner: TokenWriter, token: number): void {
    const cell = (name: Cell): number => inner.cells[token * Cell.Count + name];
    const [from, to, text] = [cell(Cell.Start), cell(Cell.End), inner.texts[token]];
    const index = this.count;
    const written = token === 1 ? this.text.slice(start, end) : "";
    const column = token === 1 ? undefined : this.cells[(index - token + 1) * Cell.Count + Cell.Column];
    this.add(T.VOCABULARY[cell(Cell.Type)], start, end, text);
    const qualifier = inner.qualifiers.get(token);
    if (qualifier !== undefined) this.qualifiers.set(index, qualifier);
    const means = expansion.text.slice(from, to);
    const origin = means.endsWith(text) ? expansion.originOf(to - text.length, to) : undefined;
    this.respellings.set(index, { means, written, origin });
    if (inner.pragmaSpellings.has(token)) this.pragmaSpellings.set(index, { means, written });
    if (column === undefined) this.expansions.push({ start, end });
    else {
      this.cells[index * Cell.Count + Cell.Column] = column + from;
      this.printedColumns.set(index, advanceColumn(this.text, start, end, column));
    }
  }

  /** Ends the tokens of a stretch. */
  passExpanded({ start, end }: Range): void {
    this.offset = end;
    this.passLines(start, end);
  }

  /** Adds a token that is an item of the module's body, wherever on its line it starts. */
  addTopLevel(token: T.Token, start: number, end: number): void {
    const row = this.count * Cell.Count;
    this.marks = Mark.LineStart;
    this.addSpanning(token, start, end);
    let column = this.cells[row + Cell.Column];
    for (let before = row - Cell.Count; before > 0; before -= Cell.Count) {
      if (this.cells[before + Cell.Marks] & Mark.LineStart) column = this.cells[before + Cell.Column];
      const type = this.cells[before + Cell.Type];
      if (type === T.Import.id || (type === T.Module.id && this.cells[before + Cell.Marks] & Mark.LineStart))
        break;
    }
    this.cells[row + Cell.Column] = this.birdTracks ? column : 1;
  }

  /** The type of the token `back` places before the next. */
  typeBefore(back: number): T.Token {
    return back > this.count
      ? T.Edge
      : T.VOCABULARY[this.cells[(this.count - back) * Cell.Count + Cell.Type]];
  }

  retag(back: number, token: T.Token): void {
    this.cells[(this.count - back) * Cell.Count + Cell.Type] = token.id;
  }

  finish(): TokenTable {
    this.marks = Mark.LineStart;
    this.add(T.Edge, this.text.length, this.text.length, "");
    this.cells[(this.count - 1) * Cell.Count + Cell.Column] = 0;
    this.texts.length = this.count;
    return new TokenTable(
      this.cells.slice(0, this.count * Cell.Count),
      this.gapReader.gaps,
      this.pragmaSpellings,
      this.respellings,
    );
  }

  private isPlainUpTo(offset: number, lineFeeds: number): boolean {
    const { code } = this;
    if (offset + 1 >= code.length || offset >= this.gapReader.nextHidden) return false;
    if (this.birdTracks && (lineFeeds > 0 || this.count === 1)) return false;
    const next = code.charCodeAt(offset);
    if (next >= 128) return false;
    return (
      ENDS_PLAIN_GAP[next] === 1 || ((next === 45 || next === 123) && code.charCodeAt(offset + 1) !== 45)
    );
  }

  private skipFullGap(start: number): number {
    const end = this.gapReader.read(start, this.inHeader);
    this.gap = ~(this.gapReader.gaps.length - 1);
    if (this.gapReader.brokeLine) this.marks = Mark.LineStart;
    this.passLines(start, end);
    return end;
  }

  private passLines(start: number, end: number): void {
    for (let offset = end - 1; offset >= start; offset--) {
      if (this.code.charCodeAt(offset) !== 10) continue;
      this.lineBase = offset;
      return;
    }
  }

  private columnOf(start: number): number {
    return this.uneven ? advanceColumn(this.text, this.lineBase + 1, start, 1) : start - this.lineBase;
  }

  private columnAfter(row: number, start: number): number {
    const previous = row - Cell.Count;
    const from = this.cells[previous + Cell.Start];
    if (from <= this.lineBase || this.printedColumns.has(this.count - 2)) return this.columnOf(start);
    return advanceColumn(this.text, from, start, this.cells[previous + Cell.Column]);
  }

  private grow(): void {
    const larger = new Int32Array(this.cells.length * 2);
    larger.set(this.cells);
    this.cells = larger;
  }
}
