import type {
  DataDecl,
  DataFamInstDecl,
  Decl,
  DerivDecl,
  HsDerivingClause,
  Type,
} from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";
import { classRow } from "./library/index.js";
import { memoized } from "./memo.js";
import { refuse } from "./refusal.js";
import { isClass } from "./types/classes.js";
import { type DataType, dataTypeOf } from "./types/constructors.js";
import { parameterKind } from "./types/kinds.js";
import { match } from "./types/match.js";
import type { Constant, Module, Term } from "./types/model.js";
import { asForall } from "./types/read.js";
import { expand } from "./types/synonyms.js";
import { apply, areDistinctVariables, argumentsOf, dropArguments, freeVariables } from "./types/term.js";

/** One class in a deriving clause, or one standalone deriving declaration. */
export interface DerivingRequest extends Pick<HsDerivingClause, "strategy" | "via"> {
  readonly module: Module;
  /** The top-level declaration that holds it. */
  readonly host: Decl;
  /** The class in the clause, or the whole declaration. */
  readonly node: Type | DerivDecl;
  /** It stands in a Template Haskell quotation. */
  readonly isQuoted?: boolean;
  /** The class with its arguments, less the last. */
  readonly partialClass: Term;
  /** The type: in a clause with all its parameters, in a declaration as it is written. */
  readonly type: Term;
  /** The type that has the clause. */
  readonly owner?: DataType;
  /** The context that a declaration gives, unless that is to be inferred. */
  readonly context?: readonly Term[];
}

export function dataDeclarationsIn(decl: Decl): (DataDecl | DataFamInstDecl)[] {
  if (decl.kind === "ClsInstDecl") return decl.decls.flatMap(dataDeclarationsIn);
  return decl.kind === "DataDecl" || decl.kind === "DataFamInstDecl" ? [decl] : [];
}

function clauseRequests(module: Module, host: Decl, decl: DataDecl | DataFamInstDecl): DerivingRequest[] {
  if (decl.derivings.length === 0) return [];
  const owner = dataTypeOf(module, decl);
  return decl.derivings.flatMap(({ classes, strategy, via }) =>
    classes.map((node) => {
      const partialClass = asForall(module.read(node)).body;
      return { module, host, node, strategy, via, partialClass, type: owner.head, owner };
    }),
  );
}

function standaloneRequest(module: Module, node: DerivDecl): DerivingRequest {
  const { context, body } = asForall(module.read(node.type));
  const isWildcard = context.some((each) => each.form === "variable" && /^_\d+$/.test(each.name));
  const { strategy, via } = node;
  const [partialClass, type] = [dropArguments(body, 1), argumentsOf(body).at(-1) ?? body];
  return {
    module,
    host: node,
    node,
    strategy,
    via,
    partialClass,
    type,
    context: isWildcard ? undefined : context,
  };
}

function requestsIn(module: Module, host: Decl): DerivingRequest[] {
  if (host.kind === "DerivDecl") return [standaloneRequest(module, host)];
  return dataDeclarationsIn(host).flatMap((decl) => clauseRequests(module, host, decl));
}

/** Everything that a module derives. */
export const requestsOf = memoized((module: Module): DerivingRequest[] => {
  const {
    module: ast,
    scope: { file },
  } = module.names;
  const quoted = file.text.includes("[d|") ? findAll(ast, "DecBrL").flatMap(({ decls }) => decls) : [];
  return [
    ...module.decls.flatMap((host) => requestsIn(module, host)),
    ...quoted.flatMap((host) => requestsIn(module, host)).map((request) => ({ ...request, isQuoted: true })),
  ];
});

/** The name at the head of a term. */
export function nameOf(term: Term): string {
  if (term.form === "forall") return nameOf(term.body);
  return term.form === "variable" ? term.name : term.entity.name;
}

/** The class of a request, with its arguments but the last. */
export function classOf({ partialClass }: DerivingRequest): Constant {
  const found = expand(partialClass);
  if (found.form === "constant" && isClass(found.entity)) return found;
  const name = nameOf(partialClass);
  if (/^Generic1?$/.test(name)) refuse("only the compiler can write this instance");
  const home = classRow(name)?.module;
  if (home) refuse(`no import shows that ${name} is the class from ${home}`);
  return refuse(`the methods of ${name} are not known, as the project does not declare it`);
}

/** How many of the type's parameters the instance leaves off: 1 for Functor. */
export function leftOff(request: DerivingRequest): number {
  const { entity, args } = classOf(request);
  return parameterKind(entity, args.length)?.arity ?? 0;
}

/** The term without its last arguments, if those are variables that it has nowhere else. */
export function etaReduce(term: Term, count: number): Term | undefined {
  const args = argumentsOf(term);
  if (args.length < count) return undefined;
  const [rest, dropped] = [dropArguments(term, count), args.slice(args.length - count)];
  const kept = freeVariables(rest);
  return areDistinctVariables(dropped) && !freeVariables(...dropped).some((name) => kept.includes(name))
    ? rest
    : undefined;
}

/** The last argument of the instance's head. */
export function instanceType(request: DerivingRequest): Term {
  if (!request.owner) return request.type;
  return (
    etaReduce(request.type, leftOff(request)) ??
    refuse("the type has no parameter for the class to range over")
  );
}

/** The instance's head, in the words of the request. */
export function headOf(request: DerivingRequest): Term {
  return apply(request.partialClass, [instanceType(request)]);
}

/** The declaration of a type, which for a data family is that of the instance that covers it. */
export function definitionOf({ module, owner }: DerivingRequest, type: Term): DataType {
  if (owner) return owner;
  if (type.form !== "constant" || type.entity.origin !== "project") {
    return refuse(`the definition of ${nameOf(type)} is not in the project`);
  }
  const { home, decl } = type.entity;
  if (decl.kind === "DataDecl") return dataTypeOf(home, decl);
  const instances = [module, home].flatMap((each) =>
    each.decls.flatMap(dataDeclarationsIn).map((instance) => dataTypeOf(each, instance)),
  );
  return (
    instances.find(({ head }) => match(expand(head), type)) ??
    refuse(`no data instance of ${nameOf(type)} covers it`)
  );
}
