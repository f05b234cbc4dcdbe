// How GHC meets a request to derive a class, and which constraints the methods then need.

import type { Extensions } from "../../syntax/extensions/index.js";
import type { DerivingStrategy } from "../../syntax/nodes/type-declarations.js";
import { isFunction, tupleSort } from "../terms/built-in.js";
import {
  classDeclarationOf,
  splitForall,
  superclassesOf,
  unfoldSynonym,
  withoutSynonymAtHead,
  withoutSynonyms,
} from "../terms/declarations.js";
import { matchTerm, unifiable } from "../terms/match.js";
import type { ConstructorType, Term } from "../terms/model.js";
import { bindAll, substitute } from "../terms/substitute.js";
import {
  apply,
  areDistinctVariables,
  argumentsOf,
  bareVariable,
  dropArguments,
  freeVariablesOf,
  hasVariable,
  termKey,
} from "../terms/term.js";
import { parameterKind } from "./kinds.js";
import { isOneOf, type WellKnownName } from "./well-known.js";

/** One class of a deriving clause, or one standalone declaration. */
export interface DerivedClass {
  /** The class with its arguments, less the last. */
  readonly partialClass: Term;
  /** The type with all its arguments, even where the class leaves the last off. */
  readonly type: Term;
  /** How many it leaves off: 1 for `Functor`. */
  readonly leftOff: number;
  readonly stated?: DerivingStrategy;
  readonly via?: Term;
  readonly isNewtype: boolean;
  readonly constructors: () => readonly ConstructorType[];
  readonly extensions: Extensions;
}

/** GHC takes these from the type inside a newtype even unasked. */
export const ALWAYS_INHERITED: readonly WellKnownName[] = ["Eq", "Ord", "Ix", "Bounded"];
/** It takes these from there only when told to by `deriving newtype`. */
const NEVER_INHERITED: readonly WellKnownName[] = [
  "Read",
  "Show",
  "Data",
  "Lift",
  "Traversable",
  "Generic",
  "Generic1",
  "Typeable",
];
const STOCK: readonly WellKnownName[] = [
  ...ALWAYS_INHERITED,
  ...NEVER_INHERITED,
  "Enum",
  "Functor",
  "Foldable",
];
const NEEDING_NOTHING: readonly WellKnownName[] = ["Enum", "Generic", "Generic1", "Typeable"];

/** The term without its last arguments, if those are variables that it has nowhere else. */
export function etaReduce(term: Term, count: number): Term | undefined {
  const args = argumentsOf(term);
  if (args.length < count) return undefined;
  const [rest, dropped] = [dropArguments(term, count), args.slice(args.length - count)];
  const kept = freeVariablesOf(rest);
  return areDistinctVariables(dropped) && !freeVariablesOf(...dropped).some((name) => kept.includes(name))
    ? rest
    : undefined;
}

/** What a constructor's variables stand for in a value of `type`. The last parameter has the first say. */
export function bindingsAt({ result }: ConstructorType, type: Term): Map<string, Term> {
  const targets = argumentsOf(type);
  return new Map(
    argumentsOf(withoutSynonyms(result)).flatMap((argument, at) =>
      at < targets.length ? [...(matchTerm(argument, targets[at]) ?? [])] : [],
    ),
  );
}

function fieldsAt(constructor: ConstructorType, type: Term): Term[] {
  const bindings = bindingsAt(constructor, type);
  return constructor.fields.map((field) => substitute(field, bindings));
}

/** The type inside a newtype, without the parameters that the class leaves off. */
export function representationOf({ type, leftOff, constructors }: DerivedClass): Term | undefined {
  const keysOfLast = (term: Term): string =>
    argumentsOf(term)
      .slice(argumentsOf(term).length - leftOff)
      .map(termKey)
      .join();
  let [field]: (Term | undefined)[] = constructors().flatMap((each) => fieldsAt(each, type));
  for (; field; field = unfoldSynonym(field)) {
    const reduced = etaReduce(field, leftOff);
    // A synonym cannot go without any of its arguments.
    if (
      reduced &&
      keysOfLast(field) === keysOfLast(type) &&
      (!unfoldSynonym(field) || unfoldSynonym(reduced))
    )
      return reduced;
    if (withoutSynonymAtHead(field).form === "unknown") return undefined;
  }
  return undefined;
}

function classIsAmong({ partialClass }: DerivedClass, names: readonly WellKnownName[]): boolean {
  const found = withoutSynonymAtHead(partialClass);
  return found.form === "constant" && isOneOf(found.entity, names);
}

