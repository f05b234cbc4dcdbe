/** Just enough of kind inference to tell how many arguments a parameter takes, and whether it is a type. */
import { headOfType } from "../../../scope/binders.js";
import { freeVariables } from "../../../scope/index.js";
import type { Type } from "../../../syntax/nodes/index.js";
import { classRow } from "../library/index.js";
import { methodsOf, superclassesOf } from "./classes.js";
import { constructorsAt, dataTypeOf, splitArrows } from "./constructors.js";
import { libraryName } from "./entity.js";
import { type Entity, type ProjectEntity } from "./model.js";
import { expand, parametersOf } from "./synonyms.js";
import { argumentsOf, bareVariable, constant, variable } from "./term.js";
import { type Term } from "./model.js";

export interface TypeKind {
  readonly arity: number;
  readonly isType: boolean;
  /** It is stated, with a kind variable in it. */
  readonly isPolymorphic?: boolean;
}

const withArity = (arity: number): TypeKind => ({ arity, isType: arity === 0 });
const TYPE = withArity(0);

function readKind(kind: Type): TypeKind {
  const parts = splitArrows(kind);
  const isType =
    parts.length === 1 && (parts[0].kind === "HsStarTy" || headOfType(parts[0])?.name === "Type");
  return {
    arity: parts.length - 1,
    isType,
    isPolymorphic: freeVariables(kind, "type").some(({ name }) => /^[\p{Ll}_]/u.test(name)),
  };
}

export function standaloneKind({ home, name }: ProjectEntity): Type | undefined {
  const found = home.decls.find((decl) => decl.kind === "StandaloneKindSig" && decl.name.name === name);
  return found?.kind === "StandaloneKindSig" ? found.kindSignature : undefined;
}

function statedKind(entity: ProjectEntity, index: number): Type | undefined {
  const { decl } = entity;
  const binders = decl.parameters.filter(({ invisible }) => !invisible);
  const binder = binders.at(index);
  if (binder?.kind === "KindedTyVar") return binder.kindSignature;
  const inline = "kindSignature" in decl ? decl.kindSignature : undefined;
  if (!binder) return inline && splitArrows(inline).at(index - binders.length);
  const standalone = standaloneKind(entity);
  return standalone && splitArrows(standalone).at(index);
}

/** The types in a declaration, and the name that a parameter has in them. */
function usesOf(entity: ProjectEntity, index: number): [name: string | undefined, uses: Term[]] {
  const { decl, home } = entity;
  if (decl.kind === "DataDecl") {
    const data = dataTypeOf(home, decl);
    const fields = constructorsAt(data, data.head).flatMap((each) => each.fields);
    return [bareVariable(argumentsOf(data.head).at(index)), fields];
  }
  const parameters = parametersOf(entity);
  const superclasses = superclassesOf(constant(entity, ...parameters.map(variable)));
  const methods = methodsOf(entity).flatMap(({ type }) => (type ? expand(type) : []));
  return [parameters.at(index), [...superclasses, ...methods]];
}

/** The kind of a variable, if its use in a term of the `expected` kind shows it. */
function kindFromUse(
  name: string,
  term: Term,
  expected: TypeKind | undefined,
  visited: Set<string>,
): TypeKind | undefined {
  if (term.form === "forall") {
    const parts = term.variables.includes(name) ? [] : [...term.context, term.body];
    return parts.map((part) => kindFromUse(name, part, TYPE, visited)).find(Boolean);
  }
  if (term.form === "variable" && term.name === name) {
    return term.args.length === 0 ? expected : withArity(term.args.length + (expected?.arity ?? 0));
  }
  const expectedAt = (index: number): TypeKind | undefined =>
    term.form === "constant" ? parameterKind(term.entity, index, visited) : undefined;
  return term.args
    .map((argument, index) => kindFromUse(name, argument, expectedAt(index), visited))
    .find(Boolean);
}

function libraryKind(entity: Entity, index: number): TypeKind | undefined {
  const row = classRow(libraryName(entity));
  if (row) return row.determined && index === 0 ? TYPE : withArity(row.leavesOff ?? 0);
  const name = parametersOf(entity).at(index) ?? "p";
  return name === "p" ? undefined : withArity(/^[fm]/.test(name) ? 1 : 0);
}

const inferred = new WeakMap<object, Map<number, TypeKind | undefined>>();

/** The kind of a parameter of a type or class; undefined if nothing fixes it. */
export function parameterKind(
  entity: Entity,
  index: number,
  visited = new Set<string>(),
): TypeKind | undefined {
  if (entity.origin !== "project") return libraryKind(entity, index);
  const stated = statedKind(entity, index);
  if (stated) return readKind(stated);
  if (entity.decl.kind === "FamDecl") return TYPE;
  const known = inferred.get(entity.decl) ?? new Map<number, TypeKind | undefined>();
  inferred.set(entity.decl, known);
  const key = `${entity.id} ${index}`;
  if (known.has(index) || visited.has(key)) return known.get(index);
  visited.add(key);
  const [name = "", uses] = usesOf(entity, index);
  const kind = uses.map((use) => kindFromUse(name, use, TYPE, visited)).find(Boolean);
  if (kind) known.set(index, kind);
  return kind;
}
