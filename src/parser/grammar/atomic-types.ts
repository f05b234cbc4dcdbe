import * as T from "../../lexer/tokens.js";
import { isConstructorName } from "../../syntax/names.js";
import type { ConDeclField, HsBangTy, HsTyVar, RdrName, Type } from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  many,
  option,
  or,
  type Production,
  rule,
  type ProductionWith,
  take,
  takeText,
} from "../dsl.js";
import { finish, here, NONE, spanOf, tight } from "../spans.js";
import { braced, separated, separator } from "./lists.js";
import { builtInName, fieldNames, identifier, name, parenthesizedOperator } from "./names.js";
import { closePragma } from "./pragma-parts.js";
import { splice } from "./quotations.js";
import { applicationType, kindedType, kindedTypes, signature } from "./types.js";

export function typeVariable(variable: RdrName): HsTyVar {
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

export const atomicType: Production<Type> = choice<Type>("a type", () => [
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
const parenthesizedType: Production<Type> = rule(() => {
  const first = take(T.OpenParen);
  const elements = option(0, kindedTypes) ?? NONE;
  if (elements.length === 0) many(0, () => or(0, "a type", [() => take(T.Comma), () => take(T.RightArrow)]));
  const last = take(T.CloseParen);
  if (elements.length === 1) return { kind: "HsParTy", span: finish(first), type: elements[0] };
  if (elements.length === 0 && last > first + 1) return typeVariable(builtInName(first));
  return { kind: "HsTupleTy", span: finish(first), elements };
});

// [a]    [a, b]    []    and, after a tick at `first`, '[a]
const listType: ProductionWith<number, Type> = rule((first: number): Type => {
  const promoted = take(T.OpenSquare) > first || undefined;
  const elements = option(0, kindedTypes) ?? NONE;
  take(T.CloseSquare);
  if (promoted || elements.length > 1)
    return { kind: "HsExplicitListTy", span: finish(first), promoted, elements };
  if (elements.length === 0) return typeVariable(builtInName(first));
  return { kind: "HsListTy", span: finish(first), element: elements[0] };
});

// (# a, b #)    (# a | b #)    (#,#)
const unboxedType: Production<Type> = rule(() => {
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
const promotedType: Production<Type> = rule(() => {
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

const strictness: Production<string> = choice("‘!’", () => [
  () => takeText(T.PrefixBang),
  () => takeText(T.PrefixTilde),
]);

const BEFORE_FIELD = [T.DoubleColon, T.RightArrow, T.DoubleArrow, T.Equals, T.Bar];

// !t    ~t    {-# UNPACK #-} !t
const strictType: Production<Type> = rule(() => {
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
export const fieldDeclaration: Production<ConDeclField> = rule(() => {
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
const recordType: Production<Type> = rule(() => {
  const first = here();
  const fields = braced(() => option(0, fieldDeclarations) ?? NONE);
  return { kind: "HsRecTy", span: finish(first), fields };
});
