import { SourceError } from "../syntax/errors.js";
import { escapeAt } from "../syntax/literals.js";
import { Source } from "../syntax/source.js";
import { OffsetSpan } from "../syntax/span.js";

const SPACE = /\s*/y;
const WORD = /\w+/y;
const INTEGER = /-?\d+/y;
const PLAIN_TEXT = /[^"\\]*/y;

/** Reads values written by Haskell's `show`. Each method throws a `SourceError` if its value is not next. */
export class ShownValueReader {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
    /** What the values are, for errors. */
    private readonly subject: string,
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
    const found = escapeAt(this.text, this.offset);
    if (found === "unknown") return this.expected("an escape");
    if (found === "out of range") return this.fail("a character code is out of range");
    this.offset = found[1];
    return found[0];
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
    throw new SourceError(`malformed ${this.subject}: ${reason}`, span);
  }
}
