import { bindsRight, DEFAULT_FIXITY, type Fixity, NEGATION_FIXITY } from "../../syntax/fixity.js";
import type { Expr, HsTyVar, OpApp, Operator, Type } from "../../syntax/nodes/index.js";
import { cursor } from "../cursor.js";
import { addAnnotation, firstOf, lastOf, spanOf } from "../spans.js";

/** An operator that waits for its right operand. */
interface Waiting<Operand> {
  readonly fixity: Fixity;
  readonly complete: (right: Operand) => Operand;
  readonly outer: Waiting<Operand> | undefined;
}

/** Nests operators by fixity as they arrive from left to right, with no recursion. */
class Chain<Operand> {
  /** The operand read last. */
  operand = undefined as Operand;
  private innermost: Waiting<Operand> | undefined = undefined;

  /** Completes the operators that bind tighter than one of this fixity, or all of them. */
  reduce(next?: Fixity): Operand {
    for (let top = this.innermost; top && !(next && bindsRight(top.fixity, next)); top = top.outer) {
      this.innermost = top.outer;
      this.operand = top.complete(this.operand);
    }
    return this.operand;
  }

  protected wait(fixity: Fixity, complete: Waiting<Operand>["complete"]): void {
    this.innermost = { fixity, complete, outer: this.innermost };
  }
}

export class ExpressionChain extends Chain<Expr> {
  addOperator(operator: Operator): void {
    const fixity = operator.kind === "HsVar" ? cursor.source.fixities.resolve(operator.name) : DEFAULT_FIXITY;
    const left = this.reduce(fixity);
    this.wait(fixity, (right) => applyOperator(left, operator, right));
  }

  addNegation(minus: number): void {
    this.wait(NEGATION_FIXITY, (expr) => negate(minus, expr));
  }
}

function applyOperator(left: Expr, operator: Operator, right: Expr): Expr {
  const node: Expr = { kind: "OpApp", span: spanOf(firstOf(left), lastOf(right)), left, operator, right };
  if (firstOf(operator) === lastOf(operator)) addAnnotation(node, firstOf(operator), "AnnVal");
  return node;
}

export function negate(minus: number, expr: Expr): Expr {
  const node: Expr = { kind: "NegApp", span: spanOf(minus, lastOf(expr)), expr };
  addAnnotation(node, minus);
  return node;
}

export class TypeChain extends Chain<Type> {
  addOperator(operator: HsTyVar): void {
    const fixity = cursor.source.fixities.resolve(operator.name);
    const left = this.reduce(fixity);
    this.wait(fixity, (right) => ({
      kind: "HsOpTy",
      span: spanOf(firstOf(left), lastOf(right)),
      left,
      operator,
      right,
    }));
  }
}

/** Nests a chain again, so that the first operator that passes `isRoot` is at its top. */
export function splitChain(
  chain: Expr,
  isRoot: (operator: Operator) => boolean,
): [Expr, Operator, Expr] | undefined {
  if (chain.kind === "OpApp" && isRoot(chain.operator)) return [chain.left, chain.operator, chain.right];
  if (chain.kind !== "OpApp" && chain.kind !== "NegApp") return undefined;
  const rebuilt = new ExpressionChain();
  const unvisited: (Expr | { readonly kind: "between"; readonly operator: Operator })[] = [chain];
  let head: [Expr, Operator] | undefined;
  for (let part = unvisited.pop(); part; part = unvisited.pop()) {
    if (part.kind === "OpApp")
      unvisited.push(part.right, { kind: "between", operator: part.operator }, part.left);
    else if (part.kind === "NegApp") {
      rebuilt.addNegation(firstOf(part));
      unvisited.push(part.expr);
    } else if (part.kind !== "between") rebuilt.operand = part;
    else if (!head && isRoot(part.operator)) head = [rebuilt.reduce(), part.operator];
    else rebuilt.addOperator(part.operator);
  }
  const right = rebuilt.reduce();
  return head && [...head, right];
}

/** Converts a chain from its operands up, since one such as `a : b : c` may be longer than the stack is deep. */
export function mapChain<Result>(
  chain: OpApp,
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
