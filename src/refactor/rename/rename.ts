import { findTarget } from "../../semantics/search/target.js";
import type { ProjectChange } from "../../change/project.js";
import type { Survey } from "../../change/refactoring/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import { checkDefinitions, checkExports } from "./conflicts.js";
import { isDoubt } from "./errors.js";
import { hazardsInPreprocessorInputs, hazardsInSplices, hazardsInTestDiscovery } from "./hazards.js";
import { renameInHeaders } from "./headers.js";
import { checkSpelling, checkSuits } from "./new-name.js";
import {
  aliasAt,
  implicitParameterAt,
  renameAlias,
  renameImplicitParameter,
} from "./qualifiers-and-parameters.js";
import { type PlainRenaming, Renamer } from "./renamer.js";
import type { RenameOptions } from "./settings.js";
import { type RenamePlace, Target, withoutSameQualifier } from "./target.js";

/** Renames in the given files of a project, and warns of uses in its others. */
export function planRename(
  model: Model,
  old: string | RenamePlace,
  newName: string,
  options: RenameOptions,
): ProjectChange | Survey<PlainRenaming> {
  const parameter = implicitParameterAt(model, old);
  if (parameter) return renameImplicitParameter(model, { from: parameter, to: newName.replace(/^\?/, "") });
  let target: Target;
  try {
    target = new Target(findTarget(model, old, { namespace: options.namespace }));
    if (typeof old !== "string" && isModuleName(newName)) checkSuits(target, newName);
  } catch (error) {
    // A definition comes first: an alias is meant only where none can be.
    const [from, files] = (error instanceof Refusal && !options.namespace && aliasAt(model, old)) || [];
    if (!from || !files) throw error;
    return renameAlias(model, files, { from, to: newName }, options.comments ?? true);
  }
  const to = withoutSameQualifier(newName, old);
  checkSpelling(to);
  if (target.name === to) return { changes: [], warnings: [] };
  checkSuits(target, to);
  checkDefinitions(model, target, to);
  const renamer = new Renamer(model, target, { from: target.name, to }, options);
  return {
    files: renamer.concerned,
    visit: (file) => renamer.renamePlainly(file),
    finish: (done) => finishRename(renamer, done),
  };
}

/** `done` holds what workers have made of the files that gave no cause for a warning. */
function finishRename(renamer: Renamer, done: ReadonlyMap<ProjectFile, PlainRenaming>): ProjectChange {
  const { model, target, options, concerned } = renamer;
  const { given, all } = model.files;
  for (const [file, renaming] of done) renamer.accept(file, renaming);
  const results = concerned.map((file) => ({ path: file.path, ...renamer.rename(file) }));
  const headers = renameInHeaders(concerned, all, (file) => renamer.sitesInHeaders(file), renamer.names);
  checkExports(model, renamer.after, target, renamer.names);
  const hazards = [
    ...results.flatMap(({ warnings }) => warnings),
    ...headers.doubts,
    ...hazardsInSplices(model, target),
    ...hazardsInTestDiscovery(model, target, renamer.names.to),
    ...hazardsInPreprocessorInputs(model, target),
  ];
  const fault =
    hazards.find((each) => isDoubt(each) && !options.force) ?? results.find((each) => each.fault)?.fault;
  if (fault) throw fault;
  const elsewhere = all.slice(given.length).flatMap((file) => renamer.useLeftIn(file) ?? []);
  return {
    changes: [...results, ...headers.changes].flatMap(({ path, text }) =>
      text === undefined ? [] : { kind: "edit" as const, path, text },
    ),
    warnings: distinctBy([...hazards, ...elsewhere], ({ message }) => message),
  };
}
