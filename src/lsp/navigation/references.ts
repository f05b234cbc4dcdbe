import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type DocumentHighlightParams,
  type Location,
  type ReferenceParams,
} from "vscode-languageserver/node";
import type { ProjectFile } from "../../project/file.js";
import { importOf } from "../../scope/imports.js";
import { wordsIn } from "../../semantics/names/words.js";
import { type Reference, referencesIn, useFilter } from "../../types/search/references.js";
import { distinctBy } from "../../syntax/collections.js";
import { qualifiedName } from "../../syntax/names.js";
import type { ModuleAt } from "../../types/search/caret.js";
import type { TextOffsets } from "../lines.js";
import type { Session } from "../session.js";

/** The model gives a quasi-quote or broken code as a whole, where an editor wants the words. */
function placesOf(file: ProjectFile, { span, unspelt }: Reference, name: string): TextOffsets[] {
  const isText = unspelt === "quasi-quote" || unspelt === "unparsed code";
  const words = isText ? wordsIn(file.text.slice(span.startOffset, span.endOffset)) : [];
  const places = words
    .filter((word) => word.name === name)
    .map((word) => ({
      startOffset: span.startOffset + word.offset,
      endOffset: span.startOffset + word.offset + qualifiedName(word).length,
    }));
  return places.length > 0 ? places : [span];
}

function importsOf(session: Session, { modules }: ModuleAt): Location[] {
  const { model } = session.workspace;
  const importers = new Set(
    modules.flatMap(({ module }) => model.imports.of(module).map(({ file }) => file)),
  );
  return [...importers].flatMap((file) => {
    const names = model
      .read(file)
      .configurations.flatMap(({ parsed }) => parsed.ast.imports)
      .filter((decl) => model.imported(file, importOf(decl)).some((each) => modules.includes(each)))
      .map(({ moduleName }) => moduleName.span);
    return session.locationsIn(
      file,
      distinctBy(names, ({ startOffset }) => startOffset),
    );
  });
}

export function references(session: Session, params: ReferenceParams): Location[] {
  const cursor = session.caretAt(params);
  const imported = cursor?.module();
  if (imported) return importsOf(session, imported);
  const wanted = cursor?.name()?.definitions ?? [];
  if (!cursor || wanted.length === 0) return [];
  const { workspace } = session;
  const { model } = workspace;
  const withDefinition = params.context?.includeDeclaration !== false;
  const files = new Set([cursor.file, ...wanted.flatMap(({ file }) => file ?? []), ...model.files.all]);
  return [...files].filter(useFilter(model, wanted)).flatMap((file) => {
    const found = referencesIn(
      model,
      file,
      wanted,
      file === cursor.file ? workspace.readingOf(file) : undefined,
    );
    const shown = found.filter(({ role }) => withDefinition || role !== "definition");
    return session.locationsIn(
      file,
      shown.flatMap((each) => placesOf(file, each, wanted[0].name)),
    );
  });
}

export function highlights(session: Session, params: DocumentHighlightParams): DocumentHighlight[] {
  const cursor = session.caretAt(params);
  const wanted = cursor?.name()?.definitions ?? [];
  if (!cursor || wanted.length === 0) return [];
  const { workspace } = session;
  const { file } = cursor;
  const lines = workspace.linesOf(file);
  return referencesIn(workspace.model, file, wanted, workspace.readingOf(file)).flatMap((reference) =>
    placesOf(file, reference, wanted[0].name).map((place) => ({
      range: lines.rangeOf(place),
      kind: reference.role === "definition" ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    })),
  );
}
