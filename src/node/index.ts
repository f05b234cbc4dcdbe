export { loadCodemod } from "./load-codemod.js";
export * from "./reading-and-writing.js";
