import { exactPrint } from "../../../exactprint/index.js";
import { isTypeVariable } from "../../../scope/binders.js";
import type { HsContext, RdrName, Type } from "../../../syntax/nodes/index.js";
import { builtIn, isBuiltInName, tupleName } from "./entity.js";
import { type Entity } from "./model.js";
import { apply, constant, functionType, variable } from "./term.js";
import { type Forall, type Term } from "./model.js";

export type Resolve = (name: RdrName) => Entity;

/** Nested quantifiers and contexts read as one. */
export function quantify(variables: readonly string[], context: readonly Term[], body: Term): Forall {
  if (body.form !== "forall") return { form: "forall", variables, context, body };
  return quantify([...variables, ...body.variables], [...context, ...body.context], body.body);
}

/** A term as its quantifier, context and body, of which the first two may be empty. */
export function asForall(term: Term): Forall {
  return quantify([], [], term);
}

export function readContext(context: HsContext | undefined, resolve: Resolve): Term[] {
  return context?.constraints.map((constraint) => readType(constraint, resolve)) ?? [];
}

/** The term for a type as it is written: synonyms are not expanded. */
export function readType(type: Type, resolve: Resolve): Term {
  const read = (part: Type): Term => readType(part, resolve);
  const builtInOf = (name: string, parts: readonly Type[]): Term =>
    constant(builtIn(name), ...parts.map(read));
  switch (type.kind) {
    case "HsTyVar":
      if (type.promoted) return opaque(type);
      if (isBuiltInName(type.name.name)) return builtInOf(type.name.name, []);
      return isTypeVariable(type.name) ? variable(type.name.name) : constant(resolve(type.name));
    case "HsAppTy":
      return apply(read(type.fn), [read(type.argument)]);
    case "HsOpTy":
      return apply(read(type.operator), [read(type.left), read(type.right)]);
    case "HsFunTy":
      return functionType(read(type.argument), read(type.result));
    case "HsListTy":
      return builtInOf("[]", [type.element]);
    case "HsTupleTy":
      return builtInOf(tupleName(type.elements.length, type.unboxed ?? false), type.elements);
    case "HsSumTy":
      return builtInOf(`(#${"|".repeat(type.elements.length - 1)}#)`, type.elements);
    case "HsExplicitListTy":
      return builtInOf("'[]", type.elements);
    case "HsExplicitTupleTy":
      return builtInOf("'()", type.elements);
    case "HsForAllTy":
      return quantify(
        type.binders.map(({ name }) => name.name),
        [],
        read(type.body),
      );
    case "HsQualTy":
      return quantify([], readContext(type.context, resolve), read(type.body));
    case "HsAppKindTy":
      return read(type.fn);
    case "HsParTy":
    case "HsKindSig":
    case "HsBangTy":
      return read(type.type);
    case "HsWildCardTy":
      return variable(`_${type.span.startOffset}`);
    default:
      return opaque(type);
  }
}

function opaque(syntax: Type): Term {
  const name = exactPrint(syntax);
  return constant({ origin: "unknown", id: name, name, syntax });
}
