// Reads from a parsed list whether its author filled each line, and to what width.
import { Mark } from "../annotations/token-table.js";
import type { ParsedNode } from "./arrange/twins.js";
import { countBreaks, endColumn, hasBreak } from "./whitespace.js";

/** A list whose lines all end before this was broken for its meaning, not its length. */
const LEAST_WIDTH = 50;
const USUAL_WIDTHS = [80, 100, 120];

export type Widths = readonly [least: number, greatest: number];

/** The likeliest of the widths that would have filled a list as it is. */
export function likeliestWidth([least, greatest]: Widths): number {
  return (
    USUAL_WIDTHS.find((width) => least <= width && width <= greatest) ?? (greatest < 80 ? greatest : least)
  );
}

export interface FilledStyle {
  /** The widths that would have broken it as it is broken, or undefined if none would. */
  readonly widths: Widths | undefined;
  readonly lines: number;
  readonly longestLine: number;
  readonly breaksBeforeComma: boolean;
  /** The space after a comma within a line. */
  readonly flat: string;
  /** The column of its later lines. */
  readonly column: number;
}

/** The style of a list that has several lines and several items on a line, with no comment or empty line inside. */
export function filledStyle(old: readonly ParsedNode[]): FilledStyle | undefined {
  if (old.length < 2) return undefined;
  const { source, first } = old[0].span;
  const { tokens } = source;
  const last = old[old.length - 1].span.last;
  const breaks: number[] = [];
  let flat = " ";
  for (let token = first + 1, item = 1; token <= last; token++) {
    const { trivia, space } = tokens.gapBefore(token);
    if (item < old.length && token > old[item].span.first) item++;
    const isJoint = item < old.length && token > old[item - 1].span.last;
    if (trivia.length > 0 || countBreaks(space) > (isJoint ? 1 : 0)) return undefined;
    if (hasBreak(space)) breaks.push(item);
    else if (isJoint && token === old[item].span.first) flat = space;
    // A table, with its items in columns.
    if (isJoint && !hasBreak(space) && space.length > 1) return undefined;
  }
  if (breaks.length === 0) return undefined;

  const breaksBeforeComma = !tokens.hasMark(old[breaks[0]].span.first, Mark.LineStart);
  const starts = breaks.map((item) => old[item].span.first - Number(breaksBeforeComma));
  const column = tokens.column(starts[0]);
  if (starts.some((token) => !tokens.hasMark(token, Mark.LineStart) || tokens.column(token) !== column))
    return undefined;
  const lengths = starts.map((token) => endColumn(source, token - 1) - 1);
  const closes = Number(!tokens.hasMark(last + 1, Mark.LineStart));
  const withNextItem = breaks.map((item, line) => {
    const { span } = old[item];
    const comma = breaksBeforeComma ? 1 + (span.last === last ? closes : 0) : span.last === last ? closes : 1;
    return lengths[line] + flat.length + span.endOffset - span.startOffset + comma;
  });
  const longestLine = lengths.reduce((a, b) => Math.max(a, b), endColumn(source, last) - 1 + closes);
  const greatest = withNextItem.reduce((a, b) => Math.min(a, b)) - 1;
  const isFilled = longestLine <= greatest && greatest >= LEAST_WIDTH;
  // One item a line is filled only if no two would fit.
  const lines = breaks.length + 1;
  if (
    lines >= old.length &&
    (!isFilled || greatest < USUAL_WIDTHS[0] || breaksBeforeComma || tokens.hasMark(first, Mark.LineStart))
  )
    return undefined;
  return {
    lines,
    widths: isFilled ? [longestLine, greatest] : undefined,
    longestLine,
    breaksBeforeComma,
    flat,
    column,
  };
}
