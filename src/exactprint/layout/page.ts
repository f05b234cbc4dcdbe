import { advanceColumn } from "../../syntax/source.js";
import { columnAfter, countBreaks, indentPart, verticalPart } from "../whitespace.js";

/** The text being written, in the line ends and bird tracks of its file. */
export class Page {
  text = "";
  column = 1;
  /** How many lines have ended, and how many of those were empty. Lines inside a token do not count. */
  lines = 0;
  emptyLines = 0;
  /** Whether the line ends in a comment or a directive, which would swallow anything after it. */
  isLineClosed = false;
  private hasStarted = false;
  /** The indentation of the latest line that had any. */
  private latestIndentation = "";

  constructor(
    readonly lineEnd: string,
    private readonly birdTracks: boolean,
    /** How many line ends at the very start are dropped. */
    private readonly skippedBreaks: number,
  ) {}

  /** The first column after any bird track. */
  get leftmost(): number {
    return this.birdTracks ? 2 : 1;
  }

  columnAfter(text: string): number {
    return advanceColumn(text, Math.max(text.lastIndexOf("\n"), 0), text.length, this.column);
  }

  write(text: string): void {
    this.text += text;
    this.hasStarted ||= text !== "";
    this.column = this.columnAfter(text);
  }

  /** Writes the line ends of some whitespace, or one if it has none. The file's own are kept as they are. */
  endLine(space: string, isOwn: boolean): void {
    let vertical = isOwn ? verticalPart(space) : this.lineEnd.repeat(countBreaks(space));
    vertical ||= this.lineEnd;
    if (!this.hasStarted) {
      const lines = vertical.split(/(?<=\n)/);
      vertical = lines.slice(this.skippedBreaks).join("");
      this.hasStarted = true;
    }
    this.text += vertical;
    const breaks = countBreaks(vertical);
    this.lines += breaks;
    this.emptyLines += Math.max(breaks - 1, 0);
    this.column = 1;
    this.isLineClosed = false;
  }

  /**
   * Indents a new line to a column: with the indentation of `space` if that reaches it, and else like it.
   * A line that the file did not have takes up the tabs of the line above.
   */
  indent(column: number, space: string, isNew = false): void {
    const followsTabs = isNew && this.latestIndentation.includes("\t");
    const indentation = this.indentation(column, followsTabs ? this.latestIndentation : indentPart(space));
    if (indentation !== "") this.latestIndentation = indentation;
    this.write(indentation);
  }

  withLineEnds(text: string): string {
    return text.includes("\n") ? text.replace(/\r?\n/g, this.lineEnd) : text;
  }

  indentation(column: number, model: string): string {
    if (columnAfter(model) === column && model.startsWith(">") === this.birdTracks) return model;
    const track = this.birdTracks ? ">" : "";
    const tabs = model.includes("\t") ? Math.floor((column - 1) / 8) : 0;
    return (
      track + "\t".repeat(tabs) + " ".repeat(Math.max(column - 1 - (tabs > 0 ? tabs * 8 : track.length), 0))
    );
  }
}
