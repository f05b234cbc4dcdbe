// The syntax that each extension permits. Most of it parses without the pragma, so edits have to ask here.

import { isOperatorName } from "../names.js";
import type { NamespaceKeyword, RdrName } from "../nodes/common.js";
import type { HsApp } from "../nodes/expressions.js";
import type { Kind, Node, NodeOfKind, Type } from "../nodes/index.js";
import type { HsDerivingClause } from "../nodes/type-declarations.js";
import type { Extensions } from "./index.js";

/** The extensions that some syntax needs; of those joined by ` or `, any will do. */
type Needs = readonly (string | false | undefined)[];

type Table = { readonly [K in Kind]?: string | ((node: NodeOfKind<K>, parent: Node | undefined) => Needs) };

/** Turning one of these on can change how other code is read, or what it means. */
const INTRUSIVE = new Set(
  `Arrows ImplicitParams LinearTypes MagicHash MultilineStrings NPlusKPatterns OverloadedLabels OverloadedLists
  OverloadedRecordDot OverloadedRecordUpdate OverloadedStrings PatternSynonyms QuasiQuotes RebindableSyntax RecursiveDo
  StaticPointers TemplateHaskell TemplateHaskellQuotes TransformListComp UnboxedSums UnboxedTuples`.split(
    /\s+/,
  ),
);

/** The expressions that begin with a keyword or a backslash. */
export const BLOCKS: ReadonlySet<Kind> = new Set<Kind>([
  "HsDo",
  "HsLam",
  "HsLamCase",
  "HsCase",
  "HsMultiIf",
  "HsLet",
  "HsIf",
]);

function forNumber({ text }: { readonly text: string }): Needs {
  return [
    text.includes("_") && "NumericUnderscores",
    /^0b/i.test(text) && "BinaryLiterals",
    /^0x.*[.p]/i.test(text) && "HexFloatLiterals",
  ];
}

function forLiteral({ text }: { readonly text: string }): Needs {
  return [
    text.endsWith("#") && "MagicHash",
    text.startsWith('"""') && "MultilineStrings",
    ...(/^-?\d/.test(text) ? forNumber({ text }) : []),
  ];
}

function forItem({ namespace }: { readonly namespace?: NamespaceKeyword }): Needs {
  return [namespace === "pattern" && "PatternSynonyms", namespace === "type" && "ExplicitNamespaces"];
}

function forTuple({ unboxed }: { readonly unboxed?: boolean }): Needs {
  return [unboxed && "UnboxedTuples"];
}

function forDeclared({ name }: RdrName): Needs[number] {
  return isOperatorName(name) && "TypeOperators";
}

/** A type as what is applied and its arguments, under any context. */
export function spineOf(type: Type): readonly [head: Type, ...args: Type[]] {
  if (type.kind === "HsParTy" || type.kind === "HsKindSig") return spineOf(type.type);
  if (type.kind === "HsForAllTy" || type.kind === "HsQualTy") return spineOf(type.body);
  if (type.kind === "HsAppKindTy") return spineOf(type.fn);
  if (type.kind === "HsOpTy") return [type.operator, type.left, type.right];
  return type.kind === "HsAppTy" ? [...spineOf(type.fn), type.argument] : [type];
}

function nameOf(type: Type): string {
  const [head] = spineOf(type);
  return head.kind === "HsTyVar" ? head.name.name : "";
}

const STOCK_EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ...["Eq", "Ord", "Enum", "Bounded", "Ix", "Show", "Read", "Typeable"].map((name) => [name, ""] as const),
  ...["Functor", "Foldable", "Traversable", "Generic", "Lift"].map(
    (name) => [name, `Derive${name}`] as const,
  ),
  ["Generic1", "DeriveGeneric"],
  ["Data", "DeriveDataTypeable"],
]);

function forDerivedClass(name: string, mayBeNewtype: boolean): string {
  const stock = STOCK_EXTENSIONS.get(name);
  if (stock === undefined)
    return mayBeNewtype ? "GeneralizedNewtypeDeriving or DeriveAnyClass" : "DeriveAnyClass";
  return mayBeNewtype && (name === "Functor" || name === "Foldable")
    ? `${stock} or GeneralizedNewtypeDeriving`
    : stock;
}

function forDeriving(
  { strategy, via }: Pick<HsDerivingClause, "strategy" | "via">,
  classes: readonly Type[],
  mayBeNewtype: boolean,
): Needs {
  const byClass = !via && (!strategy || strategy === "stock") ? classes.map(nameOf) : [];
  return [
    via ? "DerivingVia" : strategy && "DerivingStrategies",
    strategy === "anyclass" && "DeriveAnyClass",
    strategy === "newtype" && "GeneralizedNewtypeDeriving",
    ...byClass.map((name) => forDerivedClass(name, mayBeNewtype && !strategy)),
  ];
}

