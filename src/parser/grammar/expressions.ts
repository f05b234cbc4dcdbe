// What may follow an expression is a rule of its own, which is not on the stack while the expression is read.

import * as T from "../../lexer/tokens.js";
import { Mark } from "../../annotations/token-table.js";
import type { AnnKeywordId } from "../../syntax/keywords.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Expr, HsCase, HsCmdArrApp, HsDo, Operator, RdrName } from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { ExpressionChain, negate } from "../convert/operator-chain.js";
import { stray, toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import {
  accept,
  action,
  choice,
  extend,
  fold,
  isRecording,
  option,
  or,
  rule,
  type Production,
  type ProductionWith,
  take,
} from "../dsl.js";
import { finish, firstOf, spanOf } from "../spans.js";
import { atomicType } from "./atomic-types.js";
import { blockExpressions } from "./block-expressions.js";
import { commandForm, listExpression, parenthesized, unboxedExpression } from "./brackets.js";
import { atName, backquoted, identifier, nameAt, parenthesizedOperator, variable } from "./names.js";
import { bracket, splice } from "./quotations.js";
import { recordSuffix } from "./records.js";
import { signature } from "./types.js";

// e    e :: t    f -< x
export function expression(): Expr {
  return ending(infixExpression());
}

const ending: ProductionWith<Expr, Expr> = rule((left: Expr) => extend(0, expressionEnd, left));

const ARROW_TAILS = new Map<string, readonly [HsCmdArrApp["arrow"], AnnKeywordId]>([
  ["-<", ["-<", "Annlarrowtail"]],
  ["⤙", ["-<", "AnnlarrowtailU"]],
  [">-", [">-", "Annrarrowtail"]],
  ["⤚", [">-", "AnnrarrowtailU"]],
  ["-<<", ["-<<", "AnnLarrowtail"]],
  ["⤛", ["-<<", "AnnLarrowtailU"]],
  [">>-", [">>-", "AnnRarrowtail"]],
  ["⤜", [">>-", "AnnRarrowtailU"]],
]);

const expressionEnd: ProductionWith<Expr, Expr> = rule((left: Expr) =>
  or<Expr>(0, "‘::’", [
    () => {
      const type = signature();
      return { kind: "ExprWithTySig", span: finish(firstOf(left)), expr: left, type };
    },
    () => {
      const tail = take(T.ArrowTail);
      const [arrow, keyword] = ARROW_TAILS.get(cursor.texts[tail]) ?? ["-<", "Annlarrowtail"];
      cursor.name(tail, keyword);
      const right = expression();
      return stray({ kind: "HsCmdArrApp", span: finish(firstOf(left)), left, arrow, right });
    },
  ]),
);

export function variableExpression(name: RdrName): Expr & Operator {
  return name.name === "_"
    ? { kind: "HsUnboundVar", span: name.span }
    : { kind: "HsVar", span: name.span, name };
}

function operatorForms(symbol: T.Token): Production<Operator>[] {
  return [() => variableExpression(nameAt(take(symbol))), () => variableExpression(backquoted())];
}

export const operator: Production<Operator> = choice("an operator", () => operatorForms(T.Operator));
export const sectionOperator: Production<Operator> = choice("an operator", () =>
  operatorForms(T.SectionOperator),
);

/** Keeps the operator of `(x +)` from continuing the chain. The rule for parentheses looks again. */
function hideSectionOperator(): void {
  const after = cursor.index + (cursor.next === T.Backquote.id ? 3 : 1);
  if (!cursor.holds(after, T.CloseParen)) return;
  const next = T.VOCABULARY[cursor.next];
  if (next === T.Backquote || next.CATEGORIES?.[0] === T.Operator) cursor.next = T.BlockEnd.id;
}

function negation(chain: ExpressionChain): ExpressionChain {
  take(T.Minus);
  if (!isRecording()) chain.addNegation(cursor.pending.pop() ?? 0);
  return chain;
}

const optionalNegation = rule((chain: ExpressionChain) => extend(0, negation, chain));

function withOperand(chain: ExpressionChain): ExpressionChain {
  chain.operand = application();
  hideSectionOperator();
  return chain;
}

function withOperator(chain: ExpressionChain): ExpressionChain {
  const sign = operator();
  if (!isRecording()) chain.addOperator(sign);
  optionalNegation(chain);
  return withOperand(chain);
}

// -a + b * c
export function infixExpression(): Expr {
  const chain = cursor.next === T.Minus.id || isRecording() ? negatedChain() : undefined;
  return chain && !isRecording() ? chain : operators(application());
}

const negatedChain: Production<Expr | undefined> = rule(() =>
  option(2, () => fold(0, withOperator, withOperand(negation(new ExpressionChain()))).reduce()),
);

const operators: ProductionWith<Expr, Expr> = rule((first: Expr) => {
  hideSectionOperator();
  return extend(0, chainFrom, first);
});

function chainFrom(first: Expr): Expr {
  const chain = new ExpressionChain();
  chain.operand = first;
  return fold(0, withOperator, withOperator(chain)).reduce();
}

/** An argument below a hanging block is nearly always an item that lost some of its indentation. */
function checkApplicable(fn: HsCase | HsDo): void {
  if ((fn.kind === "HsDo" && fn.flavour === "comprehension") || cursor.source.extensions.BlockArguments)
    return;
  const item = (fn.kind === "HsDo" ? fn.statements : fn.matches).at(0);
  const startsLine = (token: number): boolean => cursor.tokens.hasMark(token, Mark.LineStart);
  if (!item || !startsLine(firstOf(item)) || !startsLine(cursor.index)) return;
  if (fn.kind === "HsDo" ? cursor.next !== T.Number.id : lineHas(T.RightArrow)) {
    refuse("this line does not line up with the block above it", spanOf(cursor.index));
  }
}

function lineHas(token: T.Token): boolean {
  for (let index = cursor.index + 1; !cursor.tokens.hasMark(index, Mark.LineStart); index++) {
    if (cursor.typeAt(index) === token) return true;
  }
  return false;
}

// f x @t y
function application(): Expr {
  return applications(atom());
}

const applications: ProductionWith<Expr, Expr> = rule((fn: Expr) => fold(0, applied, fold(1, suffixed, fn)));

function applied(fn: Expr): Expr {
  if (accept(0, T.PrefixAt)) {
    const type = atomicType();
    return { kind: "HsAppType", span: finish(firstOf(fn)), fn, type };
  }
  if (fn.kind === "HsDo" || fn.kind === "HsCase") checkApplicable(fn);
  const value = suffixes(atom());
  return { kind: "HsApp", span: finish(firstOf(fn)), fn, argument: value };
}

// r {x = 1}    r.x    x@p
export function argument(): Expr {
  return suffixes(atom());
}

const suffixes: ProductionWith<Expr, Expr> = rule((expr: Expr) => fold(0, suffixed, expr));

const aliasName = action((expr: Expr): RdrName => {
  if (expr.kind !== "HsVar" || isConstructorName(expr.name.name))
    return refuse("‘@’ must follow a variable; for a type application, put a space before it", expr.span);
  cursor.nesting.binders.push(expr.name);
  return expr.name;
});

const suffixed = choice<Expr, Expr>("a record", () => [
  recordSuffix,
  (record) => {
    take(T.FieldDot);
    const field = variable();
    return { kind: "HsGetField", span: finish(firstOf(record)), record, field };
  },
  (alias) => {
    take(T.AsSign);
    const pattern = toPattern(argument());
    return stray({ kind: "AsPat", span: finish(firstOf(alias)), name: aliasName(alias), pattern });
  },
]);

function literal(token: T.Token, kind: "HsLit" | "HsOverLit"): Expr {
  const index = take(token);
  return { kind, span: spanOf(index), text: cursor.texts[index] };
}

// !p    ~p
function markedPattern(token: T.Token, kind: "BangPat" | "LazyPat"): Expr {
  const first = take(token);
  const pattern = toPattern(argument());
  return stray({ kind, span: finish(first), pattern });
}

/** Most atoms are names, which are read without a decision. */
export function atom(): Expr {
  return atName() ? variableExpression(identifier()) : atomForm();
}

const atomForm: Production<Expr> = choice<Expr>("an expression", () => [
  () => variableExpression(identifier()),
  () => variableExpression(parenthesizedOperator()),
  () => literal(T.Literal, "HsLit"),
  () => literal(T.Number, "HsOverLit"),
  () => ({ kind: "HsUnboundVar", span: spanOf(take(T.Wildcard)) }),
  parenthesized,
  listExpression,
  unboxedExpression,
  commandForm,
  ...blockExpressions(),
  bracket,
  () => markedPattern(T.PrefixBang, "BangPat"),
  () => markedPattern(T.PrefixTilde, "LazyPat"),
  () => {
    const inner = splice();
    return { kind: "HsSpliceE", span: inner.span, splice: inner };
  },
  () => {
    const index = take(T.ImplicitParameter);
    return { kind: "HsIPVar", span: spanOf(index), name: cursor.texts[index] };
  },
  () => {
    const index = take(T.Label);
    return { kind: "HsOverLabel", span: spanOf(index), label: cursor.texts[index] };
  },
  () => {
    const sign = take(T.PrefixMinus);
    cursor.pending.pop();
    return negate(sign, argument());
  },
  () => {
    const first = take(T.Static);
    const expr = argument();
    return { kind: "HsStatic", span: finish(first), expr };
  },
]);
