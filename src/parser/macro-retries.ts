// The lexer expands the macros that look as if they need it. Where the parse shows it wrong, it is overruled.

import { NO_OVERRIDES, type Overrides, type Range } from "../lexer/preprocess/index.js";
import { ParseError } from "../syntax/errors.js";
import type { Span } from "../syntax/span.js";

export const LONGEST_TEXT = 2 ** 25;

export interface ParseAttempt<Result> {
  readonly outcome: Result | ParseError;
  readonly macroUses: readonly Range[];
  /** The items that were left as text. */
  readonly unparsed: readonly Span[];
}

// With Infinity as its end, V8 would hold the offsets of all ranges as floating-point numbers.
const EVERYWHERE: Overrides = { expanded: [], kept: [{ start: 0, end: LONGEST_TEXT }] };

function unparsedWithMacros({ macroUses, unparsed }: ParseAttempt<unknown>): Range[] {
  return (macroUses.length > 0 ? unparsed : [])
    .map(({ startOffset, endOffset }) => ({ start: startOffset, end: endOffset }))
    .filter(({ start, end }) => macroUses.some((use) => start <= use.start && use.start < end));
}

/** An item that fails is tried with all its macros expanded, and then with none: so no `Unparsed` cuts an expansion. */
export function withMacrosThatHelp<Result>(parse: (overrides: Overrides) => ParseAttempt<Result>): Result {
  const first = parse(NO_OVERRIDES);
  let latest = first;
  const expanded = unparsedWithMacros(latest);
  if (expanded.length > 0) {
    latest = parse({ expanded, kept: [] });
    const kept = unparsedWithMacros(latest);
    if (kept.length > 0) {
      latest = parse({ expanded, kept });
      const isSettled = unparsedWithMacros(latest).every((item) =>
        kept.some(({ start, end }) => start <= item.start && item.end <= end),
      );
      if (!isSettled) latest = parse(EVERYWHERE);
    }
  }
  if (latest.outcome instanceof ParseError && latest.macroUses.length > 0) latest = parse(EVERYWHERE);
  if (!(latest.outcome instanceof ParseError)) return latest.outcome;
  throw first.outcome instanceof ParseError ? first.outcome : latest.outcome;
}
