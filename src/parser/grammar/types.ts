import * as T from "../../lexer/tokens.js";
import { isConstructorName } from "../../syntax/names.js";
import type {
  ConDeclField,
  HsBangTy,
  HsContext,
  HsTyVar,
  RdrName,
  Type,
  TypeBinder,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { toBinder, toContext } from "../convert/heads.js";
import { TypeChain } from "../convert/operator-chain.js";
import { cursor } from "../cursor.js";
import {
  accept,
  action,
  choice,
  contextual,
  fold,
  many,
  option,
  or,
  rule,
  type Rule,
  type RuleWith,
  take,
  takeText,
} from "../dsl.js";
import { finish, firstOf, giveLastKeywordTo, here, NONE, spanOf, tight } from "../spans.js";
import { braced, repeated, separated, separator } from "./lists.js";
import { builtInName, fieldNames, identifier, infixName, name, parenthesizedOperator } from "./names.js";
import { closePragma } from "./pragma-parts.js";
import { splice } from "./quotations.js";

// a -> b    C a => b
export function type(): Type {
  return arrows(arrowOperand());
}

function arrowOperand(): Type {
  contextual(T.Forall);
  return typeForm();
}

const typeForm: Rule<Type> = choice("a type", () => [operatorType, quantifiedType, implicitParameterType]);

// t :: k
export const kindedType: Rule<Type> = rule(() => {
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

export const forallDot: Rule<number> = choice("‘.’", () =>
  [T.Dot, T.FieldDot, T.PrefixDot].map((dot) => () => take(dot)),
);

// forall a b.    forall a ->
export const telescope: Rule<{ binders: readonly TypeBinder[]; visible?: true }> = rule(() => {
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
export const optionalForall: Rule<readonly TypeBinder[] | undefined> = rule(() => {
  contextual(T.Forall);
  return option(0, () => {
    take(T.Forall);
    const binders = typeBinders();
    forallDot();
    return binders;
  });
});

// {a}    {a :: k}
const inferredBinder: Rule<TypeBinder> = rule(() => {
  const first = here();
  const [bound, kindSignature] = braced(() => [identifier(), option(0, signature)] as const);
  const span = finish(first);
  if (!kindSignature) return { kind: "UserTyVar", span, inferred: true, name: bound };
  return { kind: "KindedTyVar", span, inferred: true, name: bound, kindSignature };
});

const typeBinder: Rule<TypeBinder> = choice(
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
export function arrowForms<Multiplicity>(atom: Rule<Multiplicity>): Rule<Arrow<Multiplicity>>[] {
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

const typeArrow: Rule<Arrow<Type>> = choice("‘->’", () => arrowForms(atomicType));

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
const arrows: RuleWith<Type, Type> = rule((first: Type) => {
  const pending: Pending[] = [];
  let last = first;
  many(0, () => {
    pending.push(arrowAfter(last));
    last = arrowOperand();
  });
  return complete(pending, last);
});

const complete = action((pending: readonly Pending[], last: Type): Type =>
  pending.reduceRight((result, apply) => apply(result), last),
);

// :+:    `Either`    ':
const typeOperator: Rule<HsTyVar> = rule(() => {
  const first = here();
  const promoted = accept(0, T.OperatorTick);
  const operator = infixName();
  return promoted
    ? { kind: "HsTyVar", span: finish(first), promoted, name: operator }
    : typeVariable(operator);
});

function withOperator(chain: TypeChain): TypeChain {
  chain.addOperator(typeOperator());
  chain.operand = applicationType();
  return chain;
}

// a :+: b :*: c
export const operatorType: Rule<Type> = rule(() => {
  const chain = new TypeChain();
  chain.operand = applicationType();
  return fold(0, withOperator, chain).reduce();
});

function applied(fn: Type): Type {
  const kind = accept(0, T.PrefixAt) ? "HsAppKindTy" : "HsAppTy";
  const argument = atomicType();
  return { kind, span: finish(firstOf(fn)), fn, argument };
}

// f a @k b
const applicationType: Rule<Type> = rule(() => fold(0, applied, atomicType()));

function typeVariable(variable: RdrName): HsTyVar {
  return { kind: "HsTyVar", span: variable.span, name: variable };
}

const typeName = action((named: RdrName): RdrName => {
  if (named.qualifier === undefined || isConstructorName(named.name)) return named;
  return refuse("a type variable cannot have a qualifier", named.span);
});

function typeLiteral(token: T.Token): Type {
  const index = take(token);
  return { kind: "HsTyLit", span: spanOf(index), text: cursor.texts[index] };
}

export const atomicType: Rule<Type> = choice<Type>("a type", () => [
  () => typeVariable(typeName(identifier())),
  () => typeVariable(parenthesizedOperator()),
  parenthesizedType,
  () => listType(here()),
  unboxedType,
  promotedType,
  strictType,
  recordType,
  () => ({ kind: "HsWildCardTy", span: spanOf(take(T.Wildcard)) }),
  () => {
    const index = take(T.Star);
    return { kind: "HsStarTy", span: spanOf(index), unicode: cursor.texts[index] === "★" || undefined };
  },
  () => typeLiteral(T.Number),
  () => typeLiteral(T.Literal),
  () => {
    const inner = splice();
    return { kind: "HsSpliceTy", span: inner.span, splice: inner };
  },
]);

// (t)    (a, b)    ()    (,)    (->)
const parenthesizedType: Rule<Type> = rule(() => {
  const first = take(T.OpenParen);
  const elements = option(0, kindedTypes) ?? NONE;
  if (elements.length === 0) many(0, () => or(0, "a type", [() => take(T.Comma), () => take(T.RightArrow)]));
  const last = take(T.CloseParen);
  if (elements.length === 1) return { kind: "HsParTy", span: finish(first), type: elements[0] };
  if (elements.length === 0 && last > first + 1) return typeVariable(builtInName(first));
  return { kind: "HsTupleTy", span: finish(first), elements };
});

// [a]    [a, b]    []    and, after a tick at `first`, '[a]
const listType: RuleWith<number, Type> = rule((first: number): Type => {
  const promoted = take(T.OpenSquare) > first || undefined;
  const elements = option(0, kindedTypes) ?? NONE;
  take(T.CloseSquare);
  if (promoted || elements.length > 1)
    return { kind: "HsExplicitListTy", span: finish(first), promoted, elements };
  if (elements.length === 0) return typeVariable(builtInName(first));
  return { kind: "HsListTy", span: finish(first), element: elements[0] };
});

// (# a, b #)    (# a | b #)    (#,#)
const unboxedType: Rule<Type> = rule(() => {
  const first = take(T.OpenUnboxed);
  const elements = [...(option(0, kindedTypes) ?? NONE)];
  const isName = elements.length === 0;
  let isSum = false;
  many(0, () => {
    or(0, "‘#)’", [() => separator(T.Bar, elements.at(-1)), () => take(T.Comma)]);
    isSum = true;
    option(1, () => elements.push(kindedType()), !isName);
  });
  take(T.CloseUnboxed);
  if (isSum && isName) return typeVariable(builtInName(first));
  if (isSum) return { kind: "HsSumTy", span: finish(first), elements: tight(elements) };
  return { kind: "HsTupleTy", span: finish(first), unboxed: true, elements: tight(elements) };
});

// 'Just    '[a]    '(a, b)
const promotedType: Rule<Type> = rule(() => {
  const first = take(T.Tick);
  const promote = (constructor: RdrName): Type => ({
    kind: "HsTyVar",
    span: finish(first),
    promoted: true,
    name: constructor,
  });
  return or<Type>(0, "a constructor", [
    () => promote(name()),
    () => listType(first),
    () => {
      const open = take(T.OpenParen);
      const elements = option(0, kindedTypes);
      if (!elements) many(0, () => take(T.Comma));
      take(T.CloseParen);
      return elements
        ? { kind: "HsExplicitTupleTy", span: finish(first), elements }
        : promote(builtInName(open));
    },
  ]);
});

const strictness: Rule<string> = choice("‘!’", () => [
  () => takeText(T.PrefixBang),
  () => takeText(T.PrefixTilde),
]);

const BEFORE_FIELD = [T.DoubleColon, T.RightArrow, T.DoubleArrow, T.Equals, T.Bar];

// !t    ~t    {-# UNPACK #-} !t
const strictType: Rule<Type> = rule(() => {
  const first = here();
  let pragma: HsBangTy["pragma"];
  const sign = or<string | undefined>(0, "‘!’", [
    strictness,
    () => {
      pragma = takeText(T.UnpackPragma) as HsBangTy["pragma"];
      closePragma();
      return option(0, strictness);
    },
  ]);
  // A bare pragma takes a whole field, `{-# UNPACK #-} Maybe a`, but only one argument of a constructor.
  const beginsField = sign === undefined && BEFORE_FIELD.includes(cursor.typeAt(first - 1));
  const inner = beginsField ? applicationType() : atomicType();
  const written = sign === "!" ? "strict" : "lazy";
  return {
    kind: "HsBangTy",
    span: finish(first),
    pragma,
    strictness: sign ? written : undefined,
    type: inner,
  };
});

// x, y :: t
const fieldDeclaration: Rule<ConDeclField> = rule(() => {
  const first = here();
  const fields = fieldNames();
  const multiplicity = option(0, multiplicityAnnotation);
  const inner = signature();
  return { kind: "ConDeclField", span: finish(first), names: fields, multiplicity, type: inner };
});

// %1
export function multiplicityAnnotation(): Type {
  take(T.PrefixPercent);
  return atomicType();
}

const fieldDeclarations = separated(fieldDeclaration);

// {x :: t, y :: u}
const recordType: Rule<Type> = rule(() => {
  const first = here();
  const fields = braced(() => option(0, fieldDeclarations) ?? NONE);
  return { kind: "HsRecTy", span: finish(first), fields };
});
