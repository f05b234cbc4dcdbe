// What GHC accepts after `-X`, up to 9.14.

const words = (text: string): string[] => text.trim().split(/\s+/);

const IN_EVERY_EDITION = words(`ImplicitPrelude StarIsType MonomorphismRestriction TraditionalRecordSyntax
  FieldSelectors ListTuplePuns ImplicitStagePersistence`);
const SINCE_2010 = words(
  "EmptyDataDecls ForeignFunctionInterface PatternGuards DoAndIfThenElse RelaxedPolyRec",
);
const SINCE_2021 =
  words(`BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds DeriveDataTypeable
  DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable EmptyCase EmptyDataDeriving
  ExistentialQuantification ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances GADTSyntax
  GeneralizedNewtypeDeriving HexFloatLiterals ImportQualifiedPost InstanceSigs KindSignatures
  MultiParamTypeClasses NamedFieldPuns NamedWildCards NumericUnderscores PolyKinds PostfixOperators RankNTypes
  ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures TupleSections TypeApplications TypeOperators
  TypeSynonymInstances`);
const SINCE_2024 = words(
  "DataKinds DerivingStrategies DisambiguateRecordFields GADTs LambdaCase MonoLocalBinds RoleAnnotations",
);
const UNTIL_2010 = words("CUSKs DatatypeContexts DeepSubsumption");
const ONLY_1998 = words("NPlusKPatterns NondecreasingIndentation");

/** What each language edition turns on. */
export const EDITIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Haskell98", [...IN_EVERY_EDITION, ...UNTIL_2010, ...ONLY_1998]],
  ["Haskell2010", [...IN_EVERY_EDITION, ...UNTIL_2010, ...SINCE_2010]],
  ["GHC2021", [...IN_EVERY_EDITION, ...SINCE_2010, ...SINCE_2021]],
  ["GHC2024", [...IN_EVERY_EDITION, ...SINCE_2010, ...SINCE_2021, ...SINCE_2024]],
]);

/** GHC's own default depends on its version. What this edition lacks gets a pragma, which suits them all. */
export const DEFAULT_EDITION = "Haskell2010";

const IN_NO_EDITION = words(`AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional
  ApplicativeDo Arrows AutoDeriveTypeable BlockArguments CApiFFI CPP DefaultSignatures DeriveAnyClass DerivingVia
  DuplicateRecordFields ExplicitLevelImports ExtendedDefaultRules ExtendedLiterals FunctionalDependencies
  GHCForeignImportPrim ImplicitParams ImpredicativeTypes IncoherentInstances InterruptibleFFI JavaScriptFFI
  LexicalNegation LiberalTypeSynonyms LinearTypes MagicHash MonadComprehensions MonadFailDesugaring MonoPatBinds
  MultiWayIf MultilineStrings NamedDefaults NegativeLiterals NullaryTypeClasses NumDecimals OrPatterns
  OverlappingInstances OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedRecordUpdate
  OverloadedStrings PackageImports ParallelArrays ParallelListComp PartialTypeSignatures PatternSynonyms
  QualifiedDo QuantifiedConstraints QuasiQuotes RebindableSyntax RecordWildCards RecursiveDo RelaxedLayout
  RequiredTypeArguments Safe StaticPointers Strict StrictData TemplateHaskell TemplateHaskellQuotes
  TransformListComp Trustworthy TypeAbstractions TypeData TypeFamilies TypeFamilyDependencies TypeInType
  UnboxedSums UnboxedTuples UndecidableInstances UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes
  UnliftedFFITypes UnliftedNewtypes Unsafe ViewPatterns`);

export const EXTENSION_NAMES: ReadonlySet<string> = new Set([
  ...[...EDITIONS.values()].flat(),
  ...IN_NO_EDITION,
]);

