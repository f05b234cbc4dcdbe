// From the syntax of a data type, a synonym, a family, a class or a pattern synonym to what it declares.

import type { ProjectFile } from "../../project/file.js";
import { freeTypeVariables, headOfType } from "../../scope/binders.js";
import { freshName } from "../../scope/fresh-names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { PatSynBind } from "../../syntax/nodes/declarations.js";
import type {
  ClassDecl,
  ConDecl,
  DataDecl,
  DataFamInstDecl,
  DeclarationHead,
  FamDecl,
  FamEqn,
  SynDecl,
} from "../../syntax/nodes/type-declarations.js";
import type { HsContext, Type, TypeBinder } from "../../syntax/nodes/types.js";
import { isFunction } from "../terms/built-in.js";
import { withoutSynonymAtHead, withoutSynonyms } from "../terms/declarations.js";
import type {
  ClassDeclaration,
  ConstructorSignature,
  ConstructorType,
  Instance,
  ParameterKind,
  ParameterRole,
  Term,
  TypeDeclaration,
} from "../terms/model.js";
import { bindAll, mapParts, substitute, type TypeBindings } from "../terms/substitute.js";
import { freeVariablesOf, NO_TERMS, unknownType, variable } from "../terms/term.js";
import { constructorType } from "./constructors.js";
import { binderNames, bindVariables, implicitVariables, type TypeReader } from "./read.js";

export type TypeDecl = DataDecl | SynDecl | ClassDecl | FamDecl;

export type DataLike = DataDecl | DataFamInstDecl;

/** The arguments of a kind or a type, and then its result. */
export function splitArrows(type: Type): Type[] {
  if (type.kind === "HsFunTy") return [type.argument, ...splitArrows(type.result)];
  if (type.kind === "HsParTy") return splitArrows(type.type);
  return type.kind === "HsForAllTy" ? splitArrows(type.body) : [type];
}

function readKind(kind: Type): ParameterKind {
  const parts = splitArrows(kind);
  const isType =
    parts.length === 1 && (parts[0].kind === "HsStarTy" || headOfType(parts[0])?.name === "Type");
  return { arity: parts.length - 1, isType, isPolymorphic: freeTypeVariables([kind]).length > 0 };
}

/** So many more variables, whose names are not among some others. */
export function moreVariables(taken: readonly string[], count: number): string[] {
  const names = [...taken];
  for (let index = 0; index < count; index++)
    names.push(
      [..."abcdefghij"].find((each) => !names.includes(each)) ??
        freshName("a", (each) => names.includes(each), "primes"),
    );
  return names.slice(taken.length);
}

export function parameterNames({ parameters }: DeclarationHead): string[] {
  return binderNames(parameters.filter(({ invisible }) => !invisible));
}

/** What stands beside a declaration, and says more of it. */
export interface Companions {
  readonly kind?: Type;
  readonly roles?: readonly string[];
}

function parameterized(decl: TypeDecl, { kind }: Companions): Pick<TypeDeclaration, "parameters" | "kinds"> {
  const binders = decl.parameters.filter(({ invisible }) => !invisible);
  const standalone = kind ? splitArrows(kind).slice(0, -1) : [];
  const isData = decl.kind === "DataDecl" || (decl.kind === "FamDecl" && decl.keyword === "data");
  const unnamed = !isData
    ? []
    : decl.kindSignature
      ? splitArrows(decl.kindSignature).slice(0, -1)
      : standalone.slice(binders.length);
  const stated = binders.map((each, at) =>
    each.kind === "KindedTyVar" ? each.kindSignature : standalone.at(at),
  );
  const names = binderNames(binders);
  return {
    parameters: [...names, ...moreVariables(names, unnamed.length)],
    kinds: [...stated, ...unnamed].map((each) => each && readKind(each)),
  };
}

export function constructorNames({ constructors }: DataLike): string[] {
  return constructors
    .flatMap((each) => (each.kind === "ConDeclH98" ? [each.name] : each.names))
    .map(({ name }) => name);
}

export function readEquation(
  reader: TypeReader,
  { head, type, span }: FamEqn,
  file: ProjectFile,
): Instance[] {
  const left = mapParts(reader.read(head), withoutSynonyms);
  return left.form === "constant"
    ? [
        {
          head: left,
          context: NO_TERMS,
          result: reader.read(type),
          module: file.moduleName,
          file,
          offset: span.startOffset,
        },
      ]
    : [];
}

