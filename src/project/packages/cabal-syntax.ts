/** A field (`name: text`), or a section (`name text`) with the items in it. */
export interface CabalItem {
  /** In lower case. */
  readonly name: string;
  readonly text: string;
  readonly items?: readonly CabalItem[];
  /** The offsets of a field's value and of what follows it, counting each line end as one and no byte-order mark. */
  readonly range?: readonly [start: number, end: number];
  /** The offsets of its name and of the end of its last line, counted alike. */
  readonly extent: readonly [start: number, end: number];
}

const BLANKS_AND_COMMENTS = /(?:\s|--.*)*/y;
const NAME = /[^\s:{}]+|./y;
const COLON = /[ \t]*:/y;
const REST_OF_LINE = /[^\n]*/y;
const UP_TO_BRACE = /[^{}\n]*/y;
const BRACED_VALUE = /\s*\{[^}]*\}/y;
/** Braces in parentheses are a set of versions, as in `impl(ghc == { 9.6, 9.8 })`. */
const SECTION_ARGUMENTS = /(?:\([^()\n]*\)|(?!--)[^{}\n])*/y;
const COMMENT = /(?:^|\s)--(?:\s.*)?$/;

/** Reads the outline of a .cabal file, laid out by indentation or by braces. It accepts any text. */
export function parseCabalItems(text: string): CabalItem[] {
  return new CabalReader(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n")).readFile();
}

/** The same, with offsets into the text as it is. */
export function cabalItemsIn(text: string): CabalItem[] {
  const skipped = Array.from(text.matchAll(/^\uFEFF|\r(?=\n)/g), ({ index }, count) => index - count);
  const inText = (offset: number): number =>
    offset + skipped.filter((each) => each < offset || (each === 0 && text[0] !== "\r")).length;
  const placed = ({ items, range, extent, ...item }: CabalItem): CabalItem => ({
    ...item,
    items: items?.map(placed),
    range: range && [inText(range[0]), inText(range[1])],
    extent: [inText(extent[0]), inText(extent[1])],
  });
  return parseCabalItems(text).map(placed);
}

class CabalReader {
  private at = 0;
  /** The end of the last text that was neither blank nor a comment. */
  private reached = 0;

  constructor(private readonly text: string) {}

  readFile(): CabalItem[] {
    const items: CabalItem[] = [];
    // Each round steps over a stray closing brace.
    for (; this.at < this.text.length; this.at++) items.push(...this.readItems(-1));
    return items;
  }

  /** Reads up to a closing brace, or a line indented no further than `outerIndent`. */
  private readItems(outerIndent: number): CabalItem[] {
    const items: CabalItem[] = [];
    while (this.skipBlanks() && this.text[this.at] !== "}" && this.indent() > outerIndent) {
      const start = this.at;
      items.push({ ...this.readItem(), extent: [start, this.reached] });
    }
    return items;
  }

  private readItem(): Omit<CabalItem, "extent"> {
    const indent = this.indent();
    const startsLine = this.at === this.lineStart() + indent;
    const name = this.take(NAME).toLowerCase();
    if (this.take(COLON)) {
      const start = this.at;
      return {
        name,
        text: startsLine ? this.readValue(indent) : this.take(UP_TO_BRACE),
        range: [start, this.at],
      };
    }
    const text = this.take(SECTION_ARGUMENTS).trim();
    this.skipBlanks();
    if (this.text[this.at] !== "{") return { name, text, items: this.readItems(indent) };
    this.at++;
    const items = this.readItems(-1);
    this.at++;
    return { name, text, items };
  }

  private readValue(indent: number): string {
    const braced = this.take(BRACED_VALUE).trim();
    const lines = braced ? braced.slice(1, -1).split("\n") : [this.take(REST_OF_LINE)];
    while (!braced && this.skipBlanks() && this.indent() > indent) lines.push(this.take(REST_OF_LINE));
    return lines.map((line) => line.replace(COMMENT, "")).join("\n");
  }

  /** Says whether anything is left. */
  private skipBlanks(): boolean {
    this.take(BLANKS_AND_COMMENTS);
    return this.at < this.text.length;
  }

  private lineStart(): number {
    return this.text.lastIndexOf("\n", this.at) + 1;
  }

  private indent(): number {
    return this.text.slice(this.lineStart(), this.at + 1).search(/\S/);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? "";
    this.at += taken.length;
    if (pattern !== BLANKS_AND_COMMENTS && taken !== "") this.reached = this.at;
    return taken;
  }
}
