/** The extensions that a new instance needs, and whether they can be turned on without changing the old code. */
import { sameTree } from "../../edit/equality.js";
import { sourceOf } from "../../annotations/index.js";
import { parseModule } from "../../parser/index.js";
import { ParseError } from "../../syntax/errors.js";
import type { Decl, Node, Type } from "../../syntax/nodes/index.js";
import { descendants, findAll } from "../../traverse/index.js";
import { freeVariables as freeNames } from "../scope/index.js";
import { isOn } from "./extensions.js";
import { classRow } from "./library/index.js";
import { memoized } from "./memo.js";
import type { Module } from "./module.js";
import { refuse } from "./refusal.js";
import { libraryName } from "./types/entity.js";
import { meaningOf, parametersOf } from "./types/synonyms.js";
import { areDistinctVariables, argumentsOf, type Constant, freeVariables } from "./types/term.js";
import { subterms, type Term } from "./types/term.js";

const variablesIn = (node: Node): string[] => freeNames(node, "type").map(({ name }) => name);

function extensionsForNode(node: Node): string[] {
  switch (node.kind) {
    case "HsCase":
      return node.matches.length === 0 ? ["EmptyCase"] : [];
    case "HsBracket":
      return ["TemplateHaskellQuotes"];
    case "HsAppType":
      return ["TypeApplications", ...(variablesIn(node.type).length > 0 ? ["ScopedTypeVariables"] : [])];
    case "ClassOpSig":
      return ["InstanceSigs"];
    case "TyFamInstDecl":
      return ["TypeFamilies", "UndecidableInstances"];
    case "HsOpTy":
      return ["TypeOperators"];
    case "RdrName":
      return /[\p{L}\p{N}_']#+$/u.test(node.name) ? ["MagicHash"] : [];
    case "TuplePat":
      return node.unboxed ? ["UnboxedTuples"] : [];
    default:
      return [];
  }
}

/** Whether each functional dependency of the class is plain from the head alone. */
function isCovered({ entity, args }: Constant): boolean {
  if (classRow(libraryName(entity))?.determined) {
    return freeVariables(args[0]).every((name) => freeVariables(...args.slice(1)).includes(name));
  }
  if (entity.origin !== "project" || entity.decl.kind !== "ClassDecl") return true;
  const parameters = parametersOf(entity);
  const variablesAt = (names: readonly { readonly name: string }[]): string[] =>
    freeVariables(...names.flatMap(({ name }) => args.at(parameters.indexOf(name)) ?? []));
  return entity.decl.dependencies.every(({ from, to }) =>
    variablesAt(to).every((name) => variablesAt(from).includes(name)),
  );
}

/** What an instance head needs when it is written out, although a deriving clause could do without. */
export function extensionsForHead(head: Constant, context: readonly Term[]): string[] {
  const isPlain = (type: Term): boolean =>
    type.form === "constant" && !meaningOf(type.entity) && areDistinctVariables(type.args);
  const size = (constraint: Term): number => argumentsOf(constraint).flatMap(subterms).length;
  const isSmaller = (constraint: Term): boolean => size(constraint) < size(head);
  return [
    ...(head.args.length > 1 ? ["MultiParamTypeClasses"] : []),
    ...(head.args.every(isPlain) ? [] : ["FlexibleInstances"]),
    ...(isCovered(head) && context.every(isSmaller) ? [] : ["UndecidableInstances"]),
  ];
}

/** Whether a signature inside the node has one of the variables, which it now quantifies afresh. */
function reuses(node: Node, variables: readonly string[]): boolean {
  const signatures = [...findAll(node, "TypeSig"), ...findAll(node, "ExprWithTySig")];
  return signatures.some(({ type }) => variablesIn(type).some((name) => variables.includes(name)));
}

function quantified(type: Type): string[] {
  return type.kind === "HsForAllTy" ? type.binders.map(({ name }) => name.name) : [];
}

const scopingWouldCapture = memoized(({ decls, version }: Module): boolean => {
  const inHeads = decls.some((decl) => {
    if (decl.kind === "ClsInstDecl")
      return reuses(decl, [...quantified(decl.type), ...variablesIn(decl.type)]);
    return (
      decl.kind === "ClassDecl" &&
      reuses(
        decl,
        decl.parameters.map(({ name }) => name.name),
      )
    );
  });
  const functions = findAll(version.ast, "Match");
  const inFunctions = findAll(version.ast, "TypeSig").some(
    ({ names, type }) =>
      type.kind === "HsForAllTy" &&
      functions.some(
        (match) => names.some(({ name }) => name === match.name?.name) && reuses(match, quantified(type)),
      ),
  );
  return inHeads || inFunctions;
});

/** Whether the module would be read differently, as `[e|e <- es]` is with quotations on. */
function stealsSyntax({ version: { ast, file } }: Module, extension: string): boolean {
  const options = sourceOf(ast)?.options;
  try {
    const extensions = [...(options?.extensions ?? []), extension];
    return !sameTree(parseModule(file.text, { ...options, extensions }).ast, ast);
  } catch (error) {
    if (error instanceof ParseError) return true;
    throw error;
  }
}

function wouldChange(module: Module, extension: string): boolean {
  if (module.version.extensions.includes(`No${extension}`)) return true;
  if (extension === "ScopedTypeVariables") return scopingWouldCapture(module);
  return (
    ["TemplateHaskellQuotes", "MagicHash", "UnboxedTuples"].includes(extension) &&
    stealsSyntax(module, extension)
  );
}

/** Syntax that RebindableSyntax would give another meaning. */
const REBINDABLE = new Set(["HsOverLit", "HsLit", "NPat", "HsDo", "ExplicitList"]);

/** The extensions to turn on for an instance. Refuses if one would change the rest of the module. */
export function missingExtensions(
  module: Module,
  members: readonly Decl[],
  forHead: readonly string[],
): string[] {
  const nodes = members.flatMap(descendants);
  if (isOn(module.version, "RebindableSyntax") && nodes.some(({ kind }) => REBINDABLE.has(kind))) {
    refuse("RebindableSyntax would change the meaning of its literals and `do` blocks");
  }
  const missing = [...new Set([...forHead, ...nodes.flatMap(extensionsForNode)])].filter(
    (each) => !isOn(module.version, each),
  );
  const harmful = missing.find((each) => wouldChange(module, each));
  return harmful
    ? refuse(`it needs ${harmful}, which would change the meaning of other code in the module`)
    : missing;
}
