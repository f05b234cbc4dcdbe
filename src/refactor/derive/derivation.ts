import type { Decl } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/index.js";
import { memoized } from "./memo.js";
import { coercedMembers } from "./methods/coerce.js";
import { stockClassOf } from "./methods/stock.js";
import type { HostModule, StockClass, DerivedType } from "./methods/subject.js";
import { primitiveName } from "./methods/unboxed.js";
import { refuse } from "./refusal.js";
import {
  classOf,
  definitionOf,
  etaReduce,
  instanceType,
  leftOff,
  nameOf,
  type DerivingRequest,
} from "./requests.js";
import { isClass, methodsOf, superclassesOf } from "./types/classes.js";
import { constructorsAt, type DataType, saturate } from "./types/constructors.js";
import { libraryName } from "./types/entity.js";
import { readContext } from "./types/read.js";
import { expand, unfold } from "./types/synonyms.js";
import { apply, argumentsOf, freeVariables, keyOf, subterms } from "./types/term.js";
import { type Term } from "./types/model.js";

/** How GHC would meet a request. */
export interface Derivation {
  /** The constraints that the instance's context must provide. */
  readonly wanted: readonly Term[];
  readonly members: (site: HostModule) => Decl[];
  /** The type whose constructors the members name. */
  readonly data?: DataType;
}

/** GHC takes these from the type inside a newtype even unasked. Unwrapping says the same without `coerce`. */
const ALWAYS_INHERITED = ["Eq", "Ord", "Ix", "Bounded"];
/** GHC takes these from the type inside a newtype only when told to by `deriving newtype`. */
const NEVER_INHERITED = ["Read", "Show", "Data", "Lift", "Traversable"];

const BY_ANY_CLASS = "it is derived by DeriveAnyClass, from the class's defaults";
const CANNOT_REDUCE = "the type inside the newtype does not end in the parameters that the class ranges over";

function subjectOf(request: DerivingRequest): [DerivedType, DataType] {
  const type = expand(request.owner ? request.type : saturate(request.type, leftOff(request)));
  const data = definitionOf(request, type);
  if (argumentsOf(type).length !== argumentsOf(data.head).length)
    refuse("the type does not have the kind that the class needs");
  if (data.decl.constructors.some((each) => findFirst(each, "HsSpliceTy")))
    refuse("the type of a field is a splice");
  if (
    data.decl.kind === "DataFamInstDecl" &&
    (findFirst(data.decl.head, "HsKindSig") || findFirst(data.decl.head, "HsAppKindTy"))
  ) {
    refuse("the data instance is chosen by a kind");
  }
  const isNewtype = data.decl.keyword === "newtype" && request.strategy !== "stock";
  return [{ name: nameOf(type), type, isNewtype, constructors: constructorsAt(data, type) }, data];
}

/** A deriving clause cannot infer a context for these. */
function checkOrdinary({ constructors }: DerivedType): void {
  for (const { name, isPlain, fields } of constructors) {
    if (!isPlain) refuse(`${name} has a context, a type variable or a result type of its own`);
    if (fields.flatMap(subterms).some(({ form }) => form === "forall"))
      refuse(`${name} has a polymorphic field`);
  }
}

function liftedFields({ constructors }: DerivedType): Term[] {
  return constructors.flatMap(({ fields }) => fields).filter((field) => !primitiveName(field));
}

function byConstructors(
  request: DerivingRequest,
  stock: StockClass,
  subject: DerivedType,
  data: DataType,
): Derivation {
  const parameters = freeVariables(instanceType(request));
  if (!request.context && leftOff(request) === 0) checkOrdinary(subject);
  stock.check?.(subject);
  const owner = classOf(request);
  const declared = readContext(data.decl.context, data.module.resolve);
  if (freeVariables(...declared).some((name) => request.owner && !parameters.includes(name))) {
    refuse("the type's own context constrains its last parameter");
  }
  const wanted = (stock.reliesOn ?? liftedFields)(subject).map((type) => apply(owner, [type]));
  return { wanted: [...wanted, ...declared], members: (site) => stock.methods(subject, site), data };
}

