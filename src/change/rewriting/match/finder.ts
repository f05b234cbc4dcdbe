import { sourceOf } from "../../../annotations/index.js";
import { TokenSpan } from "../../../annotations/parsed-source.js";
import type { HsDo, Node } from "../../../syntax/nodes/index.js";
import { soleName } from "../../../syntax/sole-name.js";
import type { Span } from "../../../syntax/span.js";
import { sortOf } from "../../../traverse/sorts.js";
import { applicationOf, insideParentheses, isImplied, unparenthesized } from "../forms.js";
import type { Rule } from "../rules/rule.js";
import { staysIndependent } from "./dependencies.js";
import { matchRule, type RuleMatch, templateNodes } from "./match.js";
import type { MatchedModule } from "./target.js";
import { barrenTest, textFilter } from "./text-filter.js";
import { hasRuleTypes } from "./typed-variables.js";

const ALWAYS = (): boolean => true;

/** What is applied after `arity` arguments are taken off, or after all of them: a name, or else a kind. */
function headOf(node: Node, arity = Infinity): { readonly head: Node; readonly arity: number } {
  let head = unparenthesized(node);
  let taken = 0;
  for (; taken < arity; taken++) {
    const application = applicationOf(head, ALWAYS);
    if (!application) break;
    head = unparenthesized(application.fn);
  }
  return { head, arity: taken };
}

function keyOf(head: Node): string {
  return (head.kind === "ConPat" ? head.name : soleName(head))?.name ?? head.kind;
}

/** A rule with a quick test that rules out most nodes. */
class Probe {
  private readonly arity: number;
  /** Undefined if the rule applies a variable. */
  private readonly key: string | undefined;

  constructor(readonly rule: Rule) {
    const { head, arity } = headOf(rule.left.root);
    const isVariable =
      rule.left.holes.has(head) || head.kind === "HsUnboundVar" || head.kind === "HsWildCardTy";
    this.arity = arity;
    this.key = isVariable ? undefined : keyOf(head);
  }

  admits(node: Node): boolean {
    if (this.rule.sort !== sortOf(node)) return false;
    // Nobody means `a + b` by `(a +)`, nor by `f x`.
    if (isImplied(node) && (!this.key || unparenthesized(this.rule.left.root).kind === "SectionL"))
      return false;
    return this.key === undefined || this.key === keyOf(headOf(node, this.arity).head);
  }
}

/** Finds the rules that match at each place in a module. */
export class Finder {
  private readonly probes: readonly Probe[];
  private readonly statementRules: readonly Rule[];
  private lacksMatch?: (span: Span) => boolean;
  private readonly mayMatch: (text: string) => boolean;

  constructor(
    private readonly target: MatchedModule,
    private readonly rules: readonly Rule[],
  ) {
    this.probes = rules.filter(({ sort }) => sort !== "statements").map((rule) => new Probe(rule));
    this.statementRules = rules.filter(({ sort }) => sort === "statements");
    this.mayMatch = textFilter(rules);
  }

  /** Whether a node is a part of the module, such as a declaration, whose text shows that nothing matches in it. */
  passesOver(node: Node, parent: Node | undefined): boolean {
    const source = parent?.kind === "HsModule" ? sourceOf(parent) : undefined;
    return (
      source !== undefined && !this.mayMatch(source.text.slice(node.span.startOffset, node.span.endOffset))
    );
  }

  /** Whether the text of a parsed node shows that nothing below it matches. */
  isBarren({ span }: Node): boolean {
    const source = sourceOf(this.target.names.module);
    if (!(span instanceof TokenSpan) || span.source !== source || source.root !== this.target.names.module)
      return false;
    return (this.lacksMatch ??= barrenTest(this.rules, source.text))(span);
  }

  /**
   * The matches at a node, in the order of the rules. For ``a `f` b`` these are of the whole, then of `f a`,
   * then of `f`: so an operator is never looked at by itself, and neither is a pair of parentheses.
   */
  at(node: Node, field: string | undefined): RuleMatch[] {
    const matches: RuleMatch[] = [];
    if (field === "operator" || insideParentheses(node)) return matches;
    this.collect(node, matches);
    if (!("operator" in node)) return matches;
    const fn = applicationOf(node, ALWAYS)?.fn;
    if (fn && isImplied(fn)) this.collect(fn, matches);
    this.collect(node.operator, matches);
    return matches;
  }

  /** The matches that begin at one statement of a block. */
  from(block: HsDo, index: number): RuleMatch[] {
    if (block.flavour !== "do" || block.qualifier) return [];
    return this.statementRules.flatMap((rule) => {
      return this.attempt(rule, block.statements.slice(index, index + templateNodes(rule.left).length)) ?? [];
    });
  }

  private collect(node: Node, matches: RuleMatch[]): void {
    for (const probe of this.probes) {
      const match = probe.admits(node) && this.attempt(probe.rule, [node]);
      if (match) matches.push(match);
    }
  }

  private attempt(rule: Rule, code: readonly Node[]): RuleMatch | undefined {
    const match = matchRule(this.target, rule, code);
    return match && staysIndependent(this.target, match) && hasRuleTypes(this.target, match)
      ? match
      : undefined;
  }
}
