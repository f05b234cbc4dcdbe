// import Data.Char   →   import Data.Char
//                        import Data.List (sort)
import { withNeededExtensions } from "../../change/extensions.js";
import { importTexts } from "../../change/imports.js";
import { printWithSameMeaning } from "../../change/meaning.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { type ActionPlace, type OfferedAction, requiredChoice } from "../../change/refactoring/actions.js";
import {
  changeOfFiles,
  type FileEdit,
  type FileRefactoring,
  parseToEdit,
} from "../../change/refactoring/index.js";
import { textParameter } from "../../change/refactoring/parameters.js";
import { orUnsound } from "../../change/sound-steps.js";
import type { Reading } from "../../edit/branches/index.js";
import { addImport, readImport } from "../../edit/header/imports.js";
import { UnsafeEditError } from "../../edit/safety/index.js";
import type { ProjectFile } from "../../project/file.js";
import { importOf } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { orFault, Refusal, SourceError, wrongRequest } from "../../syntax/errors.js";
import type { ImportDecl } from "../../syntax/nodes/index.js";
import { importsFor, isMissing } from "./candidates.js";

interface Request {
  readonly import: string;
}

function addTo(model: Model, file: ProjectFile, readings: readonly Reading[], wanted: ImportDecl): FileEdit {
  const modules = readings.map(({ parsed }) => parsed.ast);
  const [{ name, imports, span }] = modules;
  if (name?.name === wanted.moduleName.name && !wanted.packageName)
    return {
      text: file.text,
      notes: [new SourceError("left alone, since a module cannot import itself", name.span)],
    };
  const edited = modules.map((module) => withNeededExtensions(module, addImport(module, wanted)));
  const text = orUnsound(() => printWithSameMeaning(model, file, readings, edited, { fillsGaps: true }));
  if (text instanceof UnsafeEditError) throw text;
  if (text instanceof Refusal) {
    const place = text.span.startOffset > 0 ? text.span : (imports.at(0)?.span ?? span);
    return { text: file.text, warnings: [new SourceError(`not imported: ${text.reason}`, place)] };
  }
  const isForbidden = text !== file.text && model.finder.find(file, importOf(wanted)).isForbidden;
  const reason = `this component cannot import ${wanted.moduleName.name} until its package file allows that`;
  return { text, warnings: isForbidden ? [new SourceError(reason, span)] : [] };
}

export const refactoring: FileRefactoring<Request> = {
  eachFile({ model }, request) {
    const wanted = orFault(() => readImport(request.import, "add-import"));
    if (wanted instanceof SourceError) throw wrongRequest(wanted.reason, wanted.span);
    return { edit: (file, onParse) => addTo(model, file, parseToEdit(model, file, onParse), wanted) };
  },
  command: {
    arguments: { import: textParameter("an import declaration") },
    examples: [
      "add-import 'import Data.List (sort)' src/Report.hs",
      "add-import 'import qualified Data.Map as Map' src --write",
    ],
  },
  actions: [
    {
      name: "import",
      kind: "quickfix",
      mustChange: true,
      offers({ model, cursor }: ActionPlace): OfferedAction[] {
        const use = cursor.nameInCode()?.uses.find(isMissing);
        const texts = use ? importsFor(model, use).flatMap((each) => importTexts([each])) : [];
        return texts.map((text) => ({ title: `Add \`${text}\``, choice: text }));
      },
      request: (_, choice) => ({ import: requiredChoice(choice, "an import") }),
    },
  ],
};

/** Adds an import, such as `import Data.List (sort)`, to the project's files, but not where it would change a meaning. */
export function addImportTo(project: Project, text: string): ProjectChange {
  return changeOfFiles(refactoring, project, { import: text });
}
