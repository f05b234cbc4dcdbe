export { children, descendants } from "./children.js";
export type { Context } from "./cursor.js";
export { findAll, findFirst, nodeAt } from "./find.js";
export { type AttributeRules, type Attributes, computeAttributes, fold } from "./fold.js";
export type { Replacement } from "./sorts.js";
export {
  type HookResult,
  type Hooks,
  REMOVE,
  replaceNode,
  SKIP,
  STOP,
  transform,
  type TransformContext,
  type Visitor,
} from "./transform.js";
export { type Zipper, zipper } from "./zipper.js";
