import { sameTree } from "../../../edit/tree/equality.js";
import type { Import } from "../../../scope/imports.js";
import { groupBy } from "../../../syntax/collections.js";
import { Refusal, SourceError } from "../../../syntax/errors.js";
import type { HsContext, HsDo, HsModule, HsTupleTy, Node, Stmt, Type } from "../../../syntax/nodes/index.js";
import { type Context, descendants, findAll, SKIP, transform } from "../../../traverse/index.js";
import { applicationOf, apply, insideParentheses, isImplied, unparenthesized } from "../forms.js";
import type { Finder } from "../match/finder.js";
import type { RuleMatch } from "../match/match.js";
import type { MatchedModule } from "../match/target.js";
import { Shapes } from "../rules/shapes.js";
import { type Ancestry, ancestryOf, nodesIn } from "./ancestry.js";
import { instantiate } from "./instantiate.js";
import { Layout } from "./layout.js";
import { withOperator } from "./operators.js";
import { enclosingTested, keepingImplicitForall, SpareParentheses } from "./parentheses.js";
import type { MatchPlace, Planner, RewritePlan } from "./plan.js";
import { etaReduced, Reducer } from "./reductions.js";

/** A replacement that was made, and the node or first statement that it replaced. */
export interface Firing {
  readonly plan: RewritePlan;
  readonly node: Node;
  /** Those that the new code needs. */
  readonly imports: readonly Import[];
}

/** Nested matches of a rule that repeats a variable double the code at each level. */
const MAX_COPIES = 1000;

function firingOf(plan: RewritePlan, node: Node, built: Node): Firing {
  const needy = [...plan.spellings].filter(([, { newImport }]) => newImport);
  const written = needy.length > 0 ? findAll(built, "RdrName").map(({ name }) => name) : [];
  return {
    plan,
    node,
    imports: needy.flatMap(([{ name }, { newImport }]) =>
      newImport && written.includes(name) ? newImport : [],
    ),
  };
}

export function isAboutFunction(plan: RewritePlan | undefined, isBackward: boolean): boolean {
  const origin = plan?.match.rule.origin;
  return (
    origin?.isBackward === isBackward &&
    (origin.declared.sort === "function" || origin.declared.sort === "pattern synonym")
  );
}

/** A constraint that became a tuple gives its parts to the context, where a tuple would need an extension. */
function flattened(original: HsContext, context: HsContext): HsContext {
  const isNewTuple = (type: Type, index: number): type is HsTupleTy =>
    type.kind === "HsTupleTy" && original.constraints[index].kind !== "HsTupleTy";
  if (!context.constraints.some(isNewTuple)) return context;
  const constraints = context.constraints.flatMap((type, index) =>
    isNewTuple(type, index) ? type.elements : type,
  );
  return { ...context, constraints };
}

/**
 * One walk over a module. On the way down it picks the outermost matches, and then those within the code that
 * their variables stand for; on the way up it builds the replacements. What a rule builds is not matched again.
 */
export class Pass {
  readonly firings: Firing[] = [];
  readonly refusals: SourceError[] = [];
  /** The nodes that a chosen match spells out or drops, which no other may use. */
  private readonly claimed = new Set<Node>();
  private readonly plans = new Map<Node, RewritePlan>();
  private readonly rewritten = new Map<Node, Node>();
  private readonly originals: Ancestry[] = [];
  private readonly parentheses: SpareParentheses;

  /** The original calls that have been simplified, whose results may be simplified with their arguments in turn. */
  private readonly reduced = new Set<Node>();
  /** For the code that a variable stands for, how often the rule's right side has it. */
  private readonly repeats = new Map<Node, number>();
  /** For each node on the way down, how many copies of it the result will have. */
  private readonly copies: number[] = [];
  readonly result: HsModule;

  constructor(
    readonly target: MatchedModule,
    private readonly finder: Finder,
    private readonly planner: Planner,
    private readonly allows: (node: Node) => boolean,
    /** Only its firings count: each replacement is built without those inside it. */
    readonly isTrial = false,
  ) {
    this.parentheses = new SpareParentheses(target.names.module);
    this.result = this.run();
  }

  private run(): HsModule {
    const rewritten = transform(this.target.names.module, {
      down: (node, context) => {
        this.originals.push(ancestryOf(node, this.originals.at(-1)));
        this.copies.push((this.copies.at(-1) ?? 1) * (this.repeats.get(node) ?? 1));
        if (this.finder.passesOver(node, context.parent)) return SKIP;
        this.enter(node, context);
        // The parts that a match spells lead to its values, whose parentheses may have to go.
        return this.finder.isBarren(node) && !this.claimed.has(node) ? SKIP : undefined;
      },
      up: (node, context) => this.leave(node, context),
    });
    return this.parentheses.tidy(rewritten);
  }

  private enter(node: Node, context: Context): void {
    if (insideParentheses(node)) this.parentheses.note(node, context);
    if (this.claimed.has(node)) return;
    this.choose(this.finder.at(node, context.field), node, () => ({
      node,
      ancestors: nodesIn(this.originals.at(-2)),
      following: [],
    }));
    if (node.kind === "HsDo" && !this.claimed.has(node)) this.chooseStatements(node);
  }

  private chooseStatements(block: HsDo): void {
    block.statements.forEach((node, index) => {
      if (this.claimed.has(node)) return;
      this.choose(this.finder.from(block, index), node, ({ code }) => ({
        node,
        ancestors: nodesIn(this.originals.at(-1)),
        following: block.statements.slice(index + code.length),
      }));
    });
  }

