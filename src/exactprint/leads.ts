// Builds and reshapes what goes before a piece.
import type { ParsedSource } from "../annotations/parsed-source.js";
import { Mark } from "../annotations/token-table.js";
import { commentKind, isComment, type Trivia } from "../annotations/trivia.js";
import { type Frame, type Lead, NO_NOTES, type Note, type Piece, type Stretch } from "./model.js";
import {
  columnAfter,
  combine,
  countBreaks,
  firstOnLine,
  hasBreak,
  INDENT_STEP,
  lineEndOf,
} from "./whitespace.js";
import { Spacing } from "./writer.js";

export function defaultLead(spacing: Spacing, frame: Frame, source?: ParsedSource, token = 0): Lead {
  return {
    spacing,
    frame,
    source,
    token,
    notes: NO_NOTES,
    space: undefined,
    keepsColumn: false,
    isIntact: false,
    isTidied: false,
    onMargin: false,
    bracket: undefined,
    above: undefined,
    blankLines: undefined,
    wish: undefined,
    fill: undefined,
  };
}

/** Whether a Haddock comment stands where its item would, as in `, -- | Docs`. */
function opensItem({ tokens }: ParsedSource, token: number, { space, text }: Trivia): boolean {
  const follows = tokens.keyword(token - 1) ?? "";
  return (
    /^Ann(Comma|Open|Vbar|Equal)/.test(follows) &&
    !hasBreak(space) &&
    commentKind(text) === "AnnDocCommentNext"
  );
}

/** What lies before a token. The start of a text counts as a line end, which the layout drops again. */
export function stretchBefore(source: ParsedSource, token: number): Stretch & { space: string } {
  const { trivia, space } = source.tokens.gapBefore(token);
  const opening = token === 1 ? lineEndOf(source.text) : "";
  if (trivia.length === 0) return { notes: NO_NOTES, space: opening + space };
  const anchor = Math.max(source.tokens.column(token), 1);
  const notes = trivia.map((each, index) => ({
    trivia: each,
    source,
    offset: each.start,
    space: index === 0 ? opening + each.space : each.space,
    anchor,
    givesUpSpace: index === 0 && opensItem(source, token, each),
  }));
  return { notes, space };
}

export function recordedLead(spacing: Spacing, frame: Frame, source: ParsedSource, token: number): Lead {
  const lead = defaultLead(spacing, frame, source, token);
  const { notes, space } = stretchBefore(source, token);
  lead.notes = notes;
  lead.space = space;
  lead.isIntact = true;
  return lead;
}

/** The whitespace of a gap as if it held no comments. */
export function bareSpace(source: ParsedSource, token: number): string {
  const { notes, space } = stretchBefore(source, token);
  const broken = notes.find((note) => hasBreak(note.space))?.space;
  if (broken === undefined) return space;
  return combine(broken, hasBreak(space) ? space : broken);
}

/** Gives a lead one stretch for several that had tokens or items between them. */
export function join(lead: Lead, stretches: readonly Stretch[], keepsFirstSpace: boolean): void {
  const notes = stretches.flatMap(({ notes, space }, index): readonly Note[] => {
    if (space === undefined || index === stretches.length - 1) return notes;
    return [
      ...notes,
      { trivia: undefined, source: undefined, space, anchor: 0, givesUpSpace: keepsFirstSpace },
    ];
  });
  lead.space = stretches.at(-1)?.space;
  lead.notes = notes;
  lead.isIntact = false;
}

function mergedSpace(dropped: string, next: string, keepsDropped: boolean): string {
  if (keepsDropped && hasBreak(dropped) && hasBreak(next)) return combine(dropped, next);
  if (keepsDropped || !hasBreak(next)) return dropped;
  return countBreaks(dropped) > countBreaks(next) ? combine(dropped, next) : next;
}

/** A stretch with only some of its notes. Of the spaces around one that goes, the taller stays. */
export function keeping({ notes, space }: Stretch, stays: (note: Note) => boolean): Stretch {
  const kept: Note[] = [];
  let carried: string | undefined;
  let isFinal = false;
  for (const note of notes) {
    const before = carried === undefined ? note.space : mergedSpace(carried, note.space, isFinal);
    if (note.trivia && stays(note)) {
      note.space = before;
      kept.push(note);
      carried = undefined;
      isFinal = false;
    } else {
      carried = before;
      isFinal ||= note.givesUpSpace === true;
    }
  }
  if (carried === undefined || space === undefined) return { notes: kept, space };
  return { notes: kept, space: mergedSpace(carried, space, isFinal) };
}

/** Moves the notes before `cut` to the lead of a piece that now goes first. */
export function handOver(from: Lead, to: Lead, cut: number, between: string): void {
  const space = from.notes.at(cut)?.space ?? from.space ?? between;
  to.notes = from.notes.slice(0, cut);
  to.space = combine(space, from.space ?? "");
  from.notes = from.notes.slice(cut);
  from.isIntact = false;
  if (from.notes.length > 0) from.notes[0].space = combine(between, space);
  else from.space = combine(between, space);
}

