// Just enough of kind inference to tell how many arguments a parameter takes, and whether it is a type.

import { remembered } from "../../syntax/collections.js";
import { EQUALITY, isBuiltIn } from "../terms/built-in.js";
import {
  constructorsOfType,
  declarationOf,
  isPromoted,
  withoutSynonymAtHead,
  withoutSynonyms,
} from "../terms/declarations.js";
import type { ParameterKind, ParameterRole, Term, TypeDeclaration, TypeName } from "../terms/model.js";
import { argumentsOf, bareVariable, hasVariable } from "../terms/term.js";

const withArity = (arity: number): ParameterKind => ({ arity, isType: arity === 0 });
const TYPE = withArity(0);

/** The types in a declaration, each with the name that a parameter has in it. */
function usesOf(
  entity: TypeName,
  declaration: TypeDeclaration,
  index: number,
): [name: string | undefined, use: Term][] {
  const name = declaration.parameters.at(index);
  if (declaration.sort === "class")
    return [...declaration.superclasses, ...declaration.methods().map(({ type }) => type)].map((use) => [
      name,
      use,
    ]);
  return constructorsOfType(entity).flatMap(({ result, fields, provided }) =>
    [...fields, ...provided].map((use): [string | undefined, Term] => [
      bareVariable(argumentsOf(result).at(index)),
      use,
    ]),
  );
}

/** The kind of a variable, if its use in a term of the `expected` kind shows it. */
function kindFromUse(
  name: string,
  term: Term,
  expected: ParameterKind | undefined,
  visited: Set<string>,
): ParameterKind | undefined {
  if (term.form === "forall")
    return [...term.context, term.body].map((part) => kindFromUse(name, part, TYPE, visited)).find(Boolean);
  if (term.form === "variable" && term.name === name)
    return term.args.length === 0 ? expected : withArity(term.args.length + (expected?.arity ?? 0));
  for (const [index, argument] of argumentsOf(term).entries()) {
    if (!hasVariable(argument, name)) continue;
    const found = kindFromUse(
      name,
      argument,
      term.form === "constant" ? parameterKind(term.entity, index, visited) : undefined,
      visited,
    );
    if (found) return found;
  }
  return undefined;
}

const inferredKinds = new WeakMap<TypeDeclaration, Map<number, ParameterKind>>();

/** The kind of a parameter of a type or a class; undefined if nothing fixes it. */
export function parameterKind(
  entity: TypeName,
  index: number,
  visited = new Set<string>(),
): ParameterKind | undefined {
  if (isBuiltIn(entity)) return entity === EQUALITY ? undefined : TYPE;
  const declaration = declarationOf(entity);
  if (!declaration) return undefined;
  const stated = declaration.kinds.at(index);
  // The table states a kind for each parameter, and a variable there fixes nothing.
  if (stated) return stated.isPolymorphic && !entity.definition?.file ? undefined : stated;
  if (declaration.sort === "family" || (declaration.sort === "data" && declaration.isFamily)) return TYPE;
  const known = remembered(inferredKinds, declaration, () => new Map());
  if (known.has(index) || visited.size === visited.add(`${entity.id} ${index}`).size) return known.get(index);
  for (const [name = "", use] of usesOf(entity, declaration, index)) {
    const kind = kindFromUse(name, withoutSynonyms(use), TYPE, visited);
    if (kind) return known.set(index, kind).get(index);
  }
  return undefined;
}

/** How many parameters the last argument of a class leaves off a type: 1 for `Functor`. */
export function parametersLeftOff(partialClass: Term): number {
  const found = withoutSynonymAtHead(partialClass);
  return found.form === "constant" ? (parameterKind(found.entity, found.args.length)?.arity ?? 0) : 0;
}

/** The role of a parameter of a data type. */
export function roleOf(entity: TypeName, index: number, visited = new Set<string>()): ParameterRole {
  if (isBuiltIn(entity))
    return entity.name.startsWith("'") || entity === EQUALITY ? "nominal" : "representational";
  const declaration = declarationOf(entity);
  if (declaration?.sort !== "data" || isPromoted(entity) || index >= declaration.parameters.length)
    return "nominal";
  const stated = declaration.roles.at(index);
  if (stated || visited.size === visited.add(`${entity.id} ${index}`).size) return stated ?? "phantom";
  const roleIn = (name: string, term: Term): ParameterRole[] => {
    if (!hasVariable(term, name)) return [];
    if (term.form === "forall") return [...term.context, term.body].flatMap((part) => roleIn(name, part));
    const inArguments = argumentsOf(term).flatMap((argument, at): ParameterRole[] => {
      const role = !hasVariable(argument, name)
        ? "phantom"
        : term.form === "constant"
          ? roleOf(term.entity, at, visited)
          : "nominal";
      return role === "representational" ? roleIn(name, argument) : [role];
    });
    return term.form === "variable" && term.name === name
      ? ["representational", ...inArguments]
      : inArguments;
  };
  const roles = constructorsOfType(entity).flatMap(({ matched, fields, provided, equalities }) =>
    [...fields, ...provided, ...equalities].flatMap((use) =>
      roleIn(bareVariable(argumentsOf(matched).at(index)) ?? "", withoutSynonyms(use)),
    ),
  );
  return roles.includes("nominal")
    ? "nominal"
    : roles.includes("representational")
      ? "representational"
      : "phantom";
}
