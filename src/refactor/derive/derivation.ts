import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import { findFirst } from "../../traverse/find.js";
import {
  ALWAYS_INHERITED,
  bindingsAt,
  representationOf,
  strategyOf,
} from "../../types/environment/deriving.js";
import { isOneOf } from "../../types/environment/well-known.js";
import { classDeclarationOf, declarationOf, withoutSynonyms } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { substitute } from "../../types/terms/substitute.js";
import { argumentsOf, freeVariablesOf, subterms, TOO_LARGE } from "../../types/terms/term.js";
import { constructorsAt } from "./constructors.js";
import { coercedMembers } from "./methods/coerce.js";
import { stockClassOf } from "./methods/stock.js";
import type { DerivedType, HostModule, StockClass } from "./methods/subject.js";
import { refuse } from "./refusal.js";
import { classOf, type DerivingRequest, instanceType, nameAtHead } from "./requests.js";

/** How GHC would meet a request. */
export interface Derivation {
  readonly members: (site: HostModule) => Decl[];
  /** The module whose constructors the members name. */
  readonly home?: ModuleScope;
}

const BY_ANY_CLASS = "it is derived by DeriveAnyClass, from the class's defaults";
const CANNOT_REDUCE = "the type inside the newtype does not end in the parameters that the class ranges over";

function subjectOf({ derived, data, module }: DerivingRequest): [DerivedType, ModuleScope] {
  const type = withoutSynonyms(derived.type);
  const name = nameAtHead(type);
  const declaration = type.form === "constant" ? declarationOf(type.entity) : undefined;
  const file = data ? module.scope.file : type.form === "constant" ? type.entity.definition?.file : undefined;
  if (!file || (!data && declaration?.sort !== "data"))
    refuse(`the definition of ${name} is not in the project`);
  const all = derived.constructors();
  if (!data && declaration?.sort === "data" && declaration.isFamily && all.length === 0)
    refuse(`no data instance of ${name} covers it`);
  if (declaration && argumentsOf(type).length !== declaration.parameters.length)
    refuse("the type does not have the kind that the class needs");
  const unknown = all
    .flatMap(({ fields }) => fields.map(withoutSynonyms).flatMap(subterms))
    .find((part) => part.form === "unknown");
  if (unknown)
    refuse(
      unknown === TOO_LARGE
        ? "the type of a field is too large, or is a synonym that is defined by itself"
        : "the type of a field is a splice",
    );
  if (data?.kind === "DataFamInstDecl" && findFirst(data.head, ["HsKindSig", "HsAppKindTy"]))
    refuse("the data instance is chosen by a kind");
  const home = module.scopeOf(file);
  const isNewtype = derived.isNewtype && derived.stated !== "stock";
  return [
    {
      name,
      type,
      isNewtype,
      constructors: constructorsAt(all, type, home),
      hasPolyKinds: home.extensions.has("PolyKinds"),
    },
    home,
  ];
}

/** A deriving clause cannot infer a context for these. */
function checkOrdinary({ constructors }: DerivedType): void {
  for (const { name, isPlain, fields } of constructors) {
    if (!isPlain) refuse(`${name} has a context, a type variable or a result type of its own`);
    if (fields.flatMap(subterms).some(({ form }) => form === "forall"))
      refuse(`${name} has a polymorphic field`);
  }
}

function byConstructors(
  request: DerivingRequest,
  stock: StockClass,
  subject: DerivedType,
  home: ModuleScope,
): Derivation {
  const { derived, node, context } = request;
  const parameters = freeVariablesOf(instanceType(request));
  if (!context && derived.leftOff === 0) checkOrdinary(subject);
  stock.check?.(subject);
  const declared = derived
    .constructors()
    .flatMap((each) =>
      each.required.map((constraint) => substitute(constraint, bindingsAt(each, subject.type))),
    );
  if (node.kind !== "DerivDecl" && freeVariablesOf(...declared).some((name) => !parameters.includes(name)))
    refuse("the type's own context constrains its last parameter");
  return { members: (site) => stock.methods(subject, site), home };
}

function byCoercion(request: DerivingRequest, source: Term): Derivation {
  const owner = classOf(request);
  const type = instanceType(request);
  if (isOneOf(owner.entity, ["Traversable", "Data", "Lift"]))
    refuse(`the methods of ${owner.entity.name} cannot be coerced`);
  if (request.module.isOn("Safe")) refuse("a Safe module cannot import `coerce`");
  if (freeVariablesOf(source).some((name) => !freeVariablesOf(owner, type).includes(name)))
    refuse("the type after `via` has a variable of its own");
  const { partialClass } = request.derived;
  const asWritten =
    partialClass.form === "constant" && classDeclarationOf(partialClass) ? partialClass : owner;
  return { members: (site) => coercedMembers(asWritten, type, source, site) };
}

function refuseOtherClass({ module, derived }: DerivingRequest, subject: DerivedType): never {
  if (module.isOn("DeriveAnyClass")) refuse(BY_ANY_CLASS);
  if (derived.stated || !subject.isNewtype) refuse("GHC cannot derive this class from constructors");
  if (!module.isOn("GeneralizedNewtypeDeriving"))
    refuse("it needs GeneralizedNewtypeDeriving, which is not on");
  return refuse(CANNOT_REDUCE);
}

/** Throws a `Refusal` if the request cannot be met. */
export function derivationOf(request: DerivingRequest): Derivation {
  const { derived } = request;
  if (request.isQuoted) refuse("it is in a quotation, whose names depend on where it is spliced");
  if (derived.stated === "anyclass") refuse(BY_ANY_CLASS);
  const { entity } = classOf(request);
  if (isOneOf(entity, ["Typeable"])) refuse("GHC gives every type this instance, and allows no other");
  if (derived.via) return byCoercion(request, derived.via);
  const [subject, home] = subjectOf(request);
  // For the classes that GHC takes from inside a newtype unasked, unwrapping says the same without `coerce`.
  if (strategyOf(derived) === "newtype" && (derived.stated || !isOneOf(entity, ALWAYS_INHERITED))) {
    if (!subject.isNewtype) refuse("the type is not a newtype");
    return byCoercion(request, representationOf(derived) ?? refuse(CANNOT_REDUCE));
  }
  return byConstructors(request, stockClassOf(entity) ?? refuseOtherClass(request, subject), subject, home);
}
