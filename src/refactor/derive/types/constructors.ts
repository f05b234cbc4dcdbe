import { freshName } from "../../../scope/fresh-names.js";
import { declaredFixity, DEFAULT_FIXITY } from "../../../syntax/fixity.js";
import { isOperatorName } from "../../../syntax/names.js";
import type {
  ConDeclGADT,
  ConDeclH98,
  DataDecl,
  DataFamInstDecl,
  HsRecTy,
  Type,
} from "../../../syntax/nodes/index.js";
import { match, renamingApart, unifiable } from "./match.js";
import type { Module, Term } from "./model.js";
import { readContext } from "./read.js";
import { expand, parameterNames } from "./synonyms.js";
import {
  apply,
  areDistinctVariables,
  argumentsOf,
  bareVariable,
  constant,
  dropArguments,
  freeVariables,
  mentions,
  substitute,
  variable,
} from "./term.js";

export const APPLICATION_PRECEDENCE = 10;

/** A data type, a newtype, or an instance of a data family. */
export interface DataType {
  readonly module: Module;
  readonly decl: DataDecl | DataFamInstDecl;
  /** The type with all its parameters. */
  readonly head: Term;
}

/** A constructor at the type that an instance is derived for. */
export interface Constructor {
  readonly name: string;
  /** The types of its fields, without synonyms. */
  readonly fields: readonly Term[];
  /** The same as they are written. */
  readonly writtenFields: readonly Term[];
  readonly labels: readonly string[];
  /** Present if it is shown between its two fields. */
  readonly infix?: { readonly precedence: number };
  /** It has no context, no type variables of its own and no special result type. */
  readonly isPlain: boolean;
  /** The variable that stands for the type's last parameter in its fields. */
  readonly lastParameter?: string;
  readonly constrainsLastParameter: boolean;
}

/** A constructor as it is declared, in either syntax. */
interface Declared {
  readonly name: string;
  readonly fields: readonly Term[];
  readonly labels: readonly string[];
  readonly isInfix: boolean;
  readonly context: readonly Term[];
  readonly result: Term;
}

/** The arguments of a kind or a type, and then its result. */
export function splitArrows(type: Type): Type[] {
  if (type.kind === "HsFunTy") return [type.argument, ...splitArrows(type.result)];
  if (type.kind === "HsParTy") return splitArrows(type.type);
  return type.kind === "HsForAllTy" ? splitArrows(type.body) : [type];
}

/** The term applied to so many more variables. */
export function saturate(term: Term, count: number): Term {
  const names = freeVariables(term);
  for (let index = 0; index < count; index++) {
    const letter = [..."abcdefghij"].find((each) => !names.includes(each));
    names.push(letter ?? freshName("a", (each) => names.includes(each), "primes"));
  }
  return apply(term, names.slice(names.length - count).map(variable));
}

export function dataTypeOf(module: Module, decl: DataDecl | DataFamInstDecl): DataType {
  const written =
    decl.kind === "DataDecl"
      ? constant(module.entityOf(decl), ...parameterNames(decl).map(variable))
      : nameWildcards(module.read(decl.head));
  const unnamed = decl.kindSignature ? splitArrows(decl.kindSignature).length - 1 : 0;
  return { module, decl, head: saturate(written, unnamed) };
}

function nameWildcards(head: Term): Term {
  const wildcards = freeVariables(head).filter((name) => /^_\d+$/.test(name));
  const names = argumentsOf(saturate(head, wildcards.length)).slice(argumentsOf(head).length);
  return substitute(head, new Map(wildcards.map((name, index) => [name, names[index]])));
}

function precedenceOf(module: Module, name: string): number | undefined {
  const found = module.decls.find(
    (decl) =>
      decl.kind === "FixitySig" && decl.namespace !== "type" && decl.names.some((each) => each.name === name),
  );
  return found?.kind === "FixitySig" ? declaredFixity(found).precedence : undefined;
}