function readClass(
  reader: TypeReader,
  decl: ClassDecl,
  companions: Companions,
  file: ProjectFile,
): ClassDeclaration {
  const { parameters, kinds } = parameterized(decl, companions);
  const own = bindAll(
    parameters,
    parameters.map((name) => variable(name)),
  );
  const { kind } = companions;
  const stated =
    kind?.kind === "HsForAllTy"
      ? binderNames(kind.binders.filter(({ inferred }) => !inferred))
      : kind && implicitVariables([kind]);
  const kindVariables = stated ?? implicitVariables(decl.parameters, own);
  for (const name of kindVariables) own.set(name, variable(name));
  const positions = (names: readonly RdrName[]): number[] =>
    names.map(({ name }) => parameters.indexOf(name)).filter((at) => at >= 0);
  const signatures = decl.decls.filter((each) => each.kind === "ClassOpSig");
  const defaultTypeOf = (method: string): Term | undefined => {
    const found = signatures.find(
      ({ isDefault, names }) => isDefault && names.some(({ name }) => name === method),
    );
    return found && reader.signature(found.type, own);
  };
  const methods = signatures.flatMap(({ isDefault, names, type }) =>
    isDefault
      ? []
      : names.map(({ name }) => ({
          name,
          type: reader.signature(type, own),
          defaultType: defaultTypeOf(name),
        })),
  );
  const defaults = decl.decls.flatMap((each) =>
    each.kind === "TyFamInstDecl" ? readEquation(reader, each.equation, file) : [],
  );
  return {
    sort: "class",
    parameters,
    kinds,
    kindVariables,
    superclasses: reader.context(decl.context),
    dependencies: decl.dependencies.map(({ from, to }) => [positions(from), positions(to)]),
    methods: giving(methods),
    families: decl.decls.flatMap((each) => (each.kind === "FamDecl" ? each.name.name : [])),
    defaults: giving(defaults),
  };
}

/** A function that is made where a tree is in scope would keep that tree alive. */
function giving<Value>(value: Value): () => Value {
  return () => value;
}

export function readDeclaration(
  reader: TypeReader,
  decl: TypeDecl,
  companions: Companions,
  file: ProjectFile,
): TypeDeclaration {
  if (decl.kind === "ClassDecl") return readClass(reader, decl, companions, file);
  const common = parameterized(decl, companions);
  if (decl.kind === "SynDecl") return { sort: "synonym", ...common, meaning: reader.read(decl.type) };
  if (decl.kind === "DataDecl") {
    const roles = (companions.roles ?? []).map((role) =>
      role === "_" ? undefined : (role as ParameterRole),
    );
    return {
      sort: "data",
      ...common,
      roles,
      isNewtype: decl.keyword === "newtype",
      constructors: constructorNames(decl),
    };
  }
  if (decl.keyword === "data")
    return {
      sort: "data",
      ...common,
      isFamily: true,
      roles: common.parameters.map(() => "nominal"),
      constructors: [],
    };
  const injective =
    decl.injectivity?.to.map(({ name }) => common.parameters.indexOf(name)).filter((at) => at >= 0) ?? [];
  const equations = decl.equations?.flatMap((each) =>
    each.kind === "FamEqn" ? readEquation(reader, each, file) : [],
  );
  return { sort: "family", ...common, injective, equations: equations && giving(equations) };
}

function readFields(
  reader: TypeReader,
  args: readonly Type[],
  bound: TypeBindings,
  isStrictData: boolean,
): Pick<ConstructorSignature, "fields" | "labels" | "strict"> {
  const record = args.find((each) => each.kind === "HsRecTy");
  const types = record ? record.fields.flatMap(({ names, type }) => names.map(() => type)) : args;
  return {
    fields: reader.all(types, bound),
    labels: record?.fields.flatMap(({ names }) => names.map(({ name }) => name)) ?? [],
    strict: types.map((type) =>
      type.kind === "HsBangTy" && type.strictness ? type.strictness === "strict" : isStrictData,
    ),
  };
}

