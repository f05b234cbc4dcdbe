import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfProject, type ProjectRefactoring } from "../../change/refactoring/index.js";
import { NAME_PARAMETER, namespaceOption, textParameter } from "../../change/refactoring/parameters.js";
import type { FilePlace } from "../../types/search/target.js";
import { moveAction } from "./action.js";
import { type MoveOptions, planMove } from "./move.js";

export type { MoveOptions };

interface Request extends MoveOptions {
  readonly name: string | FilePlace;
  readonly module: string;
}

export const refactoring: ProjectRefactoring<Request> = {
  change: ({ model }, { name, module, ...options }) => planMove(model, name, module, options),
  command: {
    arguments: {
      name: NAME_PARAMETER,
      module: textParameter("where it goes: a module of the project, or a new one"),
    },
    options: {
      reexport: { flag: "--reexport", help: "let the old module go on exporting it" },
      namespace: namespaceOption("move"),
    },
    examples: ["move Shop.Money.render Shop.Text .", "move Config Shop.Types . --reexport --write"],
  },
  actions: [moveAction],
};

/**
 * Moves a top-level function, type, class or pattern synonym to a module, new or existing, with what belongs to it.
 * Exports, imports, qualifiers, extensions, Haddock links and package files follow. Throws `SourceError` if it cannot.
 */
export function moveDefinition(
  project: Project,
  name: string | FilePlace,
  module: string,
  options: MoveOptions = {},
): ProjectChange {
  return changeOfProject(refactoring, project, { ...options, name, module });
}
