export type { SourceEncoding } from "./encoding.js";
export { findHaskellFiles } from "./find-files.js";
export { loadCodemod } from "./load-codemod.js";
export { projectOptions } from "./project-options.js";
export { readSource, type SourceFile } from "./read-source.js";
export { type SourceChange, writeSources } from "./write-sources.js";
export { openProject, type OpenProjectOptions, writeChanges } from "./open-project.js";
