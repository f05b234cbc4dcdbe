// module Util (label, ping) where        module Util (label) where
// import Data.Char (ord)            →    label = "tag"
// label = "tag"
// ping c = ord c

import { ChangeSet } from "../../change/change-set.js";
import { removeDefinitions } from "../../change/definitions.js";
import type { Project, ProjectChange } from "../../change/project.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { FilePlace } from "../../semantics/search/target.js";
import { UseGraph } from "./graph.js";
import { rootsOf } from "./roots.js";

/** Settings of `removeUnused`. */
export interface UnusedOptions {
  /** More to keep: a name, `Module.name` or a position; or a module, for all that it exports. */
  readonly roots?: readonly (string | FilePlace)[];
}

/** What `removeUnused` gives. */
export interface UnusedResult extends ProjectChange {
  /** The functions, types, classes and pattern synonyms that go, file by file. */
  readonly unused: readonly Definition[];
}

/**
 * Removes from the given files each top-level definition that no root reaches in the whole project.
 * Throws `SourceError` for a root that names nothing, or if a file cannot be changed.
 */
export function removeUnused(project: Project, { roots = [] }: UnusedOptions = {}): UnusedResult {
  return removeUnreached(project.model, new UseGraph(project.model), roots);
}

export function removeUnreached(
  model: Model,
  graph: UseGraph,
  roots: readonly (string | FilePlace)[],
): UnusedResult {
  const dead = graph.unreachedFrom(rootsOf(model, graph, roots));
  const changes = new ChangeSet(model);
  removeDefinitions(model, changes, dead);
  const result = changes.finish();
  if (result.faults.length > 0) throw result.faults[0];
  const unused = dead.filter(({ parent, sort }) => parent === undefined && sort !== "field");
  return { changes: result.changes, warnings: graph.warnings, unused };
}
