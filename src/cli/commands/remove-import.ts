import { removeImport } from "../../edit/imports.js";
import { type CommandDefinition, PATHS_ARGUMENT, UsageError } from "../command.js";
import { editModule } from "../edit-module.js";
import { EDIT_FLAGS, repeatable } from "../flags.js";
import { defineEditTask } from "../task.js";

interface Settings {
  readonly moduleName: string;
  readonly names: readonly string[] | undefined;
}

const MODULE_NAME = /^[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*(\.[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*)*$/u;

const removeTask = defineEditTask("remove-import/edit", ({ moduleName, names }: Settings) => ({
  process: (file) => editModule(file, (module) => removeImport(module, moduleName, names)),
}));

export const command: CommandDefinition<{ readonly name?: readonly string[] }> = {
  flags: EDIT_FLAGS,
  configure: (command) =>
    command
      .argument("<module>", "the imported module")
      .argument(...PATHS_ARGUMENT)
      .option("--name <name>", "remove only this name from the import list", repeatable(String)),
  examples: ["remove-import Data.List src --write", "remove-import Data.List --name nub --name sort src"],
  async run(runner, [moduleName, ...paths], flags) {
    if (!MODULE_NAME.test(moduleName)) {
      throw new UsageError(`expected a module name such as Data.List, not ${JSON.stringify(moduleName)}`);
    }
    await runner.edit(await runner.findFiles(paths), removeTask({ moduleName, names: flags.name }));
  },
};
