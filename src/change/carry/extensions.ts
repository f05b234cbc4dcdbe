// The extensions that code takes along to another module.

import { writtenText } from "../../edit/header/placement.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Refusal } from "../../syntax/errors.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import { extensionsBearingOn } from "../../syntax/extensions/permits.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants, findFirst } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { lackingIn } from "../extensions.js";

/** Some declarations, with the names of the module that they are parts of. */
interface Code {
  readonly names: ModuleNames;
  readonly decls: readonly Decl[];
  readonly nodes: readonly Node[];
}

type Test = (code: Code) => boolean;

const has =
  (...kinds: Node["kind"][]): Test =>
  ({ nodes }) =>
    nodes.some(({ kind }) => kinds.includes(kind));
const either =
  (...tests: Test[]): Test =>
  (code) =>
    tests.some((test) => test(code));
const spells =
  (pattern: RegExp, ...kinds: Node["kind"][]): Test =>
  ({ nodes }) =>
    nodes.some((node) => kinds.includes(node.kind) && pattern.test(writtenText(node)));
const derives = (classes: RegExp): Test => spells(classes, "HsDerivingClause", "DerivDecl");
const always: Test = () => true;
const declaresTypes = has("DataDecl", "SynDecl", "ClassDecl", "FamDecl", "DataFamInstDecl");
const hasInstances = has(
  "ClsInstDecl",
  "DerivDecl",
  "TyFamInstDecl",
  "DataFamInstDecl",
  "FamDecl",
  "ClassDecl",
  "HsDerivingClause",
);
const namesFields = has("HsRecField", "HsRecPatField");

/** A binding whose type is inferred: a local one, or one with no signature. */
const infers: Test = ({ nodes, decls }) =>
  decls.some(({ kind }) => kind === "FunBind" || kind === "PatBind") &&
  nodes.filter(({ kind }) => kind === "FunBind" || kind === "PatBind").length >
    nodes.filter(({ kind }) => kind === "TypeSig").length;

/** It uses a definition of this sort that is not known to come from plain Haskell. */
const usesExotic =
  (sort: string, sign: RegExp): Test =>
  ({ names, decls }) =>
    decls.some((decl) =>
      names
        .usesIn(decl)
        .some(
          ({ definitions: [used] }) =>
            used &&
            (used.sort === "unknown" ||
              (used.sort === sort &&
                (used.file
                  ? sign.test(used.file.text)
                  : !/^(?:base|ghc-|containers|text|bytestring)/.test(used.package ?? "")))),
        ),
    );
const matchesGadts = either(
  has("ConDeclGADT"),
  spells(/~/, "HsContext"),
  (code) => has("ConPat")(code) && usesExotic("constructor", /\bdata\b[^=]*\bwhere\b|~/)(code),
);

/** The statements of a `do` stand in the column of a block around it. */
const hasUnindentedDo: Test = ({ nodes }) => {
  const items = nodes.filter(
    (node) => hasSort(node, "statement") || hasSort(node, "declaration") || node.kind === "Match",
  );
  const isAround = ({ span }: Node, first: Span): boolean =>
    span.startCol === first.startCol &&
    span.startOffset < first.startOffset &&
    first.endOffset <= span.endOffset;
  return nodes.some(
    (node) =>
      node.kind === "HsDo" &&
      node.statements.length > 0 &&
      items.some((item) => isAround(item, node.statements[0].span)),
  );
};

