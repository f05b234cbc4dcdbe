// What follows from the declarations of the names in a term.

import { distinctBy } from "../../syntax/collections.js";
import { isBuiltIn, tupleSort } from "./built-in.js";
import type {
  ClassDeclaration,
  ConstructorType,
  DataDeclaration,
  FamilyDeclaration,
  Forall,
  Term,
  TypeDeclaration,
  TypeName,
  Unknown,
} from "./model.js";
import { bindAll, settled, substitute } from "./substitute.js";
import { apply, argumentsOf, resolved, someSubterm, termKey, TOO_LARGE, unknownType } from "./term.js";

/** What stands for syntax, for a literal and for a promoted constructor: each equals only itself. */
export const ABSTRACT: DataDeclaration = {
  sort: "data",
  parameters: [],
  kinds: [],
  roles: [],
  constructors: [],
};

/** Undefined if nothing is known of it. It may then be a synonym for anything. */
export function declarationOf(entity: TypeName): TypeDeclaration | undefined {
  return isBuiltIn(entity) || isPromoted(entity) ? ABSTRACT : entity.home?.typeNamed(entity.name);
}

export function isPromoted({ definition }: TypeName): boolean {
  return definition?.namespace === "value";
}

/** The unknown type that a name with no declaration stands for. */
export function doubtAbout({ doubt, name, definition }: TypeName): Unknown {
  if (doubt) return doubt;
  if (definition?.file)
    return unknownType("splice", `the declaration of ${name} is generated, or does not parse`);
  return unknownType("library", `the declaration of ${name} in ${definition?.module} is not known`);
}

export function classDeclarationOf(term: Term): ClassDeclaration | undefined {
  const declaration = term.form === "constant" ? declarationOf(term.entity) : undefined;
  return declaration?.sort === "class" ? declaration : undefined;
}

/** The declaration of the family that a term applies, if it has all its arguments. */
export function familyOf(term: Term): FamilyDeclaration | undefined {
  const declaration = term.form === "constant" ? declarationOf(term.entity) : undefined;
  return declaration?.sort === "family" && argumentsOf(term).length >= declaration.parameters.length
    ? declaration
    : undefined;
}

/** The term with the synonym at its head replaced, if it has one with all its arguments. */
export function unfoldSynonym(term: Term): Term | undefined {
  if (term.form !== "constant") return undefined;
  const declaration = declarationOf(term.entity);
  if (declaration?.sort !== "synonym" || term.args.length < declaration.parameters.length) return undefined;
  const { parameters, meaning } = declaration;
  return apply(substitute(meaning, bindAll(parameters, term.args)), term.args.slice(parameters.length));
}

/** Only a synonym that is defined by itself stands within so many others. */
const DEEPEST_SYNONYM = 200;

/** A term whose head is no synonym. */
export function withoutSynonymAtHead(term: Term): Term {
  let part = resolved(term);
  for (let depth = 0; depth < DEEPEST_SYNONYM; depth++) {
    const unfolded = unfoldSynonym(part);
    if (!unfolded) return part;
    part = resolved(unfolded);
  }
  return TOO_LARGE;
}

export function withoutSynonyms(term: Term): Term {
  return settled(term, withoutSynonymAtHead);
}

/** The constraints that a context comes to, without synonyms for them and tuples of them. */
export function flattenContext(context: readonly Term[], reduce = withoutSynonymAtHead): Term[] {
  return context
    .map((each) => reduce(each))
    .flatMap((each) => (tupleSort(each) ? flattenContext(argumentsOf(each), reduce) : each));
}

/** The constraints that a constraint's class asks for directly. */
export function superclassesOf(constraint: Term): Term[] {
  const { parameters = [], superclasses = [] } = classDeclarationOf(constraint) ?? {};
  if (superclasses.length === 0) return [];
  const bindings = bindAll(parameters, argumentsOf(constraint));
  return flattenContext(superclasses.map((each) => substitute(each, bindings)));
}

/** Classes may be their own superclasses, so the search has a bound. */
const MOST_IMPLIED = 200;

/** All that a constraint implies through superclasses. */
export function impliedBy(constraint: Term): Term[] {
  const work = superclassesOf(constraint);
  const found = new Map<string, Term>();
  for (const implied of work) {
    if (found.size >= MOST_IMPLIED || found.size === found.set(termKey(implied), implied).size) continue;
    work.push(...superclassesOf(implied));
  }
  return [...found.values()];
}

/** Drops each constraint that is there twice, or that another implies. */
export function withoutImplied(context: readonly Term[]): Term[] {
  const keyOf = (constraint: Term): string => termKey(withoutSynonymAtHead(constraint));
  let kept = distinctBy(context, keyOf);
  for (const constraint of context) {
    if (!kept.includes(constraint)) continue;
    const implied = new Set(impliedBy(withoutSynonymAtHead(constraint)).map(termKey));
    kept = kept.filter((other) => other === constraint || !implied.has(keyOf(other)));
  }
  return kept;
}

/** A term as its quantifier, context and body, with those that follow one another as one. */
export function splitForall(term: Term): Pick<Forall, "variables" | "context" | "body"> {
  if (term.form !== "forall") return { variables: [], context: [], body: term };
  const { variables, context, body } = splitForall(term.body);
  return { variables: [...term.variables, ...variables], context: [...term.context, ...context], body };
}

/** The constructors of a data type, as far as they are known. */
export function constructorsOfType(entity: TypeName): ConstructorType[] {
  const declaration = declarationOf(entity);
  return declaration?.sort === "data"
    ? declaration.constructors.flatMap((name) => entity.home?.constructorNamed(name) ?? [])
    : [];
}

/** The first unknown part of a term. */
export function unknownIn(term: Term): Unknown | undefined {
  let found: Unknown | undefined;
  someSubterm(term, (part) => {
    if (part.form === "unknown") found = part;
    else if (part.form === "meta") found = part.cell.doubt;
    else if (part.form === "constant" && !declarationOf(part.entity)) found = doubtAbout(part.entity);
    return found !== undefined;
  });
  return found;
}