/** Other spellings. `Cpp` is hlint's. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["Cpp", "CPP"],
  ["DoRec", "RecursiveDo"],
  ["GeneralisedNewtypeDeriving", "GeneralizedNewtypeDeriving"],
  ["PatternSignatures", "ScopedTypeVariables"],
  ["PolymorphicComponents", "RankNTypes"],
  ["Rank2Types", "RankNTypes"],
  ["RecordPuns", "NamedFieldPuns"],
]);

/** What turning an extension on does besides. Turning it off undoes none of this. */
export const IMPLICATIONS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    AutoDeriveTypeable: "DeriveDataTypeable",
    DeriveTraversable: "DeriveFunctor DeriveFoldable",
    DerivingVia: "DerivingStrategies",
    DuplicateRecordFields: "DisambiguateRecordFields",
    ExistentialQuantification: "ExplicitForAll",
    ExplicitLevelImports: "NoImplicitStagePersistence",
    FlexibleInstances: "TypeSynonymInstances",
    FunctionalDependencies: "MultiParamTypeClasses",
    GADTs: "GADTSyntax MonoLocalBinds",
    ImpredicativeTypes: "RankNTypes",
    JavaScriptFFI: "InterruptibleFFI",
    LiberalTypeSynonyms: "ExplicitForAll",
    MonadComprehensions: "ParallelListComp",
    MultiParamTypeClasses: "ConstrainedClassMethods",
    ParallelArrays: "ParallelListComp",
    PolyKinds: "KindSignatures",
    QuantifiedConstraints: "ExplicitForAll",
    RankNTypes: "ExplicitForAll",
    RebindableSyntax: "NoImplicitPrelude",
    RecordWildCards: "DisambiguateRecordFields",
    ScopedTypeVariables: "ExplicitForAll",
    StandaloneKindSignatures: "NoCUSKs",
    Strict: "StrictData",
    TemplateHaskell: "TemplateHaskellQuotes",
    TypeFamilies: "ExplicitNamespaces KindSignatures MonoLocalBinds",
    TypeFamilyDependencies: "TypeFamilies",
    TypeInType: "DataKinds PolyKinds",
    TypeOperators: "ExplicitNamespaces",
    UnboxedTuples: "UnboxedSums",
    UnliftedDatatypes: "DataKinds StandaloneKindSignatures",
  }).map(([name, implied]) => [name, words(implied)]),
);

/** The options that turned extensions on before `-X` did. */
export const OLD_OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ["-cpp", ["CPP"]],
  ["-fth", ["TemplateHaskell"]],
  ["-farrows", ["Arrows"]],
  ["-fimplicit-params", ["ImplicitParams"]],
  ["-fno-implicit-prelude", ["NoImplicitPrelude"]],
  ["-fno-monomorphism-restriction", ["NoMonomorphismRestriction"]],
  ["-fglasgow-exts", ["MagicHash", "UnboxedTuples", "ImplicitParams", "RecursiveDo"]],
]);

/** The implications that older GHCs lack, so that no pragma can be dropped for their sake. */
export const RECENT_IMPLICATIONS: readonly string[] = ["UnboxedSums", "ParallelListComp"];

/** The extensions that do nothing unless the code has some syntax or declaration. Any other may bear on how code is typed. */
export const SHOWN_BY_CODE: ReadonlySet<string> = new Set(
  words(`Arrows BangPatterns CApiFFI ConstrainedClassMethods DefaultSignatures
  DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies
  DerivingVia DisambiguateRecordFields EmptyCase EmptyDataDecls ExistentialQuantification ExplicitForAll ExplicitNamespaces
  FlexibleInstances ForeignFunctionInterface FunctionalDependencies GeneralizedNewtypeDeriving InstanceSigs InterruptibleFFI
  KindSignatures LambdaCase MagicHash MultiParamTypeClasses MultiWayIf MultilineStrings NamedFieldPuns OrPatterns OverloadedLabels
  OverloadedLists OverloadedRecordDot OverloadedStrings ParallelListComp PatternGuards PatternSynonyms QualifiedDo RecordWildCards
  RecursiveDo RoleAnnotations StandaloneDeriving StaticPointers TemplateHaskell TemplateHaskellQuotes TransformListComp
  TupleSections TypeApplications TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples ViewPatterns`),
);

/** These are shown by code too, and concern only its text, so no splice can need them. */
export const SHOWN_BY_TEXT: ReadonlySet<string> = new Set(
  words(`BinaryLiterals BlockArguments HexFloatLiterals ImportQualifiedPost
  NumericUnderscores PackageImports QuasiQuotes UnicodeSyntax`),
);

/** The types of base and tagged that leave the kind of an argument open. */
export const KIND_POLYMORPHIC: ReadonlySet<string> = new Set(
  words(`Proxy Proxy# Const Constant Tagged TypeRep Typeable Compose Product Sum
  Ap Alt :~: :~~: Coercion Coercible Category Rec1 K1 M1 U1 V1 :+: :*: :.: IdentityT ReaderT ContT`),
);
