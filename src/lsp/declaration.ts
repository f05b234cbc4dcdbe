import type { Definition } from "../semantics/definition.js";
import { type Declaration, DeclarationFinder } from "../semantics/places.js";
import type { Workspace } from "./workspace/index.js";

/** Where a definition stands in the trees of its file, if its source is at hand. */
export function declarationOf(workspace: Workspace, definition: Definition): Declaration | undefined {
  const near = definition.file && workspace.namesOf(definition.file).at(0);
  return new DeclarationFinder(workspace.model).find(definition, near);
}
