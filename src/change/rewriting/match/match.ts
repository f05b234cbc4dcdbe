import type { LocalBinder } from "../../../scope/index.js";
import { qualifiedName } from "../../../syntax/names.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { isImpliedSection, unparenthesized } from "../forms.js";
import { operatorOf } from "../../../syntax/sole-name.js";
import type { Rule } from "../rules/rule.js";
import { Comparison } from "./comparison.js";
import { equalCode } from "./equal-code.js";
import type { MatchedModule } from "./target.js";

/** An attempt to match the left side of a rule and, if it holds, what its variables stand for. */
export class RuleMatch extends Comparison {
  /** The code for each variable, with the parentheses that it stood in. */
  readonly values = new Map<string, Node>();
  /** The pattern for each variable that the left side binds, where that is more than a name. */
  readonly patterns = new Map<string, Node>();
  /** Code that a `_` or a repeated variable matched. */
  readonly discarded: Node[] = [];
  /** How the code writes each of the rule's names. */
  readonly spellings = new Map<string, RdrName>();

  constructor(
    target: MatchedModule,
    readonly rule: Rule,
    /** One node, or a run of statements. */
    readonly code: readonly Node[],
  ) {
    super(target);
  }

  /** The code's binder for the first variable of this name that the left side binds. */
  binderNamed(name: string): LocalBinder | undefined {
    const own = this.rule.left.binders.find((binder) => binder.name === name);
    return own && this.binders.get(own);
  }

  protected variableStep(model: Node, code: Node): boolean | undefined {
    const { left } = this.rule;
    const hole = left.holes.get(model);
    if (hole !== undefined) return !isImpliedSection(code) && this.bind(hole, code);
    if (model.kind === "HsUnboundVar" || model.kind === "HsWildCardTy") {
      this.discarded.push(code);
      return !isImpliedSection(code) && code.kind !== "Missing";
    }
    if (model.kind === "VarPat" && this.standsForAnyPattern(model.name.name)) {
      this.patterns.set(model.name.name, code);
      return true;
    }
    return this.isAboutDollar(model) ? this.dollarStep(model, unparenthesized(code)) : undefined;
  }

  protected binderOf(model: RdrName): LocalBinder | undefined {
    return this.rule.left.binderOf(model);
  }

  protected sameFreeName(model: RdrName, code: RdrName): boolean {
    this.spellings.set(qualifiedName(model), code);
    return this.target.refersTo(code, model, this.rule);
  }

  protected isDollar(): boolean {
    return true;
  }

  private bind(name: string, code: Node): boolean {
    const earlier = this.values.get(name);
    if (code.kind === "Missing") return false;
    if (earlier) this.discarded.push(code);
    else this.values.set(name, code);
    return !earlier || equalCode(this.target, earlier, code);
  }

  /** A variable that the rule also uses as an expression can only be a name. */
  private standsForAnyPattern(name: string): boolean {
    const { left, right } = this.rule;
    const isUsed = left.usedBinders.has(name) || right?.usedBinders.has(name);
    return left.variables.has(name) && !isUsed && !this.patterns.has(name);
  }

  /** `f $ x` with a variable for `f` would match every application, so there the `$` counts. */
  private isAboutDollar(model: Node): boolean {
    if (model.kind !== "OpApp" || operatorOf(model)?.name !== "$") return false;
    const fn = unparenthesized(model.left);
    return this.rule.left.holes.has(fn) || fn.kind === "HsUnboundVar";
  }

  private dollarStep(model: Node, code: Node): boolean {
    this.spelt.push(code);
    return code.kind === "OpApp" && this.expectChildren(model, code);
  }
}

/** The parts of a template that stand in a row: its statements, or just its root. */
export function templateNodes({ root, sort }: Rule["left"]): readonly Node[] {
  return sort === "statements" && root.kind === "HsDo" ? root.statements : [root];
}

/** Matches a rule against one node, or against as many statements as it has. */
export function matchRule(target: MatchedModule, rule: Rule, code: readonly Node[]): RuleMatch | undefined {
  const match = new RuleMatch(target, rule, code);
  return match.holdsFor(templateNodes(rule.left), code) ? match : undefined;
}
