// What a person would do to unfolded or folded code before leaving it.

import { analyzeScope, bindersOf, freeVariables } from "../../../scope/index.js";
import { libraryDefinition } from "../../../semantics/library/index.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { qualifiedName } from "../../../syntax/names.js";
import type { HsLet } from "../../../syntax/nodes/expressions.js";
import type { Decl, Expr, GRHS, HsCase, HsLam, Match, Node, RdrName } from "../../../syntax/nodes/index.js";
import type { Pat } from "../../../syntax/nodes/patterns.js";
import { operatorOf, soleName } from "../../../syntax/sole-name.js";
import { findFirst } from "../../../traverse/find.js";
import { descendants, findAll, transform } from "../../../traverse/index.js";
import { apply, BUILT, unparenthesized, variable } from "../forms.js";
import type { MatchedModule } from "../match/target.js";
import { areApart, type Binding, bindingsOf, callOf } from "../rules/apart.js";
import { fresh } from "../rules/convert.js";
import { alwaysHolds, bindsTwice, bodyOf, isPlain } from "../rules/function-equations.js";
import type { Shapes } from "../rules/shapes.js";
import { openNames } from "./capture.js";

function isTrivial(code: Node): boolean {
  const { kind } = unparenthesized(code);
  return kind === "HsVar" || kind === "HsLit" || kind === "HsOverLit";
}

function withoutElement(tuple: Node & { readonly kind: "ExplicitTuple" | "TuplePat" }, index: number): Node {
  const elements = tuple.elements.toSpliced(index, 1);
  return (elements.length === 1 ? elements[0] : { ...tuple, elements }) as Node;
}

export function localBinding([name, body]: Binding): Decl {
  const rhs: GRHS[] = [{ kind: "GRHS", span: BUILT, guards: [], body }];
  const clause: Match = { kind: "Match", span: BUILT, name: fresh({ name }), patterns: [], rhs, decls: [] };
  return { kind: "FunBind", span: BUILT, matches: [clause] };
}

/** `\f (a, b) -> e` for the `\f -> \(a, b) -> e` that a missing argument leads to. */
function joinedLambdas({ span, patterns, body }: HsLam): Expr | undefined {
  if (span !== BUILT || body.kind !== "HsLam" || !patterns.every(isPlain)) return undefined;
  const all = [...patterns, ...body.patterns];
  return bindsTwice(all) ? undefined : { ...body, patterns: all };
}

/** Takes the steps of evaluation that the code itself shows: a lambda meets its argument, a `case` its constructor. */
export class Reducer {
  constructor(
    private readonly target: MatchedModule,
    private readonly shapes: Shapes,
  ) {}

  /** A simpler form of a node whose parts are simple already, if there is one. */
  reduced(node: Node): Expr | undefined {
    // Literals and `if` then mean what the module says.
    if (this.target.scope.extensions.has("RebindableSyntax")) return this.called(node);
    if (node.kind === "HsCase") return this.chosen(node);
    if (node.kind === "HsLam") return this.withPattern(node) ?? joinedLambdas(node);
    if (node.kind !== "HsIf") return this.called(node);
    const condition = soleName(unparenthesized(node.condition))?.name;
    return condition === "True" ? node.thenBranch : condition === "False" ? node.elseBranch : undefined;
  }

  /** `f y` for `(\x -> f x) y`, `y + 1` for `(+ 1) y`, `f (g y)` for `(f . g) y`, and a `case` for a `\case` with its argument. */
  called(node: Node): Expr | undefined {
    if (node.kind !== "HsApp" && operatorOf(node)?.name !== "$") return undefined;
    const [fn, args] = callOf(node, (operator) => this.target.isDollar(operator));
    const [taken, result] = this.applied(fn, args as Expr[]);
    return result && args.slice(taken).reduce<Expr>((call, each) => apply(call, each) as Expr, result);
  }

