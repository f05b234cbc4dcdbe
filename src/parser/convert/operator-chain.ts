import type { TokenSpan } from "../../annotations/parsed-source.js";
import { bindsRight, DEFAULT_FIXITY, type Fixity, NEGATION_FIXITY } from "../../syntax/fixity.js";
import type { Namespace } from "../../syntax/names.js";
import type { Expr, HsTyVar, OpApp, Operator, RdrName, Type } from "../../syntax/nodes/index.js";
import { cursor } from "../cursor.js";
import { addAnnotation, firstOf, lastOf, spanOf } from "../spans.js";

const TIGHTEST: Fixity = { associativity: "left", precedence: 10 };

/** An operator's fixity is looked up only when it meets another, which most never do. */
type Binding = Fixity | RdrName;

/** An operator that waits for its right operand. Only a minus sign has none on its left. */
interface Waiting<Operand, Sign> {
  binding: Binding;
  readonly left: Operand;
  readonly sign: Sign;
  readonly outer: Waiting<Operand, Sign> | undefined;
}

/** Nests operators by fixity as they arrive from left to right, with no recursion. */
abstract class Chain<Operand, Sign> {
  /** The operand read last. */
  operand = undefined as Operand;
  private innermost: Waiting<Operand, Sign> | undefined = undefined;

  constructor(private readonly namespace: Namespace) {}

  /** Completes the operators that bind tighter than one of this fixity, or all of them. */
  reduce(next?: Fixity): Operand {
    for (let top = this.innermost; top; top = top.outer) {
      if (next && bindsRight((top.binding = this.fixityOf(top.binding)), next)) break;
      this.innermost = top.outer;
      this.operand = this.join(top.left, top.sign, this.operand);
    }
    return this.operand;
  }

  protected abstract join(left: Operand, sign: Sign, right: Operand): Operand;

  /** Takes an operator, and gives it the operand on its left. */
  protected link(binding: Binding, sign: Sign): void {
    const fixity = this.innermost && this.fixityOf(binding);
    this.reduce(fixity);
    this.wait(fixity ?? binding, sign);
  }

  protected wait(binding: Binding, sign: Sign): void {
    this.innermost = { binding, left: this.operand, sign, outer: this.innermost };
  }

  private fixityOf(binding: Binding): Fixity {
    return "kind" in binding ? cursor.nesting.fixityOf(binding, this.namespace) : binding;
  }
}

/** Its signs are operators, and the tokens of minus signs. */
export class ExpressionChain extends Chain<Expr, Operator | number> {
  constructor() {
    super("value");
  }

  addOperator(operator: Operator): void {
    this.link(operator.kind === "HsVar" ? operator.name : DEFAULT_FIXITY, operator);
  }

  addNegation(minus: number, fixity = NEGATION_FIXITY): void {
    this.wait(fixity, minus);
  }

  protected join(left: Expr, operator: Operator | number, right: Expr): Expr {
    if (typeof operator === "number") return negate(operator, right);
    const span = spanOf(firstOf(left), lastOf(right));
    const { first, last } = operator.span as TokenSpan;
    if (first === last) {
      cursor.name(first, "AnnVal");
      cursor.tokens.addAnnotation(span.first, span.last, first);
    }
    return { kind: "OpApp", span, left, operator, right };
  }
}

export function negate(minus: number, expr: Expr): Expr {
  const node: Expr = { kind: "NegApp", span: spanOf(minus, lastOf(expr)), expr };
  addAnnotation(node, minus);
  return node;
}

export class TypeChain extends Chain<Type, HsTyVar> {
  constructor() {
    super("type");
  }

  addOperator(operator: HsTyVar): void {
    this.link(operator.name, operator);
  }

  protected join(left: Type, operator: HsTyVar, right: Type): Type {
    return { kind: "HsOpTy", span: spanOf(firstOf(left), lastOf(right)), left, operator, right };
  }
}

type Link =
  | { readonly kind: "operand"; readonly operand: Expr }
  | { readonly kind: "operator"; readonly operator: Operator }
  | { readonly kind: "minus"; readonly token: number };

/** The parts of a chain as they are written. */
function linksOf(chain: Expr): Link[] {
  const links: Link[] = [];
  const unvisited: (Expr | Link)[] = [chain];
  for (let part = unvisited.pop(); part; part = unvisited.pop()) {
    if (part.kind === "OpApp")
      unvisited.push(part.right, { kind: "operator", operator: part.operator }, part.left);
    else if (part.kind === "NegApp") unvisited.push(part.expr, { kind: "minus", token: firstOf(part) });
    else links.push("span" in part ? { kind: "operand", operand: part } : part);
  }
  return links;
}

/** Nests the parts of a chain as in a pattern: in `-1 :% n` the minus belongs to the literal. */
function nestAsPattern(links: readonly Link[]): Expr {
  const chain = new ExpressionChain();
  for (const link of links) {
    if (link.kind === "operand") chain.operand = link.operand;
    else if (link.kind === "operator") chain.addOperator(link.operator);
    else chain.addNegation(link.token, TIGHTEST);
  }
  return chain.reduce();
}

/** A chain that was nested as an expression, nested as a pattern. */
export function asPatternChain(chain: Expr): Expr {
  const links = linksOf(chain);
  return links.some(({ kind }) => kind === "minus") ? nestAsPattern(links) : chain;
}

/** The patterns on either side of the first operator that passes `isRoot`, still as expressions. */
export function splitChain(
  chain: Expr,
  isRoot: (operator: Operator) => boolean,
): [Expr, Operator, Expr] | undefined {
  if (chain.kind === "OpApp" && isRoot(chain.operator)) return [chain.left, chain.operator, chain.right];
  if (chain.kind !== "OpApp" && chain.kind !== "NegApp") return undefined;
  const links = linksOf(chain);
  for (const [index, link] of links.entries()) {
    if (link.kind === "operator" && isRoot(link.operator))
      return [nestAsPattern(links.slice(0, index)), link.operator, nestAsPattern(links.slice(index + 1))];
  }
  return undefined;
}

/** Converts a chain from its operands up, since one such as `a : b : c` may be longer than the stack is deep. */
export function mapChain<Result>(
  chain: Expr,
  convert: (operand: Expr) => Result,
  join: (application: OpApp, operands: Result[]) => Result,
): Result {
  const order: Expr[] = [];
  for (let part: Expr | undefined = chain, unvisited: Expr[] = []; part; part = unvisited.pop()) {
    order.push(part);
    if (part.kind === "OpApp") unvisited.push(part.left, part.right);
  }
  const done: Result[] = [];
  for (const part of order.reverse())
    done.push(part.kind === "OpApp" ? join(part, done.splice(-2)) : convert(part));
  return done[0];
}
