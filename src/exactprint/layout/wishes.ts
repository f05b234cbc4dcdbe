// Grants what a program asked of the whitespace before a piece, as far as that leaves the code as it was.
import { commentsBefore } from "../comments/attachment.js";
import type { Lead, Stretch, Wish } from "../model.js";
import { combine, countBreaks, hasBreak } from "../whitespace.js";
import { isTight, Spacing } from "../writer.js";
import type { LineStart } from "./indenter.js";

/** What goes before a piece, once the defaults are filled in. */
export interface WishedGap extends Stretch, LineStart {
  space: string;
}

/** The note, or else the gap itself, whose space holds the empty lines above a piece and its own comments. */
function holderOfEmptyLines(gap: WishedGap, { source, token, above }: Lead): number {
  if (!source || above?.notes.length) return gap.notes.length;
  const attached = new Set(commentsBefore(source, token).notes.map(({ offset }) => offset));
  const index = gap.notes.findIndex(({ offset, space }) => attached.has(offset) && hasBreak(space));
  return index < 0 ? gap.notes.length : index;
}

function setEmptyLines(gap: WishedGap, lead: Lead, count: number, lineEnd: string): void {
  const index = holderOfEmptyLines(gap, lead);
  const { space } = gap.notes.at(index) ?? gap;
  // Literate prose needs the empty line below it, and inactive code may go on where it left off.
  const least = index > 0 && gap.notes[index - 1].trivia?.kind === "prose" ? countBreaks(space) - 1 : 0;
  if (!hasBreak(space)) return;
  const spaced = combine(lineEnd.repeat(Math.max(count, least) + 1), space);
  if (index === gap.notes.length) gap.space = spaced;
  else gap.notes = gap.notes.with(index, { ...gap.notes[index], space: spaced });
}

/** `column` is where the line has got to. A piece that must start a line, or must not, overrules the wish. */
export function grant(gap: WishedGap, lead: Lead, wish: Wish, column: number, lineEnd: string): void {
  if (lead.spacing === Spacing.Glued) return;
  const endsLine = gap.notes.some(({ space, trivia }) => hasBreak(space) || trivia?.kind !== "block");
  const startsLine = wish.startsLine ?? (wish.emptyLines ? true : hasBreak(gap.space));
  if (startsLine || endsLine || lead.onMargin || lead.spacing === Spacing.BlankLine) {
    if (!hasBreak(gap.space) && !endsLine) gap.space = lineEnd;
    if (wish.emptyLines !== undefined) setEmptyLines(gap, lead, wish.emptyLines, lineEnd);
    const indentation = startsLine && wish.spaces !== undefined ? wish.spaces + 1 : undefined;
    gap.asked = startsLine
      ? (wish.column ?? indentation ?? (wish.under && wish.under.column + (wish.offset ?? 0)))
      : undefined;
  } else if (wish.column !== undefined)
    gap.space = " ".repeat(Math.max(wish.column - column, wish.spaces ?? 1));
  else if (wish.spaces !== undefined) gap.space = " ".repeat(wish.spaces);
  else if (hasBreak(gap.space)) gap.space = isTight(lead.spacing) ? "" : " ";
  else if (wish.linedUpWith) gap.space = gap.space.slice(0, 1);
}
