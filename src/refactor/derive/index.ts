import { editEveryBranch } from "../../edit/branches.js";
import type { ParseOptions } from "../../syntax/options.js";
import type { ProjectSource } from "../project/source.js";
import { Deriver, type DeriveSelection, type Deriving, type SkippedDeriving } from "./deriver.js";

export type { DeriveSelection, Deriving, SkippedDeriving };

/** Settings of `expandDeriving`: how to parse the text, what to expand, and the modules around it. */
export interface DeriveOptions extends ParseOptions, DeriveSelection {
  /** The other modules of the project, for their types, classes and instances. They are parsed only if needed. */
  readonly project?: readonly ProjectSource[];
}

/** What `expandDeriving` gives. Both lists are in source order. */
export interface DeriveResult {
  readonly text: string;
  readonly expanded: readonly Deriving[];
  readonly skipped: readonly SkippedDeriving[];
}

/**
 * Replaces the deriving clauses and standalone deriving of a module with the instances that GHC would
 * generate, and adds the imports and pragmas that those need. What cannot be expanded with certainty stays
 * as it is, and is listed with the reason. Throws `ParseError` if the text is not Haskell.
 */
export function expandDeriving(text: string, options: DeriveOptions = {}): DeriveResult {
  const { classes, types, project = [], ...parseOptions } = options;
  const path = options.file ?? "<input>";
  const others = project.filter((source) => source.path !== path);
  const deriver = new Deriver([{ path, text, options: parseOptions }, ...others]);
  const { edit, expanded, skipped } = deriver.plan(path, { classes, types });
  return { text: editEveryBranch(text, edit, parseOptions), expanded, skipped };
}