function readFields(
  module: Module,
  record: HsRecTy | undefined,
  args: readonly Type[],
): Pick<Declared, "fields" | "labels"> {
  if (!record) return { fields: args.map(module.read), labels: [] };
  return {
    fields: record.fields.flatMap(({ names, type }) => names.map(() => module.read(type))),
    labels: record.fields.flatMap(({ names }) => names.map(({ name }) => name)),
  };
}

function readOrdinary({ module, head }: DataType, decl: ConDeclH98): Declared {
  // An existential variable may hide a parameter of the same name.
  const own = new Map(decl.binders?.map(({ name }) => [name.name, variable(`${name.name}!`)]));
  const { fields, labels } = readFields(module, decl.record, decl.arguments);
  return {
    name: decl.name.name,
    fields: fields.map((field) => substitute(field, own)),
    labels,
    isInfix: decl.infix ?? false,
    context: readContext(decl.context, module.resolve).map((each) => substitute(each, own)),
    result: head,
  };
}

function readGeneralized({ module }: DataType, decl: ConDeclGADT): Declared[] {
  const context: Term[] = [];
  let type = decl.type;
  while (type.kind === "HsForAllTy" || type.kind === "HsQualTy" || type.kind === "HsParTy") {
    if (type.kind === "HsQualTy") context.push(...readContext(type.context, module.resolve));
    type = type.kind === "HsParTy" ? type.type : type.body;
  }
  const args: Type[] = [];
  for (; type.kind === "HsFunTy"; type = type.result) args.push(type.argument);
  const record = args.find((each) => each.kind === "HsRecTy");
  const common = { ...readFields(module, record, args), context, result: module.read(type) };
  return decl.names.map(({ name }) => {
    const isInfix = isOperatorName(name) && args.length === 2 && precedenceOf(module, name) !== undefined;
    return { ...common, name, isInfix };
  });
}

/** What a constructor's variables stand for in a value of `type`. The last parameter has the first say. */
function bindingsAt(result: Term, type: Term): Map<string, Term> {
  const targets = argumentsOf(type);
  return new Map(
    argumentsOf(result).flatMap((argument, index) => [...(match(argument, targets[index]) ?? [])]),
  );
}

function instantiate(data: DataType, declared: Declared, type: Term): Constructor {
  const { name, labels, context, isInfix } = declared;
  const result = expand(declared.result);
  const bindings = new Map([...renamingApart(...declared.fields), ...bindingsAt(result, type)]);
  const writtenFields = declared.fields.map((field) => substitute(field, bindings));
  const ownLast = bareVariable(argumentsOf(result).at(-1));
  const generality = match(expand(data.head), result);
  const universals = freeVariables(result);
  return {
    name,
    labels,
    writtenFields,
    fields: writtenFields.map((field) => expand(field)),
    infix: isInfix ? { precedence: precedenceOf(data.module, name) ?? DEFAULT_FIXITY.precedence } : undefined,
    isPlain:
      context.length === 0 &&
      areDistinctVariables([...(generality?.values() ?? [result])]) &&
      freeVariables(...declared.fields).every((each) => universals.includes(each)),
    lastParameter: ownLast && bareVariable(argumentsOf(type).at(-1)),
    constrainsLastParameter:
      !ownLast || [dropArguments(result, 1), ...context].some((each) => mentions(each, ownLast)),
  };
}

/** The constructors that can build a value of `type`, which is the data type with all its arguments. */
export function constructorsAt(data: DataType, type: Term): Constructor[] {
  return data.decl.constructors
    .flatMap((decl) => (decl.kind === "ConDeclH98" ? readOrdinary(data, decl) : readGeneralized(data, decl)))
    .filter(
      ({ result }) =>
        argumentsOf(result).length === argumentsOf(type).length && unifiable(expand(result), type),
    )
    .map((declared) => instantiate(data, declared, type));
}
