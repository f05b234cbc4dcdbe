import * as T from "../../lexer/tokens.js";
import type {
  BooleanFormula,
  Decl,
  Expr,
  HsAnnotation,
  HsRule,
  InlineSig,
  RuleBinders,
  RuleBndr,
  SpecializePragma,
  Type,
  TypeBinder,
  Warning,
  Warnings,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  option,
  or,
  rule,
  type Production,
  type ProductionWith,
  take,
  takeText,
} from "../dsl.js";
import { finish, firstOf, here } from "../spans.js";
import { argument, expression, infixExpression } from "./expressions.js";
import { items, repeated, separated } from "./lists.js";
import { anyName, anyNames, name, namespace, stringLiteral } from "./names.js";
import { activation, closePragma, messages, warningCategory } from "./pragma-parts.js";
import { forallDot, signature, type } from "./types.js";

/** Reads the `#-}`, and returns the span of the pragma. */
function close(first: number): Decl["span"] {
  closePragma();
  return finish(first);
}

// {-# INLINE [1] f #-}
const inlinePragma: Production<Decl> = rule(() => {
  const first = here();
  const pragma = takeText(T.InlinePragma) as InlineSig["pragma"];
  const parts = { pragma, activation: activation(0), namespace: namespace(), name: anyName() };
  return { kind: "InlineSig", span: close(first), ...parts };
});

// x    (x :: t)
const ruleBinder: Production<RuleBndr> = choice<RuleBndr>("a variable", () => [
  () => {
    const bound = name();
    return { kind: "RuleBndr", span: bound.span, name: bound };
  },
  () => {
    const first = take(T.OpenParen);
    const parts = { name: name(), type: signature() };
    take(T.CloseParen);
    return { kind: "RuleBndr", span: finish(first), ...parts };
  },
]);

const ruleBinderList = repeated(ruleBinder);

function ruleForall(occurrence: number): readonly RuleBndr[] | undefined {
  contextual(T.Forall);
  return option(occurrence, () => {
    take(T.Forall);
    const binders = ruleBinderList();
    forallDot();
    return binders;
  });
}

function toTypeBinder({ span, name: bound, type: kindSignature }: RuleBndr): TypeBinder {
  return kindSignature
    ? { kind: "KindedTyVar", span, name: bound, kindSignature }
    : { kind: "UserTyVar", span, name: bound };
}

// forall a. forall x.
const ruleBinders: Production<RuleBinders> = rule(() => {
  const leading = ruleForall(0);
  const second = ruleForall(1);
  return second ? { typeBinders: leading?.map(toTypeBinder), binders: second } : { binders: leading };
});

const specializedTypes = separated(() => type());

const toSpecialization = action(
  (
    first: number,
    head: RuleBinders & Pick<InlineSig, "activation">,
    expr: Expr,
    types?: readonly Type[],
  ): Decl => {
    const pragma = cursor.texts[first] as SpecializePragma;
    if (types && expr.kind === "HsVar" && !head.binders) {
      return {
        kind: "SpecSig",
        span: close(first),
        pragma,
        activation: head.activation,
        name: expr.name,
        types,
      };
    }
    if (types && types.length > 1)
      refuse("only a plain name can be specialized to several types", types[1].span);
    const signed: Expr = types
      ? { kind: "ExprWithTySig", span: finish(firstOf(expr)), expr, type: types[0] }
      : expr;
    return { kind: "SpecSigE", span: close(first), pragma, ...head, expr: signed };
  },
);

// [1] f :: t, u #-}    forall x. f x #-}
const functionSpecialization: ProductionWith<number, Decl> = rule((first: number) => {
  const head = { activation: activation(0), ...ruleBinders() };
  const expr = infixExpression();
  const types = option(1, () => {
    take(T.DoubleColon);
    return specializedTypes();
  });
  return toSpecialization(first, head, expr, types);
});

