import type { Header, ParseOptions } from "../../syntax/options.js";
import { Assumptions } from "./assumptions.js";
import { type CppConditional, isConditional, type Outline, type Section } from "./conditionals.js";
import type { Directive } from "./directive.js";
import { headerOutline, includedHeader } from "./headers.js";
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
  forced: ReadonlyMap<CppConditional, number> = new Map(),
): Choices {
  const choices = outline.conditionals.map(() => NO_BRANCH);
  runDirectives(outline, options, new Macros(options.defines, assumptions), (conditional, likely) => {
    return (choices[conditional.index] = forced.get(conditional) ?? likely());
  });
  return choices;
}

/** Is told of each directive that is obeyed. `from` is where it takes effect in the text itself. */
type Listener = (directive: Directive, from: number, header: Header | undefined) => void;

/** Runs the directives of one configuration of a file, and of the headers that it includes. */
export function followBranches(
  outline: Outline,
  options: ParseOptions,
  choices: Choices,
  listen: Listener,
): void {
  const macros = new Macros(options.defines, new Assumptions());
  runDirectives(outline, options, macros, ({ index }) => choices.at(index) ?? NO_BRANCH, listen);
}

/** Headers may include each other without a guard. */
const MAX_INCLUDES = 200;

function runDirectives(
  outline: Outline,
  options: ParseOptions,
  macros: Macros,
  choose: (conditional: CppConditional, likely: () => number) => number,
  listen?: Listener,
): void {
  let includes = 0;
  const run = (scope: Section, within: readonly Header[], includedAt?: number): void => {
    for (const item of scope.items) {
      if (isConditional(item)) {
        const likely = (): number => likelyBranch(item, macros);
        const choice = within.length > 0 ? likely() : choose(item, likely);
        if (choice !== NO_BRANCH && choice < item.branches.length)
          run(item.branches[choice], within, includedAt);
        continue;
      }
      macros.obey(item);
      listen?.(item, includedAt ?? item.end, within.at(-1));
      const header = includedHeader(item, options);
      if (header && !within.includes(header) && includes++ < MAX_INCLUDES)
        run(headerOutline(header), [...within, header], includedAt ?? item.end);
    }
  };
  run(outline, []);
}

function likelyBranch({ branches }: CppConditional, macros: Macros): number {
  const taken = branches.findIndex(({ condition }) => macros.holds(condition));
  if (taken === NO_BRANCH ? branches.length === 1 : !branches[taken].dead) return taken;
  // An `#error`, or the end of an `#elif` chain with no `#else`: a build would have set some macro.
  const possible = branches.findIndex(({ dead, condition }) => !dead && !macros.rulesOut(condition));
  return possible === NO_BRANCH && taken !== NO_BRANCH ? branches.findIndex(({ dead }) => !dead) : possible;
}
