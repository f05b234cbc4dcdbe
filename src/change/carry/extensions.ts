// The extensions that code takes along to another module.

import { writtenText } from "../../edit/header/placement.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Refusal } from "../../syntax/errors.js";
import { Extensions } from "../../syntax/extensions/index.js";
import { extensionsBearingOn } from "../../syntax/extensions/permits.js";
import { isBuiltInSyntax } from "../../syntax/names.js";
import type { Match } from "../../syntax/nodes/declarations.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { findAll } from "../../traverse/find.js";
import { descendants, findFirst } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { strategyOf } from "../../types/environment/deriving.js";
import { derivingSitesIn } from "../../types/environment/read-instances.js";
import { typesOf } from "../../types/index.js";
import { effectOfMatching, extensionsUsedBy } from "../../types/questions.js";
import {
  declarationOf,
  flattenContext,
  splitForall,
  withoutSynonyms,
} from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { someSubterm } from "../../types/terms/term.js";
import { isEquality } from "../../types/solve/givens.js";
import { unspeltUsageOf } from "../../types/usage.js";
import { lackingIn } from "../extensions.js";
import { isFlexibleConstraint } from "../write-types.js";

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
const strategiesIn = (
  { names, decls }: Pick<Code, "names" | "decls">,
  extensions = names.scope.extensions,
): string[] => {
  const { outline, own } = typesOf(names);
  return decls
    .flatMap((decl) => derivingSitesIn(outline, own, decl))
    .map(({ derived }) => strategyOf({ ...derived, extensions }));
};
/** Whether some class would be derived in another way without an extension. */
const derivesBy =
  (extension: string): Test =>
  (code) => {
    const without = Extensions.of([...code.names.scope.extensions.names, `No${extension}`]);
    return String(strategiesIn(code)) !== String(strategiesIn(code, without));
  };
const always: Test = () => true;
const declaresTypes = has("DataDecl", "SynDecl", "ClassDecl", "FamDecl", "DataFamInstDecl");
const writesInstances = has(
  "ClsInstDecl",
  "DerivDecl",
  "TyFamInstDecl",
  "DataFamInstDecl",
  "FamDecl",
  "ClassDecl",
);
const hasInstances = either(writesInstances, has("HsDerivingClause"));
/** A clause may derive an instance with a context, or with associated types. */
const derivesContext: Test = ({ nodes }) =>
  nodes.some(
    (node) =>
      node.kind === "DataDecl" &&
      node.derivings.length > 0 &&
      (node.parameters.length > 0 ||
        node.keyword === "newtype" ||
        node.derivings.some(({ via }) => via) ||
        node.constructors.some(({ kind }) => kind === "ConDeclGADT")),
  );
const namesFields = has("HsRecField", "HsRecPatField");
/** Some field in braces is not the one thing in scope under its spelling. */
const tellsFieldByConstructor: Test = ({ names, decls }) =>
  decls.some((decl) =>
    names
      .usesIn(decl)
      .some(
        (use) =>
          use.occurrence.role === "field" &&
          (names.scope.lookup(use, "value").length !== 1 ||
            names.scope.unknownSuppliers(use, "value").length > 0),
      ),
  );

/** A binding whose type is inferred: a local one, or one with no signature. */
const isUntyped: Test = ({ names, decls }) => unspeltUsageOf(names, decls).isInDoubt;

/** The types that are inferred for the bindings with no signature. */
function inferredTypes({ names, decls }: Code, isWanted: (clause: Match) => boolean): Term[] {
  return decls.flatMap((decl) =>
    findAll(decl, "Match", isWanted).flatMap((clause) => {
      const type = clause.name && typesOf(names).typingOf(decl).typeAt(clause.name);
      return type?.form === "forall" && type.inferred ? type : [];
    }),
  );
}

/** The types that are written, without their synonyms. */
function writtenTypes({ names, nodes }: Code): Term[] {
  const { reader } = typesOf(names);
  const types = nodes.flatMap((node) =>
    "type" in node && typeof node.type === "object" && !hasSort(node, "type") ? node.type : [],
  );
  return types.map((type) => withoutSynonyms(reader.signature(type)));
}

/** The constraints of its contexts and of the synonyms that it declares, with synonyms unfolded. */
function writtenConstraints({ names, nodes }: Code): Term[] {
  const { reader } = typesOf(names);
  const isConstraint = (term: Term): boolean =>
    isEquality(term) || (term.form === "constant" && declarationOf(term.entity)?.sort === "class");
  return nodes.flatMap((node) => {
    if (node.kind === "HsContext") {
      const written = reader.all(node.constraints);
      return [...written, ...flattenContext(written)];
    }
    return node.kind === "SynDecl" ? flattenContext(reader.all([node.type])).filter(isConstraint) : [];
  });
}

const hasFlexibleContext: Test = (code) => {
  const inferred = inferredTypes(code, () => true).flatMap((type) => splitForall(type).context);
  return [...writtenConstraints(code), ...inferred].some(isFlexibleConstraint) || isUntyped(code);
};
const hasEquality = either(spells(/~/, "HsContext"), (code) => writtenConstraints(code).some(isEquality));
const hasHigherRank: Test = (code) =>
  code.nodes.some((node) => node.kind === "ConDeclH98" && findFirst(node, ["HsForAllTy", "HsQualTy"])) ||
  writtenTypes(code).some((type) =>
    type.form === "forall"
      ? someSubterm(type.body, ({ form }) => form === "forall")
      : someSubterm(type, ({ form }) => form === "forall"),
  ) ||
  hidesForall(code);