  private applied(fn: Node, args: readonly Expr[]): readonly [taken: number, result: Expr | undefined] {
    const first = args.at(0) && unparenthesized(args[0]);
    if (first && fn.kind === "SectionR")
      return [1, { kind: "OpApp", span: BUILT, left: first, operator: fn.operator, right: fn.right }];
    if (first && fn.kind === "HsLamCase" && fn.keyword === "case") {
      const choice: HsCase = { kind: "HsCase", span: BUILT, scrutinee: first, matches: fn.matches };
      const matches = this.possibleMatches(choice);
      return [1, matches.length > 0 ? { ...choice, matches } : choice];
    }
    if (args.length >= 3 && this.isComposition(fn))
      return [3, this.applyTo(args[0], this.applyTo(args[1], args[2]))];
    if (first && fn.kind === "HsLet") return [args.length, this.appliedWithin(fn, args)];
    if (!first || fn.kind !== "HsLam") return [0, undefined];
    const [bound, rest] = [fn.patterns.slice(0, args.length), fn.patterns.slice(args.length)];
    const body = rest.length > 0 ? { ...fn, patterns: rest } : fn.body;
    const result = this.bound(bindingsOf(bound, args, this.shapes), body);
    // A lambda under a `let` could not take the arguments that may follow.
    return [bound.length, rest.length > 0 && result?.kind === "HsLet" ? undefined : result];
  }

  private isComposition(fn: Node): boolean {
    const name = soleName(fn);
    const definition =
      name?.name === "." && !this.target.names.binderOf(name)
        ? this.target.scope.lookupInValidCode(name, "value").at(0)
        : undefined;

    return definition !== undefined && definition.id === libraryDefinition("Prelude", ".", "value")?.id;
  }

  private applyTo(fn: Expr, argument: Expr): Expr {
    const call = apply(unparenthesized(fn).kind === "HsApp" ? unparenthesized(fn) : fn, argument) as Expr;
    return this.called(call) ?? call;
  }

  /** `let go = e in go x` for `(let go = e in go) x`. */
  private appliedWithin(block: HsLet, args: readonly Expr[]): Expr | undefined {
    const bound = block.decls.flatMap(bindersOf).map(({ name }) => name);
    const isCaptured = (argument: Expr): boolean =>
      this.needs(argument).some((name) => bound.includes(name)) ||
      findFirst(argument, "RecordWildcard") !== undefined;
    if (block.decls[0]?.kind === "IPBind" || args.some(isCaptured)) return undefined;
    const call = args.reduce<Expr>((fn, each) => apply(fn, each) as Expr, block.body);
    return { ...block, body: this.called(call) ?? call };
  }

  /** The alternatives that a `case` may take, up to one that it is sure to. */
  private possibleMatches({ matches, scrutinee }: HsCase): Match[] {
    const possible = matches.filter(({ patterns }) => !areApart(patterns, [scrutinee], this.shapes));
    const last = possible.findIndex(
      ({ patterns, rhs }) => bindingsOf(patterns, [scrutinee], this.shapes) && rhs.some(alwaysHolds),
    );
    return last < 0 ? possible : possible.slice(0, last + 1);
  }

  /** The alternative that a `case` is sure to take, or else the `case` without those that it cannot. */
  private chosen(node: HsCase): Expr | undefined {
    const matches = this.possibleMatches(node);
    const body = matches.length === 1 ? bodyOf(matches[0]) : undefined;
    const value = body && this.bound(bindingsOf(matches[0].patterns, [node.scrutinee], this.shapes), body);
    if (value) return value;
    const fewer =
      matches.length > 0 && matches.length < node.matches.length ? { ...node, matches } : undefined;
    const narrower = this.withoutIdleColumn(fewer ?? node);
    return narrower ? (this.chosen(narrower) ?? narrower) : fewer;
  }

  /** `case b of True -> 5; ...` for `case (5, b) of (x, True) -> x; ...`, where each clause is sure to match an argument. */
  private withoutIdleColumn(choice: HsCase): HsCase | undefined {
    const { scrutinee, matches } = choice;
    if (scrutinee.kind !== "ExplicitTuple" || scrutinee.span !== BUILT) return undefined;
    for (const [column, value] of scrutinee.elements.entries()) {
      const binds = ({ patterns: [row] }: Match): boolean =>
        row.kind !== "TuplePat" || bindersOf(row.elements[column]).length > 0;
      // Other code would be written out in each alternative that names it.
      if (!value || (!isTrivial(value) && matches.filter(binds).length > 1)) continue;
      const narrowed = matches.flatMap((match) => this.withColumnBound(match, column, value as Expr) ?? []);
      if (narrowed.length === matches.length)
        return { ...choice, scrutinee: withoutElement(scrutinee, column) as Expr, matches: narrowed };
    }
    return undefined;
  }

