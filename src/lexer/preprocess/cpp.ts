import type { ParseOptions } from "../../syntax/options.js";
import { activeBranches, type Choices } from "./choose.js";
import { isConditional, outlineOf, type Scope } from "./conditionals.js";
import {
  blankOut,
  type HiddenLine,
  isBlank,
  linesOf,
  type Masked,
  nextLineStart,
  type Range,
} from "./masked.js";

/** Also hides the directives of a text, and the branches that its options leave inactive. */
export function maskCpp(masked: Masked, text: string, options: ParseOptions): Masked {
  const outline = outlineOf(masked, text, options);
  if (outline.directives.length === 0) return masked;
  const directives = outline.directives.map(({ start, end }): HiddenLine => ({
    start,
    end,
    kind: "directive",
  }));
  const inactive = inactiveRanges(outline, activeBranches(outline, options), text);
  const inactiveLines = inactive.flatMap((range) => codeLines(masked.code, range));
  const hidden = withoutOverlaps([...directives, ...masked.hidden, ...inactiveLines]);
  return { code: blankOut(masked.code, hidden), hidden, birdTracks: masked.birdTracks };
}

/** The bodies of the outermost branches that are not chosen, in source order. */
function inactiveRanges(scope: Scope, choices: Choices, text: string): Range[] {
  return scope.items.filter(isConditional).flatMap(({ index, branches }) =>
    branches.flatMap((branch, position) => {
      if (position === choices[index]) return inactiveRanges(branch, choices, text);
      return { start: nextLineStart(text, branch.opener.end), end: branch.end };
    }),
  );
}

function codeLines(code: string, range: Range): HiddenLine[] {
  return [...linesOf(code, range.start, range.end)]
    .filter(({ start, end }) => !isBlank(code.slice(start, end)))
    .map(({ start, end }) => ({ start, end, kind: "inactive" }));
}

/** Sorts the lines. Of two that begin at one place, the earlier in the list stays. */
function withoutOverlaps(lines: HiddenLine[]): HiddenLine[] {
  let reached = 0;
  return lines
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < reached) return false;
      reached = end;
      return true;
    });
}
