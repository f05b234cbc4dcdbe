import type { ParseOptions } from "../../syntax/options.js";
import { Assumptions, type Demand } from "./assumptions.js";
import { activeBranches, type Choices, chooseBranches, NO_BRANCH } from "./choose.js";
import {
  type Branch,
  type CppConditional,
  isConditional,
  type Outline,
  outlineOf,
  type Section,
} from "./conditionals.js";
import type { Range } from "./masked.js";
import { fallThrough } from "./fall-through.js";
import { maskByEnding } from "./mask.js";

/**
 * Options under which, taken together, every live branch of a text is parsed. The first are the options
 * given.
 */
export function cppConfigurations(text: string, options: ParseOptions): ParseOptions[] {
  const configurations = new Configurations(text, options);
  const all = [options];
  for (let next = configurations.next(); next; next = configurations.next()) {
    configurations.accept(next);
    all.push(next);
  }
  return all;
}

/** Options that skip the `#if`s without `#else` that all of `configurations` take, if there are any. */
export function fallThroughConfiguration(
  text: string,
  configurations: readonly ParseOptions[],
): ParseOptions | undefined {
  const [options] = configurations;
  const outline = tolerantOutline(text, options);
  const branches = fallThrough(
    outline,
    options,
    configurations.map((each) => activeBranches(outline, each)),
  );
  return branches && { ...options, branches };
}

/** Leaves unbalanced conditionals for the parse to report. */
export function tolerantOutline(text: string, options: ParseOptions): Outline {
  return outlineOf(maskByEnding(text, options), text, { ...options, tolerant: true });
}

function liveBranches({ branches }: CppConditional): Branch[] {
  return branches.filter(({ dead }) => !dead);
}

/** The fewest configurations that cover a scope, if its conditionals are independent. */
function configurationsNeeded(scope: Section): number {
  return scope.items.filter(isConditional).reduce((most, conditional) => {
    const needed = liveBranches(conditional).reduce((sum, branch) => sum + configurationsNeeded(branch), 0);
    return Math.max(most, needed);
  }, 1);
}

/** The branches that one configuration sets out to reach. */
interface Aim {
  readonly assumptions: Assumptions;
  readonly forced: Map<CppConditional, number>;
  /** Whether to pass over a branch that contradicts the assumptions. */
  readonly consistent: boolean;
}

/** How many of the branches that may be to blame for a fault are put to the test. */
const MAX_SUSPECTS = 8;

/** Proposes one configuration after another, beyond that of the options, until every live branch is covered. */
export class Configurations {
  private readonly covered = new Set<Branch>();
  private readonly outline: Outline;
  private readonly usual: Choices;
  /**
   * Configurations that some build could have come first. They are rationed: a hundred tests
   * `N == 1`, `N == 2`, ... exclude each other, and must not cost a hundred parses.
   */
  private ration: number;

  constructor(
    text: string,
    private readonly options: ParseOptions,
  ) {
    this.outline = tolerantOutline(/#[\s{]*if|#\/\*/.test(text) ? text : "", options);
    this.usual = activeBranches(this.outline, options);
    this.ration = 2 * configurationsNeeded(this.outline) + 2;
    this.accept({ branches: this.usual });
  }

  /** It must be accepted or rejected before the next is asked for. */
  next(): ParseOptions | undefined {
    while (this.hasUncovered(this.outline)) {
      const aim: Aim = { assumptions: new Assumptions(), forced: new Map(), consistent: this.ration > 0 };
      this.aimAtUncovered(this.outline, aim);
      const branches = chooseBranches(this.outline, this.options, aim.assumptions, aim.forced);
      const progresses = this.newIn(branches).length > 0;
      this.ration = progresses ? this.ration - 1 : 0;
      if (progresses) return { ...this.options, branches };
    }
    return undefined;
  }

  accept({ branches = [] }: ParseOptions): void {
    for (const [, branch] of this.newIn(branches)) this.covered.add(branch);
  }

  /**
   * Gives up on the new branch that is to blame for the fault at an offset, and returns it. That is the nearest one
   * without which the text parses, or else the nearest that makes it fail alone.
   */
  reject(options: ParseOptions, fault: number, parses: (options: ParseOptions) => boolean): Range {
    const { branches = [] } = options;
    const distance = ([, { opener, end }]: [CppConditional, Branch]): number =>
      opener.start > fault ? opener.start : fault < end ? -opener.start : fault - end;
    const suspects = this.newIn(branches).sort((a, b) => distance(a) - distance(b));
    const parsesWithout = (some: readonly [CppConditional, Branch][]): boolean => {
      const choices = [...branches];
      for (const [{ index }] of some) choices[index] = this.usual[index];
      return parses({ ...options, branches: choices });
    };
    const nearest = suspects.length > 1 ? suspects.slice(0, MAX_SUSPECTS) : [];
    const apartFrom = ([, inner]: [CppConditional, Branch]): [CppConditional, Branch][] =>
      suspects.filter(
        ([, { opener, end }]) => inner.opener.start < opener.start || inner.opener.start >= end,
      );
    const [, guilty] =
      nearest.find((each) => parsesWithout([each])) ??
      nearest.find((each) => !parsesWithout(apartFrom(each))) ??
      suspects[0];
    guilty.dead = true;
    this.ration++;
    return { start: guilty.opener.start, end: guilty.end };
  }

  private newIn(choices: Choices): [CppConditional, Branch][] {
    return this.outline.conditionals
      .filter(({ index }) => (choices.at(index) ?? NO_BRANCH) !== NO_BRANCH)
      .map((conditional): [CppConditional, Branch] => [
        conditional,
        conditional.branches[choices[conditional.index]],
      ])
      .filter(([, branch]) => !this.covered.has(branch));
  }

  private isPending(branch: Branch): boolean {
    return !branch.dead && (!this.covered.has(branch) || this.hasUncovered(branch));
  }

  private hasUncovered(scope: Section): boolean {
    return scope.items.some(
      (item) => isConditional(item) && item.branches.some((each) => this.isPending(each)),
    );
  }

  private aimAtUncovered(scope: Section, aim: Aim): void {
    for (const conditional of scope.items.filter(isConditional)) {
      const { branches } = conditional;
      const choice = branches.findIndex(
        (branch, index) =>
          this.isPending(branch) && (aim.assumptions.assume(demandsOf(branches, index)) || !aim.consistent),
      );
      if (choice === NO_BRANCH) continue;
      aim.forced.set(conditional, choice);
      this.aimAtUncovered(branches[choice], aim);
    }
  }
}

/** A branch is taken when its condition holds and no earlier one does. */
function demandsOf(branches: readonly Branch[], taken: number): Demand[] {
  return branches
    .slice(0, taken + 1)
    .map(({ condition }, index): Demand => [condition, index === taken])
    .reverse();
}
