import { CodeActionKind } from "vscode-languageserver/node";
import { importTexts } from "../../../change/imports.js";
import { addMissingImport, importsFor, isMissing } from "../../../refactor/missing-import/index.js";
import { tidyImports } from "../../../refactor/tidy-imports/index.js";
import { UNUSED_IMPORT } from "../../diagnostics.js";
import { requireParameter } from "../../errors.js";
import type { EditorAction } from "./action.js";

export const organiseImports: EditorAction = {
  kind: CodeActionKind.SourceOrganizeImports,
  offers: ({ cursor }) =>
    cursor.configurations.some(({ module }) => module.imports.length > 0)
      ? [{ title: "Organise imports" }]
      : [],
  perform: ({ cursor }, project) => tidyImports(project, { paths: [cursor.file.path], sort: true }),
};

export const removeUnusedImports: EditorAction = {
  kind: CodeActionKind.QuickFix,
  offers(_, all) {
    const diagnostics = all.filter((each) => each?.code === UNUSED_IMPORT);
    return diagnostics.length > 0 ? [{ title: "Remove unused imports", diagnostics }] : [];
  },
  perform: ({ cursor }, project) => tidyImports(project, { paths: [cursor.file.path] }),
};

export const importName: EditorAction = {
  kind: CodeActionKind.QuickFix,
  offers({ session, cursor }) {
    const use = cursor.nameInCode()?.uses.find(isMissing);
    const texts = use ? importsFor(session.workspace.model, use).flatMap((each) => importTexts([each])) : [];
    return texts.map((text) => ({ title: `Add \`${text}\``, choice: text }));
  },
  perform({ cursor }, { model }, choice) {
    requireParameter(choice !== undefined, "an import as its `choice`");
    return addMissingImport(model, cursor.file, choice);
  },
};
