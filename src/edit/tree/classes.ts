// Constraints, derived classes and instances.
import { parseType } from "../../parser/index.js";
import { SourceError } from "../../syntax/errors.js";
import { readName } from "../../syntax/names.js";
import type {
  ClassDecl,
  ClassOpSig,
  ClsInstDecl,
  DataDecl,
  DataFamInstDecl,
  DerivDecl,
  DerivingStrategy,
  HsContext,
  HsDerivingClause,
  HsModule,
  Node,
  Type,
  TypeSig,
} from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { describeNode, hasSort } from "../../traverse/sorts.js";
import { sameTree, withoutParentheses } from "./equality.js";

const GENERATED_BY = "addConstraint";

/** What has a context, or can be given one. */
export type Constrainable = Type | TypeSig | ClassOpSig | ClsInstDecl | DerivDecl | ClassDecl;

const includes = (types: readonly Type[], type: Type): boolean =>
  types.some((each) => sameTree(each, type, { ignoreParentheses: true }));

const typeOf = (given: Type | string, generatedBy: string): Type =>
  typeof given === "string" ? parseType(given, { generatedBy }).ast : given;

function extended(context: HsContext | undefined, constraint: Type): HsContext {
  if (!context) return { kind: "HsContext", span: generatedSpan(GENERATED_BY), constraints: [constraint] };
  const { constraints } = context;
  return includes(constraints, constraint)
    ? context
    : { ...context, constraints: [...constraints, constraint] };
}

function constrained(type: Type, constraint: Type): Type {
  if (type.kind === "HsForAllTy") {
    const body = constrained(type.body, constraint);
    return body === type.body ? type : { ...type, body };
  }
  if (type.kind !== "HsQualTy")
    return {
      kind: "HsQualTy",
      span: generatedSpan(GENERATED_BY),
      context: extended(undefined, constraint),
      body: type,
    };
  for (let rest: Type = type; rest.kind === "HsQualTy"; rest = rest.body)
    if (includes(rest.context.constraints, constraint)) return type;
  return { ...type, context: extended(type.context, constraint) };
}

/** Adds a constraint, below any `forall`, to a type, a signature, an instance or a class that lacks it. */
export function addConstraint<N extends Exclude<Constrainable, Type>>(node: N, constraint: Type | string): N;
export function addConstraint(node: Type, constraint: Type | string): Type;
export function addConstraint(node: Constrainable, given: Type | string): Constrainable {
  const constraint = typeOf(given, GENERATED_BY);
  switch (node.kind) {
    case "ClassDecl": {
      const context = extended(node.context, constraint);
      return context === node.context ? node : { ...node, context };
    }
    case "TypeSig":
    case "ClassOpSig":
    case "ClsInstDecl":
    case "DerivDecl": {
      const type = constrained(node.type, constraint);
      return type === node.type ? node : { ...node, type };
    }
    default:
      if (hasSort(node, "type")) return constrained(node, constraint);
      throw new SourceError(`${describeNode(node)} cannot have a constraint`, (node as Node).span);
  }
}

/**
 * Makes a type derive a class, unless it does. The class joins the first clause of that strategy or, with none
 * given, the first that has no strategy. Failing that it gets a clause of its own.
 */
export function addDerivedClass<N extends DataDecl | DataFamInstDecl>(
  decl: N,
  given: Type | string,
  strategy?: DerivingStrategy,
): N {
  const { derivings } = decl;
  const derived = typeOf(given, "addDerivedClass");
  if (derivings.some(({ classes }) => includes(classes, derived))) return decl;
  const index = derivings.findIndex((clause) => clause.strategy === strategy && !clause.via);
  if (index >= 0) {
    const clause = derivings[index];
    return {
      ...decl,
      derivings: derivings.with(index, { ...clause, classes: [...clause.classes, derived] }),
    };
  }
  const span = generatedSpan("addDerivedClass");
  const clause: HsDerivingClause = {
    kind: "HsDerivingClause",
    span,
    strategy,
    classes: [derived],
    parenthesized: true,
  };
  return { ...decl, derivings: [...derivings, clause] };
}

/** The name at the head of a type, and its arguments. */
function applicationOf(type: Type): { name: string | undefined; arguments: Type[] } {
  const found: Type[] = [];
  for (let rest = withoutParentheses(type); ; rest = withoutParentheses(rest)) {
    if (rest.kind === "HsForAllTy" || rest.kind === "HsQualTy") rest = rest.body;
    else if (rest.kind === "HsKindSig") rest = rest.type;
    else if (rest.kind === "HsAppKindTy") rest = rest.fn;
    else if (rest.kind === "HsAppTy") {
      found.unshift(rest.argument);
      rest = rest.fn;
    } else if (rest.kind === "HsOpTy")
      return { name: rest.operator.name.name, arguments: [rest.left, rest.right, ...found] };
    else {
      const name = rest.kind === "HsTyVar" ? rest.name.name : rest.kind === "HsListTy" ? "[]" : undefined;
      return { name, arguments: found };
    }
  }
}

/**
 * A module's instance of a class for a type: an instance declaration, a standalone `deriving`, or the clause that
 * derives it. Names are compared without their qualifiers, and the type is the head of the class's last argument.
 */
export function findInstance(
  module: HsModule,
  className: string,
  typeName: string,
): ClsInstDecl | DerivDecl | HsDerivingClause | undefined {
  const [wantedClass, wantedType] = [readName(className).name, readName(typeName).name];
  for (const decl of module.decls) {
    if (decl.kind === "ClsInstDecl" || decl.kind === "DerivDecl") {
      const head = applicationOf(decl.type);
      const last = head.arguments.at(-1);
      if (head.name === wantedClass && last && applicationOf(last).name === wantedType) return decl;
    } else if (decl.kind === "DataDecl" && decl.name.name === wantedType) {
      const clause = decl.derivings.find(({ classes }) =>
        classes.some((each) => applicationOf(each).name === wantedClass),
      );
      if (clause) return clause;
    }
  }
  return undefined;
}
