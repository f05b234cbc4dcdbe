import { freshName } from "../../../scope/fresh-names.js";
import type { Expr, HsOpTy, Node, OpApp, SectionL, SectionR } from "../../../syntax/nodes/index.js";
import { apply, BUILT, unparenthesized, variable } from "../forms.js";
import { soleName } from "../../../syntax/sole-name.js";
import { fresh } from "../rules/convert.js";
import { openNames } from "./capture.js";

export type Operation = OpApp | HsOpTy | SectionL | SectionR;

/** An operation with another function as its operator. Only a name can stand between operands. */
export function withOperator(operation: Operation, fn: Node): Node {
  const operator = unparenthesized(fn);
  // `(- x)` is a negation.
  const isMinusSection = operation.kind === "SectionR" && soleName(operator)?.name === "-";
  if ((operator.kind === "HsVar" || operator.kind === "HsTyVar") && !isMinusSection)
    return { ...operation, operator } as Operation;
  if (operation.kind === "SectionL") return apply(fn, operation.left);
  if (operation.kind !== "SectionR") return apply(apply(fn, operation.left), operation.right);
  const taken = new Set([fn, operation.right].flatMap((node) => openNames([node])).map(({ name }) => name));
  const name = freshName("x", (each) => taken.has(each));
  const left = variable(fresh({ name }));
  const body = withOperator(
    { kind: "OpApp", span: BUILT, left, operator: operation.operator, right: operation.right },
    fn,
  ) as Expr;
  return {
    kind: "HsLam",
    span: BUILT,
    patterns: [{ kind: "VarPat", span: BUILT, name: fresh({ name }) }],
    body,
  };
}
