// What one pass of the layout put on each line, and the padding that the next pass is to add.
import type { Trivia } from "../../annotations/trivia.js";
import type { Note, Piece } from "../model.js";
import { Spacing } from "../writer.js";
import type { Page } from "./page.js";

/** A token or a comment that follows code on its line, and so may stand in a column. */
export interface Stop {
  readonly piece: Piece;
  /** The comment, if it is not the piece itself. */
  readonly note: Note | undefined;
  readonly row: Row;
  /** The space before it, without any padding of ours. */
  readonly space: string;
  /** The column at which the code before it ended, and the one at which it stood, in the latest pass. */
  end: number;
  column: number;
  /** The column that it is to have. */
  target: number | undefined;
}

/** A line of code. */
export interface Row {
  readonly index: number;
  readonly first: Piece;
  readonly firstIndex: number;
  /** The same for rows that no empty line parts. */
  readonly paragraph: number;
  readonly stops: Stop[];
}

/** Only these can be padded if they touch the token before them. */
const MAY_TOUCH = /^(?:[,)\]}]|::|->|<-)$/;

export function columnInSource({ source, offset }: Note): number | undefined {
  return offset === undefined ? undefined : source?.columnAt(offset);
}

export class Sheet {
  readonly rows: Row[] = [];
  private page: Page | undefined;
  /** From the second pass on, the stops that take part in columns. */
  private watched: Map<Piece | Trivia | undefined, Stop> | undefined;

  begin(page: Page): void {
    this.page = page;
  }

  watch(stops: readonly Stop[]): void {
    this.watched = new Map(stops.map((stop) => [stop.note?.trivia ?? stop.piece, stop]));
  }

  startRow(first: Piece, firstIndex: number): void {
    if (this.watched) return;
    const paragraph = this.page?.emptyLines ?? 0;
    this.rows.push({ index: this.rows.length, first, firstIndex, paragraph, stops: [] });
  }

  /** Notes a stop at the page's column, and gives the space to write before it. */
  stop(piece: Piece, note: Note | undefined, space: string): string {
    const { page, watched } = this;
    if (
      !page ||
      (space === "" && (note || !MAY_TOUCH.test(piece.text) || piece.lead.spacing === Spacing.Glued))
    )
      return space;
    const [end, column] = [page.column, page.columnAfter(space)];
    if (!watched) {
      const row = this.rows.at(-1);
      row?.stops.push({ piece, note, row, space, end, column, target: undefined });
      return space;
    }
    const stop = watched.get(note?.trivia ?? piece);
    if (!stop) return space;
    const { target = column } = stop;
    const padded =
      target === column
        ? space
        : padding(end, target, space, space === "" || (/^[,)\]}]$/.test(piece.text) && !note));
    stop.end = end;
    stop.column = page.columnAfter(padded);
    return padded;
  }
}

/** Whitespace from one column to another: of tabs, where the old had them and they reach it. */
function padding(from: number, to: number, old: string, mayTouch: boolean): string {
  if (old.includes("\t") && to > from && to % 8 === 1) return "\t".repeat(Math.ceil((to - from) / 8));
  return " ".repeat(Math.max(to - from, mayTouch ? 0 : 1));
}
