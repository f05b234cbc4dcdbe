import type { ParseOptions } from "../../syntax/options.js";
import { activeBranches, type Choices } from "./choose.js";
import { isConditional, outlineOf, type Section } from "./conditionals.js";
import { macroSites, NO_OVERRIDES } from "./macro-sites.js";
import { MacroTable } from "./macro-table.js";
import {
  blankOut,
  byStart,
  type HiddenLine,
  isBlank,
  linesOf,
  type Masked,
  nextLineStart,
  type Range,
  startsIn,
  type Substitution,
} from "./masked.js";
import { removalsIn, withLinesJoined } from "./removals.js";

/** Also hides the directives of a text, and the branches that its options leave inactive. */
export function maskCpp(
  masked: Masked,
  text: string,
  options: ParseOptions,
  overrides = NO_OVERRIDES,
): Masked {
  const outline = outlineOf(masked, text, options);
  const choices = activeBranches(outline, options);
  const directives = outline.directives.map(({ start, end, word }): HiddenLine => ({
    start,
    end,
    kind: "directive",
    word,
  }));
  const inactive = inactiveRanges(outline, choices, text);
  const inactiveLines = inactive.flatMap((range) => codeLines(masked.code, range));
  const hidden = withoutOverlaps([...directives, ...masked.hidden, ...inactiveLines]);
  const visible = blankOut(masked.code, hidden);
  const oddLines = outside(inactive, outline.oddLines);
  const code = withLinesJoined(visible, oddLines);
  const macros = macroSites(
    code,
    new MacroTable(text, outline, choices, options),
    options.fullExpansion ? { ...overrides, expanded: [{ start: 0, end: text.length }] } : overrides,
  );
  const others = [
    ...outside(inactive, masked.substitutions ?? []),
    ...outside(inactive, outline.substitutions),
    ...oddLines.flatMap((line) => removalsIn(visible, line)),
  ];
  const isExpansion = ({ kind }: Substitution): boolean => kind === "expansion";
  const substitutions = [
    ...others.filter((each) => !isExpansion(each) || !startsIn(overrides.kept, each.start)),
    ...macros.substitutions,
  ].sort(byStart);
  const macroUses = [...macros.uses, ...others.filter(isExpansion)];
  return { code, hidden, birdTracks: masked.birdTracks, substitutions, macroUses };
}

/** The items that start in none of the ranges. Both lists are sorted. */
function outside<Item extends Range>(ranges: readonly Range[], items: readonly Item[]): Item[] {
  let next = 0;
  return items.filter(({ start }) => {
    while (next < ranges.length && ranges[next].end <= start) next++;
    return next === ranges.length || start < ranges[next].start;
  });
}

/** The bodies of the outermost branches that are not chosen, in source order. */
function inactiveRanges(scope: Section, choices: Choices, text: string): Range[] {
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
