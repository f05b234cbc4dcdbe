import { SourceError } from "../../syntax/errors.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan } from "../../syntax/span.js";

/** The escapes `\NUL` to `\SP`, in the order of their codes. */
const CONTROL_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split(
    " ",
  );

const NAMED_ESCAPES = new Map([
  ...CONTROL_NAMES.map((name, code): [string, string] => [name, String.fromCharCode(code)]),
  ...Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", DEL: "\x7f" }),
  ...Object.entries({ "\\": "\\", '"': '"', "'": "'", "&": "" }),
]);

const SPACE = /\s*/y;
const WORD = /\w+/y;
const INTEGER = /-?\d+/y;
const PLAIN_TEXT = /[^"\\]*/y;
const STRING_GAP = /\s+\\/y;
const NUMERIC_ESCAPE = /\d+|x[\da-f]+|o[0-7]+/iy;
const CARET_ESCAPE = /\^[@-_]/y;

/** Reads values written by Haskell's `show`. Each method throws a `SourceError` if its value is not next. */
export class ShownValueReader {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  /** One of the given constructors or field names. */
  word<Word extends string>(choices: readonly Word[]): Word {
    this.match(SPACE);
    const start = this.offset;
    const found = this.match(WORD);
    const word = choices.find((choice) => choice === found);
    if (word !== undefined) return word;
    this.offset = start;
    return this.expected(choices.join(" or "));
  }

  integer(): number {
    if (this.accept("(")) return this.before(")", this.bareInteger());
    return this.bareInteger();
  }

  string(): string {
    this.expect('"');
    let value = "";
    for (;;) {
      value += this.match(PLAIN_TEXT) ?? "";
      if (this.offset === this.text.length) this.expected("the string's closing quote");
      if (this.text[this.offset++] === '"') return value;
      value += this.escape();
    }
  }

  list<Item>(item: () => Item): Item[] {
    this.expect("[");
    const items: Item[] = [];
    if (this.accept("]")) return items;
    do items.push(item());
    while (this.accept(","));
    return this.before("]", items);
  }

  pair<First, Second>(first: () => First, second: () => Second): [First, Second] {
    this.expect("(");
    return [this.before(",", first()), this.before(")", second())];
  }

  /** `{name = value, ...}`, with the fields in the order of `readers`. */
  record<Fields extends object>(readers: { readonly [Name in keyof Fields]: () => Fields[Name] }): Fields {
    const fields = Object.entries<() => unknown>(readers).map(([name, read], index) => {
      this.expect(index === 0 ? "{" : ",");
      this.word([name]);
      this.expect("=");
      return [name, read()];
    });
    return this.before("}", Object.fromEntries(fields) as Fields);
  }

  /** Hands back the last value, provided that nothing follows it. */
  last<Value>(value: Value): Value {
    this.match(SPACE);
    return this.offset < this.text.length ? this.expected("the end") : value;
  }

  private bareInteger(): number {
    this.match(SPACE);
    return Number(this.match(INTEGER) ?? this.expected("a number"));
  }

  private escape(): string {
    // Longest first, so that \SOH is not \SO and an H.
    for (const length of [3, 2, 1]) {
      const named = NAMED_ESCAPES.get(this.text.slice(this.offset, this.offset + length));
      if (named === undefined) continue;
      this.offset = Math.min(this.offset + length, this.text.length);
      return named;
    }
    if (this.match(STRING_GAP)) return "";
    const caret = this.match(CARET_ESCAPE);
    if (caret) return String.fromCharCode(caret.charCodeAt(1) - 64);
    const code = Number(`0${this.match(NUMERIC_ESCAPE) ?? this.expected("an escape")}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : this.fail("a character code is out of range");
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  private accept(symbol: string): boolean {
    this.match(SPACE);
    if (this.text[this.offset] !== symbol) return false;
    this.offset++;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(`'${symbol}'`);
  }

  private before<Value>(symbol: string, value: Value): Value {
    this.expect(symbol);
    return value;
  }

  private expected(what: string): never {
    const next = this.text.slice(this.offset, this.offset + 20);
    return this.fail(`expected ${what}, found ${next ? JSON.stringify(next) : "the end"}`);
  }

  private fail(reason: string): never {
    const span = new OffsetSpan(new Source(this.text, this.file, undefined), this.offset, this.offset);
    throw new SourceError(`malformed hints: ${reason}`, span);
  }
}
