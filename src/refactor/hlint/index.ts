export { type AppliedHints, applyHints, type HintOptions } from "./apply-hints.js";
export type { Hint, HintNodeType, HintSpan, HintStep } from "./hints.js";
export { parseHints } from "./read-hints.js";
