import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import { isModuleName } from "../../syntax/names.js";
import { checkDefinitions, checkExports } from "./conflicts.js";
import { DoubtError, RenameError } from "./errors.js";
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
import type { RenameOptions, RenameResult } from "./settings.js";
import { type RenamePlace, Target, withoutSameQualifier } from "./target.js";

/** Renames in the given files of a project, and warns of uses in its others. */
export function renameIn(
  model: Model,
  old: string | RenamePlace,
  newName: string,
  options: RenameOptions,
): RenameResult {
  const begun = beginRename(model, old, newName, options);
  return begun instanceof Renamer ? finishRename(begun) : begun;
}

/** What is left to do file by file, or the result if that is all. */
export function beginRename(
  model: Model,
  old: string | RenamePlace,
  newName: string,
  options: RenameOptions,
): Renamer | RenameResult {
  const parameter = implicitParameterAt(model, old);
  if (parameter) return renameImplicitParameter(model, { from: parameter, to: newName.replace(/^\?/, "") });
  let target: Target;
  try {
    target = Target.find(model, old, options.namespace);
    if (typeof old !== "string" && isModuleName(newName)) checkSuits(target, newName);
  } catch (error) {
    // A definition comes first: an alias is meant only where none can be.
    const [from, files] = (error instanceof RenameError && !options.namespace && aliasAt(model, old)) || [];
    if (!from || !files) throw error;
    return renameAlias(model, files, { from, to: newName }, options.comments ?? true);
  }
  const to = withoutSameQualifier(newName, old);
  checkSpelling(to);
  if (target.name === to) return { changes: [], warnings: [] };
  checkSuits(target, to);
  checkDefinitions(model, target, to);
  return new Renamer(model, target, { from: target.name, to }, options);
}

/** `done` holds what workers have made of the files that gave no cause for a warning. */
export function finishRename(
  renamer: Renamer,
  done: ReadonlyMap<ProjectFile, PlainRenaming> = new Map(),
): RenameResult {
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
    hazards.find((each) => each instanceof DoubtError && !options.force) ??
    results.find((each) => each.fault)?.fault;
  if (fault) throw fault;
  const elsewhere = all.slice(given.length).flatMap((file) => renamer.useLeftIn(file) ?? []);
  return {
    changes: [...results, ...headers.changes].flatMap(({ path, text }) =>
      text === undefined ? [] : { path, text },
    ),
    warnings: distinctBy([...hazards, ...elsewhere], ({ message }) => message),
  };
}
