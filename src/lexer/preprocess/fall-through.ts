import type { ParseOptions } from "../../syntax/options.js";
import { Assumptions } from "./assumptions.js";
import { type Choices, chooseBranches, NO_BRANCH } from "./choose.js";
import { constantValue } from "./condition.js";
import { type CppConditional, isConditional, type Outline, type Section } from "./conditionals.js";

/**
 * A configuration that skips the `#if`s without `#else` that all the known ones take. It has no code of its
 * own, but it shows up an edit that leans on code that some builds do not have.
 */
export function fallThrough(
  outline: Outline,
  options: ParseOptions,
  known: readonly Choices[],
): Choices | undefined {
  const assumptions = new Assumptions();
  const forced = new Map<CppConditional, number>();
  const skipWithin = (scope: Section, isActive: (choices: Choices) => boolean): void => {
    for (const conditional of scope.items.filter(isConditional)) {
      const { index, branches } = conditional;
      const { condition } = branches[0];
      const alwaysTaken =
        branches.length === 1 &&
        constantValue(condition) === undefined &&
        known.every((choices) => !isActive(choices) || choices[index] === 0);
      if (alwaysTaken && assumptions.assume([[condition, false]])) forced.set(conditional, NO_BRANCH);
      else if (known[0][index] !== NO_BRANCH) {
        skipWithin(branches[known[0][index]], (choices) => choices[index] === known[0][index]);
      }
    }
  };
  skipWithin(outline, () => true);
  return forced.size > 0 ? chooseBranches(outline, options, assumptions, forced) : undefined;
}
