import { isConstructorName } from "../../syntax/names.js";
import type {
  Expr,
  HsRecField,
  HsRecPatField,
  Missing,
  OpApp,
  Pat,
  RecordWildcard,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import { action } from "../dsl.js";
import { addAnnotation, firstOf, lastOf, NONE, spanOf, tight } from "../spans.js";
import { asPatternChain, mapChain } from "./operator-chain.js";

const NOT_PATTERNS: Partial<Record<Expr["kind"] | "Missing", string>> = {
  HsPragE: "an SCC pragma",
  HsLam: "a lambda",
  HsLamCase: "a lambda",
  HsCase: "a ‘case’ expression",
  HsIf: "an ‘if’ expression",
  HsMultiIf: "an ‘if’ expression",
  HsLet: "a ‘let’ expression",
  HsDo: "a ‘do’ block or a comprehension",
  SectionL: "an operator section",
  SectionR: "an operator section",
  Missing: "a tuple section",
  ArithSeq: "a range",
  RecordUpd: "a record update",
  NegApp: "the negation of anything but a number",
};

/** Lets syntax that only patterns have pass for an expression, until `toPattern` meets it. */
export const stray = action((node: Pat | Expr): Expr => {
  cursor.strays.add(node);
  return node as Expr;
});

/** A pattern is parsed as an expression, since only what follows it tells the two apart. */
export const toPattern = action(convert);

function convert(expr: Expr | Missing): Pat {
  const { span } = expr;
  switch (expr.kind) {
    case "HsVar":
      if (isConstructorName(expr.name.name))
        return { kind: "ConPat", span, name: expr.name, arguments: NONE };
      if (expr.name.qualifier) refuse("a pattern cannot bind a qualified name", span);
      cursor.nesting.binders.push(expr.name);
      return { kind: "VarPat", span, name: expr.name };
    case "HsUnboundVar":
      return { kind: "WildPat", span };
    case "HsApp":
    case "HsAppType":
      return constructorApplication(expr);
    case "HsPar":
      return { kind: "ParPat", span, pattern: convert(expr.expr) };
    case "HsLit":
      return { kind: "LitPat", span, text: expr.text };
    case "HsOverLit":
      return { kind: "NPat", span, text: expr.text };
    case "OpApp":
      return mapChain(asPatternChain(expr), convert, joinOperands);
    case "ExplicitList":
      return { kind: "ListPat", span, elements: expr.elements.map(convert) };
    case "ExplicitTuple":
      return { kind: "TuplePat", span, unboxed: expr.unboxed, elements: expr.elements.map(convert) };
    case "ExplicitSum":
      return {
        kind: "SumPat",
        span,
        alternative: expr.alternative,
        arity: expr.arity,
        pattern: convert(expr.expr),
      };
    case "RecordCon":
      return {
        kind: "ConPat",
        span,
        name: expr.name,
        arguments: NONE,
        fields: expr.fields.map(fieldPattern),
      };
    case "ExprWithTySig":
      return { kind: "SigPat", span, pattern: convert(expr.expr), type: expr.type };
    case "HsSpliceE":
      return { kind: "SplicePat", span, splice: expr.splice };
    case "HsEmbTy":
      return { kind: "EmbTyPat", span, type: expr.type };
    case "HsFunArr":
      if (expr.multiplicity || expr.lolly) break;
      cursor.strays.delete(expr);
      return { kind: "ViewPat", span, view: expr.argument, pattern: convert(expr.result) };
    case "NegApp":
      if (expr.expr.kind === "HsOverLit") return { kind: "NPat", span, negated: true, text: expr.expr.text };
      if (expr.expr.kind === "OpApp") return convert(asPatternChain(expr));
      break;
    default:
      if (expr.kind.endsWith("Pat") && cursor.strays.delete(expr)) return expr as unknown as Pat;
  }
  return refuse(`${NOT_PATTERNS[expr.kind] ?? "this expression"} cannot stand in a pattern`, span);
}

function fieldPattern(field: HsRecField | RecordWildcard): HsRecPatField | RecordWildcard {
  if (field.kind === "RecordWildcard") return field;
  if (field.path) refuse("a pattern cannot match a nested field", field.span);
  if (!field.value) cursor.nesting.binders.push(field.name);
  return {
    kind: "HsRecPatField",
    span: field.span,
    name: field.name,
    pattern: field.value && convert(field.value),
  };
}

/** The function of an application, and its arguments as patterns. */
export function argumentPatterns(application: Expr): [head: Expr, patterns: readonly Pat[]] {
  const patterns: Pat[] = [];
  let head = application;
  for (; head.kind === "HsApp" || head.kind === "HsAppType"; head = head.fn) {
    if (head.kind === "HsApp") patterns.push(convert(head.argument));
    else {
      const at = firstOf(head.type) - 1;
      const pattern: Pat = { kind: "InvisPat", span: spanOf(at, lastOf(head)), type: head.type };
      addAnnotation(pattern, at);
      patterns.push(pattern);
    }
  }
  return [head, tight(patterns.reverse())];
}

function constructorApplication(application: Expr): Pat {
  const [head, patterns] = argumentPatterns(application);
  if (head.kind !== "HsVar" || !isConstructorName(head.name.name)) {
    const { startLine, endLine } = application.span;
    const advice = endLine > startLine ? ` (is line ${endLine} indented too far?)` : "";
    refuse(`only a constructor can take arguments in a pattern${advice}`, head.span);
  }
  return { kind: "ConPat", span: application.span, name: head.name, arguments: patterns };
}

function joinOperands({ span, operator }: OpApp, operands: Pat[]): Pat {
  const [left, right] = operands;
  if (operator.kind === "HsVar") {
    const { name } = operator;
    if (isConstructorName(name.name)) return { kind: "ConPat", span, name, infix: true, arguments: operands };
    if (
      name.name === "+" &&
      !name.qualifier &&
      left.kind === "VarPat" &&
      right.kind === "NPat" &&
      !right.negated
    ) {
      return { kind: "NPlusKPat", span, name: left.name, text: right.text };
    }
  }
  return refuse("an operator in a pattern must be a constructor", operator.span);
}
