// Keeps each Haddock comment inside a declaration beside what it documents, whatever else the edit moved.
import type { Trivia } from "../../annotations/trivia.js";
import type { Node } from "../../syntax/nodes/index.js";
import { sortOf } from "../../traverse/sorts.js";
import { isDeclaration } from "../arrange/neighbours.js";
import { isParsed, type ParsedNode } from "../arrange/twins.js";
import { breakBefore, startsLine, stretchBefore } from "../leads.js";
import { type Frame, NO_NOTES, type Note, type Piece } from "../model.js";
import { hasBreak } from "../whitespace.js";
import { type Doc, docsOf, Lineage, PASSED_BACKWARDS, PASSED_FORWARDS, subjectsIn } from "./documentation.js";
import { Claim, type Ledger } from "./ledger.js";

/** Where the ledger has put a note. */
interface Seat {
  readonly note: Note;
  readonly index: number;
  readonly isAfter: boolean;
}

function seatsOf(pieces: readonly Piece[], ledger: Ledger): Map<Trivia | undefined, Seat> {
  const seats = new Map<Trivia | undefined, Seat>();
  const add = (notes: readonly Note[], index: number, isAfter: boolean): void => {
    for (const note of notes) if (ledger.holds(note)) seats.set(note.trivia, { note, index, isAfter });
  };
  for (const [index, { lead, after }] of pieces.entries()) {
    add(lead.notes, index, false);
    add(lead.above?.notes ?? NO_NOTES, index, false);
    add(after, index, true);
  }
  return seats;
}

/** The piece that a seated note comes just before. One after a piece waits for the end of the line. */
function nextPiece({ note, index, isAfter }: Seat, pieces: readonly Piece[]): number {
  if (!isAfter) return index;
  let next = index + 1;
  while (note.trivia?.kind === "line" && next < pieces.length && !startsLine(pieces[next].lead)) next++;
  return next;
}

function areAll(pieces: readonly Piece[], from: number, to: number, sign: RegExp): boolean {
  return from <= to && to - from <= 3 && pieces.slice(from, to).every(({ text }) => sign.test(text));
}

/** What goes inside another type can no longer be documented, but it keeps its comment. */
function isPrinted({ span }: ParsedNode, pieces: readonly Piece[]): boolean {
  const has = (wanted: number): boolean =>
    pieces.some(({ source, token }) => source === span.source && token === wanted);
  return has(span.first) && has(span.last);
}

export class DocKeeper {
  private readonly docs: readonly Doc[];
  private readonly old: readonly Node[];
  private readonly subjects: readonly Node[];
  private readonly wanted: ReadonlySet<Node>;
  private readonly places = new Map<Node, { readonly frame: Frame; readonly occupant: Node | undefined }>();

  /** Both lists hold only the declarations that the edit changed. */
  constructor(before: readonly ParsedNode[], after: readonly Node[]) {
    this.docs = before.flatMap(docsOf).filter(({ subjects }) => !isDeclaration(subjects[0]));
    const hasDocs = this.docs.length > 0;
    this.old = hasDocs ? subjectsIn(before) : [];
    this.subjects = hasDocs ? subjectsIn(after) : [];
    this.wanted = new Set(this.subjects);
  }

  notice(node: Node, occupant: Node | undefined, frame: Frame): void {
    if (this.wanted.has(node) && !this.places.has(node)) this.places.set(node, { frame, occupant });
  }

  /** Overrules the ledger where it would make a comment document something else. */
  keep(pieces: readonly Piece[], ledger: Ledger): void {
    if (this.docs.length === 0) return;
    const lineage = new Lineage(this.old, this.subjects);
    const seats = seatsOf(pieces, ledger);
    for (const doc of this.docs) {
      const seat = seats.get(doc.lines[0]);
      if (!seat) continue;
      const [subject] = doc.subjects;
      const successor = lineage.successorOf(subject) ?? this.replacementOf(subject, lineage);
      const frame = successor && this.places.get(successor)?.frame;
      if (frame) this.seatBeside(frame, doc, seat, pieces, ledger);
      else if (this.isLeftOut(subject, lineage) && !isPrinted(subject, pieces))
        for (const line of doc.lines) ledger.rewrite(line, "");
    }
  }

  private replacementOf(old: ParsedNode, lineage: Lineage): Node | undefined {
    return this.subjects.find((node) => this.places.get(node)?.occupant === old && lineage.isNew(node));
  }

  /** Whether it has gone from among neighbours that stay, one of which its comment would pass to. */
  private isLeftOut(subject: ParsedNode, lineage: Lineage): boolean {
    const isSibling = (each: Node | undefined): boolean => isParsed(each) && sortOf(each) === sortOf(subject);
    return [-1, 1].some((step) => {
      for (let at = this.old.indexOf(subject) + step; isSibling(this.old[at]); at += step)
        if (lineage.successorOf(this.old[at] as ParsedNode)) return true;
      return false;
    });
  }

  private seatBeside(
    { first, last }: Frame,
    doc: Doc,
    seat: Seat,
    pieces: readonly Piece[],
    ledger: Ledger,
  ): void {
    const next = nextPiece(seat, pieces);
    const end = pieces[first - 1]?.text === "(" && !pieces[first - 1].source ? last + 1 : last;
    const isBeside = doc.pointsBack
      ? seat.index >= end && areAll(pieces, end + 1, next, PASSED_BACKWARDS)
      : !seat.isAfter && areAll(pieces, next, first, PASSED_FORWARDS);
    if (isBeside) return;
    const token = tokenAfter(doc);
    const stretch = stretchBefore(doc.source, token);
    const notes = stretch.notes.filter(({ trivia }) => trivia && doc.lines.includes(trivia));
    for (const note of notes) ledger.claim(note, Claim.Subject);
    if (doc.pointsBack) {
      // = Stop -- ^ Finish.  ==>  = Stop -- ^ Finish.
      //                           deriving Eq
      pieces[end].after = [...pieces[end].after, ...notes];
      const [sign, following] = [pieces.at(end + 1), pieces.at(end + 2)];
      const endsLine = sign && following && PASSED_BACKWARDS.test(sign.text) && startsLine(following.lead);
      if (sign?.text && !endsLine && doc.lines[0].kind === "line")
        breakBefore(sign.lead, sign.text === "|" ? equalsSignOf(sign, pieces) : sign.lead.bracket);
    } else {
      // -- | Width           ==>  C =>
      // Int ->                    -- | Width
      //                           Int ->
      const start = end === last ? first : first - 1;
      const isLed =
        start > 0 && PASSED_FORWARDS.test(pieces[start - 1].text) && startsLine(pieces[start - 1].lead);
      const { lead } = pieces[isLed && hasBreak(notes[0].space) ? start - 1 : start];
      lead.above = { notes: [...(lead.above?.notes ?? []), ...notes], space: stretch.space };
    }
  }
}

function equalsSignOf({ frame }: Piece, pieces: readonly Piece[]): Piece | undefined {
  return pieces.slice(frame.first, frame.last).find((piece) => piece.frame === frame && piece.text === "=");
}

function tokenAfter({ source, lines, subjects: [{ span }], pointsBack }: Doc): number {
  let token = pointsBack ? span.last + 1 : span.first;
  while (!source.tokens.gapBefore(token).trivia.includes(lines[0])) token += pointsBack ? 1 : -1;
  return token;
}
