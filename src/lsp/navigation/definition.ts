import type { DefinitionParams, Location } from "vscode-languageserver/node";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, distinct } from "../../semantics/definition.js";
import { distinctBy } from "../../syntax/collections.js";
import type { NameAt } from "../../types/search/caret.js";
import type { TextOffsets } from "../lines.js";
import type { Session } from "../session.js";

/** A pun in a pattern defines its variable on the spot, so there the field is what one wants to see. */
export function meaningsOf({ definitions, uses, startOffset }: NameAt): readonly Definition[] {
  const fields = uses.filter(({ side }) => side === "field").flatMap((use) => use.definitions);
  const isBoundHere = definitions.every(
    ({ sort, span }) => sort === "local" && span?.startOffset === startOffset,
  );
  return isBoundHere && fields.length > 0 ? distinct(fields) : definitions;
}

/** A name may be defined once in each CPP branch. */
function placesOf(
  { workspace: { model } }: Session,
  file: ProjectFile,
  { id, name, span }: Definition,
): TextOffsets[] {
  const all = model.scopesOf(file).flatMap((scope) => scope.own(name));
  const spans = [span, ...all.filter((each) => each.id === id).map((each) => each.span)];
  return distinctBy(
    spans.filter((each) => each !== undefined),
    ({ startOffset }) => startOffset,
  );
}

export function definition(session: Session, params: DefinitionParams): Location[] {
  const cursor = session.caretAt(params);
  const imported = cursor?.module();
  if (imported)
    return imported.modules.flatMap(({ file }) => {
      const header = file && session.workspace.namesOf(file).at(0)?.module.name?.span;
      return file ? session.locationsIn(file, [header ?? file.spanOf(0, 0)]) : [];
    });
  const name = cursor?.name();
  return (name ? meaningsOf(name) : []).flatMap((each) =>
    each.file ? session.locationsIn(each.file, placesOf(session, each.file, each)) : [],
  );
}