/** It names a synonym with a `forall` in it, or a type of which nothing is known. */
const hidesForall: Test = ({ names, nodes }) =>
  nodes.some((node) => {
    const definition =
      node.kind === "HsTyVar" && !isTypeVariable(node.name) && !isBuiltInSyntax(node.name.name)
        ? names.useOf(node.name)?.definitions.at(0)
        : null;
    if (definition === null || definition?.namespace === "value") return false;
    const declared = definition && typesOf(names).own.homeOf(definition)?.typeNamed(definition.name);
    return (
      !declared ||
      (declared.sort === "synonym" &&
        someSubterm(withoutSynonyms(declared.meaning), ({ form }) => form === "forall"))
    );
  });
/** A variable with no signature is overloaded, as the monomorphism restriction would forbid. */
const overloadsVariable: Test = (code) =>
  inferredTypes(code, ({ patterns }) => patterns.length === 0).some(
    (type) => splitForall(type).context.length > 0,
  ) || isUntyped(code);

const matchesGadts = either(has("ConDeclGADT"), hasEquality, ({ names, nodes }) =>
  nodes.some((node) => {
    if (node.kind !== "ConPat" || isBuiltInSyntax(node.name.name)) return false;
    const definition = names.useOf(node.name)?.definitions.at(0);
    const constructor = definition && typesOf(names).constructorOf(definition);
    return (
      !constructor ||
      effectOfMatching(names, node) === "refines" ||
      (constructor.isGeneralized === true && constructor.provided.length > 0)
    );
  }),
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

/** When code may need an extension that no syntax shows. Where types are unknown, or kinds decide, each errs towards yes. */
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
  DeriveAnyClass: (code) => strategiesIn(code).includes("anyclass"),
  DisambiguateRecordFields: tellsFieldByConstructor,
  DuplicateRecordFields: either(namesFields, has("HsRecTy")),
  EmptyDataDecls: has("DataDecl"),
  EmptyDataDeriving: ({ nodes }) =>
    nodes.some(
      (node) => node.kind === "DataDecl" && node.constructors.length === 0 && node.derivings.length > 0,
    ),
  ExtendedDefaultRules: always,
  FlexibleContexts: hasFlexibleContext,
  FlexibleInstances: writesInstances,
  GADTs: matchesGadts,
  GeneralizedNewtypeDeriving: derivesBy("GeneralizedNewtypeDeriving"),
  ImpredicativeTypes: always,
  IncoherentInstances: hasInstances,
  LexicalNegation: spells(/-/, "FunBind", "PatBind", "ClsInstDecl"),
  LiberalTypeSynonyms: hidesForall,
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
  RankNTypes: either(has("HsForAllTy"), hasHigherRank),
  ScopedTypeVariables: either(
    has("HsForAllTy", "ExprWithTySig", "RuleBndr"),
    (code) => has("ClsInstDecl", "ClassDecl")(code) && has("TypeSig")(code),
  ),
  Strict: has("FunBind", "PatBind"),
  StrictData: has("ConDeclH98", "ConDeclGADT"),
  TypeAbstractions: spells(/@/, "ConPat"),
  TypeFamilies: hasEquality,
  TypeSynonymInstances: writesInstances,
  UndecidableInstances: either(writesInstances, derivesContext),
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

/** Whether some declarations need an extension that their syntax does not show, or may. */
export function mayNeed(names: ModuleNames, decls: readonly Decl[], extension: string): boolean {
  const code = codeOf(names, decls);
  return (
    code.nodes.some((node) => extensionsBearingOn(node).includes(extension)) ||
    (MAY_NEED[extension]?.(code) ?? false)
  );
}

/**
 * The extensions that declarations of one module need, or may need, and that another lacks.
 * Throws `SourceError` if they, or that module's own code, would come to mean something else.
 */
export function extensionsToCarry(names: ModuleNames, decls: readonly Decl[], to: ModuleNames): string[] {
  const [here, there]: Extensions[] = [names.scope.extensions, to.scope.extensions];
  const code = codeOf(names, decls);
  const bearing = new Set(code.nodes.flatMap((node) => extensionsUsedBy(names, node)));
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
    ...(!here.has("MonomorphismRestriction") &&
    there.has("MonomorphismRestriction") &&
    overloadsVariable(code)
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
  const carried = [
    ...bySyntax,
    ...here.enabledNames().filter((name) => !there.has(name) && matters(name)),
    ...negated,
    ...(matchesUnderFamilies ? ["TypeFamilies"] : []),
  ];
  const joined = Extensions.of([...there.names, ...carried]);
  for (const each of [code, { names: to, decls: to.module.decls }])
    if (String(strategiesIn(each)) !== String(strategiesIn(each, joined)))
      throw new Refusal(
        `with the extensions of both modules, a class of ${each.names.scope.name} would be derived in another way; a deriving strategy can say which`,
        decls[0].span,
      );
  return carried;
}