/** How many notes stay above any code: a shebang, the prose of a literate file, and a licence that is no Haddock. */
export function preambleLength({ notes }: Stretch): number {
  const isPreamble = ({ trivia }: Note): boolean =>
    trivia?.kind === "prose" || (trivia?.kind === "directive" && trivia.text.startsWith("#!"));
  const start = notes.findLastIndex(isPreamble) + 1;
  const isPlainComment = ({ trivia }: Note): boolean =>
    trivia !== undefined && isComment(trivia) && !commentKind(trivia.text).startsWith("AnnDoc");
  let end = start;
  while (
    end < notes.length &&
    isPlainComment(notes[end]) &&
    (end === start || countBreaks(notes[end].space) < 2)
  )
    end++;
  const isLicence = notes
    .slice(start, end)
    .some(({ trivia }) => /copyright|\blicen[cs]e/i.test(trivia?.text ?? ""));
  return isLicence ? end : start;
}

/** Starts a line where a token of the file started one. */
export function breakLike(lead: Lead, source: ParsedSource, token: number, lineEnd: string): void {
  if (!source.tokens.hasMark(token, Mark.LineStart) || lead.notes.length > 0) return;
  lead.space = combine(lineEnd, bareSpace(source, token));
  lead.source = source;
  lead.token = token;
  lead.isIntact = false;
}

/** Gives a lead the gap that another had, and leaves that one the default. */
export function passGap(from: Lead, to: Lead): void {
  const { source, token, notes, space, isIntact } = from;
  Object.assign(from, { source: undefined, token: 0, notes: NO_NOTES, space: undefined, isIntact: false });
  Object.assign(to, { source, token, notes, space, isIntact });
}

/** Starts a line before a piece, in the default column unless it already starts one. */
export function breakBefore(lead: Lead, under?: Piece): void {
  if (!startsLine(lead)) lead.wish = { under, ...lead.wish, startsLine: true };
}

/** Whether a piece starts a line whatever the width. */
export function startsLine(lead: Lead): boolean {
  const { space, spacing, onMargin, notes, wish, fill } = lead;
  if (onMargin || notes.some((note) => hasBreak(note.space))) return true;
  if (wish?.startsLine !== undefined && spacing !== Spacing.Glued) return wish.startsLine;
  if (fill?.isReflowed && fill.first !== lead) return false;
  return space === undefined ? spacing >= Spacing.Indented : hasBreak(space);
}

function tidySpace(space: string, blankLines: number, lineEnd: string): string {
  return hasBreak(space) ? lineEnd.repeat(Math.min(countBreaks(space), blankLines + 1)) : " ";
}

/** A comment that ends an item is indented further than the next item, and stays so. */
function hangOf({ source, space, anchor }: Note, token: number): number | undefined {
  if (!source || token <= 1 || !hasBreak(space) || columnAfter(space) <= anchor) return undefined;
  const { tokens } = source;
  if (!tokens.hasMark(token, Mark.OnMargin) && token < tokens.count - 1) return undefined;
  return columnAfter(space) > tokens.column(firstOnLine(source, token - 1)) ? INDENT_STEP : 0;
}

/** Reduces a lead to its comments and the line ends that they, or up to one empty line, call for. */
export function tidy(lead: Lead, keepsBlankLine: boolean): Lead {
  const { notes, space } = lead;
  lead.isIntact = false;
  lead.isTidied = true;
  const lineEnd = lineEndOf(lead.source?.text ?? "");
  // Literate prose needs the empty lines around it.
  const blankLines = notes.some(({ trivia }) => trivia?.kind === "prose") ? Infinity : 1;
  lead.notes = notes.map((note) => ({
    ...note,
    space: tidySpace(note.space, blankLines, lineEnd),
    anchor: 0,
    hangsBy: hangOf(note, lead.token),
  }));
  const endsLine = notes.some(
    (note) => note.trivia && (note.trivia.kind !== "block" || hasBreak(note.space)),
  );
  const isSetApart = keepsBlankLine && countBreaks(space ?? "") > 1;
  const kept = tidySpace(space?.includes("\n") ? space : lineEnd, keepsBlankLine ? blankLines : 0, lineEnd);
  lead.space = endsLine || isSetApart ? kept : undefined;
  return lead;
}

/** Notes for comments that no source has. */
export function newNotes(texts: readonly string[], firstSpace: string, lineEnd: string): Note[] {
  return texts.map((text, index) => {
    const space = index === 0 ? firstSpace : lineEnd;
    const trivia: Trivia = { kind: text.startsWith("--") ? "line" : "block", space, text, start: -1 };
    return { trivia, source: undefined, space, anchor: 0 };
  });
}
