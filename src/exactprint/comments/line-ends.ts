import { commentKind } from "../../annotations/trivia.js";
import type { Note, Piece } from "../model.js";
import { startsLine } from "../leads.js";
import { hasBreak } from "../whitespace.js";

const endsLine = ({ space }: Note): boolean => !hasBreak(space);

/** `waiting` are the pieces of the line with notes after them, and the other piece begins the line below. */
function order(waiting: readonly Piece[], { lead }: Piece): void {
  const notes = [
    ...waiting.flatMap(({ after }) => after),
    ...[...lead.notes, ...(lead.above?.notes ?? [])].filter(endsLine),
  ];
  const isPlain = ({ trivia, source }: Note): boolean =>
    trivia !== undefined && source === notes[0].source && commentKind(trivia.text) === "AnnLineComment";
  if (notes.length < 2 || !notes.every(isPlain)) return;
  const ordered = notes.toSorted((a, b) => (a.trivia?.start ?? 0) - (b.trivia?.start ?? 0));
  const inTurn = (note: Note): Note =>
    notes.includes(note) ? { ...note, trivia: ordered[notes.indexOf(note)].trivia } : note;
  for (const piece of waiting) piece.after = piece.after.map(inTurn);
  lead.notes = lead.notes.map(inTurn);
  // The comment of an intact gap would be written ahead of those that wait.
  lead.isIntact = false;
  if (lead.above) lead.above = { ...lead.above, notes: lead.above.notes.map(inTurn) };
}

/** Where an edit joins lines, their comments gather at one line's end. They keep the order in which they were written. */
export function orderLineEnds(pieces: readonly Piece[]): void {
  let waiting: Piece[] = [];
  for (const piece of pieces) {
    if (waiting.length > 0 && startsLine(piece.lead)) {
      order(waiting, piece);
      waiting = [];
    }
    if (piece.after.length > 0) waiting.push(piece);
  }
}
