import { changesInEveryBranch } from "../../change/meaning.js";
import { printEveryBranch } from "../../edit/branches/index.js";
import { removeImport } from "../../edit/header/imports.js";
import { distinctBy } from "../../syntax/collections.js";
import { isModuleName } from "../../syntax/names.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { parseToEdit } from "../run/edit-module.js";
import { EDIT_FLAGS, repeatable } from "../arguments/flags.js";
import { defineEditTask } from "../run/project-task.js";

interface Settings {
  readonly moduleName: string;
  readonly names: readonly string[] | undefined;
}

const removeTask = defineEditTask("remove-import/edit", ({ moduleName, names }: Settings, { model }) => ({
  process(file, input) {
    const readings = parseToEdit(model, file, input);
    const edited = readings.map(({ parsed }) => removeImport(parsed.ast, moduleName, names));
    const changes = changesInEveryBranch(model, file, readings, edited);
    for (const change of distinctBy(changes, ({ reason }) => reason)) input.reportError(change, "warning");
    return printEveryBranch(file.text, readings, edited);
  },
}));

export const command: CommandDefinition<{ readonly name?: readonly string[] }> = {
  flags: EDIT_FLAGS,
  configure: (command) =>
    command
      .argument("<module>", "the imported module")
      .argument(...PATHS_ARGUMENT)
      .option("--name <name>", "remove only this name from the import list", repeatable(String)),
  examples: ["remove-import Data.List src --write", "remove-import Data.List --name nub --name sort src"],
  async run(runner, [moduleName, ...args], flags) {
    if (!isModuleName(moduleName)) {
      throw new UsageError(`expected a module name such as Data.List, not ${JSON.stringify(moduleName)}`);
    }
    const paths = await runner.findFiles(args);
    await runner.edit(paths, removeTask(runner.project(paths), { moduleName, names: flags.name }));
  },
};
