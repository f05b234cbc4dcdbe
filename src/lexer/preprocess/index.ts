export { Configurations, cppConfigurations, fallThroughConfiguration } from "./configurations.js";
export { maskCpp } from "./cpp.js";
export type { MacroDefinition } from "./definitions.js";
export { type CodeBlock, codeInRules, GENERATORS_NAMES, isGrammar, namesOfGenerator } from "./grammars.js";
export { codeInHeader } from "./headers.js";
export { isHsc, namesBehindHole } from "./hsc.js";
export { maskLiterate } from "./literate.js";
export { NO_OVERRIDES, type Overrides } from "./macro-sites.js";
export { macroDefinitions } from "./macro-table.js";
export { maskByEnding } from "./mask.js";
export type { HiddenLine, Masked, Range } from "./masked.js";
export { readersOfRegions, regionsOf } from "./regions.js";

export { directivesIn, directivesOf, isPredefinedMacro, looksLikeMacro } from "./text-directives.js";
