// Checks an expression against the type that its place expects.

import type { ArithSeq, ExplicitTuple, Expr, HsIf } from "../../syntax/nodes/expressions.js";
import type { Kind } from "../../syntax/nodes/index.js";
import { wellKnown } from "../environment/well-known.js";
import { functionOf, sumType, symbolType, tupleType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { apply, resolved, unknownType } from "../terms/term.js";
import { checkApplication, checkRightSection } from "./applications.js";
import { checkProc } from "./commands.js";
import type { Skolemized, TypingContext } from "./context.js";
import { checkLiteral, checkNumber, elementOfList } from "./literals.js";
import {
  bindParameters,
  checkAlternatives,
  checkClauses,
  checkRightSide,
  takeParameters,
} from "./matches.js";
import { callRebound } from "./names.js";
import { checkQuotation, checkSplice } from "./quotations.js";
import { checkConstruction, checkUpdate, selectFields } from "./records.js";
import { checkDo } from "./statements.js";

const TYPE_AS_TERM = unknownType("not covered", "it is a type or a command in the place of an expression");

function checkCondition(node: HsIf, expected: Term, context: TypingContext): void {
  const parts = [node.condition, node.thenBranch, node.elseBranch];
  const rebound = context.has("RebindableSyntax") ? parts.map(() => context.fresh()) : undefined;
  const types =
    rebound && callRebound(node, "ifThenElse", rebound, expected, context)
      ? rebound
      : [wellKnown("Bool"), expected, expected];
  parts.forEach((part, at) => context.check(part, types[at]));
}

function checkTuple(node: ExplicitTuple, expected: Term, context: TypingContext): void {
  const types = node.elements.map(() => context.fresh());
  context.unify(
    node,
    functionOf(
      types.filter((_, at) => node.elements[at].kind === "Missing"),
      tupleType(types, node.unboxed),
    ),
    expected,
  );
  node.elements.forEach((element, at) => element.kind !== "Missing" && context.check(element, types[at]));
}

function checkSequence(node: ArithSeq, expected: Term, context: TypingContext): void {
  const element = elementOfList(node, expected, context);
  if (!context.has("RebindableSyntax")) context.want(node, wellKnown("Enum", element));
  for (const part of [node.from, node.next, node.to]) if (part) context.check(part, element);
}

/** `expected` has no `forall` in front, unless that is a visible one. */
function checkForm(expr: Expr, skolemized: Skolemized): void {
  const { context, body: expected } = skolemized;
  switch (expr.kind) {
    case "HsOverLit":
      return checkNumber(expr, expected, context);
    case "HsLit":
      return void checkLiteral(expr, expected, context);
    case "HsPar":
    case "HsPragE":
      return context.check(expr.expr, expected);
    case "HsLam": {
      const { parameters, result, context: inner } = takeParameters(expr, expr.patterns, skolemized);
      return bindParameters(expr.patterns, parameters, inner).check(expr.body, result);
    }
    case "HsLamCase":
      return checkClauses(expr, expr.matches, skolemized);
    case "HsCase":
      return checkAlternatives(expr.matches, [context.infer(expr.scrutinee)], expected, context);
    case "HsIf":
      return checkCondition(expr, expected, context);
    case "HsMultiIf":
      return checkRightSide(expr, expected, context);
    case "HsLet":
      return context.declare(expr.decls).check(expr.body, expected);
    case "HsDo":
      return checkDo(expr, expected, context);
    case "SectionR":
      return checkRightSection(expr, expected, context);
    case "NegApp": {
      const operand = context.has("RebindableSyntax") ? context.fresh() : expected;
      if (!callRebound(expr, "negate", [operand], expected, context))
        context.want(expr, wellKnown("Num", expected));
      return context.check(expr.expr, operand);
    }
    case "ExplicitTuple":
      return checkTuple(expr, expected, context);
    case "ExplicitSum": {
      const types = Array.from({ length: expr.arity }, () => context.fresh());
      context.unify(expr, sumType(types), expected);
      return context.check(expr.expr, types[expr.alternative - 1]);
    }
    case "ExplicitList": {
      const element = elementOfList(expr, expected, context);
      return expr.elements.forEach((each) => context.check(each, element));
    }
    case "ArithSeq":
      return checkSequence(expr, expected, context);
    case "RecordCon":
      return checkConstruction(expr, expected, context);
    case "RecordUpd":
      return checkUpdate(expr, expected, context);
    case "HsGetField":
      return context.unify(expr, selectFields([expr.field], context.infer(expr.record), context), expected);
    case "HsProjection": {
      const [record, field] = context.splitFunction(expr, expected);
      return context.unify(expr, selectFields(expr.fields, record, context), field);
    }
    case "HsIPVar":
      return context.want(expr, wellKnown("IP", symbolType(expr.name), expected));
    case "HsOverLabel":
      if (context.has("RebindableSyntax"))
        return context.giveUp(
          expr,
          unknownType("not covered", "it is a label under RebindableSyntax"),
          expected,
        );
      return context.want(
        expr,
        wellKnown("IsLabel", symbolType(expr.label.replace(/^"(.*)"$/, "$1")), expected),
      );
    case "HsStatic": {
      const pointer = context.fresh("p");
      context.want(expr, wellKnown("IsStatic", pointer));
      return context.unify(expr, apply(pointer, [context.infer(expr.expr)]), expected);
    }
    case "HsBracket":
      return checkQuotation(expr, expected, context);
    case "HsSpliceE":
      return checkSplice(expr, expected, context);
    case "HsProc":
      return checkProc(expr, expected, context);
    case "HsUnboundVar":
      return context.giveUp(expr, unknownType("scope", "it is a hole"), expected);
    default:
      return context.giveUp(expr, TYPE_AS_TERM, expected);
  }
}

const APPLICATIONS: ReadonlySet<Kind> = new Set([
  "HsVar",
  "HsApp",
  "OpApp",
  "HsAppType",
  "SectionL",
  "ExprWithTySig",
]);

export function checkExpression(expr: Expr, type: Term, outer: TypingContext): void {
  const skolemized = outer.skolemize(type);
  const { context, body } = skolemized;
  // Where nothing is known of what is expected, the expression may still tell its own type.
  const shown = resolved(body);
  const expected = shown.form === "unknown" ? context.inDoubt(shown) : body;
  if (APPLICATIONS.has(expr.kind)) return checkApplication(expr, expected, context);
  context.record(expr, expected);
  checkForm(expr, expected === body ? skolemized : { ...skolemized, body: expected });
}
