import { delimitsBranch } from "../../annotations/trivia.js";
import type { ParseOptions } from "../../syntax/options.js";
import { activeBranches, type Choices } from "./choose.js";
import { isConditional, type Outline, type Section } from "./conditionals.js";
import { tolerantOutline } from "./configurations.js";
import type { Range } from "./masked.js";

/** The text between one `#if`, `#elif`, `#else` or `#endif` and the next, with the line ends around it. */
export function regionsOf(text: string, options: ParseOptions): Range[] {
  const delimiters = tolerantOutline(text, options).directives.filter(delimitsBranch);
  const starts = [0, ...delimiters.map(({ end }) => end)];
  return starts.map((start, index) => ({ start, end: delimiters.at(index)?.start ?? text.length }));
}

/**
 * For each region, the indexes of the configurations that read it. A branch that none of them reads counts
 * as part of the code around it, with which it shifts.
 */
export function readersOfRegions(text: string, configurations: readonly ParseOptions[]): number[][] {
  const outline = tolerantOutline(text, configurations[0]);
  const choices = configurations.map((options) => activeBranches(outline, options));
  const everyone = configurations.map((_, index) => index);
  const readersAfter = readersAfterDelimiters(outline, choices, everyone);
  let readers = everyone;
  // A stray directive, which a tolerant parse passes over, changes nothing.
  const later = outline.directives
    .filter(delimitsBranch)
    .map((directive) => (readers = readersAfter.get(directive.start) ?? readers));
  return [everyone, ...later];
}

function readersAfterDelimiters(
  outline: Outline,
  choices: readonly Choices[],
  everyone: number[],
): Map<number, number[]> {
  const readersAfter = new Map<number, number[]>();
  const visit = (scope: Section, outer: number[]): void => {
    for (const { index, branches } of scope.items.filter(isConditional)) {
      branches.forEach((branch, position) => {
        const own = outer.filter((reader) => choices[reader][index] === position);
        const readers = own.length > 0 ? own : outer;
        readersAfter.set(branch.opener.start, readers).set(branch.end, outer);
        visit(branch, readers);
      });
    }
  };
  visit(outline, everyone);
  return readersAfter;
}