export function strategyOf(derived: DerivedClass): DerivingStrategy | "via" {
  const { via, stated, isNewtype, extensions } = derived;
  if (via || stated) return stated ?? "via";
  const mayInherit =
    isNewtype && !classIsAmong(derived, NEVER_INHERITED) && representationOf(derived) !== undefined;
  const isAsked =
    extensions.has("GeneralizedNewtypeDeriving") &&
    (!extensions.has("DeriveAnyClass") || classIsAmong(derived, ["Enum"]));
  if (mayInherit && (isAsked || classIsAmong(derived, ALWAYS_INHERITED))) return "newtype";
  return classIsAmong(derived, STOCK) ? "stock" : "anyclass";
}

/** The type whose instance a coerced one is made from. */
export function sourceOfCoercion(derived: DerivedClass): Term | undefined {
  return derived.via ?? (strategyOf(derived) === "newtype" ? representationOf(derived) : undefined);
}

/** The containers through which a field holds a parameter. */
function containersIn(type: Term, parameter: string): Term[] {
  if (!hasVariable(type, parameter)) return [];
  if (type.form === "forall") return containersIn(type.body, parameter);
  const args = argumentsOf(type);
  if (isFunction(type) || tupleSort(type)) return args.flatMap((each) => containersIn(each, parameter));
  return args.length === 0 ? [] : [dropArguments(type, 1), ...containersIn(args[args.length - 1], parameter)];
}

/** `Int#` and its like have no instances, and derived methods treat them specially. */
export function isUnlifted(type: Term): boolean {
  return (
    type.form === "constant" &&
    !type.entity.definition?.file &&
    (type.entity.name.endsWith("#") || type.entity.name.startsWith("(#"))
  );
}

function neededByStock(derived: DerivedClass): Term[] {
  const { type, leftOff, constructors, partialClass } = derived;
  if (classIsAmong(derived, NEEDING_NOTHING)) return [];
  const parameters = freeVariablesOf(type);
  const possible = constructors().filter(({ result }) => unifiable(withoutSynonyms(result), type));
  const fields = possible.flatMap((each) => fieldsAt(each, type)).map(withoutSynonyms);
  const last = bareVariable(argumentsOf(type).at(-1)) ?? "";
  const parts =
    leftOff > 0
      ? fields.flatMap((field) => containersIn(field, last))
      : fields.filter((field) => !isUnlifted(field));
  // The casts of Data need it of every parameter, even one that no field mentions.
  const isCast =
    classIsAmong(derived, ["Data"]) &&
    type.form === "constant" &&
    type.args.every((_, at) => parameterKind(type.entity, at)?.isType ?? true);
  const declared = possible.flatMap((each) =>
    each.required.map((constraint) => substitute(constraint, bindingsAt(each, type))),
  );
  // What a field or a constructor quantifies brings its own instances.
  const own = [...parts, ...(isCast ? type.args : [])].filter((part) =>
    freeVariablesOf(part).every((name) => parameters.includes(name)),
  );
  return [...own.map((part) => apply(partialClass, [part])), ...declared];
}

/** The constraints that the `default` signatures of some methods put on an instance. */
export function neededByDefaults(head: Term, isLeftOut: (method: string) => boolean = () => true): Term[] {
  const declaration = classDeclarationOf(head);
  const bindings = bindAll(declaration?.parameters ?? [], argumentsOf(head));
  return (declaration?.methods() ?? []).flatMap(({ name, type, defaultType }) => {
    if (!defaultType || !isLeftOut(name)) return [];
    const [{ variables, context }, given] = [
      splitForall(defaultType),
      splitForall(type).context.map(termKey),
    ];
    return context
      .filter((each) => !given.includes(termKey(each)) && !variables.some((own) => hasVariable(each, own)))
      .map((each) => substitute(each, bindings));
  });
}

export function headOfDerived({ partialClass, type, leftOff }: DerivedClass): Term {
  return apply(partialClass, [dropArguments(type, leftOff)]);
}

/** The constraints that the instance's context must provide. */
export function neededBy(derived: DerivedClass): Term[] {
  const head = withoutSynonyms(headOfDerived(derived));
  const [strategy, source] = [strategyOf(derived), sourceOfCoercion(derived)];
  // With no methods there is nothing to take from the other type.
  const inherited =
    source && classDeclarationOf(head)?.methods().length !== 0 ? [apply(derived.partialClass, [source])] : [];
  const own =
    strategy === "stock"
      ? neededByStock(derived)
      : strategy === "anyclass"
        ? neededByDefaults(head)
        : inherited;
  return [...own, ...superclassesOf(head)];
}
