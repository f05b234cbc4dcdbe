import { createProject } from "../../change/create-project.js";
import { Project, type ProjectChange } from "../../change/project.js";
import { changeOfProject, type ProjectRefactoring } from "../../change/refactoring/index.js";
import {
  NAME_PARAMETER,
  nameOrPlace,
  namespaceOption,
  textParameter,
} from "../../change/refactoring/parameters.js";
import { UnsafeEditError } from "../../edit/safety/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { ProjectSource } from "../../project/source.js";
import { orFault, Refusal, SourceError, wrongRequest } from "../../syntax/errors.js";
import { generatedSpan } from "../../syntax/span.js";
import type { FilePlace } from "../../types/search/target.js";
import { RenameError } from "./errors.js";
import { planRename } from "./rename.js";
import type { RenameOptions, RenameResult } from "./settings.js";
import type { RenamePlace } from "./target.js";

export { RenameError };
export type { RenamePlace } from "./target.js";
export type { RenameOptions, RenameResult };

interface Request extends RenameOptions {
  readonly old: string | RenamePlace;
  readonly newName: string;
}

function readPlace(argument: string): FilePlace {
  const place = nameOrPlace(argument);
  if (typeof place === "string")
    throw wrongRequest(`a place is written as src/Main.hs:12:7, not ${argument}`);
  return place;
}

export const refactoring: ProjectRefactoring<
  Request,
  ProjectChange & { readonly notes?: readonly SourceError[] }
> = {
  notesOn: ({ notes = [] }) => [...notes],
  change({ model }, { old, newName, ...options }) {
    const { files } = model;
    if (typeof old !== "string" && !files.given.includes(files.named(old.path) as ProjectFile))
      throw wrongRequest(`${old.path} is not among the files to change`);
    return planRename(model, old, newName, options);
  },
  command: {
    arguments: { old: NAME_PARAMETER, newName: textParameter("the new name", "new") },
    options: {
      namespace: namespaceOption("rename"),
      force: { flag: "--force", help: "where it cannot tell what a use means, guess and warn" },
      include: {
        flag: "--include <place>",
        help: "rename this place, which is in doubt",
        read: readPlace,
        repeats: true,
      },
      exclude: {
        flag: "--exclude <place>",
        help: "leave this place, which is in doubt",
        read: readPlace,
        repeats: true,
      },
      qualify: { flag: "--qualify", help: "qualify the uses that would clash, instead of refusing" },
      comments: { flag: "--no-comments", help: "leave Haddock links and doctests as they are" },
    },
    examples: [
      "rename parseRow readRow src test",
      "rename Data.Queue.push enqueue . --write",
      "rename '<+>' '<++>' .",
      "rename Config Settings . --namespace type",
      "rename src/Main.hs:12:7 total src/Main.hs",
    ],
  },
};

function asRenameError({ reason, span, kind, remedy }: SourceError & Partial<Refusal>): RenameError {
  return new RenameError(reason, span.file === undefined ? generatedSpan("rename") : span, kind, remedy);
}

/**
 * Renames one thing throughout a project's files. `old` is a top-level `name`, `Module.name` or `Type.member`, or
 * the place of any use of the thing. Throws `RenameError` if a name would clash or be captured, or if the files
 * do not tell what a use means.
 */
export function rename(
  project: Project,
  old: string | RenamePlace,
  newName: string,
  options?: RenameOptions,
): ProjectChange;
/** The same for some texts. */
export function rename(
  sources: readonly ProjectSource[],
  old: string | RenamePlace,
  newName: string,
  options?: RenameOptions,
): RenameResult;
export function rename(
  files: Project | readonly ProjectSource[],
  old: string | RenamePlace,
  newName: string,
  options?: RenameOptions,
): ProjectChange | RenameResult {
  const project = files instanceof Project ? files : createProject(files);
  const result = orFault(() => changeOfProject(refactoring, project, { ...options, old, newName }));
  if (result instanceof Refusal && !(result instanceof UnsafeEditError)) throw asRenameError(result);
  if (result instanceof SourceError) throw result;
  const warnings = result.warnings.map(asRenameError);
  if (files instanceof Project) return { changes: result.changes, warnings };
  return {
    changes: result.changes.flatMap((each) => ("text" in each ? { path: each.path, text: each.text } : [])),
    warnings,
  };
}