  private withColumnBound(match: Match, column: number, value: Expr): Match | undefined {
    const [row] = match.patterns;
    if (row.kind !== "TuplePat") return undefined;
    const rest: Match = { ...match, patterns: [unparenthesized(withoutElement(row, column)) as Pat] };
    const alone: HsCase = {
      kind: "HsCase",
      span: BUILT,
      scrutinee: variable(fresh({ name: "()" })),
      matches: [rest],
    };
    const result = this.bound(bindingsOf([row.elements[column]], [value], this.shapes), alone);
    return result?.kind === "HsCase" ? result.matches[0] : undefined;
  }

  /** `\(a, b) -> e` for the `\x -> case x of (a, b) -> e` that a function of one clause unfolds to. */
  private withPattern(lambda: HsLam): Expr | undefined {
    const { span, patterns, body: choice } = lambda;
    if (span !== BUILT || choice.kind !== "HsCase" || choice.matches.length !== 1) return undefined;
    const [[match], name] = [choice.matches, soleName(choice.scrutinee)];
    const at = patterns.findIndex((each) => name && soleName(each)?.name === qualifiedName(name));
    const body = at >= 0 && patterns.every(isPlain) ? bodyOf(match) : undefined;
    if (!body || this.needs(body).includes(name?.name ?? "")) return undefined;
    const all = patterns.toSpliced(at, 1, ...match.patterns);
    const mayClash =
      patterns.length > 1 && (bindsTwice(all) || findFirst(match.patterns[0], ["ViewPat", "RecordWildcard"]));
    return mayClash ? undefined : { ...lambda, patterns: all, body };
  }

  private needs(code: Node): string[] {
    return [...openNames([code]).map(({ name }) => name), ...this.target.names.unspeltNamesIn(code)];
  }

  /** A body with values for its variables. A `let` holds those that would repeat work, or be captured. */
  private bound(bindings: readonly Binding[] | undefined, body: Expr): Expr | undefined {
    if (!bindings || (bindings.length > 0 && this.target.names.unspeltNamesIn(body).length > 0))
      return undefined;
    const free = freeVariables(body).filter(({ qualifier }) => !qualifier);
    const scope = analyzeScope(body);
    const operators = new Set(descendants(body).map(operatorOf));
    const values = new Map<RdrName, Expr>();
    const named = bindings.filter(([variable, value]) => {
      const uses = free.filter(({ name }) => name === variable);
      const places = findAll(body, "HsVar", ({ name }) => uses.includes(name) && !operators.has(name));
      const needed = this.needs(value);

      const isCaptured = places.some((place) => needed.some((name) => scope.localsAt(place).has(name)));
      if (isCaptured || places.length < uses.length || (uses.length > 1 && !isTrivial(value))) return true;
      for (const use of uses) values.set(use, value);
      return false;
    });
    // A `let` is recursive.
    if (named.some(([variable]) => bindings.some(([, value]) => this.needs(value).includes(variable))))
      return undefined;
    const placed = new Set<Node>(values.values());
    const result = transform(body, {
      up: (node) => (node.kind === "HsVar" ? values.get(node.name) : this.reducedAround(node, placed)),
    }) as Expr;
    return named.length > 0
      ? { kind: "HsLet", span: BUILT, decls: named.map(localBinding), body: result }
      : result;
  }

  /** A value may show the way in the `case` or the `if` that it lands in. A call is left, as reducing calls may never end. */
  private reducedAround(node: Node, placed: ReadonlySet<Node>): Expr | undefined {
    const tested =
      node.kind === "HsCase" ? node.scrutinee : node.kind === "HsIf" ? node.condition : undefined;
    return tested && placed.has(tested) ? this.reduced(node) : undefined;
  }
}

/** `f 5` for `\y -> f 5 y`. */
export function etaReduced(lambda: HsLam, names: ModuleNames): Expr {
  let { patterns } = lambda;
  let body = unparenthesized(lambda.body);
  while (patterns.length > 0 && body.kind === "HsApp") {
    const parameter = soleName(patterns[patterns.length - 1]);
    const others = [...openNames([body.fn]).map(({ name }) => name), ...names.unspeltNamesIn(body.fn)];
    const argument = soleName(unparenthesized(body.argument));
    if (
      !parameter ||
      !argument ||
      qualifiedName(argument) !== parameter.name ||
      others.includes(parameter.name)
    )
      break;
    [patterns, body] = [patterns.slice(0, -1), body.fn];
  }
  if (patterns === lambda.patterns) return lambda;
  return patterns.length > 0 ? { ...lambda, patterns, body } : body;
}
