import type { ParseOptions } from "../../syntax/options.js";
import { Assumptions } from "./assumptions.js";
import { type Conditional, isConditional, type Outline, type Scope } from "./conditionals.js";
import { Macros } from "./macros.js";

/** For each conditional of a file, the index of its active branch, or `NO_BRANCH`. */
export type Choices = readonly number[];

export const NO_BRANCH = -1;

/** The branches that a parse with these options reads. */
export function activeBranches(outline: Outline, options: ParseOptions): Choices {
  return options.branches ?? chooseBranches(outline, options);
}

/** Runs the directives of a file. A conditional that is in `forced` takes that branch regardless. */
export function chooseBranches(
  outline: Outline,
  options: ParseOptions,
  assumptions = new Assumptions(),
  forced: ReadonlyMap<Conditional, number> = new Map(),
): Choices {
  const choices = outline.conditionals.map(() => NO_BRANCH);
  const macros = new Macros(options.defines, assumptions);
  const run = (scope: Scope): void => {
    for (const item of scope.items) {
      if (!isConditional(item)) {
        macros.obey(item);
        continue;
      }
      const choice = forced.get(item) ?? likelyBranch(item, macros);
      choices[item.index] = choice;
      if (choice !== NO_BRANCH) run(item.branches[choice]);
    }
  };
  run(outline);
  return choices;
}

function likelyBranch({ branches }: Conditional, macros: Macros): number {
  const taken = branches.findIndex(({ condition }) => macros.holds(condition));
  if (taken === NO_BRANCH ? branches.length === 1 : !branches[taken].dead) return taken;
  // An `#error`, or the end of an `#elif` chain with no `#else`: a build would have set some macro.
  const possible = branches.findIndex(({ dead, condition }) => !dead && !macros.rulesOut(condition));
  return possible === NO_BRANCH && taken !== NO_BRANCH ? branches.findIndex(({ dead }) => !dead) : possible;
}
