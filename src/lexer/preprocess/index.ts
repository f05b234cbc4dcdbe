export { cppConfigurations, fallThroughConfiguration } from "./configurations.js";
export { maskCpp } from "./cpp.js";
export { maskLiterate } from "./literate.js";
export type { HiddenLine, Masked, Range } from "./masked.js";
export { readersOfRegions, regionsOf } from "./regions.js";