  private choose(matches: readonly RuleMatch[], node: Node, siteOf: (match: RuleMatch) => MatchPlace): void {
    if (matches.length === 0 || !this.allows(node)) return;
    if (!this.isTrial && (this.copies.at(-1) ?? 1) > MAX_COPIES)
      throw new Refusal(`the matches around this one would copy it more than ${MAX_COPIES} times`, node.span);
    let refused: string | undefined;
    for (const match of matches) {
      const plan = this.planner.plan(match, siteOf(match));
      if (plan && !("refused" in plan)) return this.claim(node, plan);
      refused ??= plan?.refused;
    }
    if (refused) this.refusals.push(new SourceError(`not rewritten: ${refused}`, node.span));
  }

  private claim(node: Node, plan: RewritePlan): void {
    const { match, right } = plan;
    const kept = new Set(right.holes.values());
    const dropped = [...match.values].flatMap(([name, code]) => (kept.has(name) ? [] : code));
    for (const [name, { length }] of groupBy(right.holes.values(), (each) => each))
      if (length > 1 && match.values.has(name)) this.repeats.set(match.values.get(name) as Node, length);
    for (const part of match.spelt) this.claimed.add(part);
    for (const part of [...dropped, ...match.discarded].flatMap(descendants)) this.claimed.add(part);
    this.plans.set(node, plan);
  }

  private leave(node: Node, context: Context): Node {
    const original = this.originals.pop()?.node ?? node;
    this.copies.pop();
    const rebuilt = enclosingTested(original, this.rebuilt(original, node), context);
    const result = keepingImplicitForall(original, rebuilt, context.parent);
    if (this.isTrial) return original;
    if (result !== original) this.rewritten.set(original, result);
    return result;
  }

  private rebuilt(original: Node, node: Node): Node {
    const plan = this.plans.get(original);
    if (plan && plan.right.sort !== "statements") return this.replace(original, node, plan);
    if (original.kind === "HsDo" && node.kind === "HsDo") return this.replaceStatements(original, node);
    if (original.kind === "HsContext" && node.kind === "HsContext") return flattened(original, node);
    if (node === original) return node;
    const inner = unparenthesized(original);
    if (this.plans.has(inner) || this.reduced.has(inner)) this.parentheses.disturb(node);
    const simpler = this.simplified(original, node) ?? node;
    if (simpler !== node) this.reduced.add(original);
    return simpler;
  }

  /** The code around a replacement: a lambda around a folded call, or a call of an unfolded lambda. */
  private simplified(original: Node, node: Node): Node | undefined {
    if (original.kind === "HsLam" && node.kind === "HsLam") {
      const plan = this.plans.get(unparenthesized(original.body));
      return isAboutFunction(plan, true) ? etaReduced(node, this.target.names) : undefined;
    }
    const fn = unparenthesized(applicationOf(original, () => true)?.fn ?? original);
    const isUnfolded =
      fn !== original && (isAboutFunction(this.plans.get(fn), false) || this.reduced.has(fn));
    return isUnfolded ? new Reducer(this.target, new Shapes(this.target.names)).called(node) : undefined;
  }

  private current(code: Node): Node {
    if (isImplied(code)) return apply(this.current(code.fn), this.current(code.argument));
    return this.rewritten.get(code) ?? code;
  }

  private build(plan: RewritePlan): Node {
    const { values, patterns } = plan.match;
    for (const code of [...values.values(), ...patterns.values()]) this.parentheses.disturb(code);
    const built = instantiate(plan, (code) => this.current(code), this.target.names);
    return isAboutFunction(plan, false) ? this.withoutDeadWeight(built, plan) : built;
  }

  /** Simplifies the parts of an unfolded body that its arguments have made plain, and leaves the arguments alone. */
  private withoutDeadWeight(built: Node, { match }: RewritePlan): Node {
    const values = new Set([...match.values.values()].map((code) => this.current(code)));
    const reducer = new Reducer(this.target, new Shapes(this.target.names, match.rule.origin?.names));
    return transform(built, {
      down: (node) => (values.has(node) ? SKIP : undefined),
      up: (node) => (values.has(node) ? undefined : reducer.reduced(node)),
    });
  }

  private replace(original: Node, node: Node, plan: RewritePlan): Node {
    const [part] = plan.match.code;
    let built = this.build(plan);
    if (part !== original && "operator" in node) {
      built = isImplied(part) && "right" in node ? apply(built, node.right) : withOperator(node, built);
    }
    if (sameTree(built, node, { ignoreParentheses: true })) return node;
    this.firings.push(firingOf(plan, original, built));
    return new Layout(plan, (code) => this.current(code)).like(node, built);
  }

  private replaceStatements(original: HsDo, block: HsDo): HsDo {
    const fired = this.firings.length;
    let next = 0;
    const statements = block.statements.flatMap((statement, index): readonly Stmt[] => {
      if (index < next) return [];
      const node = original.statements[index];
      const plan = this.plans.get(node);
      if (!plan) return [statement];
      next = index + plan.match.code.length;
      const built = this.build(plan) as HsDo;
      const old = block.statements.slice(index, next);
      if (sameTree(built, { ...built, statements: old }, { ignoreParentheses: true })) return old;
      this.firings.push(firingOf(plan, node, built));
      return built.statements;
    });
    return this.firings.length > fired ? { ...block, statements } : block;
  }
}
