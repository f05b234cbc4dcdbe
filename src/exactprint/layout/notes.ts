import type { ParsedSource } from "../../annotations/parsed-source.js";
import { isComment, type Trivia } from "../../annotations/trivia.js";
import type { Frame, Note, Piece } from "../model.js";
import { columnAfter, hasBreak } from "../whitespace.js";
import type { Margins } from "./margins.js";
import type { Page } from "./page.js";
import type { Placements } from "./placements.js";
import { columnInSource, type Sheet } from "./sheet.js";

/** Writes comments and pinned lines, so that no code lands inside one. */
export class NoteWriter {
  private waiting: { note: Note; piece: Piece }[] = [];
  /** The column of the latest comment, under which goes one that finds its line closed. */
  private latestColumn = 1;
  /** The latest comment that ended a line of code or continued one that did, and its line. */
  private run: { readonly note: Note; readonly line: number } | undefined;

  constructor(
    private readonly page: Page,
    private readonly margins: Margins,
    private readonly placements: Placements,
    private readonly sheet: Sheet,
    private readonly host: ParsedSource | undefined,
  ) {}

  /** Whether a `-- ^` comment waits, which would document whatever else came on its line. */
  get holdsDoc(): boolean {
    return this.waiting.some(({ note }) => note.trivia?.text.startsWith("-- ^"));
  }

  /** A short block comment follows its piece at once. Others wait for the end of the line. */
  writeAfter(piece: Piece): void {
    const { page } = this;
    for (const note of piece.after) {
      const isInline = note.trivia?.kind === "block" && !hasBreak(note.space) && this.waiting.length === 0;
      if (isInline && note.trivia && !note.trivia.text.includes("\n"))
        page.write(note.space + this.textOf(note.trivia, note));
      else this.waiting.push({ note, piece });
    }
  }

  /** `column` is that of the piece, if it starts a line. */
  write(note: Note, piece: Piece, column: number): void {
    const { page } = this;
    const { trivia, space, source } = note;
    if (!trivia) return;
    const isOwn = source === this.host;
    if (!isComment(trivia)) {
      page.endLine(space, isOwn);
      this.latestColumn = column;
      page.write(this.pinnedText(trivia, note, piece, column));
    } else {
      if (hasBreak(space) || page.isLineClosed) {
        page.endLine(space, isOwn);
        const old = hasBreak(space) && note.anchor > 0 ? columnAfter(space) : undefined;
        const shifted =
          old === undefined
            ? hasBreak(space)
              ? column
              : this.latestColumn
            : old + this.shiftOfNote(old, note, piece, column);
        page.indent(Math.max(this.continued(note) ?? shifted, page.leftmost), space);
      } else {
        const isTouching = space === "" && trivia.kind === "line" && !piece.lead.isIntact && page.column > 1;
        this.trail(note, piece, isTouching ? " " : space, column > 0 || piece.text === "");
      }
      this.latestColumn = page.column;
      page.write(this.textOf(trivia, note));
    }
    page.isLineClosed = trivia.kind !== "block";
  }

  /** Writes the space before a comment that follows code. */
  private trail(note: Note, piece: Piece, space: string, endsLine: boolean): void {
    const { page } = this;
    page.write(endsLine ? this.sheet.stop(piece, note, space) : space);
    if (endsLine) this.run = { note, line: page.lines };
  }

  // a = 1 -- one     ==>  abc = 1 -- one
  //       -- more                 -- more
  private continued(note: Note): number | undefined {
    const { run, page } = this;
    const [above, own] = [run && columnInSource(run.note), columnInSource(note)];
    if (run?.line !== page.lines - 1 || own === undefined || own !== above) return undefined;
    this.run = { note, line: page.lines };
    return this.latestColumn;
  }

  /** A line between two tokens moves with the block that it is indented to. */
  private shiftOfNote(old: number, { source, anchor }: Note, piece: Piece, column: number): number {
    if (old === 1 && anchor > 1) return 0;
    const holds = (frame: Frame | undefined): frame is Frame =>
      source !== undefined && frame?.source === source && old >= source.tokens.column(frame.firstToken);
    const isInGap = piece.lead.source === source && !piece.lead.above;
    const ended = old > anchor && isInGap ? this.margins.closed.find(({ frame }) => holds(frame)) : undefined;
    if (ended?.frame) return this.placements.of(ended.frame).entryShift;
    if (piece.text === "") return 0;
    const { block } = this.margins;
    return old < anchor && isInGap
      ? holds(block)
        ? this.placements.of(block).entryShift
        : 0
      : column - anchor;
  }

  /** The code of an inactive CPP branch keeps its alignment with the block around it. */
  private pinnedText({ kind, text }: Trivia, note: Note, piece: Piece, column: number): string {
    const indent = /^>?[ \t]*/.exec(text)?.[0] ?? "";
    if (kind !== "inactive" || note.anchor === 0 || indent.length === text.length) return text;
    const old = columnAfter(indent);
    const shift = this.shiftOfNote(old, note, piece, column);
    return shift === 0 || old + shift < 1
      ? text
      : this.page.indentation(old + shift, indent) + text.slice(indent.length);
  }

  /** Writes the comments that waited for the end of the line. */
  flush(indent: number): void {
    const { page, waiting } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    for (const { note, piece } of waiting) {
      const { trivia, space, source, anchor } = note;
      if (!trivia) continue;
      if (hasBreak(space) || page.isLineClosed || !isComment(trivia)) {
        const old = columnAfter(space);
        // Code that moved left within its line takes no comment out of the block.
        const own =
          anchor > 0
            ? Math.max(old + this.placements.shiftIn(source ?? this.host, piece.frame), Math.min(old, indent))
            : indent;
        const kept = hasBreak(space) && (trivia.start >= 0 || anchor > 0) ? own : this.latestColumn;
        page.endLine(space, source === this.host);
        if (isComment(trivia)) page.indent(Math.max(this.continued(note) ?? kept, page.leftmost), space);
      } else this.trail(note, piece, piece.lead.isTidied ? " " : space || " ", true);
      this.latestColumn = page.column;
      page.write(this.textOf(trivia, note));
      page.isLineClosed = trivia.kind !== "block";
    }
  }

  private textOf(trivia: Trivia, { source }: Note): string {
    const { text } = trivia;
    if ((source === this.host && trivia.start >= 0) || !text.includes("\n")) return text;
    const bare = source?.birdTracks ? text.replaceAll("\n>", "\n ") : text;
    return this.page.withLineEnds(this.page.leftmost > 1 ? bare.replaceAll("\n", "\n> ") : bare);
  }
}
