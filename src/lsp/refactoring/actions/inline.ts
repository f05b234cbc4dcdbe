import { CodeActionKind } from "vscode-languageserver/node";
import { inline } from "../../../refactor/inline/index.js";
import { declarationOf } from "../../declaration.js";
import type { EditorAction } from "./action.js";

/** What holds the name of a function, a variable or a synonym. */
const HOLDERS = ["Match", "SynDecl", "PatSynBind"];

export const inlineName: EditorAction = {
  kind: CodeActionKind.RefactorInline,
  offers({ session, cursor }) {
    const definition = cursor.nameInCode()?.definitions.at(0);
    if (!definition?.file || definition.file.isLibrary || definition.parent) return [];
    const holder = declarationOf(session.workspace, definition)?.ancestors.at(0);
    return holder && HOLDERS.includes(holder.kind) ? [{ title: `Inline \`${definition.name}\`` }] : [];
  },
  perform: ({ cursor }, project) => inline(project, cursor.place),
};
