import type { Position, Range } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../syntax/span.js";
import { requireParameter } from "./errors.js";
import { fieldOf } from "./transport/messages.js";

/** What a client counts the characters of a line in. */
export type Encoding = "utf-8" | "utf-16" | "utf-32";

export type TextOffsets = Pick<Span, "startOffset" | "endOffset">;

function isPosition(value: unknown): boolean {
  const isCount = (count: unknown): boolean => Number.isInteger(count) && (count as number) >= 0;
  return isCount(fieldOf(value, "line")) && isCount(fieldOf(value, "character"));
}

/** A text, with the conversions between its offsets and a client's positions. */
export class Lines {
  private readonly document: TextDocument;

  constructor(
    text: string,
    private readonly encoding: Encoding,
  ) {
    this.document = TextDocument.create("", "haskell", 0, text);
  }

  get text(): string {
    return this.document.getText();
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt(position: Position): number {
    requireParameter(isPosition(position), "a position with a `line` and a `character` from 0 up");
    if (this.encoding === "utf-16") return this.document.offsetAt(position);
    const [start, end] = [0, Infinity].map((character) => this.document.offsetAt({ ...position, character }));
    let [offset, counted] = [start, 0];
    for (const character of this.text.slice(start, end)) {
      counted += this.lengthOf(character);
      if (counted > position.character) break;
      offset += character.length;
    }
    return offset;
  }

  offsetsOf(range: Range): TextOffsets {
    requireParameter(typeof range === "object" && range !== null, "a range");
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { startOffset: Math.min(start, end), endOffset: Math.max(start, end) };
  }

  positionAt(offset: number): Position {
    return this.encoded(this.document.positionAt(offset));
  }

  rangeOf({ startOffset, endOffset }: TextOffsets): Range {
    return { start: this.positionAt(startOffset), end: this.positionAt(endOffset) };
  }

  /** A position that counts in UTF-16, as the client counts it. */
  encoded({ line, character }: Position): Position {
    if (this.encoding === "utf-16") return { line, character };
    const start = this.document.offsetAt({ line, character: 0 });
    return { line, character: this.lengthOf(this.text.slice(start, start + character)) };
  }

  private lengthOf(text: string): number {
    return this.encoding === "utf-8" ? Buffer.byteLength(text) : [...text].length;
  }
}
