import type { ApiAnns } from "../../annotations/parsed-source.js";
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { isComment, type Trivia } from "../../annotations/trivia.js";
import { newNotes } from "../leads.js";
import type { Note, QuietRun } from "../model.js";
import { lineEndOf } from "../whitespace.js";

/** The strength of a place's claim on a comment. */
export const enum Claim {
  /** The gap stayed, but not the token that the comment goes with. */
  Gap,
  /** A replacement, for the comments of what it replaces. */
  Successor,
  /** An item whose last token is gone. */
  Remnant,
  /** A node that came from another list or file. */
  Adopted,
  /** The comment is beside its token, as it was. */
  Unmoved,
  /** An item that moved within its list. */
  Own,
  /** What a Haddock comment documents. */
  Subject,
}

/** Several places may want a comment. This sees to it that just one gets it. */
export class Ledger {
  private readonly holders = new Map<Trivia, { note: Note; claim: Claim }>();
  private readonly deleted = new Set<Trivia>();
  private readonly removed: Set<Trivia>;
  private readonly rewritten = new Map<Trivia, string>();
  /** The runs of gaps whose notes have to be printed somewhere, by the token after each gap. */
  readonly due = new Map<ParsedSource, [from: number, to: number][]>();

  constructor(
    anns: ApiAnns | undefined,
    private readonly keepsAll: boolean,
    readonly host: ParsedSource | undefined,
    /** The quick writer prints the comments inside these, so no copy of their code gets one. */
    readonly quiet: readonly QuietRun[],
  ) {
    this.removed = new Set(anns?.removedComments);
  }

  claim(note: Note, claim: Claim): void {
    if (!note.trivia) return;
    const holder = this.holders.get(note.trivia);
    if (!holder || claim > holder.claim) this.holders.set(note.trivia, { note, claim });
  }

  require(source: ParsedSource, from: number, to: number): void {
    const runs = this.due.get(source);
    if (runs) runs.push([from, to]);
    else this.due.set(source, [[from, to]]);
  }

  /** The comment goes with a deleted declaration, unless its own node turns up elsewhere. */
  delete(trivia: Trivia | undefined): void {
    if (trivia && isComment(trivia) && !this.keepsAll) this.deleted.add(trivia);
  }

  /** The program asked for a new text, or with an empty one for no comment. */
  rewrite(trivia: Trivia | undefined, text: string): void {
    if (trivia && text === "") this.removed.add(trivia);
    else if (trivia) this.rewritten.set(trivia, text);
  }

  /** A note with the text that the program gave it. Several line comments make several notes. */
  reworded(note: Note): Note[] {
    const text = note.trivia && this.rewritten.get(note.trivia);
    if (text === undefined) return [note];
    const [first, ...rest] = newNotes(
      text.startsWith("--") ? text.split("\n") : [text],
      note.space,
      lineEndOf(note.source?.text ?? ""),
    );
    return [{ ...note, trivia: first.trivia }, ...rest];
  }

  /** Whether the program changed a comment that the quick writer would print as it was. */
  get disturbsQuiet(): boolean {
    return [...this.removed, ...this.rewritten.keys()].some((trivia) => this.isQuiet(trivia));
  }

  /** Whether a comment has only what is left of its place, or a replacement, to go with. */
  isStray({ trivia }: Note): boolean {
    return trivia !== undefined && (this.holders.get(trivia)?.claim ?? Claim.Own) <= Claim.Remnant;
  }

  private isQuiet({ start }: Trivia): boolean {
    const tokens = this.host?.tokens;
    return this.quiet.some(
      (run) => tokens && start > tokens.start(run.firstToken) && start < tokens.end(run.lastToken),
    );
  }

  holds(note: Note): boolean {
    if (!note.trivia || this.removed.has(note.trivia)) return false;
    if (note.source === this.host && this.isQuiet(note.trivia)) return false;
    const holder = this.holders.get(note.trivia);
    if (!holder || (holder.claim < Claim.Adopted && this.deleted.has(note.trivia))) return false;
    // A template's comments are printed with each use of it.
    return (
      holder.note === note || (note.source?.generatedBy !== undefined && !this.hasTravelled(holder.claim))
    );
  }

  /** Whether it has to be printed, and no place has claimed it. */
  isHomeless(trivia: Trivia): boolean {
    return !this.holders.has(trivia) && !this.deleted.has(trivia) && !this.removed.has(trivia);
  }

  private hasTravelled(claim: Claim): boolean {
    return claim >= Claim.Own || claim === Claim.Successor;
  }
}
