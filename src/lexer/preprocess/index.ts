export { cppConfigurations } from "./configurations.js";
export { maskCpp } from "./cpp.js";
export { maskLiterate } from "./literate.js";
export type { HiddenLine, Masked } from "./masked.js";