function byCoercion(request: DerivingRequest, source: Term): Derivation {
  const owner = classOf(request);
  const type = instanceType(request);
  if (owner.entity.origin === "library" && methodsOf(owner.entity).length === 0) {
    refuse(`the methods of ${owner.entity.name} cannot be coerced`);
  }
  if (request.module.isOn("Safe")) refuse("a Safe module cannot import `coerce`");
  if (freeVariables(source).some((name) => !freeVariables(owner, type).includes(name))) {
    refuse("the type after `via` has a variable of its own");
  }
  // With no methods there is nothing to take from the other type.
  const wanted = methodsOf(owner.entity).length > 0 ? [apply(owner, [source])] : [];
  const { partialClass } = request;
  const asWritten = partialClass.form === "constant" && isClass(partialClass.entity) ? partialClass : owner;
  return { wanted, members: (site) => coercedMembers(asWritten, type, source, site) };
}

/** The type inside a newtype, without the parameters that the class leaves off. */
function representation({ type, constructors }: DerivedType, count: number): Term | undefined {
  const dropped = argumentsOf(type)
    .slice(argumentsOf(type).length - count)
    .map(keyOf)
    .join();
  for (let field = constructors.at(0)?.writtenFields.at(0); field; field = unfold(field)) {
    const reduced = etaReduce(field, count);
    if (!reduced || argumentsOf(field).slice(argumentsOf(reduced).length).map(keyOf).join() !== dropped)
      continue;
    // A synonym cannot go without any of its arguments.
    if (!unfold(field) || unfold(reduced)) return reduced;
  }
  return undefined;
}

/** Whether, with no strategy named, a newtype gets the instance of the type inside it. */
function inherits(request: DerivingRequest, subject: DerivedType): boolean {
  const name = libraryName(classOf(request).entity);
  const { module } = request;
  if ([...ALWAYS_INHERITED, ...NEVER_INHERITED].includes(name)) return false;
  if (!module.isOn("GeneralizedNewtypeDeriving") || !representation(subject, leftOff(request))) return false;
  return !module.isOn("DeriveAnyClass") || name === "Enum";
}

function refuseOtherClass(request: DerivingRequest, subject: DerivedType): never {
  const { module } = request;
  if (module.isOn("DeriveAnyClass")) refuse(BY_ANY_CLASS);
  if (request.strategy || !subject.isNewtype) refuse("GHC cannot derive this class from constructors");
  if (!module.isOn("GeneralizedNewtypeDeriving"))
    refuse("it needs GeneralizedNewtypeDeriving, which is not on");
  return refuse(CANNOT_REDUCE);
}

function chooseStrategy(request: DerivingRequest): Derivation {
  const { strategy, via, module } = request;
  if (request.isQuoted) refuse("it is in a quotation, whose names depend on where it is spliced");
  if (strategy === "anyclass") refuse(BY_ANY_CLASS);
  const { entity } = classOf(request);
  if (libraryName(entity) === "Typeable") refuse("GHC gives every type this instance, and allows no other");
  if (via) return byCoercion(request, module.read(via));
  const [subject, data] = subjectOf(request);
  if (strategy === "newtype" || (subject.isNewtype && inherits(request, subject))) {
    if (!subject.isNewtype) refuse("the type is not a newtype");
    return byCoercion(request, representation(subject, leftOff(request)) ?? refuse(CANNOT_REDUCE));
  }
  return byConstructors(request, stockClassOf(entity) ?? refuseOtherClass(request, subject), subject, data);
}

/** Throws a `Obstacle` if the request cannot be met. */
export const derivationOf = memoized((request: DerivingRequest): Derivation => {
  const derivation = chooseStrategy(request);
  const superclasses = superclassesOf(apply(classOf(request), [instanceType(request)]));
  return { ...derivation, wanted: [...derivation.wanted, ...superclasses] };
});
