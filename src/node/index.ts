export type { SourceEncoding } from "./encoding.js";
export { findHaskellFiles } from "./find-files.js";
export { loadCodemod } from "./load-codemod.js";
export { projectOptions } from "./packages/project-options.js";
export { readSource, type SourceFile } from "./read-source.js";
export { type SourceChange, writeSources } from "./write-sources.js";
