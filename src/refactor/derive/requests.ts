import type { Decl } from "../../syntax/nodes/declarations.js";
import { findAll } from "../../traverse/find.js";
import { etaReduce } from "../../types/environment/deriving.js";
import {
  type DerivingSite,
  derivingSitesIn,
  readInstanceType,
} from "../../types/environment/read-instances.js";
import { isOneOf } from "../../types/environment/well-known.js";
import { classDeclarationOf, withoutSynonyms } from "../../types/terms/declarations.js";
import type { Constant, Term } from "../../types/terms/model.js";
import { apply, argumentsOf, plainName } from "../../types/terms/term.js";
import { CLASS_ROWS } from "./library/classes.js";
import type { DerivingModule } from "./module.js";
import { refuse } from "./refusal.js";

/** One class in a deriving clause, or one standalone deriving declaration. */
export interface DerivingRequest extends DerivingSite {
  readonly module: DerivingModule;
  /** The top-level declaration that holds it. */
  readonly host: Decl;
  /** It stands in a Template Haskell quotation. */
  readonly isQuoted: boolean;
}

/** Everything that a module derives. */
export function requestsOf(module: DerivingModule): DerivingRequest[] {
  const { outline, own } = module.types;
  const quoted = module.scope.file.text.includes("[d|")
    ? findAll(module.names.module, "DecBrL").flatMap(({ decls }) => decls)
    : [];
  return [...module.decls, ...quoted].flatMap((host) =>
    derivingSitesIn(outline, own, host).map((site) => ({
      ...site,
      module,
      host,
      isQuoted: quoted.includes(host),
    })),
  );
}

/** The name at the head of a term. */
export function nameAtHead(term: Term): string {
  if (term.form === "forall") return nameAtHead(term.body);
  return term.form === "constant" ? term.entity.name : term.form === "variable" ? plainName(term.name) : "_";
}

/** The type as the request spells it. */
export function writtenType({ node, derived, module }: DerivingRequest): Term {
  return node.kind === "DerivDecl"
    ? (argumentsOf(readInstanceType(module.types.reader, node.type).head).at(-1) ?? derived.type)
    : derived.type;
}

/** The class of a request, with its arguments but the last. */
export function classOf({ derived: { partialClass } }: DerivingRequest): Constant {
  const found = withoutSynonyms(partialClass);
  const name = nameAtHead(partialClass);
  const isKnownClass = found.form === "constant" && classDeclarationOf(found) !== undefined;
  if (isKnownClass ? isOneOf(found.entity, ["Generic", "Generic1"]) : /^Generic1?$/.test(name))
    refuse("only the compiler can write this instance");
  if (isKnownClass) return found;
  const home = CLASS_ROWS.get(name)?.module;
  if (home) refuse(`no import shows that ${name} is the class from ${home}`);
  return refuse(`the methods of ${name} are not known, as the project does not declare it`);
}

/** The last argument of the instance's head. */
export function instanceType(request: DerivingRequest): Term {
  const { node, derived } = request;
  if (node.kind === "DerivDecl") return writtenType(request);
  return (
    etaReduce(derived.type, derived.leftOff) ??
    refuse("the type has no parameter for the class to range over")
  );
}

/** The instance's head, in the words of the request. */
export function headOf(request: DerivingRequest): Term {
  return apply(request.derived.partialClass, [instanceType(request)]);
}