/** When code may need an extension that no syntax shows. Only types could tell, so each errs towards yes. */
const MAY_NEED: Readonly<Record<string, Test>> = {
  AllowAmbiguousTypes: has("HsQualTy", "ClassDecl"),
  ApplicativeDo: has("BindStmt"),
  ConstrainedClassMethods: has("ClassDecl"),
  ConstraintKinds: either(has("SynDecl", "ClassDecl"), spells(/(?:^|[(,])\s*\p{Ll}/u, "HsContext")),
  DataKinds: ({ names, decls }) =>
    decls.some((decl) =>
      names
        .usesIn(decl)
        .some(
          ({ occurrence, definitions }) =>
            occurrence.namespace === "type" && definitions[0]?.namespace === "value",
        ),
    ) || decls.some((decl) => findFirst(decl, ["KindedTyVar", "HsKindSig", "StandaloneKindSig"])),
  DeepSubsumption: always,
  DeriveAnyClass: derives(/./),
  DeriveDataTypeable: derives(/\b(?:Data|Typeable)\b/),
  DeriveFoldable: derives(/Foldable/),
  DeriveFunctor: derives(/Functor/),
  DeriveGeneric: derives(/Generic/),
  DeriveLift: derives(/Lift/),
  DeriveTraversable: derives(/Traversable/),
  DisambiguateRecordFields: namesFields,
  DuplicateRecordFields: either(namesFields, has("HsRecTy")),
  EmptyDataDecls: has("DataDecl"),
  EmptyDataDeriving: derives(/./),
  ExtendedDefaultRules: always,
  FlexibleContexts: either(infers, has("HsContext")),
  FlexibleInstances: hasInstances,
  GADTs: matchesGadts,
  GeneralizedNewtypeDeriving: (code) =>
    derives(/./)(code) && either(has("DerivDecl"), spells(/^newtype/, "DataDecl", "DataFamInstDecl"))(code),
  ImpredicativeTypes: always,
  IncoherentInstances: hasInstances,
  LexicalNegation: spells(/-/, "FunBind", "PatBind", "ClsInstDecl"),
  LiberalTypeSynonyms: usesExotic("type", /forall/),
  MultiParamTypeClasses: has("ClsInstDecl", "DerivDecl"),
  NamedWildCards: spells(/\b_\w/, "HsTyVar"),
  NegativeLiterals: spells(/^-/, "HsOverLit", "HsLit", "NPat"),
  NondecreasingIndentation: hasUnindentedDo,
  NumDecimals: spells(/[.e]/, "HsOverLit"),
  OverlappingInstances: hasInstances,
  PartialTypeSignatures: either(has("HsWildCardTy"), spells(/\b_\w/, "HsTyVar")),
  PolyKinds: either(
    declaresTypes,
    has("KindedTyVar", "HsKindSig", "ClsInstDecl"),
    spells(/\bProxy\b/, "HsTyVar"),
  ),
  PostfixOperators: has("SectionL"),
  QuantifiedConstraints: spells(/forall|=>/, "HsContext"),
  RankNTypes: either(
    has("HsForAllTy"),
    spells(/.=>[^]*=>|\([^()]*=>/, "TypeSig", "ClassOpSig", "ConDeclField"),
    usesExotic("type", /forall/),
  ),
  ScopedTypeVariables: either(
    has("HsForAllTy", "ExprWithTySig", "RuleBndr"),
    (code) => has("ClsInstDecl", "ClassDecl")(code) && has("TypeSig")(code),
  ),
  Strict: has("FunBind", "PatBind"),
  StrictData: has("ConDeclH98", "ConDeclGADT"),
  TypeAbstractions: spells(/@/, "ConPat"),
  TypeFamilies: spells(/~/, "HsContext"),
  TypeSynonymInstances: hasInstances,
  UndecidableInstances: hasInstances,
  UndecidableSuperClasses: has("ClassDecl"),
  UnliftedDatatypes: has("DataDecl"),
  UnliftedFFITypes: has("ForeignImport"),
  UnliftedNewtypes: has("DataDecl"),
};

/** These change what code does, so the two modules must agree on each that bears on the code. */
const ALTERS_MEANING: ReadonlySet<string> = new Set([
  "ApplicativeDo",
  "LexicalNegation",
  "NegativeLiterals",
  "RebindableSyntax",
  "Strict",
  "StrictData",
]);

function codeOf(names: ModuleNames, decls: readonly Decl[]): Code {
  return { names, decls, nodes: decls.flatMap((decl) => descendants(decl)) };
}

/**
 * The extensions that declarations of one module need, or may need, and that another lacks.
 * Throws `SourceError` if they, or that module's own code, would come to mean something else.
 */
export function extensionsToCarry(names: ModuleNames, decls: readonly Decl[], to: ModuleNames): string[] {
  const [here, there]: Extensions[] = [names.scope.extensions, to.scope.extensions];
  const code = codeOf(names, decls);
  const bearing = new Set(code.nodes.flatMap(extensionsBearingOn));
  const matters = (name: string): boolean => bearing.has(name) || (MAY_NEED[name]?.(code) ?? false);
  const altersOwn = (name: string): boolean =>
    MAY_NEED[name]?.(codeOf(to, to.module.decls)) ?? to.module.decls.length > 0;
  for (const name of ALTERS_MEANING) {
    if (here.has(name) === there.has(name) || !matters(name) || (here.has(name) && !altersOwn(name)))
      continue;
    throw new Refusal(
      `${name} is on in ${(here.has(name) ? names : to).scope.name} only, and changes what code means`,
      decls[0].span,
    );
  }
  const bySyntax = lackingIn(decls, there).map(({ extension }) =>
    extension === "ExistentialQuantification" && !here.has(extension) ? "GADTs" : extension,
  );
  const negated = [
    ...(!here.has("MonomorphismRestriction") && there.has("MonomorphismRestriction") && infers(code)
      ? ["NoMonomorphismRestriction"]
      : []),
    ...(!here.has("FieldSelectors") && there.has("FieldSelectors") && has("HsRecTy")(code)
      ? ["NoFieldSelectors"]
      : []),
    ...(!here.has("StarIsType") && there.has("StarIsType") && spells(/\*/, "HsOpTy")(code)
      ? ["NoStarIsType"]
      : []),
  ];
  const matchesUnderFamilies =
    here.has("TypeFamilies") &&
    !here.has("GADTs") &&
    !there.has("GADTs") &&
    !there.has("TypeFamilies") &&
    matchesGadts(code);
  return [
    ...bySyntax,
    ...here.enabledNames().filter((name) => !there.has(name) && matters(name)),
    ...negated,
    ...(matchesUnderFamilies ? ["TypeFamilies"] : []),
  ];
}
