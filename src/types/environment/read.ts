// From the syntax of a type to a term. Synonyms stay as they are written.

import { freeTypeVariables, isTypeVariable } from "../../scope/binders.js";
import { isBuiltInSyntax } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsContext, HsForAllTy, HsTyVar, Type, TypeBinder } from "../../syntax/nodes/types.js";
import { findAll } from "../../traverse/find.js";
import {
  builtIn,
  EQUALITY,
  functionType,
  listType,
  numberType,
  promotedList,
  sumType,
  symbolType,
  tupleName,
  tupleType,
} from "../terms/built-in.js";
import type { Term, TypeName } from "../terms/model.js";
import { bindAll, type TypeBindings } from "../terms/substitute.js";
import { apply, constant, NO_TERMS, quantified, uniqueName, unknownType, variable } from "../terms/term.js";
import { wellKnown } from "./well-known.js";

export type TypeResolver = (name: RdrName, isPromoted: boolean) => TypeName;

const NONE_BOUND: TypeBindings = new Map();

const SPLICED = unknownType("splice", "it is made by a splice");

/** The variables that a signature binds by mentioning them, in the order of type applications: a kind before its type. */
export function implicitVariables(types: readonly Node[], bound: TypeBindings = NONE_BOUND): string[] {
  const mentioned = freeTypeVariables(types)
    .map(({ name }) => name)
    .filter((name) => !bound.has(name));
  if (mentioned.length < 2) return mentioned;
  const order = [...new Set(mentioned)];
  for (const { type, kindSignature } of types.flatMap((each) => findAll(each, "HsKindSig"))) {
    const at = type.kind === "HsTyVar" ? order.indexOf(type.name.name) : -1;
    for (const { name } of at < 0 ? [] : freeTypeVariables([kindSignature]))
      if (order.indexOf(name) > at)
        order.splice(order.indexOf((type as HsTyVar).name.name), 0, ...order.splice(order.indexOf(name), 1));
  }
  return order;
}

/** Variables with unique names, and the bindings under which the source's names mean them. */
export function bindVariables(
  names: readonly string[],
  outer: TypeBindings = NONE_BOUND,
): [variables: string[], inner: TypeBindings] {
  const variables = names.map(uniqueName);
  return [
    variables,
    names.length === 0
      ? outer
      : new Map([
          ...outer,
          ...bindAll(
            names,
            variables.map((name) => variable(name)),
          ),
        ]),
  ];
}

export function binderNames(binders: readonly TypeBinder[] = []): string[] {
  return binders.map(({ name }) => name.name);
}

function literalType(text: string): Term {
  if (/^(?:\d|0[xob][\da-f])[\da-f_xo]*$/i.test(text))
    return orUnknown(() => numberType(BigInt(text.replaceAll("_", ""))));
  return text.startsWith("#") ? unknownType("splice", "it is made by hsc2hs") : constant(builtIn(text));
}

function orUnknown(read: () => Term): Term {
  try {
    return read();
  } catch {
    return unknownType("not covered", "its literal cannot be read");
  }
}

export class TypeReader {
  constructor(
    private readonly resolve: TypeResolver,
    /** What each `_` stands for. */
    private readonly wildcard: () => Term = () => variable(uniqueName("_")),
  ) {}

  withWildcards(wildcard: () => Term): TypeReader {
    return new TypeReader(this.resolve, wildcard);
  }

  /** A type whose free variables are bound in front of it. */
  signature(type: Type, bound: TypeBindings = NONE_BOUND): Term {
    const [variables, inner] = bindVariables(implicitVariables([type], bound), bound);
    const body = this.read(type, inner);
    return body.form === "forall" && body.variables.length === 0
      ? { ...body, variables }
      : quantified(variables, NO_TERMS, body);
  }

  context(context: HsContext | undefined, bound: TypeBindings = NONE_BOUND): Term[] {
    return this.all(context?.constraints ?? [], bound);
  }

  all(types: readonly Type[], bound: TypeBindings = NONE_BOUND): Term[] {
    return types.map((each) => this.read(each, bound));
  }

  /** A variable that is not bound keeps its name. */
  read(type: Type, bound: TypeBindings = NONE_BOUND): Term {
    switch (type.kind) {
      case "HsTyVar":
        return this.named(type, bound);
      case "HsAppTy":
        return apply(this.read(type.fn, bound), [this.read(type.argument, bound)]);
      case "HsOpTy":
        return apply(this.named(type.operator, bound), this.all([type.left, type.right], bound));
      case "HsFunTy":
        return functionType(this.read(type.argument, bound), this.read(type.result, bound));
      case "HsListTy":
        return listType(this.read(type.element, bound));
      case "HsTupleTy":
        return tupleType(this.all(type.elements, bound), type.unboxed);
      case "HsSumTy":
        return sumType(this.all(type.elements, bound));
      case "HsExplicitListTy":
        return promotedList(this.all(type.elements, bound));
      case "HsExplicitTupleTy":
        return constant(builtIn(`'${tupleName(type.elements.length)}`), this.all(type.elements, bound));
      case "HsForAllTy":
        return this.forall(type, bound);
      case "HsQualTy":
        return quantified([], this.context(type.context, bound), this.read(type.body, bound));
      case "HsAppKindTy":
        return this.read(type.fn, bound);
      case "HsParTy":
      case "HsKindSig":
      case "HsBangTy":
        return this.read(type.type, bound);
      case "HsIParamTy":
        return wellKnown("IP", symbolType(type.name), this.read(type.type, bound));
      case "HsStarTy":
        return wellKnown("Type");
      case "HsTyLit":
        return literalType(type.text);
      case "HsWildCardTy":
        return this.wildcard();
      case "HsSpliceTy":
      case "HsRecTy":
        return SPLICED;
    }
  }

  private named({ name, promoted = false }: HsTyVar, bound: TypeBindings): Term {
    if (isTypeVariable(name)) return bound.get(name.name) ?? variable(name.name);
    if (isBuiltInSyntax(name.name))
      return constant(builtIn(promoted || name.name === ":" ? `'${name.name}` : name.name));
    return constant(name.name === "~" ? EQUALITY : this.resolve(name, promoted));
  }

  private forall({ binders, body, visible }: HsForAllTy, bound: TypeBindings): Term {
    const [variables, inner] = bindVariables(binderNames(binders), bound);
    const inferred = variables.filter((_, at) => binders[at].inferred);
    if (visible)
      return { form: "forall", variables, context: NO_TERMS, body: this.read(body, inner), isVisible: true };
    if (body.kind !== "HsQualTy") return quantified(variables, NO_TERMS, this.read(body, inner), inferred);
    return quantified(variables, this.context(body.context, inner), this.read(body.body, inner), inferred);
  }
}
