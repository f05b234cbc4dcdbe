import { withNeededExtensions } from "../../change/extensions.js";
import { MeaningError, printWithSameMeaning } from "../../change/meaning.js";
import { orUnsound } from "../../change/sound-steps.js";
import { addImport, readImport } from "../../edit/header/imports.js";
import type { ImportDecl } from "../../syntax/nodes/index.js";
import { importOf } from "../../scope/imports.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { parseArgument } from "../arguments/usage-error.js";
import { parseToEdit } from "../run/edit-module.js";
import { EDIT_FLAGS } from "../arguments/flags.js";
import { defineEditTask } from "../run/project-task.js";

function readWanted(text: string): ImportDecl {
  return parseArgument(() => readImport(text, "add-import"));
}

const addTask = defineEditTask("add-import/edit", (text: string, { model }) => {
  const wanted = readWanted(text);
  return {
    process(file, input) {
      const readings = parseToEdit(model, file, input);
      const modules = readings.map(({ parsed }) => parsed.ast);
      const [{ name, imports, span }] = modules;
      if (name?.name === wanted.moduleName.name && !wanted.packageName) {
        input.report("note", "left alone, since a module cannot import itself", name.span);
        return file.text;
      }
      const edited = modules.map((module) => withNeededExtensions(module, addImport(module, wanted)));
      const result = orUnsound(() =>
        printWithSameMeaning(model, file, readings, edited, { fillsGaps: true }),
      );
      if (typeof result === "string") {
        const { module } = importOf(wanted);
        if (result !== file.text && model.finder.find(file, importOf(wanted)).isForbidden)
          input.report(
            "warning",
            `this component cannot import ${module} until its package file allows that`,
            span,
          );
        return result;
      }
      if (!(result instanceof MeaningError)) throw result;
      input.report(
        "warning",
        `not imported: ${result.reason}`,
        result.span.startOffset > 0 ? result.span : (imports.at(0)?.span ?? span),
      );
      return file.text;
    },
  };
});

export const command: CommandDefinition = {
  flags: EDIT_FLAGS,
  configure: (command) => command.argument("<import>", "an import declaration").argument(...PATHS_ARGUMENT),
  examples: [
    "add-import 'import Data.List (sort)' src/Report.hs",
    "add-import 'import qualified Data.Map as Map' src --write",
  ],
  async run(runner, [text, ...args]) {
    const paths = await runner.findFiles(args);
    await runner.edit(paths, addTask(runner.project(paths), text));
  },
};
