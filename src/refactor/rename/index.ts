import { filesInMemory } from "../../project/memory-tree.js";
import type { ProjectSource } from "../../project/source.js";
import { Model } from "../../semantics/model.js";
import { renameIn } from "./rename.js";
import { type RenameOptions, type RenameResult } from "./settings.js";
import type { RenamePlace } from "./target.js";

export { RenameError } from "./errors.js";
export type { RenamePlace } from "./target.js";
export type { RenameOptions, RenameResult };

/**
 * Renames one thing throughout a set of files. `old` is a top-level `name`, `Module.name` or `Type.member`, or
 * the place of any use of the thing. Throws `RenameError` if a name would clash or be captured, or if the files
 * do not tell what a use means.
 */
export function rename(
  sources: readonly ProjectSource[],
  old: string | RenamePlace,
  newName: string,
  options: RenameOptions = {},
): RenameResult {
  return renameIn(new Model(filesInMemory(sources)), old, newName, options);
}
