import type { ClassOpSig } from "../../../syntax/nodes/index.js";
import { classRow, libraryType, readLibraryType, words } from "../library/index.js";
import { methodsIn } from "../library/values.js";
import { libraryName } from "./entity.js";
import { type Entity } from "./model.js";
import { asForall, quantify, readContext } from "./read.js";
import { expand, parametersOf } from "./synonyms.js";
import { bindAll, freeVariables, keyOf, substitute, tupleSort } from "./term.js";
import { type Forall, type Term } from "./model.js";

export interface ClassMethod {
  readonly name: string;
  /** Quantified over its own variables, in the order of their type arguments. Known if it has any. */
  readonly type?: Forall;
  readonly signature?: ClassOpSig;
}

export function isClass(entity: Entity): boolean {
  return entity.origin === "project"
    ? entity.decl.kind === "ClassDecl"
    : classRow(libraryName(entity)) !== undefined;
}

/** The constraints that a context comes to, without synonyms and tuples. */
export function flatten(context: readonly Term[]): Term[] {
  return context
    .map((constraint) => expand(constraint))
    .flatMap((each) => (each.form === "constant" && tupleSort(each) ? flatten(each.args) : each));
}

/** The constraints that a constraint's class asks for directly. */
export function superclassesOf(constraint: Term): Term[] {
  if (constraint.form !== "constant") return [];
  const { entity, args } = constraint;
  if (entity.origin !== "project") {
    const row = classRow(libraryName(entity));
    return [
      ...words(row?.superclassesOfDetermined).map((name) => libraryType(name, ...args.slice(0, 1))),
      ...words(row?.superclasses).map((name) => libraryType(name, ...args.slice(-1))),
    ];
  }
  if (entity.decl.kind !== "ClassDecl") return [];
  const declared = readContext(entity.decl.context, entity.home.resolve);
  return flatten(declared.map((each) => substitute(each, bindAll(parametersOf(entity), args))));
}

/** Classes may be their own superclasses, so the search has a bound. */
const MAX_IMPLIED = 500;

/** The keys of all that a constraint implies through superclasses. */
export function impliedBy(constraint: Term): Set<string> {
  const keys = new Set<string>();
  const work = superclassesOf(constraint);
  for (const implied of work) {
    if (keys.has(keyOf(implied)) || keys.size >= MAX_IMPLIED) continue;
    keys.add(keyOf(implied));
    work.push(...superclassesOf(implied));
  }
  return keys;
}

export function methodsOf(entity: Entity): ClassMethod[] {
  const generalize = (type: Term): Forall => {
    const implicit = freeVariables(type).filter((name) => !parametersOf(entity).includes(name));
    return quantify(implicit, [], asForall(type));
  };
  if (entity.origin !== "project") {
    const row = classRow(libraryName(entity));
    return (row ? methodsIn(row) : []).map(({ name, type }) => ({
      name,
      type: type === undefined ? undefined : generalize(readLibraryType(type)),
    }));
  }
  return (entity.decl.kind === "ClassDecl" ? entity.decl.decls : []).flatMap((signature) => {
    if (signature.kind !== "ClassOpSig" || signature.isDefault) return [];
    const type = generalize(entity.home.read(signature.type));
    return signature.names.map(({ name }) => ({ name, type, signature }));
  });
}
