/** A line and a column as GHC counts them: from 1, in code points, with tab stops of 8. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const BYTE_ORDER_MARK = "\uFEFF";

/** The column reached after `text[from, to)`, starting at `column`. */
export function advanceColumn(text: string, from: number, to: number, column: number): number {
  for (let offset = from; offset < to; offset++) {
    const code = text.charCodeAt(offset);
    if (code === 10) column = 1;
    else if (code === 9) column += 8 - ((column - 1) % 8);
    else if (code < 0xdc00 || code > 0xdfff || !endsSurrogatePair(text, offset)) column++;
  }
  return column;
}

/** A lone low surrogate stands for an undecodable byte, and takes a column. */
function endsSurrogatePair(text: string, offset: number): boolean {
  return (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

/** A text that spans point into. It turns offsets into lines and columns on demand. */
export class Source {
  /** @internal The entries of each `SourceMemo`. */
  memos: WeakMap<object, unknown> | undefined;
  private lineStarts: number[] | undefined;
  /** For each line, whether its columns are plain offsets: 1 if so, 2 if not, 0 until asked. */
  private plainLines: Uint8Array = new Uint8Array(0);
  /** The last column counted, so that a walk along a long line with tabs stays linear. */
  private counted = { offset: -1, column: 1 };

  constructor(
    readonly text: string,
    readonly file: string | undefined,
    readonly generatedBy: string | undefined,
  ) {}

  lineAt(offset: number): number {
    const starts = this.indexLines();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  columnAt(offset: number): number {
    const line = this.lineAt(offset) - 1;
    const starts = this.indexLines();
    if (this.plainLines[line] === 0) {
      this.plainLines[line] = /[\t\ud800-\udfff]/.test(this.text.slice(starts[line], starts[line + 1]))
        ? 2
        : 1;
    }
    if (this.plainLines[line] === 1) return Math.max(offset - starts[line], 0) + 1;
    const resumes = this.counted.offset >= starts[line] && this.counted.offset <= offset;
    const from = resumes ? this.counted : { offset: starts[line], column: 1 };
    this.counted = { offset, column: advanceColumn(this.text, from.offset, offset, from.column) };
    return this.counted.column;
  }

  private indexLines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.plainLines = new Uint8Array(starts.length);
    return (this.lineStarts = starts);
  }
}

/** Where the line that holds an offset begins. */
export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of a position. Undefined if the text has no such line, or the line ends before that column. */
export function offsetAt(text: string, { line, column }: Position): number | undefined {
  let offset = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  for (let passed = 1; passed < line; passed++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return undefined;
  }
  for (let reached = 1; reached < column;) {
    if (offset === text.length || text[offset] === "\n") return undefined;
    const next = offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
    [reached, offset] = [advanceColumn(text, offset, next, reached), next];
  }
  return line > 0 && column > 0 ? offset : undefined;
}
