import type { ProjectChange } from "../../change/project.js";
import type { Survey } from "../../change/refactoring/index.js";
import type { FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { isEntryPoint } from "../../semantics/search/outside-uses.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, type SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import { findTarget } from "../../types/search/target.js";
import { spellingsLeft } from "./comments.js";
import { checkDefinitions, checkExports } from "./conflicts.js";
import { isDoubt } from "./errors.js";
import { followersOf, hazardsInGeneratedCode, requireWritten } from "./generated.js";
import { hazardsOutside } from "./hazards.js";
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
  requireWritten(target);
  if (isEntryPoint(model, target.main) && target.name === "main" && target.file.moduleName === "Main")
    throw new Refusal("`main` is where the program starts, and has to keep its name", target.main.span);
  checkDefinitions(model, target, to);
  const { followers, doubts } = followersOf(model, target, to);
  if (doubts.length > 0 && !options.force) throw doubts[0];
  if (followers.length + doubts.length > 0)
    return renameInTurn(
      model,
      [...followers.map((each) => [[each.definition], each.to] as const), [target.definitions, to]],
      options,
      doubts,
    );
  const renamer = new Renamer(model, target, { from: target.name, to }, options);
  return {
    files: renamer.concerned,
    visit: (file) => renamer.renamePlainly(file),
    finish: (done) => finishRename(renamer, done),
  };
}

/** Renames one thing after another, each in the texts that the last has left. */
function renameInTurn(
  start: Model,
  steps: readonly (readonly [readonly Definition[], string])[],
  options: RenameOptions,
  doubts: readonly Refusal[],
): ProjectChange {
  const changes = new Map<string, FileChange>();
  const warnings: SourceError[] = [...doubts];
  for (const [definitions, to] of steps) {
    const model = changes.size > 0 ? start.after(() => undefined, [...changes.values()]) : start;
    const target = new Target(
      definitions.flatMap(({ file, name, id }) =>
        model
          .definedIn(model.files.at((file as ProjectFile).location) as ProjectFile, name)
          .filter((each) => each.id === id),
      ),
    );
    checkDefinitions(model, target, to);
    const step = finishRename(new Renamer(model, target, { from: target.name, to }, options), new Map());
    for (const change of step.changes) changes.set(change.path, change);
    warnings.push(...step.warnings);
  }
  return { changes: [...changes.values()], warnings: distinctBy(warnings, ({ message }) => message) };
}

/** `done` holds what workers have made of the files that gave no cause for a warning. */
function finishRename(
  renamer: Renamer,
  done: ReadonlyMap<ProjectFile, PlainRenaming>,
): ProjectChange & { readonly notes: readonly SourceError[] } {
  const { model, target, options, concerned } = renamer;
  const { given, all } = model.files;
  for (const [file, renaming] of done) renamer.accept(file, renaming);
  const results = concerned.map((file) => ({ path: file.path, ...renamer.rename(file) }));
  const headers = renameInHeaders(concerned, all, (file) => renamer.sitesInHeaders(file), renamer.names);
  checkExports(model, renamer.after, target, renamer.names);
  const hazards = [
    ...results.flatMap(({ warnings }) => warnings),
    ...headers.doubts,
    ...hazardsInGeneratedCode(model, target),
    ...hazardsOutside(model, target, renamer.names.to),
  ];
  const fault =
    hazards.find((each) => isDoubt(each) && !options.force) ?? results.find((each) => each.fault)?.fault;
  if (fault) throw fault;
  const elsewhere = all.slice(given.length).flatMap((file) => renamer.useLeftIn(file) ?? []);
  return {
    changes: [...results, ...headers.changes].flatMap(({ path, text }) =>
      text === undefined ? [] : { kind: "edit" as const, path, text },
    ),
    get notes(): SourceError[] {
      return results.flatMap(({ path, text }) =>
        text === undefined || target.isLocal
          ? []
          : spellingsLeft(model.files.named(path) as ProjectFile, text, target.name),
      );
    },
    warnings: distinctBy([...hazards, ...elsewhere], ({ message }) => message),
  };
}
