import { renameModule } from "../../refactor/rename-module/index.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { refactorProject } from "../run/project-task.js";

export const command: CommandDefinition = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument("<old>", "the module's name, or its file")
      .argument("<new>", "its new name")
      .argument(...PATHS_ARGUMENT),
  examples: ["rename-module Shop.Money Shop.Cash .", "rename-module test/Util.hs Test.Support . --write"],
  run: (runner, [old, to, ...paths]) =>
    refactorProject(runner, paths, (project) => renameModule(project, old, to)),
};
