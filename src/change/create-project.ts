import { sourceOf } from "../annotations/index.js";
import { filesAround, filesInMemory } from "../project/memory-tree.js";
import type { ProjectSource } from "../project/source.js";
import { Model } from "../semantics/model.js";
import { fileError, type SourceError } from "../syntax/errors.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { changesOfMeaning } from "./meaning.js";
import { Project } from "./project.js";

/** Settings of `createProject`. */
export interface CreateProjectOptions {
  /** The source of dependencies, to be read and never changed. */
  readonly libraries?: readonly ProjectSource[];
}

/** A project of texts in memory. Those named like a .cabal file, package.yaml, cabal.project or stack.yaml count as such. */
export function createProject(
  sources: readonly ProjectSource[],
  { libraries }: CreateProjectOptions = {},
): Project {
  return new Project(new Model(filesInMemory(sources, libraries)));
}

/** The project of one text, which knows only the shipped table of libraries. */
export function projectAround(text: string, options: ParseOptions): Project {
  return new Project(new Model(filesAround(text, options)));
}

/**
 * Where an edited module means something else than the module that it was parsed as: a name that would be
 * captured, ambiguous or out of scope, or syntax without its extension. It looks at one CPP configuration.
 */
export function checkMeaning(edited: HsModule, project?: Project): SourceError[] {
  const { root, text = "", options = {} } = sourceOf(edited) ?? {};
  if (root?.kind !== "HsModule")
    throw new TypeError("checkMeaning takes a module that was parsed, and then edited");
  const { model } = project ?? projectAround(text, options);
  const file = model.files.named(options.file ?? "");
  if (!file) throw fileError(options.file ?? "<input>", "there is no such file in the project");
  return changesOfMeaning(model.namesIn(root, file), model.namesIn(edited, file), { fillsGaps: true });
}