function isVariable(type: Type): boolean {
  return /^[\p{Ll}_]/u.test(nameOf(type));
}

/** Haskell 2010 has instances of one type, which is a constructor applied to variables. */
function forInstance({ type }: { readonly type: Type }): Needs {
  const [, ...args] = spineOf(type);
  const isFlexible = (argument: Type): boolean => {
    const [head, ...applied] = spineOf(argument);
    const parts =
      head.kind === "HsListTy" ? [head.element] : head.kind === "HsTupleTy" ? head.elements : applied;
    return isVariable(head) || parts.some((part) => !isVariable(part) || spineOf(part).length > 1);
  };
  return [args.length > 1 && "MultiParamTypeClasses", args.some(isFlexible) && "FlexibleInstances"];
}

/** The printer puts a block in parentheses unless it was parsed as this very argument. */
function hasBareBlock({ span, argument }: HsApp): boolean {
  const isBlock =
    BLOCKS.has(argument.kind) && !(argument.kind === "HsDo" && argument.flavour === "comprehension");
  return (
    isBlock &&
    span.endOffset > 0 &&
    span.endOffset === argument.span.endOffset &&
    span.generatedBy === argument.span.generatedBy
  );
}

const TABLE: Table = {
  BangPat: "BangPatterns",
  ClassDecl: ({ name, parameters, dependencies }) => [
    forDeclared(name),
    parameters.length !== 1 && "MultiParamTypeClasses or NullaryTypeClasses",
    dependencies.length > 0 && "FunctionalDependencies",
  ],
  ClassOpSig: ({ isDefault }, parent) => [
    isDefault && "DefaultSignatures",
    parent?.kind === "ClsInstDecl" && "InstanceSigs",
  ],
  ClsInstDecl: forInstance,
  ConDeclGADT: "GADTSyntax",
  ConDeclH98: ({ binders, context }) => [(binders || context) && "ExistentialQuantification or GADTs"],
  DataDecl: ({ name, isTypeData, kindSignature, constructors }) => [
    forDeclared(name),
    isTypeData && "TypeData",
    kindSignature && "KindSignatures",
    constructors.length === 0 && "EmptyDataDecls",
  ],
  DataFamInstDecl: "TypeFamilies",
  DerivDecl: (node) => ["StandaloneDeriving", ...forInstance(node), ...forDeriving(node, [node.type], true)],
  EmbTyPat: "RequiredTypeArguments",
  ExplicitSum: "UnboxedSums",
  ExplicitTuple: forTuple,
  FamDecl: ({ name, injectivity }) => [
    forDeclared(name),
    injectivity ? "TypeFamilyDependencies" : "TypeFamilies",
  ],
  ForeignExport: "ForeignFunctionInterface",
  ForeignImport: ({ convention, safety }) => [
    "ForeignFunctionInterface",
    convention === "capi" && "CApiFFI",
    safety === "interruptible" && "InterruptibleFFI",
  ],
  GRHS: ({ guards }) => [
    (guards.length > 1 || guards.some(({ kind }) => kind !== "BodyStmt")) && "PatternGuards",
  ],
  HsApp: (node) => [hasBareBlock(node) && "BlockArguments"],
  HsCmdApp: ({ argument }) => [BLOCKS.has(argument.kind) && "BlockArguments"],
  HsAppKindTy: "TypeApplications",
  HsAppType: "TypeApplications",
  HsBracket: "TemplateHaskellQuotes",
  HsCase: ({ matches }) => [matches.length === 0 && "EmptyCase"],
  HsCmdLamCase: "LambdaCase",
  HsDerivingClause: (node, parent) =>
    forDeriving(node, node.classes, !!parent && "keyword" in parent && parent.keyword === "newtype"),
  HsDo: ({ flavour, qualifier }) => [flavour === "mdo" && "RecursiveDo", qualifier && "QualifiedDo"],
  HsEmbTy: "RequiredTypeArguments",
  HsExplicitListTy: "DataKinds",
  HsExplicitTupleTy: "DataKinds",
  HsForAllTy: (_, parent) => [
    parent?.kind === "HsFunTy" || parent?.kind === "SynDecl" || parent?.kind === "ConDeclField"
      ? "RankNTypes or LiberalTypeSynonyms"
      : "ExplicitForAll",
  ],
  HsFunTy: ({ multiplicity, lolly }) => [(multiplicity || lolly) && "LinearTypes"],
  HsGetField: "OverloadedRecordDot",
  HsIParamTy: "ImplicitParams",
  HsIPVar: "ImplicitParams",
  HsKindSig: "KindSignatures",
  HsLamCase: ({ matches }) => ["LambdaCase", matches.length === 0 && "EmptyCase"],
  HsLit: forLiteral,
  HsMultiIf: "MultiWayIf",
  HsOpTy: ({ operator }) => [operator.name.name !== "~" && "TypeOperators"],
  HsOverLabel: "OverloadedLabels",
  HsOverLit: forNumber,
  HsProc: "Arrows",
  HsProjection: "OverloadedRecordDot",
  HsQuasiQuote: "QuasiQuotes",
  HsRecField: ({ value, path }) => [!value && "NamedFieldPuns", !!path?.length && "OverloadedRecordUpdate"],
  HsRecPatField: ({ pattern }) => [!pattern && "NamedFieldPuns"],
  HsStatic: "StaticPointers",
  HsSumTy: "UnboxedSums",
  HsTupleTy: forTuple,
  HsTyLit: (node) => ["DataKinds", ...forLiteral(node)],
  HsTypedSplice: "TemplateHaskell",
  HsTyVar: ({ promoted }) => [promoted && "DataKinds"],
  HsUntypedSplice: "TemplateHaskell",
  IEName: forItem,
  IEThingAbs: forItem,
  IEThingAll: forItem,
  IEThingWith: forItem,
  IEVar: forItem,
  IEWildcard: "PatternSynonyms",
  ImportDecl: ({ qualified, packageName, level, isSafe }) => [
    isSafe && "Safe or Trustworthy or Unsafe",
    qualified === "post" && "ImportQualifiedPost",
    packageName && "PackageImports",
    level && "ExplicitLevelImports",
  ],
  InvisPat: "TypeAbstractions or TypeApplications",
  IPBind: "ImplicitParams",
  KindedTyVar: "KindSignatures",
  LitPat: forLiteral,
  Missing: "TupleSections",
  NPat: forNumber,
  NPlusKPat: "NPlusKPatterns",
  OrPat: "OrPatterns",
  ParStmt: "ParallelListComp",
  PatSynBind: "PatternSynonyms",
  PatSynSig: "PatternSynonyms",
  RdrName: ({ name }) => [name.endsWith("#") && /[\p{L}\p{N}_']#+$/u.test(name) && "MagicHash"],
  RecordWildcard: "RecordWildCards",
  RecStmt: "RecursiveDo or Arrows",
  RoleAnnotDecl: "RoleAnnotations",
  SigPat: "ScopedTypeVariables",
  StandaloneKindSig: "StandaloneKindSignatures",
  SumPat: "UnboxedSums",
  SynDecl: ({ name }) => [forDeclared(name)],
  TransStmt: "TransformListComp",
  TuplePat: forTuple,
  TyFamInstDecl: "TypeFamilies",
  ViewPat: "ViewPatterns",
};

/** What a node's own syntax needs: of each list, one extension. Its children are not looked at. */
export function extensionsPermitting(node: Node, parent: Node | undefined): string[][] {
  const entry = TABLE[node.kind] as string | ((node: Node, parent: Node | undefined) => Needs) | undefined;
  if (entry === undefined) return [];
  return (typeof entry === "function" ? entry(node, parent) : [entry]).flatMap((need) =>
    need ? [need.split(" or ")] : [],
  );
}

/** Those of them that are off. */
export function extensionsLacking(node: Node, parent: Node | undefined, extensions: Extensions): string[] {
  return extensionsPermitting(node, parent).flatMap((choices) =>
    choices.some((name) => extensions.has(name)) ? [] : choices[0],
  );
}

/** `1e3`, which only `NumDecimals` lets be an integer. */
function isWholeDecimal(text: string): boolean {
  return /^[\d_]+(?:\.\d+)?e/i.test(text) && Number.isInteger(Number(text.replaceAll("_", "")));
}

/** The extensions that need not be on for a node to be Haskell, but give it another meaning if they are. */
export function extensionsBearingOn(node: Node): string[] {
  switch (node.kind) {
    case "HsLit":
    case "LitPat":
      return node.text.startsWith('"') && !node.text.endsWith("#") ? ["OverloadedStrings"] : [];
    case "HsOverLit":
    case "NPat":
      return ["RebindableSyntax", ...(isWholeDecimal(node.text) ? ["NumDecimals"] : [])];
    case "LazyPat":
      return ["Strict"];
    case "HsIf":
    case "NegApp":
      return ["RebindableSyntax"];
    case "ExplicitList":
    case "ListPat":
    case "ArithSeq":
      return ["OverloadedLists"];
    case "HsDo":
      return [node.flavour === "comprehension" ? "MonadComprehensions" : "RebindableSyntax"];
    default:
      return [];
  }
}

export function isIntrusive(extension: string): boolean {
  return INTRUSIVE.has(extension);
}
