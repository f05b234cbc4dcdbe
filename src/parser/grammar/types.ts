import * as T from "../../lexer/tokens.js";
import type { HsContext, HsTyVar, Type, TypeBinder } from "../../syntax/nodes/index.js";
import { toBinder, toContext } from "../convert/heads.js";
import { TypeChain } from "../convert/operator-chain.js";
import { cursor } from "../cursor.js";
import {
  accept,
  action,
  choice,
  contextual,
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
import { finish, firstOf, giveLastKeywordTo, here } from "../spans.js";
import { atomicType, typeVariable } from "./atomic-types.js";
import { braced, repeated, separated } from "./lists.js";
import { identifier, infixName } from "./names.js";

// a -> b    C a => b
export function type(): Type {
  return arrows(arrowOperand());
}

function arrowOperand(): Type {
  contextual(T.Forall);
  return typeForm();
}

const typeForm: Production<Type> = choice("a type", () => [
  operatorType,
  quantifiedType,
  implicitParameterType,
]);

// t :: k
export const kindedType: Production<Type> = rule(() => {
  const inner = type();
  const kindSignature = option(0, signature);
  return kindSignature
    ? { kind: "HsKindSig", span: finish(firstOf(inner)), type: inner, kindSignature }
    : inner;
});

export const kindedTypes = separated(kindedType);

// :: t
export function signature(): Type {
  take(T.DoubleColon);
  return type();
}

// ?x :: t
function implicitParameterType(): Type {
  const first = take(T.ImplicitParameter);
  const inner = signature();
  return { kind: "HsIParamTy", span: finish(first), name: cursor.texts[first], type: inner };
}

export const forallDot: Production<number> = choice("‘.’", () =>
  [T.Dot, T.FieldDot, T.PrefixDot].map((dot) => () => take(dot)),
);

// forall a b.    forall a ->
export const telescope: Production<{ binders: readonly TypeBinder[]; visible?: true }> = rule(() => {
  take(T.Forall);
  const binders = typeBinders();
  const end = or(0, "‘.’", [forallDot, () => take(T.RightArrow)]);
  return { binders, visible: cursor.typeAt(end) === T.RightArrow || undefined };
});

function quantifiedType(): Type {
  const first = here();
  const { binders, visible } = telescope();
  const body = type();
  return { kind: "HsForAllTy", span: finish(first), binders, visible, body };
}

// forall a b.    if it is there
export const optionalForall: Production<readonly TypeBinder[] | undefined> = rule(() => {
  contextual(T.Forall);
  return option(0, () => {
    take(T.Forall);
    const binders = typeBinders();
    forallDot();
    return binders;
  });
});

// {a}    {a :: k}
const inferredBinder: Production<TypeBinder> = rule(() => {
  const first = here();
  const [bound, kindSignature] = braced(() => [identifier(), option(0, signature)] as const);
  const span = finish(first);
  if (!kindSignature) return { kind: "UserTyVar", span, inferred: true, name: bound };
  return { kind: "KindedTyVar", span, inferred: true, name: bound, kindSignature };
});

const typeBinder: Production<TypeBinder> = choice(
  "a type variable",
  () => [inferredBinder, () => toBinder(atomicType())],
  true,
);
const typeBinders = repeated(typeBinder);

/** The context of a declaration, whose `=>` comes next. */
export function context(constraints: Type): HsContext {
  const node = toContext(constraints);
  take(T.DoubleArrow);
  giveLastKeywordTo(node);
  return node;
}

export interface Arrow<Multiplicity> {
  readonly multiplicity?: Multiplicity;
  readonly lolly?: true;
}

const PLAIN_ARROW = {};

// ->    %m ->    ⊸
export function arrowForms<Multiplicity>(atom: Production<Multiplicity>): Production<Arrow<Multiplicity>>[] {
  return [
    () => {
      take(T.RightArrow);
      return PLAIN_ARROW;
    },
    () => {
      take(T.PrefixPercent);
      const multiplicity = atom();
      take(T.RightArrow);
      return { multiplicity };
    },
    () => {
      take(T.Lolly);
      return { lolly: true };
    },
  ];
}

const typeArrow: Production<Arrow<Type>> = choice("‘->’", () => arrowForms(atomicType));

/** Makes a function type or a qualified type, once the type after its arrow is known. */
type Pending = (result: Type) => Type;

const arrowAfter = choice<Type, Pending>("‘->’", () => [
  (argument) => {
    const { multiplicity, lolly } = typeArrow();
    return (result) => {
      const span = finish(firstOf(argument));
      if (!multiplicity && !lolly) return { kind: "HsFunTy", span, argument, result };
      return { kind: "HsFunTy", span, argument, multiplicity, lolly, result };
    };
  },
  (left) => {
    const constraints = context(left);
    return (body) => ({ kind: "HsQualTy", span: finish(firstOf(left)), context: constraints, body });
  },
]);

// -> b -> c    => b    in a loop, since a chain of arrows may be longer than the stack is deep
const arrows: ProductionWith<Type, Type> = rule((first: Type) => extend(0, arrowChain, first));

function arrowChain(first: Type): Type {
  const pending: Pending[] = [];
  const step = (argument: Type): Type => {
    pending.push(arrowAfter(argument));
    return arrowOperand();
  };
  return complete(pending, fold(0, step, step(first)));
}

const complete = action((pending: readonly Pending[], last: Type): Type =>
  pending.reduceRight((result, apply) => apply(result), last),
);

// :+:    `Either`    ':
const typeOperator: Production<HsTyVar> = rule(() => {
  const first = here();
  const promoted = accept(0, T.OperatorTick);
  const operator = infixName();
  return promoted
    ? { kind: "HsTyVar", span: finish(first), promoted, name: operator }
    : typeVariable(operator);
});

function withOperator(chain: TypeChain): TypeChain {
  const operator = typeOperator();
  if (!isRecording()) chain.addOperator(operator);
  chain.operand = applicationType();
  return chain;
}

// a :+: b :*: c
export const operatorType: Production<Type> = rule(() => extend(0, chainFrom, applicationType()));

function chainFrom(first: Type): Type {
  const chain = new TypeChain();
  chain.operand = first;
  return fold(0, withOperator, withOperator(chain)).reduce();
}

function applied(fn: Type): Type {
  const kind = accept(0, T.PrefixAt) ? "HsAppKindTy" : "HsAppTy";
  const argument = atomicType();
  return { kind, span: finish(firstOf(fn)), fn, argument };
}

// f a @k b
export const applicationType: Production<Type> = rule(() => fold(0, applied, atomicType()));
