import type { Project } from "../../change/project.js";
import type { NotedChange } from "../../change/refactoring/edits.js";
import { changeOfProject, type ProjectRefactoring } from "../../change/refactoring/index.js";
import { NAME_PARAMETER, namespaceOption, textParameter } from "../../change/refactoring/parameters.js";
import type { FilePlace } from "../../types/search/target.js";
import { moveAction } from "./action.js";
import { type MoveOptions, type MoveSubject, planMove } from "./move.js";

export type { MoveOptions };

interface Request extends MoveOptions {
  readonly name: MoveSubject;
  readonly module: string;
}

export const refactoring: ProjectRefactoring<Request, NotedChange> = {
  notesOn: ({ notes }) => [...notes],
  change: ({ model }, { name, module, ...options }) => planMove(model, name, module, options),
  command: {
    arguments: {
      name: { ...NAME_PARAMETER, help: `${NAME_PARAMETER.help}; or several names, with commas between` },
      module: textParameter("where it goes: a module of the project, or a new one"),
    },
    options: {
      reexport: { flag: "--reexport", help: "let the old module go on exporting it" },
      namespace: namespaceOption("move"),
      after: { flag: "--after <name>", help: "put it after this definition of the module" },
    },
    examples: ["move Shop.Money.render Shop.Text .", "move Config Shop.Types . --reexport --write"],
  },
  actions: [moveAction],
};

/**
 * Moves top-level functions, types, classes or pattern synonyms to a module, new or existing, with what belongs to it.
 * Exports, imports, qualifiers, extensions, Haddock links and package files follow. Throws `SourceError` if it cannot.
 */
export function moveDefinition(
  project: Project,
  name: string | FilePlace | readonly (string | FilePlace)[],
  module: string,
  options: MoveOptions = {},
): NotedChange {
  return changeOfProject(refactoring, project, { ...options, name, module });
}
