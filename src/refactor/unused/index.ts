// module Util (label, ping) where        module Util (label) where
// import Data.Char (ord)            →    label = "tag"
// label = "tag"
// ping c = ord c

import { ChangeSet } from "../../change/change-set.js";
import { removeDefinitions } from "../../change/definitions.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfProject, type ProjectRefactoring, type Survey } from "../../change/refactoring/index.js";
import { nameOrPlace } from "../../change/refactoring/parameters.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { Summary } from "../../semantics/summary.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, SourceError } from "../../syntax/errors.js";
import type { Span } from "../../syntax/span.js";
import type { FilePlace } from "../../types/search/target.js";
import { removeUnusedDependencies } from "./dependencies.js";
import { type FileUses, usesOfFile } from "./file-uses.js";
import { UseGraph } from "./graph.js";
import { rootsOf } from "./roots.js";
import { typeAnchorsAmong } from "./type-anchors.js";

/** Settings of `removeUnused`. */
export interface UnusedOptions {
  /** More to keep: a name, `Module.name` or a position; or a module, for all that it exports. */
  readonly roots?: readonly (string | FilePlace)[];
  /** Removes unused dependencies from the package files, and leaves the modules alone. */
  readonly dependencies?: boolean;
}

/** What `removeUnused` gives. */
export interface UnusedResult extends ProjectChange {
  /** The functions, types, classes and pattern synonyms that go, file by file. */
  readonly unused: readonly Definition[];
  /** The fields and constructors that nothing uses, which stay; or what was found of each dependency. */
  readonly notes?: readonly SourceError[];
}

/**
 * Removes from the given files each top-level definition that no root reaches in the whole project.
 * Throws `SourceError` for a root that names nothing, or if a file cannot be changed.
 */
export function removeUnused(project: Project, options: UnusedOptions = {}): UnusedResult {
  return changeOfProject(refactoring, project, options);
}

/** What can go, members included, and what is to be said of the rest. */
interface Findings extends Pick<UnusedResult, "warnings" | "notes"> {
  readonly dead: readonly Definition[];
}

function findUnreached(
  model: Model,
  known: ReadonlyMap<ProjectFile, FileUses>,
  { roots = [] }: UnusedOptions,
): Findings {
  const graph = new UseGraph(model, known);
  const { given, besideAbsent, absent } = model.files;
  if (absent.length > 0 && besideAbsent.length === given.length)
    throw new Refusal(`${absent[0].reason}; restore it, or take it off the list`, absent[0].span, "unknown");
  // A folder may hold several projects, as test data does. Only those that are incomplete are left alone.
  const spared = new Set<ProjectFile | undefined>(besideAbsent);
  const kept = [...graph.definitions.values()].filter(({ file }) => spared.has(file)).map(({ id }) => id);
  const alive = [...rootsOf(model, graph, roots), ...kept];
  const anchors = typeAnchorsAmong(model, graph.unreachedFrom(alive));
  const dead = graph.unreachedFrom([...alive, ...anchors.map(({ definition }) => definition.id)]);
  const notes = graph
    .unnamedMembers(alive)
    .filter((each) => !isAmong(each, dead) && given.includes(each.file as ProjectFile))
    .map(
      ({ name, sort, span }) =>
        new SourceError(`nothing uses the ${sort} \`${name}\`, which stays`, span as Span),
    );
  return {
    dead,
    warnings: [
      ...graph.warnings,
      ...distinctBy(
        anchors.map(({ warning }) => warning),
        ({ message }) => message,
      ),
    ],
    notes,
  };
}

function removeFound(model: Model, { dead, warnings, notes }: Findings): UnusedResult {
  const set = new ChangeSet(model);
  removeDefinitions(model, set, dead);
  const unused = dead.filter(({ parent, sort }) => parent === undefined && sort !== "field");
  return { changes: set.finishOrRefuse().changes, warnings, unused, notes };
}

export const refactoring: ProjectRefactoring<UnusedOptions, UnusedResult> = {
  change: (
    { model },
    options,
  ): UnusedResult | Survey<{ uses: FileUses; summaries: readonly Summary[] }, UnusedResult> =>
    options.dependencies
      ? { ...removeUnusedDependencies(model), unused: [] }
      : {
          files: model.files.given,
          visit: (file) => ({ uses: usesOfFile(model, file, true), summaries: model.summariesOf(file) }),
          finish(found) {
            for (const [file, { summaries }] of found) model.adopt(file, summaries);
            const known = new Map(Array.from(found, ([file, { uses }]) => [file, uses]));
            return removeFound(model, findUnreached(model, known, options));
          },
        },
  notesOn: ({ unused, notes = [] }) => [
    ...unused.map(
      ({ name, sort, span }) => new SourceError(`the ${sort} \`${name}\` is unused`, span as Span),
    ),
    ...notes,
  ],
  command: {
    options: {
      roots: {
        flag: "--root <name>",
        help: "also keep this name, or all that this module exports",
        read: nameOrPlace,
        repeats: true,
      },
      dependencies: { flag: "--dependencies", help: "remove unused dependencies instead" },
    },
    examples: [
      "unused .",
      "unused . --root Plugin.plugin --write",
      "unused . --check",
      "unused --dependencies .",
    ],
  },
};
