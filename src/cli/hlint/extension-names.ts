/** What GHC accepts after `-X`, up to 9.14, and hlint's spelling `Cpp`. */
const EXTENSION_NAMES = new Set(
  `
  AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
  AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs ConstrainedClassMethods
  ConstraintKinds Cpp DataKinds DatatypeContexts DeepSubsumption DefaultSignatures DeriveAnyClass
  DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable
  DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse DoRec DuplicateRecordFields
  EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitLevelImports
  ExplicitNamespaces ExtendedDefaultRules ExtendedLiterals FieldSelectors FlexibleContexts FlexibleInstances
  ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs GHC2021 GHC2024 GHCForeignImportPrim
  GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving Haskell2010 Haskell98 HexFloatLiterals
  ImplicitParams ImplicitPrelude ImplicitStagePersistence ImportQualifiedPost ImpredicativeTypes
  IncoherentInstances InstanceSigs InterruptibleFFI JavaScriptFFI KindSignatures LambdaCase LexicalNegation
  LiberalTypeSynonyms LinearTypes ListTuplePuns MagicHash MonadComprehensions MonadFailDesugaring
  MonoLocalBinds MonoPatBinds MonomorphismRestriction MultiParamTypeClasses MultiWayIf MultilineStrings
  NPlusKPatterns NamedDefaults NamedFieldPuns NamedWildCards NegativeLiterals NondecreasingIndentation
  NullaryTypeClasses NumDecimals NumericUnderscores OrPatterns OverlappingInstances OverloadedLabels
  OverloadedLists OverloadedRecordDot OverloadedRecordUpdate OverloadedStrings PackageImports ParallelArrays
  ParallelListComp PartialTypeSignatures PatternGuards PatternSignatures PatternSynonyms PolyKinds
  PolymorphicComponents PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes Rank2Types RankNTypes
  RebindableSyntax RecordPuns RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec RequiredTypeArguments
  RoleAnnotations Safe ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures StarIsType
  StaticPointers Strict StrictData TemplateHaskell TemplateHaskellQuotes TraditionalRecordSyntax
  TransformListComp Trustworthy TupleSections TypeAbstractions TypeApplications TypeData TypeFamilies
  TypeFamilyDependencies TypeInType TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples
  UndecidableInstances UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes UnliftedFFITypes
  UnliftedNewtypes Unsafe ViewPatterns
`
    .trim()
    .split(/\s+/),
);

/** Whether a name is an extension or the negation of one. */
export function isExtensionName(name: string): boolean {
  return EXTENSION_NAMES.has(name.replace(/^No(?=[A-Z])/, ""));
}
