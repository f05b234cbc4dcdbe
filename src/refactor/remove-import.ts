// import Data.Char
// import Data.List (nub, sort)   →   import Data.List (sort)
import { changesInEveryBranch } from "../change/meaning.js";
import type { Project, ProjectChange } from "../change/project.js";
import { changeOfFiles, type FileRefactoring, parseToEdit } from "../change/refactoring/index.js";
import { textParameter } from "../change/refactoring/parameters.js";
import { printEveryBranch } from "../edit/branches/index.js";
import { removeImport } from "../edit/header/imports.js";
import { distinctBy } from "../syntax/collections.js";
import { wrongRequest } from "../syntax/errors.js";
import { isModuleName } from "../syntax/names.js";

interface Request {
  readonly module: string;
  readonly names?: readonly string[];
}

export const refactoring: FileRefactoring<Request> = {
  eachFile({ model }, { module, names }) {
    if (!isModuleName(module))
      throw wrongRequest(`expected a module name such as Data.List, not ${JSON.stringify(module)}`);
    return {
      edit(file, onParse) {
        const readings = parseToEdit(model, file, onParse);
        const edited = readings.map(({ parsed }) => removeImport(parsed.ast, module, names));
        const warnings = distinctBy(
          changesInEveryBranch(model, file, readings, edited),
          ({ reason }) => reason,
        );
        return { text: printEveryBranch(file.text, readings, edited), warnings };
      },
    };
  },
  command: {
    arguments: { module: textParameter("the imported module") },
    options: {
      names: { flag: "--name <name>", help: "remove only this name from the import list", repeats: true },
    },
    examples: ["remove-import Data.List src --write", "remove-import Data.List --name nub --name sort src"],
  },
};

/** Removes the imports of a module, or some names in their lists, from the project's files. It warns of code that needed them. */
export function removeImportFrom(project: Project, module: string, names?: readonly string[]): ProjectChange {
  return changeOfFiles(refactoring, project, { module, names });
}
