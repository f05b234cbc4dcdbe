export { type Codemod, type CodemodContext } from "./change/codemod.js";
export { type ProjectCodemod, projectCodemod, type ProjectContext } from "./change/project.js";
export { checkMeaning, createProject, type CreateProjectOptions } from "./change/create-project.js";
export type { InferredType, TypeSpelling } from "./change/inferred-type.js";
export type { Project, ProjectChange, ProjectChanges, ProjectSpelling } from "./change/project.js";
export type { FileChange } from "./project/changed-tree.js";
export type { Definition } from "./semantics/definition.js";
export type { Referent } from "./semantics/names/referent.js";
export type { Reference } from "./types/search/references.js";
export type { FilePlace } from "./types/search/target.js";
export type { Namespace } from "./syntax/names.js";
export { editEveryBranch, parseEveryBranch } from "./edit/branches/index.js";
export { exactPrint, relayout } from "./exactprint/index.js";
export { ParseError, Refusal, type RefusalKind, type Remedy, SourceError } from "./syntax/errors.js";
export type { Fixity } from "./syntax/fixity.js";
export { type AnnKeywordId, unicodeAnn } from "./syntax/keywords.js";
export type * from "./syntax/nodes/index.js";
export type { LayoutOptions, ParseOptions } from "./syntax/options.js";
export type { Position } from "./syntax/source.js";
export { generatedSpan, type Span } from "./syntax/span.js";
export * from "./traverse/index.js";
export type { ProjectSource } from "./project/source.js";
export {
  rename,
  RenameError,
  type RenameOptions,
  type RenamePlace,
  type RenameResult,
} from "./refactor/rename/index.js";
export {
  analyzeScope,
  bindersOf,
  freeVariables,
  type LocalBinder,
  type Resolution,
  type Scope,
  type ScopeOptions,
} from "./scope/index.js";
export {
  type DeclarationContainer,
  type DeclarationPlace,
  declarationsOf,
  type DeclarationTarget,
  insertDeclarations,
  moveDeclaration,
  removeDeclaration,
  replaceDeclaration,
} from "./edit/tree/declarations.js";
export {
  haddockComments,
  leadingComments,
  mapComments,
  type NodeComments,
  trailingComments,
  withComments,
} from "./edit/tree/comments.js";
export { sameTree, type SameTreeOptions } from "./edit/tree/equality.js";
export { addExport, removeExport } from "./edit/header/exports.js";
export { addImport, removeImport } from "./edit/header/imports.js";
export { addLanguagePragma, removeLanguagePragma } from "./edit/header/pragmas.js";
export { printChecked, type PrintCheckedOptions, UnsafeEditError } from "./edit/safety/index.js";
export { addConstraint, addDerivedClass, findInstance } from "./edit/tree/classes.js";
export type { ListLayout } from "./exactprint/directions.js";
export type { Space } from "./exactprint/model.js";
export { lineUp, spaceBefore, withListLayout, withSpaceBefore } from "./edit/tree/layout.js";
export * from "./edit/template/index.js";
export { type TextEdit, textEdits, type TextPosition } from "./edit/text/text-edits.js";
export {
  type AppliedHints,
  applyHints,
  type Hint,
  type HintNodeType,
  type HintOptions,
  type HintSpan,
  type HintStep,
  parseHints,
} from "./refactor/hlint/index.js";
export {
  type DeriveOptions,
  type DeriveResult,
  type DeriveSelection,
  type Deriving,
  expandDeriving,
  type SkippedDeriving,
} from "./refactor/derive/index.js";
export { addImportTo } from "./refactor/add-import/index.js";
export { removeImportFrom } from "./refactor/remove-import.js";
export { moveDefinition, type MoveOptions } from "./refactor/move/index.js";
export { renameModule, type RenameModuleOptions } from "./refactor/rename-module/index.js";
export {
  tidyImports,
  type TidyImportsOptions,
  type UnusedImport,
  unusedImports,
} from "./refactor/tidy-imports/index.js";
export { addSignatures, type AddSignaturesOptions } from "./refactor/add-signatures/index.js";
export { removeUnused, type UnusedOptions, type UnusedResult } from "./refactor/unused/index.js";
export {
  allAnnotations,
  allComments,
  type Annotation,
  type ApiAnns,
  type Comment,
  type CommentKind,
  getAndRemoveAnnotation,
  getAndRemoveAnnotationComments,
  getAnnotation,
  getAnnotationComments,
} from "./annotations/index.js";
export {
  parseDeclaration,
  parseExpression,
  parseImport,
  parseModule,
  parsePattern,
  type ParseResult,
  parseStatement,
  parseType,
} from "./parser/index.js";
export {
  type DeclarationRule,
  rewrite,
  rewriteProject,
  type RewriteResult,
  type RewriteRule,
  type RewriteOptions,
  RuleError,
  search,
  type SearchMatch,
  searchProject,
} from "./refactor/rewrite/index.js";
export { extract, type ExtractOptions, type FileRange } from "./refactor/extract/index.js";
export { inline, type InlineOptions } from "./refactor/inline/index.js";

export { changeParameters, type ParameterChange } from "./refactor/change-parameters/index.js";
export { dropCpp, type DropCppOptions } from "./refactor/drop-cpp/index.js";
export { tidyExtensions, type TidyExtensionsOptions } from "./refactor/tidy-extensions/index.js";
export type { NotedChange } from "./change/refactoring/edits.js";

export type { Reporting } from "./change/codemod.js";
export { lint, type LintFinding, type LintResult } from "./refactor/lint/index.js";
export { migrate } from "./refactor/migrate/index.js";
