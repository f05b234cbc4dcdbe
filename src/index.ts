export type { Codemod, CodemodContext } from "./edit/codemod.js";
export { editEveryBranch, parseEveryBranch } from "./edit/branches.js";
export { ParseError, SourceError } from "./syntax/errors.js";
export type { Fixity } from "./syntax/fixity.js";
export { type AnnKeywordId, unicodeAnn } from "./syntax/keywords.js";
export type * from "./syntax/nodes/index.js";
export type { ParseOptions } from "./syntax/options.js";
export type { Position } from "./syntax/source.js";
export { generatedSpan, type Span } from "./syntax/span.js";
export * from "./traverse/index.js";
export {
  analyzeScope,
  bindersOf,
  freeVariables,
  type LocalBinder,
  type NameSpace,
  type Resolution,
  type Scope,
  type ScopeOptions,
} from "./refactor/scope/index.js";
