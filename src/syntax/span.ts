import { Source } from "./source.js";

/**
 * Where a node, keyword or comment came from. Lines and columns are GHC's: from 1, end exclusive, in code
 * points, with tab stops of 8. Offsets index the parsed string.
 */
export interface Span {
  readonly startLine: number;
  readonly startCol: number;
  readonly endLine: number;
  readonly endCol: number;
  readonly startOffset: number;
  readonly endOffset: number;
  /** The `file` option of the parse. */
  readonly file: string | undefined;
  /** What made the node, if it was not read from a user's source. */
  readonly generatedBy: string | undefined;
}

/** A span that keeps little and computes the rest. */
export abstract class SourceSpan implements Span {
  abstract readonly source: Source;
  abstract readonly startOffset: number;
  abstract readonly endOffset: number;

  get startLine(): number {
    return this.source.lineAt(this.startOffset);
  }
  get startCol(): number {
    return this.source.columnAt(this.startOffset);
  }
  get endLine(): number {
    return this.source.lineAt(this.endOffset);
  }
  get endCol(): number {
    return this.source.columnAt(this.endOffset);
  }
  get file(): string | undefined {
    return this.source.file;
  }
  get generatedBy(): string | undefined {
    return this.source.generatedBy;
  }

  toJSON(): Omit<Span, "file"> {
    const { startLine, startCol, endLine, endCol, startOffset, endOffset, generatedBy } = this;
    return { startLine, startCol, endLine, endCol, startOffset, endOffset, generatedBy };
  }

  toString(): string {
    const name = this.file ?? `<${this.generatedBy ?? "input"}>`;
    return `${name}:${this.startLine}:${this.startCol}-${this.endLine}:${this.endCol}`;
  }

  /** Keeps `console.log` of a node from printing the whole source. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

export class OffsetSpan extends SourceSpan {
  constructor(
    readonly source: Source,
    readonly startOffset: number,
    readonly endOffset: number,
  ) {
    super();
  }
}

/** The span of a hand-built node: it has no place in any text, and names the tool that made it. */
export function generatedSpan(generatedBy: string): Span {
  return new OffsetSpan(new Source("", undefined, generatedBy), 0, 0);
}
