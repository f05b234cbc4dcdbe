// The classes whose instances the compiler makes up.

import type { Definition } from "../../semantics/definition.js";
import { etaReduce } from "../environment/deriving.js";
import { roleOf } from "../environment/kinds.js";
import { moreVariables } from "../environment/read-declarations.js";
import { wellKnown, wellKnownName } from "../environment/well-known.js";
import { equality, isLiteralType, symbolOf } from "../terms/built-in.js";
import { declarationOf, familyOf, withoutSynonymAtHead, withoutSynonyms } from "../terms/declarations.js";
import type { Constant, ConstructorType, Term } from "../terms/model.js";
import { bindAll, substitute } from "../terms/substitute.js";
import { argumentsOf, constant, dropArguments, someSubterm, uniqueName, variable } from "../terms/term.js";
import type { GivenConstraint, Implication } from "./constraints.js";
import { haveSameHead, type TypeReducer, Likeness } from "./reduce.js";

/** What a constraint comes to, and the field or constructor that this takes. */
export interface Reduction {
  readonly subgoals: readonly Term[];
  readonly definition?: Definition;
}

const SOLVED: Reduction = { subgoals: [] };

/** A constructor's fields in a value of a type, if the constructor can build one. */
function fieldsIn(
  reducer: TypeReducer,
  constructor: ConstructorType,
  type: Constant,
  scope: Implication,
): readonly Term[] | undefined {
  const bindings = new Map<string, Term>();
  const verdict = reducer.matchAll(
    argumentsOf(withoutSynonyms(constructor.result)),
    type.args,
    bindings,
    scope,
  );
  return verdict === Likeness.Yes
    ? constructor.fields.map((field) => substitute(field, bindings))
    : undefined;
}

function hasField(
  reducer: TypeReducer,
  [label, record, field]: readonly Term[],
  scope: Implication,
): Reduction | undefined {
  const [name, type] = [symbolOf(reducer.head(label, scope)), reducer.head(record, scope)];
  if (name === undefined || type.form !== "constant") return undefined;
  const { own, scope: names } = reducer.instances;
  for (const { definition } of names.visible(name)) {
    if (definition.sort !== "field" || definition.parent !== type.entity.name) continue;
    for (const constructor of own.homeOf(definition)?.constructorsWith(name) ?? []) {
      const fields = haveSameHead(withoutSynonymAtHead(constructor.result), type)
        ? fieldsIn(reducer, constructor, type, scope)
        : undefined;
      if (fields)
        return { subgoals: [equality(field, fields[constructor.labels.indexOf(name)])], definition };
    }
  }
  return undefined;
}

/** What a newtype holds, if its constructor is in scope. */
function unwrapped(
  reducer: TypeReducer,
  type: Term,
  scope: Implication,
): { readonly inner: Term; readonly definition: Definition } | undefined {
  const declaration = type.form === "constant" ? declarationOf(type.entity) : undefined;
  if (type.form !== "constant" || declaration?.sort !== "data") return undefined;
  const { own, scope: names } = reducer.instances;
  const owner = type.entity.definition;
  const constructors = declaration.isFamily
    ? names.memberNames({ name: type.entity.name })
    : declaration.isNewtype
      ? declaration.constructors
      : [];
  const missing = moreVariables([], declaration.parameters.length - type.args.length).map((name) =>
    variable(uniqueName(name), Infinity),
  );
  for (const { definition } of constructors.flatMap((name) => names.visible(name))) {
    const isOwn = declaration.isFamily
      ? definition.declared?.isNewtype
      : definition.sort === "constructor" && definition.module === owner?.module;
    const constructor = isOwn ? own.homeOf(definition)?.constructorNamed(definition.name) : undefined;
    const field =
      constructor &&
      fieldsIn(reducer, constructor, constant(type.entity, [...type.args, ...missing]), scope)?.at(0);
    const inner =
      field && (missing.length === 0 ? field : etaReduce(reducer.head(field, scope), missing.length));
    if (inner) return { inner, definition };
  }
  return undefined;
}

function coercible(
  reducer: TypeReducer,
  [first, second]: readonly Term[],
  scope: Implication,
): Reduction | undefined {
  const between = (a: Term, b: Term): Term => wellKnown("Coercible", a, b);
  if (reducer.compare(first, second, scope) === Likeness.Yes) return SOLVED;
  const [a, b] = [reducer.head(first, scope), reducer.head(second, scope)];
  const isGiven = ({ constraint }: GivenConstraint): boolean =>
    reducer.compare(constraint, between(b, a), scope) === Likeness.Yes;
  if (scope.allGivens().some(isGiven)) return SOLVED;
  if ([a, b].some(({ form }) => form === "meta")) return undefined;
  const [left, right] = [unwrapped(reducer, a, scope), unwrapped(reducer, b, scope)];
  // To unwrap a recursive newtype on both sides would never end.
  const isRecursive =
    left &&
    a.form === "constant" &&
    haveSameHead(a, b) &&
    someSubterm(left.inner, (part) => haveSameHead(part, a));
  if (left && !isRecursive) return { subgoals: [between(left.inner, b)], definition: left.definition };
  if (right && !isRecursive) return { subgoals: [between(a, right.inner)], definition: right.definition };
  if (a.form === "forall" && b.form === "forall" && a.variables.length === b.variables.length) {
    const shared = a.variables.map((name) => variable(uniqueName(name), scope.level));
    return {
      subgoals: [
        between(
          substitute(a.body, bindAll(a.variables, shared)),
          substitute(b.body, bindAll(b.variables, shared)),
        ),
      ],
    };
  }
  if (a.form !== "constant" || !haveSameHead(a, b) || familyOf(a)) return undefined;
  const subgoals = a.args.flatMap((argument, at) => {
    const role = roleOf(a.entity, at);
    return role === "phantom"
      ? []
      : role === "nominal"
        ? equality(argument, argumentsOf(b)[at])
        : between(argument, argumentsOf(b)[at]);
  });
  return { subgoals };
}

/** `Typeable (f a)` comes to `Typeable f` and `Typeable a`. */
function typeable(type: Term): Reduction | undefined {
  const args = argumentsOf(type);
  if (familyOf(type) || (type.form !== "constant" && args.length === 0)) return undefined;
  return {
    subgoals: [...(type.form === "constant" ? [] : [dropArguments(type, args.length)]), ...args].map((part) =>
      wellKnown("Typeable", part),
    ),
  };
}

/** Undefined if the class is not built in, or this goal is not one that the compiler can solve yet. */
export function solveBuiltIn(
  reducer: TypeReducer,
  { entity, args }: Constant,
  scope: Implication,
): Reduction | undefined {
  switch (wellKnownName(entity)) {
    case "HasField":
      return args.length === 3 ? hasField(reducer, args, scope) : undefined;
    case "Coercible":
      return args.length === 2 ? coercible(reducer, args, scope) : undefined;
    case "Typeable":
      return args.length === 1 ? typeable(reducer.head(args[0], scope)) : undefined;
    case "KnownNat":
    case "KnownSymbol":
    case "KnownChar":
      return args
        .map((each) => reducer.head(each, scope))
        .every((each) => each.form === "constant" && isLiteralType(each.entity))
        ? SOLVED
        : undefined;
    case "IP":
      // A call stack that nothing gives is empty.
      return args.length === 2 && reducer.compare(args[1], wellKnown("CallStack"), scope) === Likeness.Yes
        ? SOLVED
        : undefined;
    default:
      return undefined;
  }
}
