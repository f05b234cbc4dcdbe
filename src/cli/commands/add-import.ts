import { addImport, readImport } from "../../edit/imports.js";
import type { ImportDecl } from "../../syntax/nodes/index.js";
import { type CommandDefinition, PATHS_ARGUMENT, parseArgument } from "../command.js";
import { editModule } from "../edit-module.js";
import { EDIT_FLAGS } from "../flags.js";
import { defineEditTask } from "../task.js";

function importOf(text: string): ImportDecl {
  return parseArgument(() => readImport(text, "add-import"));
}

const addTask = defineEditTask("add-import/edit", (text: string) => {
  const wanted = importOf(text);
  return {
    process: (file) =>
      editModule(file, (module) => {
        const importsItself = module.name?.name === wanted.moduleName.name && !wanted.packageName;
        if (!importsItself) return addImport(module, wanted);
        file.report("note", "left alone, since a module cannot import itself", module.name?.span);
        return module;
      }),
  };
});

export const command: CommandDefinition = {
  flags: EDIT_FLAGS,
  configure: (command) => command.argument("<import>", "an import declaration").argument(...PATHS_ARGUMENT),
  examples: [
    "add-import 'import Data.List (sort)' src/Report.hs",
    "add-import 'import qualified Data.Map as Map' src --write",
  ],
  async run(runner, [text, ...paths]) {
    await runner.edit(await runner.findFiles(paths), addTask(text));
  },
};