// {-# SPECIALIZE instance C Int #-}
const specializePragma: Production<Decl> = rule(() => {
  const first = take(T.SpecializePragma);
  const instance = option(0, () => {
    take(T.Instance);
    return type();
  });
  return instance
    ? { kind: "SpecInstSig", span: close(first), type: instance }
    : functionSpecialization(first);
});

function combined(kind: "And" | "Or", operands: readonly BooleanFormula[]): BooleanFormula {
  return operands.length > 1 ? { kind, span: finish(firstOf(operands[0])), operands } : operands[0];
}

const conjuncts = separated(
  choice<BooleanFormula>("the name of a method", () => [
    name,
    () => {
      const first = take(T.OpenParen);
      const inner = formula();
      take(T.CloseParen);
      return { kind: "Parens", span: finish(first), formula: inner };
    },
  ]),
);
const disjuncts = separated(() => combined("And", conjuncts()), T.Bar);
const formula = (): BooleanFormula => combined("Or", disjuncts());

// {-# MINIMAL f | g, h #-}
const minimalPragma: Production<Decl> = rule(() => {
  const first = take(T.MinimalPragma);
  const required = option(0, formula);
  return { kind: "MinimalSig", span: close(first), formula: required };
});

// {-# SCC f "label" #-}
const costCentrePragma: Production<Decl> = rule(() => {
  const first = take(T.SccSignaturePragma);
  const parts = { name: name(), label: option(0, stringLiteral) };
  return { kind: "SCCFunSig", span: close(first), ...parts };
});

// {-# COMPLETE P, Q :: T #-}
const completePragma: Production<Decl> = rule(() => {
  const first = take(T.CompletePragma);
  const names = anyNames();
  const typeName = option(0, () => {
    take(T.DoubleColon);
    return anyName();
  });
  return { kind: "CompleteMatchSig", span: close(first), names, typeName };
});

export const signaturePragma: Production<Decl> = choice("a pragma", () => [
  inlinePragma,
  specializePragma,
  minimalPragma,
  costCentrePragma,
  completePragma,
]);

// in "x-partial" f, g "text"
const warning: Production<Warning> = rule(() => {
  const first = here();
  const parts = {
    category: option(0, warningCategory),
    namespace: namespace(),
    names: anyNames(),
    ...messages(),
  };
  return { kind: "Warning", span: finish(first), ...parts };
});

const warningList = items(warning);

// {-# DEPRECATED f "Use g" #-}
function warningsPragma(): Decl {
  const first = here();
  const pragma = takeText(T.WarningPragma) as Warnings["pragma"];
  const warnings = warningList();
  return { kind: "Warnings", span: close(first), pragma, warnings };
}

// "name" [1] forall x. left = right
const rewriteRule: Production<HsRule> = rule(() => {
  const first = here();
  const head = {
    name: stringLiteral(),
    activation: activation(0),
    ...ruleBinders(),
    left: infixExpression(),
  };
  take(T.Equals);
  const right = expression();
  return { kind: "HsRule", span: finish(first), ...head, right };
});

const rewriteRules = items(rewriteRule);

function rulesPragma(): Decl {
  const first = take(T.RulesPragma);
  const rules = rewriteRules();
  return { kind: "HsRules", span: close(first), rules };
}

// {-# ANN f e #-}    {-# ANN type T e #-}    {-# ANN module e #-}
const annotationPragma: Production<Decl> = rule(() => {
  const first = take(T.AnnPragma);
  const subject = or<Pick<HsAnnotation, "target" | "name">>(0, "a name", [
    () => ({ target: "value", name: anyName() }),
    () => ({ target: takeText(T.Type) as "type", name: anyName() }),
    () => ({ target: takeText(T.Module) as "module" }),
  ]);
  const expr = argument();
  return { kind: "HsAnnotation", span: close(first), ...subject, expr };
});

export const topLevelPragma: Production<Decl> = choice("a pragma", () => [
  warningsPragma,
  rulesPragma,
  annotationPragma,
]);
