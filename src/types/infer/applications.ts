// An application is typed as a whole: its function, then its result, and then its arguments.

import type { Expr, HsVar, Operator, SectionR } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Type } from "../../syntax/nodes/types.js";
import { spreadDoubt } from "../solve/constraints.js";
import { functionType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { bindAll, substitute } from "../terms/substitute.js";
import { apply, plainName, unknownType } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { typeOfUse, useAt } from "./names.js";

const DOLLAR_ID = "base:GHC.Base value $";

const REQUIRED_TYPE = unknownType("not covered", "it depends on a type that is written as an expression");

/** One step from a function to the whole application. A pair of parentheses has no argument. */
interface Step {
  readonly node: Expr;
  readonly argument?: Expr;
  readonly type?: Type;
  /** The `$` that applies the function. */
  readonly dollar?: HsVar;
  /** The node is not whole until the next step. */
  readonly isPartial?: boolean;
}

/** `f $ x` is typed as `f x` is, so that `f` may take a polymorphic argument. */
function isDollar(operator: Operator, context: TypingContext): operator is HsVar {
  return (
    operator.kind === "HsVar" &&
    operator.name.name === "$" &&
    useAt(operator.name, context)?.definitions.at(0)?.id === DOLLAR_ID
  );
}

function spineOf(whole: Expr, context: TypingContext): [head: Expr, steps: Step[]] {
  const steps: Step[] = [];
  for (let node = whole; ;) {
    if (node.kind === "HsApp") steps.push({ node, argument: node.argument });
    else if (node.kind === "HsAppType") steps.push({ node, type: node.type });
    else if (node.kind === "HsPar") steps.push({ node });
    else if (node.kind === "SectionL") steps.push({ node, argument: node.left });
    else if (node.kind !== "OpApp") return [node, steps.reverse()];
    else if (isDollar(node.operator, context)) {
      steps.push({ node, argument: node.right, dollar: node.operator });
      node = node.left;
      continue;
    } else steps.push({ node, argument: node.right }, { node, argument: node.left, isPartial: true });
    node = "fn" in node ? node.fn : "operator" in node ? node.operator : node.expr;
  }
}

/** The type of a variable or of an expression with a signature, which may be polymorphic. */
function typeOfHead(head: Expr, context: TypingContext): Term {
  if (head.kind === "HsVar") {
    const type = typeOfUse(useAt(head.name, context), context);
    if (type.form === "unknown") context.giveUp(head, type, type);
    return type;
  }
  if (head.kind !== "ExprWithTySig") return context.infer(head);
  const type = context.readSignature(head.type);
  const inner = context.underSignature(head.type, type);
  inner.context.check(head.expr, inner.body);
  return type;
}

/** Gives the first variable of a type that a type application can give. */
function applyToType(node: Node, type: Term, argument: Term, context: TypingContext): Term {
  const shown = context.head(type);
  if (shown.form !== "forall") {
    // The variable may be one of a kind, which the type does not show.
    const unknown =
      shown.form === "unknown"
        ? shown
        : unknownType("not covered", "a type application gives a variable that is not known");
    spreadDoubt(type, unknown);
    return type;
  }
  const { variables, inferred, isVisible } = shown;
  const at = variables.findIndex((name) => !inferred?.includes(name));
  const given = at < 0 ? variables : variables.slice(0, at + 1);
  const bindings = bindAll(
    given,
    given.map((name, index) => (index === at ? argument : context.fresh(plainName(name)))),
  );
  const rest = variables.slice(given.length);
  const [constraints, body] = [
    shown.context.map((each) => substitute(each, bindings)),
    substitute(shown.body, bindings),
  ];
  if (rest.length > 0)
    return { form: "forall", variables: rest, context: constraints, body, inferred, isVisible };
  for (const each of constraints) context.want(node, each);
  return at < 0 ? applyToType(node, body, argument, context) : body;
}

/** A required type argument, as far as it can be read as a type. */
function typeInExpression(expr: Expr, context: TypingContext): Term {
  const read = (part: Expr): Term => typeInExpression(part, context);
  switch (expr.kind) {
    case "HsEmbTy":
      return context.readType(expr.type);
    case "HsVar":
      return context.readType({ kind: "HsTyVar", span: expr.span, name: expr.name });
    case "HsOverLit":
    case "HsLit":
      return context.readType({ kind: "HsTyLit", span: expr.span, text: expr.text });
    case "HsPar":
      return read(expr.expr);
    case "HsApp":
      return apply(read(expr.fn), [read(expr.argument)]);
    case "HsFunArr":
      return functionType(read(expr.argument), read(expr.result));
    default:
      return expr.kind === "HsUnboundVar" ? context.fresh() : context.inDoubt(REQUIRED_TYPE);
  }
}

export function checkApplication(whole: Expr, expected: Term, context: TypingContext): void {
  const [head, steps] = spineOf(whole, context);
  let type = typeOfHead(head, context);
  /** The nodes whose type is `type`, once that is instantiated. */
  let waiting: Node[] =
    head.kind === "HsVar" ? [head.name, head] : head.kind === "ExprWithTySig" ? [head] : [];
  const instantiate = (): void => {
    type = context.instantiate(head, type);
    for (const node of waiting) context.record(node, type);
    waiting = [];
  };
  const args: [Expr, Term][] = [];
  for (const { node, argument, type: written, dollar, isPartial } of steps) {
    if (written) type = applyToType(head, type, context.readType(written), context);
    else if (argument) {
      instantiate();
      if (context.head(type).form === "forall")
        type = applyToType(head, type, typeInExpression(argument, context), context);
      else {
        const [parameter, result] = context.splitFunction(node, type);
        if (dollar)
          for (const each of [dollar, dollar.name])
            context.record(each, functionType(type, functionType(parameter, result)));
        args.push([argument, parameter]);
        type = result;
      }
    }
    if (!isPartial) waiting.push(node);
  }
  const isRefined = context.scope.rigidLevel > 0 && !context.has("ImpredicativeTypes");
  if (isRefined && args.length === 0) for (const node of waiting.splice(0)) context.record(node, expected);
  instantiate();
  // Where two types are given to be equal, either may be shown. The arguments have the one that the code there names.
  if (!isRefined) context.unify(whole, type, expected);
  for (const [argument, parameter] of args) context.check(argument, parameter);
  if (isRefined) context.unify(whole, type, expected);
}

/** `(op y)` */
export function checkRightSection(section: SectionR, expected: Term, context: TypingContext): void {
  const [first, rest] = context.splitFunction(section, context.infer(section.operator));
  const [second, result] = context.splitFunction(section, context.instantiate(section, rest));
  const whole = functionType(
    first,
    context.head(first).form === "forall" ? result : context.instantiate(section, result),
  );
  context.unify(section, whole, expected);
  context.check(section.right, second);
}
