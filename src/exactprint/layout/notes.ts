import type { ParsedSource } from "../../annotations/parsed-source.js";
import { isComment, type Trivia } from "../../annotations/trivia.js";
import type { Note, Piece, Scope } from "../model.js";
import { columnAfter, hasBreak } from "../whitespace.js";
import type { Margins } from "./margins.js";
import type { Page } from "./page.js";
import { shiftIn } from "./shifting.js";

/** Writes comments and pinned lines, so that no code lands inside one. */
export class NoteWriter {
  private waiting: { note: Note; piece: Piece }[] = [];
  /** The column of the latest comment, under which goes one that finds its line closed. */
  private latestColumn = 1;

  constructor(
    private readonly page: Page,
    private readonly margins: Margins,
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
        page.indent(Math.max(shifted, page.leftmost), space);
      } else
        page.write(
          space === "" && trivia.kind === "line" && !piece.lead.isIntact && page.column > 1 ? " " : space,
        );
      this.latestColumn = page.column;
      page.write(this.textOf(trivia, note));
    }
    page.isLineClosed = trivia.kind !== "block";
  }

  /** A line between two tokens moves with the block that it is indented to. */
  private shiftOfNote(old: number, { source, anchor }: Note, piece: Piece, column: number): number {
    if (old === 1 && anchor > 1) return 0;
    const holds = (scope: Scope | undefined): scope is Scope =>
      source !== undefined && scope?.source === source && old >= source.tokens.column(scope.firstToken);
    const isInGap = piece.lead.source === source && !piece.lead.above;
    const ended = old > anchor && isInGap ? this.margins.closed.find(({ scope }) => holds(scope)) : undefined;
    if (ended?.scope) return ended.scope.entryShift;
    if (piece.text === "") return 0;
    const { block } = this.margins;
    return old < anchor && isInGap ? (holds(block) ? block.entryShift : 0) : column - anchor;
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
        const own = anchor > 0 ? Math.max(old + shiftIn(source, piece.scope), Math.min(old, indent)) : indent;
        const kept = hasBreak(space) && trivia.start >= 0 ? own : this.latestColumn;
        page.endLine(space, source === this.host);
        if (isComment(trivia)) page.indent(Math.max(kept, page.leftmost), space);
      } else page.write(piece.lead.isTidied ? " " : space || " ");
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