/** Takes one `forall` and one context off a type, where it has them. */
function peel(type: Type): {
  readonly binders: readonly TypeBinder[];
  readonly context?: HsContext;
  readonly body: Type;
} {
  if (type.kind === "HsParTy") return peel(type.type);
  const [binders, inner] = type.kind === "HsForAllTy" ? [type.binders, type.body] : [[], type];
  return inner.kind === "HsQualTy"
    ? { binders, context: inner.context, body: inner.body }
    : { binders, body: inner };
}

/** Up to so many arguments of a function's type, and the rest. */
function takeArguments(type: Type, most = Infinity): [args: Type[], result: Type] {
  const args: Type[] = [];
  let rest = type;
  for (
    ;
    rest.kind === "HsParTy" || (rest.kind === "HsFunTy" && args.length < most);
    rest = rest.kind === "HsParTy" ? rest.type : rest.result
  )
    if (rest.kind === "HsFunTy") args.push(rest.argument);
  return [args, rest];
}

/** `head` is the type that is declared, with all its arguments. */
export function readConstructor(
  reader: TypeReader,
  data: DataLike,
  head: Term,
  name: string,
  isStrictData: boolean,
): ConstructorType {
  const decl = data.constructors.find((each) =>
    (each.kind === "ConDeclH98" ? [each.name] : each.names).some((binder) => binder.name === name),
  ) as ConDecl;
  const common = { name, parent: data.kind === "DataDecl" ? data.name.name : headOfType(data.head)?.name };
  const isStrict = isStrictData && data.keyword === "data";
  if (decl.kind === "ConDeclH98") {
    const parameters = freeVariablesOf(head);
    const kindVariables =
      data.kind === "DataDecl"
        ? implicitVariables(data.parameters).filter((each) => !parameters.includes(each))
        : [];
    const [universals, outer] = bindVariables([...kindVariables, ...parameters]);
    const [existentials, inner] = bindVariables(binderNames(decl.binders), outer);
    const fields = readFields(reader, decl.record ? [decl.record] : decl.arguments, inner, isStrict);
    const used = freeVariablesOf(...fields.fields);
    const required = reader
      .context(data.context, outer)
      .filter((each) => freeVariablesOf(each).some((one) => used.includes(one)));
    return constructorType({
      ...common,
      ...fields,
      variables: [...universals, ...existentials],
      isInfix: decl.infix,
      required,
      provided: reader.context(decl.context, inner),
      result: substitute(head, outer),
    });
  }
  const { binders, context, body } = peel(decl.type);
  const [variables, bound] = bindVariables([...implicitVariables([decl.type]), ...binderNames(binders)]);
  const [args, result] = takeArguments(body);
  const inferred = variables.slice(variables.length - binders.length).filter((_, at) => binders[at].inferred);
  return constructorType(
    {
      ...common,
      ...readFields(reader, args, bound, isStrict),
      variables,
      inferred,
      required: NO_TERMS,
      isGeneralized: true,
      provided: reader.context(context, bound),
      result: reader.read(result, bound),
    },
    head,
  );
}

export function readPatternSynonym(
  reader: TypeReader,
  { name, parameters, isRecord }: PatSynBind,
  type: Type,
): ConstructorType {
  const outer = peel(type);
  const inner = peel(outer.body);
  const [variables, bound] = bindVariables([
    ...implicitVariables([type]),
    ...binderNames(outer.binders),
    ...binderNames(inner.binders),
  ]);
  const [args, rest] = takeArguments(inner.body, parameters.length);
  const fields = reader.all(args, bound);
  let result = reader.read(rest, bound);
  // The other arrows may lie behind a synonym.
  while (fields.length < parameters.length) {
    const unfolded = withoutSynonymAtHead(result);
    const [field, after] = isFunction(unfolded) ? unfolded.args : [SHORT_SIGNATURE, SHORT_SIGNATURE];
    fields.push(field);
    result = after;
  }
  const labels = isRecord ? parameters.map((each) => each.name) : [];
  return constructorType({
    name: name.name,
    variables,
    required: reader.context(outer.context, bound),
    provided: reader.context(inner.context, bound),
    fields,
    labels,
    strict: [],
    result,
  });
}

const SHORT_SIGNATURE = unknownType(
  "not covered",
  "the signature of its pattern synonym has too few arguments",
);
