// All of the `hs-exactprint/node` entry but `loadCodemod`, which hands that entry to the codemods that it loads.
export type { SourceEncoding } from "./encoding.js";
export { findHaskellFiles } from "./find-files.js";
export { openProject, type OpenProjectOptions, writeChanges } from "./open-project.js";
export { projectOptions } from "./project-options.js";
export { readSource, type SourceFile } from "./read-source.js";
export { writeSources } from "./writer/index.js";
export type { SourceChange } from "./writer/steps.js";
