import { CodeActionKind } from "vscode-languageserver/node";
import { extract } from "../../../refactor/extract/index.js";
import { selectionAt, withoutMargins } from "../../../refactor/extract/selection.js";
import { freshName } from "../../../scope/fresh-names.js";
import { placeAt } from "../../cursor.js";
import type { EditorAction, ActionPlace } from "./action.js";

function sortSelected({ cursor, selection }: ActionPlace): string | undefined {
  if (selection.startOffset === selection.endOffset) return undefined;
  return cursor.configurations
    .map((names) => {
      const range = withoutMargins(names.module, selection);
      return range && selectionAt(names, range)?.sort;
    })
    .find(Boolean);
}

/** The protocol cannot ask for a name, so this is one to rename afterwards. */
function unusedName(site: ActionPlace): string {
  const { file, configurations } = site.cursor;
  const isTaken = (name: string): boolean =>
    file.mentions(name) || configurations.some(({ scope }) => scope.visible(name).length > 0);
  return freshName(sortSelected(site) === "type" ? "Extracted" : "extracted", isTaken);
}

export const extractCode: EditorAction = {
  kind: CodeActionKind.RefactorExtract,
  offers(site) {
    const sort = sortSelected(site);
    if (!sort) return [];
    if (sort === "type") return [{ title: "Extract to a type synonym", choice: "top" }];
    return [
      { title: "Extract to a local definition", choice: "local" },
      { title: "Extract to a top-level definition", choice: "top" },
    ];
  },
  perform(site, project, choice) {
    const { cursor, selection } = site;
    const range = {
      path: cursor.file.path,
      start: cursor.place,
      end: placeAt(cursor.file, selection.endOffset),
    };
    return extract(project, range, unusedName(site), {
      to: choice === "top" || choice === "local" ? choice : undefined,
    });
  },
};
