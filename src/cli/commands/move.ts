import { moveDefinition, type MoveOptions } from "../../refactor/move/index.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { NAME_HELP, nameOrPlace, namespaceOption } from "../arguments/name.js";
import { refactorProject } from "../run/project-task.js";

export const command: CommandDefinition<MoveOptions> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument("<name>", NAME_HELP)
      .argument("<module>", "where it goes: a module of the project, or a new one")
      .argument(...PATHS_ARGUMENT)
      .option("--reexport", "let the old module go on exporting it")
      .addOption(namespaceOption("move")),
  examples: ["move Shop.Money.render Shop.Text .", "move Config Shop.Types . --reexport --write"],
  run: (runner, [name, module, ...paths], { reexport, namespace }) =>
    refactorProject(runner, paths, (project) =>
      moveDefinition(project, nameOrPlace(name), module, { reexport, namespace }),
    ),
};
