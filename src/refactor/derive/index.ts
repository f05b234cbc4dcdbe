import { filesAround } from "../../project/memory-tree.js";
import type { ProjectSource } from "../../project/source.js";
import { Model } from "../../semantics/model.js";
import type { ParseOptions } from "../../syntax/options.js";
import {
  Deriver,
  type DeriveResult,
  type DeriveSelection,
  type Deriving,
  type SkippedDeriving,
} from "./deriver.js";

export type { DeriveResult, DeriveSelection, Deriving, SkippedDeriving };

/** Settings of `expandDeriving`: how to parse the text, what to expand, and the modules around it. */
export interface DeriveOptions extends ParseOptions, DeriveSelection {
  /** The other modules of the project, for their types, classes and instances. They are parsed only if needed. */
  readonly project?: readonly ProjectSource[];
}

/**
 * Replaces the deriving clauses and standalone deriving of a module with the instances that GHC would
 * generate, and adds the imports and pragmas that those need. What cannot be expanded with certainty stays
 * as it is, and is listed with the reason. Throws `ParseError` if the text is not Haskell.
 */
export function expandDeriving(text: string, options: DeriveOptions = {}): DeriveResult {
  const { classes, types, project = [], ...parseOptions } = options;
  const files = filesAround(text, parseOptions, project);
  return new Deriver(new Model(files)).expand(files.given[0], { classes, types });
}
