// Contexts, the heads of declarations and constructors are all parsed as types, as what follows tells them apart.

import { isConstructorName, isOperatorName } from "../../syntax/names.js";
import type {
  ConDeclH98,
  DeclarationHead,
  HsContext,
  RdrName,
  Type,
  TypeBinder,
} from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { cursor } from "../cursor.js";
import { action } from "../dsl.js";
import {
  addAnnotation,
  dissolveParentheses,
  firstOf,
  lastOf,
  markLoose,
  NONE,
  spanOf,
  tight,
} from "../spans.js";

export const toContext = action((type: Type): HsContext => {
  const { span } = type;
  if (type.kind === "HsParTy")
    return { kind: "HsContext", span, constraints: [type.type], parenthesized: true };
  if (type.kind !== "HsTupleTy" || type.unboxed) return { kind: "HsContext", span, constraints: [type] };
  return { kind: "HsContext", span, constraints: type.elements, parenthesized: true };
});

function variableName(type: Type): RdrName {
  if (type.kind === "HsWildCardTy") return { kind: "RdrName", span: type.span, name: "_" };
  if (type.kind === "HsTyVar" && !type.promoted) {
    if (!isConstructorName(type.name.name) && !isOperatorName(type.name.name)) return type.name;
  }
  return refuse("expected a type variable", type.span);
}

/** `a` or `(a :: k)`. An invisible one has its `@` just before the type. */
export const toBinder = action((type: Type, invisible?: true): TypeBinder => {
  const span = invisible ? spanOf(firstOf(type) - 1, lastOf(type)) : type.span;
  let core = type;
  while (core.kind === "HsParTy") {
    for (const parenthesis of [firstOf(core), lastOf(core)]) {
      addAnnotation({ span }, parenthesis);
      if (core.type.kind !== "HsKindSig") markLoose(parenthesis);
    }
    core = core.type;
  }
  if (invisible) addAnnotation({ span }, firstOf({ span }));
  if (core.kind !== "HsKindSig") return { kind: "UserTyVar", span, invisible, name: variableName(core) };
  addAnnotation({ span }, lastOf(core.type) + 1);
  return {
    kind: "KindedTyVar",
    span,
    invisible,
    name: variableName(core.type),
    kindSignature: core.kindSignature,
  };
});

/** `T a b`, `a :+: b` or `(f :.: g) a`. */
export const toHead = action((type: Type): DeclarationHead => {
  const parameters: TypeBinder[] = [];
  for (let core = type; ;) {
    if (core.kind === "HsAppTy" || core.kind === "HsAppKindTy") {
      parameters.push(toBinder(core.argument, core.kind === "HsAppKindTy" || undefined));
      core = core.fn;
    } else if (core.kind === "HsParTy") {
      if (core.type.kind !== "HsOpTy" || parameters.length === 0) dissolveParentheses(core);
      else cursor.pending.push(firstOf(core), lastOf(core));
      core = core.type;
    } else if (core.kind === "HsOpTy") {
      parameters.push(toBinder(core.right), toBinder(core.left));
      return { name: core.operator.name, infix: true, parameters: tight(parameters.reverse()) };
    } else return { name: declaredName(core, "type"), parameters: tight(parameters.reverse()) };
  }
});

function declaredName(type: Type, what: "type" | "constructor"): RdrName {
  if (type.kind === "HsTupleTy" && type.elements.length === 0) {
    return { kind: "RdrName", span: type.span, name: type.unboxed ? "(##)" : "()" };
  }
  if (type.kind === "HsTyVar" && !type.promoted) {
    const { name } = type.name;
    if (isConstructorName(name) || (what === "type" && isOperatorName(name))) return type.name;
  }
  return refuse(`expected the name of a ${what}, with a capital letter`, type.span);
}

type ConstructorShape = Pick<ConDeclH98, "name" | "infix" | "arguments" | "record">;

/** `K a b`, `a :+ b` or `K {x :: a}`. */
export const toConstructor = action((type: Type): ConstructorShape => {
  if (type.kind === "HsOpTy") {
    return {
      name: declaredName(type.operator, "constructor"),
      infix: true,
      arguments: [type.left, type.right],
    };
  }
  const fields: Type[] = [];
  let core: Type = type;
  for (; core.kind === "HsAppTy"; core = core.fn) fields.push(core.argument);
  const name = declaredName(core, "constructor");
  const record = fields.find((field) => field.kind === "HsRecTy");
  if (record && fields.length > 1) refuse("a record constructor cannot have other fields too", record.span);
  return { name, arguments: record ? NONE : tight(fields.reverse()), record };
});
