import type { ParseOptions } from "../../syntax/options.js";
import { Assumptions, type Demand } from "./assumptions.js";
import { activeBranches, type Choices, chooseBranches, NO_BRANCH } from "./choose.js";
import {
  type Branch,
  type Conditional,
  isConditional,
  type Outline,
  outlineOf,
  type Scope,
} from "./conditionals.js";
import { fallThrough } from "./fall-through.js";
import { maskLiterate } from "./literate.js";

/**
 * Options under which, taken together, every live branch of a text is parsed. The first are the options
 * given.
 */
export function cppConfigurations(text: string, options: ParseOptions): ParseOptions[] {
  if (!/^\uFEFF?#[ \t]*if/m.test(text)) return [options];
  const others = new Coverage(tolerantOutline(text, options), options).complete();
  return [options, ...others.map((branches) => ({ ...options, branches }))];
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
  return outlineOf(maskLiterate(text, options), text, { ...options, tolerant: true });
}

function liveBranches({ branches }: Conditional): Branch[] {
  return branches.filter(({ dead }) => !dead);
}

/** The fewest configurations that cover a scope, if its conditionals are independent. */
function configurationsNeeded(scope: Scope): number {
  return scope.items.filter(isConditional).reduce((most, conditional) => {
    const needed = liveBranches(conditional).reduce((sum, branch) => sum + configurationsNeeded(branch), 0);
    return Math.max(most, needed);
  }, 1);
}

/** The branches that one configuration sets out to reach. */
interface Aim {
  readonly assumptions: Assumptions;
  readonly forced: Map<Conditional, number>;
  /** Whether to pass over a branch that contradicts the assumptions. */
  readonly consistent: boolean;
}

class Coverage {
  private readonly covered = new Set<Branch>();

  constructor(
    private readonly outline: Outline,
    private readonly options: ParseOptions,
  ) {
    this.cover(activeBranches(outline, options));
  }

  /**
   * Configurations that some build could have come first. They are rationed: a hundred tests `N == 1`,
   * `N == 2`, ... exclude each other, and must not cost a hundred parses.
   */
  complete(): Choices[] {
    const configurations: Choices[] = [];
    const ration = 2 * configurationsNeeded(this.outline) + 2;
    let consistent = true;
    while (this.hasUncovered(this.outline)) {
      const aim: Aim = { assumptions: new Assumptions(), forced: new Map(), consistent };
      this.aimAtUncovered(this.outline, aim);
      const choices = chooseBranches(this.outline, this.options, aim.assumptions, aim.forced);
      const progressed = this.cover(choices);
      if (progressed) configurations.push(choices);
      consistent &&= progressed && configurations.length < ration;
    }
    return configurations;
  }

  /** Returns whether any of the branches is new. */
  private cover(choices: Choices): boolean {
    const before = this.covered.size;
    for (const { index, branches } of this.outline.conditionals) {
      if (choices[index] !== NO_BRANCH) this.covered.add(branches[choices[index]]);
    }
    return this.covered.size > before;
  }

  private isPending(branch: Branch): boolean {
    return !branch.dead && (!this.covered.has(branch) || this.hasUncovered(branch));
  }

  private hasUncovered(scope: Scope): boolean {
    return scope.items.some(
      (item) => isConditional(item) && item.branches.some((each) => this.isPending(each)),
    );
  }

  private aimAtUncovered(scope: Scope, aim: Aim): void {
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
